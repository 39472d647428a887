package files

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/format"
	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/internal/journey"
)

// Opener brings places in from files, the clipboard and the keyboard.
type Opener struct {
	*Desk
	Navigator *navigate.Navigator
	Finder    *navigate.Finder
	// OnOpen is told of each entry before the navigator goes there.
	OnOpen    func(e format.Entry)
	OnJourney func(j journey.Journey)
}

// AskFile asks which file to open.
func (o Opener) AskFile() { o.askPath("Open a location, journey, gradient or figure", "", o.Open) }

// Open reads a file in the background.
func (o Opener) Open(path string) {
	o.Runner.Go(func(context.Context) func() { return o.taking(format.Open(path)) })
}

// taking returns what to do on the loop with a document that has been read.
func (o Opener) taking(d format.Document, err error) func() {
	return func() {
		switch {
		case err != nil:
			o.Notices.Complain(err)
		case len(d.Entries) > 1 || d.Journey() != nil:
			o.Offer(d)
		default:
			o.enter(d.Entries[0])
		}
	}
}

func (o Opener) enter(e format.Entry) {
	if e.Err != nil {
		o.Notices.Complain(fmt.Errorf("%s: %w", e.Name, e.Err))
		return
	}
	o.Modal.Close()
	o.OnOpen(e)
	o.Navigator.Travel(e.Over(o.Navigator.At))
	o.Notices.Say("Opened " + e.Name)
	o.Notices.Warn(e.Warnings)
}

// Offer starts on a journey, or lists another document's entries to choose from.
func (o Opener) Offer(d format.Document) {
	if j := d.Journey(); j != nil {
		o.Modal.Close()
		o.OnJourney(*j)
		return
	}
	m := &widget.Menu{Title: fmt.Sprintf("%s: %d entries", d.Format, len(d.Entries)), Width: 250, Columns: 3}
	for _, e := range d.Entries {
		item := widget.Item{Label: e.Name, Run: func() { o.enter(e) }}
		if e.Err != nil {
			m.Note, item.Hint = "Choose a refused entry to see why.", "refused"
			item.Run = func() {
				m.Note = e.Name + ": " + e.Err.Error()
				o.Modal.Show(m)
			}
		}
		m.Items = append(m.Items, item)
	}
	o.Modal.Show(m)
}

// AskPlace asks for coordinates to go to.
func (o Opener) AskPlace() {
	const note = "A real part, an imaginary part and, if you like, a zoom, as in  -0.7436 0.1318 3000  or  -0.75 + 0.1i.  Or paste coordinates with their labels. An angle such as  1/7  or  0.01(001),  or an address such as  1 (1/3) 3 (1/2) 4,  goes to where its ray lands."
	o.Ask("Go to", note, "", func(text string) error {
		if err := angle.Check(text); !errors.Is(err, angle.ErrNoAngle) {
			if err == nil {
				o.Finder.ToAngle(func(ctx context.Context) (angle.Angle, error) { return angle.Read(ctx, text) })
			}
			return err
		}
		p, err := typed.ReadPlace(text)
		if err != nil {
			return err
		}
		return o.Navigator.GoTo(p)
	})
}

// PastePlace takes coordinates, a file's text, or a file's path.
func (o Opener) PastePlace() {
	o.Runner.Go(func(context.Context) func() {
		text, err := o.Host.Paste()
		if err != nil {
			return func() { o.Notices.Complain(fmt.Errorf("cannot paste: %w", err)) }
		}
		path := strings.TrimPrefix(strings.Trim(text, "\"' \r\n"), "file://")
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			return o.taking(format.Open(path))
		}
		d, err := format.Read(strings.NewReader(text), "")
		decoded, _ := textfile.Decode([]byte(text)) // Read has reported what is wrong with it
		p, typedErr := typed.ReadPlace(decoded)
		lacksZoom := len(d.Entries) == 1 && errors.Is(d.Entries[0].Err, format.ErrNoZoom)
		switch {
		case typedErr == nil && (!p.Labeled || lacksZoom):
			return func() { o.Notices.Complain(o.Navigator.GoTo(p)) }
		case errors.Is(err, format.ErrUnknown):
			return o.taking(d, fmt.Errorf("the clipboard holds no location: %w", typed.ErrNoPlace))
		}
		return o.taking(d, err)
	})
}
