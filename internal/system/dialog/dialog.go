// Package dialog shows the system's file dialogs. They run in a child process of
// this program, because GTK cannot share a process with the window's event loop.
package dialog

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"cardioid/internal/system/desktop"
)

// Command is the hidden subcommand that calls Serve.
const Command = "file-dialog"

// ErrUnavailable reports a build without native dialogs.
var ErrUnavailable = errors.New("this build has no native file dialogs")

// Request describes a dialog.
type Request struct {
	Title, Folder string
	Name          string // to suggest; an empty one asks for a file to open
}

// Ask shows a dialog and waits. The path is empty if the user canceled.
func Ask(ctx context.Context, r Request) (path string, err error) {
	if !available {
		return "", ErrUnavailable
	}
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	answer, err := desktop.Command(ctx, self, Command, r.Title, r.Folder, r.Name).Output()
	if err != nil {
		return "", fmt.Errorf("the file dialog failed: %w", err)
	}
	return string(answer), nil
}

// Serve shows the dialog that Ask described, and writes the chosen path.
func Serve(args []string, w io.Writer) error {
	if len(args) != 3 {
		return errors.New("this command is for the window's own use")
	}
	desktop.UseTruePixels()
	path, err := show(Request{args[0], args[1], args[2]})
	if err == nil {
		_, err = io.WriteString(w, path)
	}
	return err
}
