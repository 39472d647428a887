package cli

import (
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"
)

// console borrows the terminal that started us, if one did. The release
// is linked as a windowed program, so that a double click opens none.
func console() (stdout, stderr *os.File) {
	cobra.MousetrapHelpText = "" // or cobra would refuse a double click
	const parentProcess = ^uintptr(0)
	attached, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parentProcess)
	unlessRedirected := func(file *os.File) *os.File {
		if _, err := file.Stat(); err != nil && attached != 0 {
			if terminal, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
				return terminal
			}
		}
		return file
	}
	return unlessRedirected(os.Stdout), unlessRedirected(os.Stderr)
}
