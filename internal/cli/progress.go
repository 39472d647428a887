package cli

import (
	"io"
	"os"
	"sync/atomic"
	"time"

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

// progress returns a reporter of the share done, and a function that erases its bar.
// The bar shows only on a terminal, and only for work that lasts.
func progress(cmd *cobra.Command, what string) (update func(done float64), erase func()) {
	const steps = 1000
	if _, _, ok := terminalSize(cmd.ErrOrStderr()); !ok {
		return func(float64) {}, func() {}
	}
	var started atomic.Bool
	bars := mpb.New(mpb.WithOutput(cmd.ErrOrStderr()), mpb.WithWidth(40), mpb.WithRefreshRate(250*time.Millisecond))
	name := decor.Any(func(decor.Statistics) string { return map[bool]string{false: "preparing", true: what}[started.Load()] })
	bar := bars.AddBar(steps+1, mpb.PrependDecorators(name), mpb.AppendDecorators(decor.Percentage(), decor.Elapsed(decor.ET_STYLE_GO, decor.WC{W: 8})))
	return func(done float64) {
			started.Store(done > 0)
			bar.SetCurrent(int64(done * steps))
		}, func() {
			bar.Abort(true)
			bars.Wait()
		}
}
