package files

import (
	"context"
	"path/filepath"
	"strings"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/render"
)

// Opener brings places in from files, the clipboard and the keyboard.
type Opener struct {
	*Desk
	Navigator *navigate.Navigator
	Finder    *navigate.Finder
	Tasks     *work.Tasks
	// OnOpen is told of each entry before the navigator goes there.
	OnOpen    func(e format.Entry)
	OnJourney func(j journey.Journey)
	// OnArchive offers a document's entries, and opens the one that is chosen.
	OnArchive func(d format.Document, open func(format.Entry))
}

// AskFile asks which file to open.
func (o Opener) AskFile() { o.askPath("Open a place, journey, gradient or figure", "", o.Open) }

// Open reads a file or a folder in the background. One that may take long shows its progress.
func (o Opener) Open(path string) {
	open := format.OpenFolder
	switch {
	case format.IsEXR(path):
		open = format.OpenRawOrPlace
	case !format.IsFolder(path):
		o.take(func() (format.Document, error) { return format.Open(path) }, o.Notices.Complain)
		return
	}
	o.Tasks.Start("Reading "+filepath.Base(path), func(ctx context.Context, progress func(float64)) (func(), error) {
		d, err := open(ctx, path, progress)
		return func() { o.receive(d, o.Notices.Complain) }, err
	})
}

// take reads in the background.
func (o Opener) take(read func() (format.Document, error), fail func(error)) {
	o.Runner.Go(func(context.Context) func() {
		d, err := read()
		if err != nil {
			return func() { fail(err) }
		}
		return func() { o.receive(d, fail) }
	})
}

// receive is where every way in leads. It goes to the place, or offers the entries.
func (o Opener) receive(d format.Document, fail func(error)) {
	if len(d.Entries) > 1 || d.Journey() != nil {
		o.Offer(d)
	} else {
		o.enter(d.Entries[0], fail)
	}
}

func (o Opener) enter(e format.Entry, fail func(error)) {
	from := o.Navigator.At()
	if e.Err != nil {
		fail(e.Fault())
		return
	}
	l := e.Over(from)
	if err := l.Validate(); err != nil {
		fail(err)
		return
	}
	o.Modal.Close()
	o.OnOpen(e)
	switch {
	case e.Angle != "":
		o.Finder.ToAngle(func(ctx context.Context) (angle.Angle, error) { return angle.Read(ctx, e.Angle) })
	case !e.IsCoordinates():
		o.Navigator.Travel(l)
		o.Notices.Say("Opened " + e.Name)
	case !l.SameCounts(from):
		o.Navigator.Travel(l)
		if kept := keptOf(from.View, l.View); kept != "" {
			o.Notices.Say("The view keeps its " + kept)
		}
	}
	o.Notices.Warn("Opened", e.Warnings)
}

// keptOf names what coordinates have left of a view, that whoever wrote them may not have had.
func keptOf(from, to render.View) string {
	var kept []string
	for _, part := range []struct {
		name string
		is   bool
	}{
		{"formula", !to.Formula.Plain() && to.Formula == from.Formula},
		{"Julia constant", to.Julia && from.Julia && to.C.Equal(from.C)},
		{"rotation", to.Rotation != 0 && to.Rotation == from.Rotation},
		{"stretch", to.Stretch != 0},
		{"mirroring", to.Mirrored && from.Mirrored},
	} {
		if part.is {
			kept = append(kept, part.name)
		}
	}
	return strings.Join(kept, " and its ")
}

// Offer starts on a journey, or lists another document's entries to choose from.
func (o Opener) Offer(d format.Document) {
	if j := d.Journey(); j != nil {
		o.Modal.Close()
		o.OnJourney(*j)
		return
	}
	o.OnArchive(d, func(e format.Entry) { o.enter(e, o.Notices.Complain) })
}

// AskPlace asks for coordinates to go to, or for anything else that can be pasted.
func (o Opener) AskPlace() {
	const note = "A real part, an imaginary part and, if you like, a zoom, as in  -0.7436 0.1318 3000  or  -0.75 + 0.1i.  " +
		"Or paste coordinates with their labels. An angle such as  1/7  or  0.01(001),  or an address such as  " +
		"1 (1/3) 3 (1/2) 4,  goes to where its ray lands."
	p := &widget.Prompt{Title: "Go to", Note: note, Clipboard: o.Desk}
	p.Submit = func(text string) error {
		read := func() (format.Document, error) { return format.ReadPasted(text) }
		o.take(read, func(err error) { p.Refuse(o.Modal, err) })
		return nil
	}
	o.Modal.Show(p.KeepLines())
}

// PastePlace takes coordinates, a file's text, or a file's path.
func (o Opener) PastePlace() {
	o.take(func() (format.Document, error) {
		text, err := o.clipboardText()
		if err != nil {
			return format.Document{}, err
		}
		return format.ReadPasted(text)
	}, o.Notices.Complain)
}
