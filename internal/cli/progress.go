package cli

import (
	"io"
	"os"
	"sync/atomic"
	"time"

	"cardioid/internal/output/picture"

	"github.com/spf13/cobra"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// terminalSize returns the size of the terminal that w is, if it is one.
func terminalSize(w io.Writer) (columns, rows int, ok bool) {
	file, ok := w.(*os.File)
	if !ok {
		return 0, 0, false
	}
	columns, rows, err := term.GetSize(int(file.Fd()))
	return columns, rows, err == nil && columns > 0
}

// meter is a bar that shows only on a terminal, and only for work that lasts. It is safe for concurrent use.
type meter struct {
	what  string
	bars  *mpb.Progress // nil where nothing shows
	bar   *mpb.Bar
	stage atomic.Pointer[stage]
}

// stage is a part of the work whose share is counted from 0.
type stage struct {
	name  string
	began time.Time
}

const meterSteps = 1000

func newMeter(cmd *cobra.Command, what string) *meter {
	m := &meter{what: what}
	if _, _, ok := terminalSize(cmd.ErrOrStderr()); !ok {
		return m
	}
	m.stage.Store(&stage{"preparing", time.Now()})
	name := decor.Any(func(decor.Statistics) string { return m.stage.Load().name })
	left := decor.Any(func(s decor.Statistics) string {
		if left := picture.TimeLeft(float64(s.Current)/meterSteps, time.Since(m.stage.Load().began)); left > 0 {
			return ", about " + picture.Duration(left) + " left"
		}
		return ""
	})
	m.bars = mpb.New(mpb.WithOutput(cmd.ErrOrStderr()), mpb.WithWidth(40), mpb.WithRefreshRate(250*time.Millisecond))
	m.bar = m.bars.AddBar(meterSteps+1, mpb.PrependDecorators(name), mpb.AppendDecorators(decor.Percentage(), left))
	return m
}

func (m *meter) show(name string, share float64) {
	if m.bars == nil {
		return
	}
	if m.stage.Load().name != name {
		m.stage.Store(&stage{name, time.Now()})
	}
	m.bar.SetCurrent(int64(share * meterSteps))
}

func (m *meter) prepare(share float64) { m.show("reference orbit", share) }

func (m *meter) update(done float64) {
	if done > 0 {
		m.show(m.what, done)
	}
}

func (m *meter) erase() {
	if m.bars != nil {
		m.bar.Abort(true)
		m.bars.Wait()
	}
}
