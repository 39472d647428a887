// Package desktop makes up for what differs between operating systems. Each decision is a
// function of the system's values, so that any system can test it.
package desktop

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
)

// FindProgram returns the path of a program. An app opened from the Finder lacks Homebrew's folders in its PATH.
func FindProgram(name string) (string, error) { return findProgram(runtime.GOOS, name, exec.LookPath) }

func findProgram(system, name string, look func(string) (string, error)) (string, error) {
	found, err := look(name)
	for _, folder := range []string{"/opt/homebrew/bin/", "/usr/local/bin/"} {
		if err == nil || system != "darwin" {
			break
		}
		found, err = look(folder + name)
	}
	return found, err
}

// Command is exec.CommandContext for a helper, which must not open a console.
func Command(ctx context.Context, path string, arguments ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, path, arguments...)
	hideConsole(command)
	return command
}

// RestoreFolder goes back to the folder that the program was started in. In a macOS bundle, Ebitengine has left it.
func RestoreFolder() {
	now, _ := os.Getwd() // an unknown one is left alone
	if started := startingFolder(runtime.GOOS, now, os.Getenv("PWD"), os.Getenv("HOME")); started != now {
		_ = os.Chdir(started) // failing that, relative names fail by themselves
	}
}

func startingFolder(system, now, shells, home string) string {
	if system != "darwin" || !strings.HasSuffix(now, ".app/Contents/Resources") {
		return now
	}
	return cmp.Or(shells, home, now)
}

// PasteError rewords the clipboard's error. On Windows one that holds no text gives the error number 0.
func PasteError(err error) error {
	if errors.Is(err, syscall.Errno(0)) {
		return errors.New("the clipboard holds no text")
	}
	return err
}
