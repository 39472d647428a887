//go:build !windows

package desktop

import (
	"os"
	"os/exec"
)

func hideConsole(*exec.Cmd) {}

// UseTruePixels has nothing to do here.
func UseTruePixels() {}

// Console returns where to print. An interrupt comes as a signal.
func Console(func()) (stdout, stderr *os.File) { return os.Stdout, os.Stderr }
