package app

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/internal/dialog"
	"cardioid/internal/document"
	"cardioid/internal/location"
	"cardioid/internal/textfile"
	"cardioid/internal/typed"
)

// askPath shows a native dialog, or asks inside the window where there is none.
func (a *App) askPath(r dialog.Request, use func(path string)) {
	if a.asking {
		a.say("A file dialog is already open.")
		return
	}
	a.asking = true
	a.background(func(ctx context.Context) func() {
		if _, err := os.Stat(r.Folder); err != nil {
			r.Folder, _ = os.UserHomeDir() // failing that, the dialog chooses
		}
		path, err := a.host.Ask(ctx, r)
		return func() {
			if a.asking = false; err != nil {
				a.askPathInWindow(r, use)
			} else if path != "" {
				use(path)
			}
		}
	})
}

func (a *App) askPathInWindow(r dialog.Request, use func(path string)) {
	confirmed := ""
	a.ask(r.Title, "Type a file name or a whole path. A name alone is in "+r.Folder, r.Name, func(path string) error {
		if path == "" {
			return errors.New("type a file name")
		}
		if rest, fromHome := strings.CutPrefix(path, "~/"); fromHome {
			home, _ := os.UserHomeDir()
			path = filepath.Join(home, rest)
		} else if !filepath.IsAbs(path) {
			path = filepath.Join(r.Folder, path)
		}
		if _, err := os.Stat(path); err == nil && r.Name != "" && path != confirmed {
			confirmed = path
			return errors.New("that file exists; choose OK again to replace it")
		}
		use(path)
		return nil
	})
}

func (a *App) askOpen() {
	a.askPath(dialog.Request{Title: "Open a location, gradient or figure", Folder: a.picturesFolder()}, a.open)
}

func (a *App) open(path string) {
	a.background(func(context.Context) func() { return a.opener(document.Open(path)) })
}

// opener returns what to do on the loop with a document that has been read.
func (a *App) opener(d document.Document, err error) func() {
	return func() {
		switch {
		case err != nil:
			a.complain(err)
		case len(d.Entries) > 1:
			a.offerEntries(d)
		default:
			a.enter(d.Entries[0])
		}
	}
}

func (a *App) enter(e document.Entry) {
	if e.Err != nil {
		a.complain(fmt.Errorf("%s: %w", e.Name, e.Err))
		return
	}
	if g := e.Style.Gradient; e.HasColors && !slices.ContainsFunc(a.gradients, g.Equal) {
		a.gradients = append(a.gradients, g)
	}
	l := e.Over(a.at)
	if e.Figure != nil && !e.Own {
		l.View = l.Whole()
	}
	a.panel, a.tour.active = nil, false
	a.travel(l)
	a.say("Opened " + e.Name)
	a.warn(e.Warnings)
}

func (a *App) offerEntries(d document.Document) {
	m := &menu{title: fmt.Sprintf("%s: %d entries", d.Format, len(d.Entries)), width: 250, columns: 3}
	for _, e := range d.Entries {
		it := item{label: e.Name, run: func() { a.enter(e) }}
		if e.Err != nil {
			it.hint = "refused"
			it.run = func() { a.panel, m.note = m, e.Name+": "+e.Err.Error() }
			m.note = "Choose a refused entry to see why."
		}
		m.items = append(m.items, it)
	}
	a.panel = m
}

func (a *App) askPlace() {
	a.ask("Go to", "A real part, an imaginary part and, if you like, a zoom, as in  -0.7436 0.1318 3000  or  -0.75 + 0.1i.  Or paste coordinates with their labels.", "", func(text string) error {
		p, err := typed.ReadPlace(text)
		if err != nil {
			return err
		}
		return a.goTo(p)
	})
}

// goTo flies to typed coordinates in whatever is being shown.
func (a *App) goTo(p typed.Place) error {
	l := a.at.MovedTo(p)
	if err := l.Validate(); err != nil {
		return err
	}
	if !l.SameCounts(a.at) {
		a.travel(l)
	}
	return nil
}

func (a *App) copyPlace() {
	l := a.resolved()
	a.background(func(context.Context) func() {
		if err := a.host.Copy(l.Text()); err != nil {
			return func() { a.complain(fmt.Errorf("cannot copy: %w", err)) }
		}
		return func() { a.say("Location copied") }
	})
}

// pastePlace takes coordinates, a file's text, or a file's path.
func (a *App) pastePlace() {
	a.background(func(context.Context) func() {
		text, err := a.host.Paste()
		if err != nil {
			return func() { a.complain(fmt.Errorf("cannot paste: %w", err)) }
		}
		path := strings.TrimPrefix(strings.Trim(text, "\"' \r\n"), "file://")
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return a.opener(document.Open(path))
		}
		d, err := document.Read(strings.NewReader(text), "")
		decoded, _ := textfile.Decode([]byte(text)) // Read has reported what is wrong with it
		p, typedErr := typed.ReadPlace(decoded)
		lacksZoom := len(d.Entries) == 1 && errors.Is(d.Entries[0].Err, location.ErrNoZoom)
		switch {
		case typedErr == nil && (!p.Labeled || lacksZoom):
			return func() {
				if err := a.goTo(p); err != nil {
					a.complain(err)
				}
			}
		case errors.Is(err, document.ErrUnknown):
			return a.opener(d, fmt.Errorf("the clipboard holds no location: %w", typed.ErrNoPlace))
		}
		return a.opener(d, err)
	})
}
