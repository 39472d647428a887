//go:build windows

package desktop

import (
	"os"
	"os/exec"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/sys/windows"
)

// Console borrows the terminal that started us, if one did. The release
// is linked as a windowed program, so that a double click opens none. Ctrl+C there calls interrupt.
func Console(interrupt func()) (stdout, stderr *os.File) {
	cobra.MousetrapHelpText = "" // or cobra would refuse a double click
	const parentProcess = ^uintptr(0)
	attached, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parentProcess)
	if attached != 0 {
		handleInterrupts(interrupt)
	}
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

// handleInterrupts is needed since AttachConsole resets the handlers, Go's included. A second one ends the program.
func handleInterrupts(interrupt func()) {
	handled := false
	handler := windows.NewCallback(func(event uintptr) uintptr {
		if handled || event != windows.CTRL_C_EVENT && event != windows.CTRL_BREAK_EVENT {
			return 0
		}
		handled = true
		interrupt()
		return 1
	})
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("SetConsoleCtrlHandler").Call(handler, 1)
}

func hideConsole(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
}

// UseTruePixels keeps Windows from stretching this process's dialogs on a scaled monitor.
func UseTruePixels() {
	const perMonitorV2 = ^uintptr(3) // −4
	user := windows.NewLazySystemDLL("user32.dll")
	if modern := user.NewProc("SetProcessDpiAwarenessContext"); modern.Find() == nil {
		_, _, _ = modern.Call(perMonitorV2)
		return
	}
	_, _, _ = user.NewProc("SetProcessDPIAware").Call()
}
