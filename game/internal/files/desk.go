package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/system/desktop"
	"cardioid/internal/system/dialog"
)

// Desk asks the user for texts and paths, and reaches the clipboard, without holding up the loop.
type Desk struct {
	Host    Host
	Folder  string // where pictures go
	Runner  *work.Runner
	Notices *notice.Board
	Modal   *widget.Modal
	asking  bool
}

// Paste fetches the clipboard's text.
func (d *Desk) Paste(use func(text string, err error)) {
	d.Runner.Go(func(context.Context) func() {
		text, err := d.clipboardText()
		return func() { use(text, err) }
	})
}

func (d *Desk) clipboardText() (string, error) {
	text, err := d.Host.Paste()
	if err == nil && text == "" {
		err = desktop.ErrEmptyClipboard
	}
	return text, err
}

// Copy puts a text on the clipboard, and says what it was. The text is made in the background.
func (d *Desk) Copy(what string, text func() string) {
	d.Runner.Go(func(context.Context) func() {
		if err := d.Host.Copy(text()); err != nil {
			return func() { d.Notices.Complain(fmt.Errorf("cannot copy: %w", err)) }
		}
		return func() { d.Notices.Say(what + " copied") }
	})
}

// Ask opens a prompt. An error from submit keeps it open.
func (d *Desk) Ask(title, note, suggestion string, submit func(text string) error) {
	p := &widget.Prompt{Title: title, Note: note, Submit: submit, Clipboard: d}
	d.Modal.Show(p.Suggest(suggestion))
}

// askPath shows a native dialog, or asks inside the window where there is none. A file to open has no name to suggest.
func (d *Desk) askPath(title, name string, use func(path string)) {
	d.askPathToResume(title, name, nil, use)
}

// askPathToResume suggests the name under which the same work was begun in the folder, if begunIn is set and gives one.
func (d *Desk) askPathToResume(title, name string, begunIn func(folder string) string, use func(path string)) {
	if d.asking {
		d.Notices.Say("A file dialog is already open.")
		return
	}
	d.asking = true
	r := dialog.Request{Title: title, Folder: d.Folder, Name: name}
	d.Runner.Go(func(ctx context.Context) func() {
		if _, err := os.Stat(r.Folder); err != nil {
			r.Folder, _ = os.UserHomeDir() // failing that, the dialog chooses
		}
		if begunIn != nil {
			r.Name = cmp.Or(begunIn(r.Folder), r.Name)
		}
		path, err := d.Host.Ask(ctx, r)
		return func() {
			d.asking = false
			if err != nil {
				d.askPathInWindow(r, use)
			} else if path != "" {
				use(path)
			}
		}
	})
}

func (d *Desk) askPathInWindow(r dialog.Request, use func(path string)) {
	confirmed := ""
	d.Ask(r.Title, "Type a file name or a whole path. A name alone is in "+r.Folder, r.Name, func(path string) error {
		if path == "" {
			return errors.New("type a file name")
		}
		if rest, fromHome := strings.CutPrefix(path, "~/"); fromHome {
			home, _ := os.UserHomeDir()
			path = filepath.Join(home, rest)
		} else if !filepath.IsAbs(path) {
			path = filepath.Join(r.Folder, path)
		}
		if info, err := os.Stat(path); err == nil && !info.IsDir() && r.Name != "" && path != confirmed {
			confirmed = path
			return errors.New("that file exists; choose OK again to replace it")
		}
		use(path)
		return nil
	})
}
