package cli

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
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
	start := time.Now()
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(cmd.ErrOrStderr()),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionSetElapsedTime(true))
	return func(done float64) {
		if time.Since(start) < 300*time.Millisecond {
			return
		}
		if done == 0 {
			bar.Describe("preparing")
		} else {
			bar.Describe(what)
		}
		_ = bar.Set(int(done * (steps - 1))) // a bar that cannot be drawn is no reason to stop
	}, func() { _ = bar.Clear() }
}
