package panel

import (
	"cmp"
	"fmt"
	"strings"

	"cardioid/game/internal/touring"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/format/typed"
	"cardioid/internal/journey"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// JourneyPage edits the user's journey.
type JourneyPage struct {
	Editor *touring.Editor
	Guide  *touring.Guide
	Here   func() place.Location
	// Open puts a journey in the editor.
	Open func(j journey.Journey)
	// FromLesson offers the lessons, to put one in the editor.
	FromLesson           func()
	Save, Video, Handout func()
	list                 widget.List
}

// Title names its tab.
func (*JourneyPage) Title() string { return "Journey" }

// Fill adds its controls.
func (p *JourneyPage) Fill(f *widget.Form) {
	e := p.Editor
	add := widget.Button{Label: "Add this place", Run: func() { e.Add(p.Here()) }}
	if len(e.Stops) == 0 {
		f.Buttons(add, widget.Button{Label: "Start from a lesson", Run: p.FromLesson})
		f.Note("A journey is a list of places with captions: a lesson to step through, or a video. Go somewhere, and add it.", canvas.Muted)
		return
	}
	f.Buttons(add, playButton(p.Guide, &e.Course))
	p.fillList(f)
	f.Buttons(widget.Button{Label: "Remove stop", Run: e.Remove}, widget.Button{Label: "Save…", Run: p.Save}, widget.Button{Label: "Handout…", Run: p.Handout})
	p.fillText(f, "Title", e.Stops[e.At].Name, 1, journey.MaxTitle, p.atStop(func(s *journey.Stop) *string { return &s.Name }))
	p.fillText(f, "Caption", e.Stops[e.At].Caption, 3, journey.MaxCaption, p.atStop(func(s *journey.Stop) *string { return &s.Caption }))
	if !f.More("journey") {
		return
	}
	p.fillText(f, "Answer", e.Stops[e.At].Answer, 3, journey.MaxCaption, p.atStop(func(s *journey.Stop) *string { return &s.Answer }))
	f.Buttons(widget.Button{Label: "Earlier", Run: func() { e.Move(-1) }}, widget.Button{Label: "Later", Run: func() { e.Move(1) }})
	p.fillMoves(f, e.At)
	p.fillText(f, "Journey title", e.Name, 1, journey.MaxTitle, e.Rename)
	startAnew := func() { p.Open(journey.Journey{Speed: journey.DefaultSpeed}) }
	f.Buttons(widget.Button{Label: "Make a video…", Run: p.Video}, widget.Button{Label: "New journey", Run: startAnew})
	f.Buttons(widget.Button{Label: "Start from a lesson", Run: p.FromLesson})
}

func (p *JourneyPage) fillList(f *widget.Form) {
	const toFollow = 180 // the units that the rest of the page takes, as far as its fold
	e, state := p.Editor, ""
	if e.Unsaved() {
		state = " · not saved"
	}
	f.Label(fmt.Sprintf("Stop %d of %d", e.At+1, len(e.Stops)), picture.Duration(e.Length())+state)
	label := func(i int) string {
		s := e.Stops[i]
		return cmp.Or(s.Name, fmt.Sprintf("%s, zoom %s", s.Subject().Title(), ZoomText(s.View.Zoom)))
	}
	visit := func(i int) { p.Guide.Visit(&e.Course, i) }
	f.List(&p.list, widget.Rows{Count: len(e.Stops), Label: label, Chosen: e.At, Choose: visit}, toFollow)
}

// fillText adds a text of at most so many characters.
func (*JourneyPage) fillText(f *widget.Form, name, text string, lines, most int, set func(text string)) {
	f.Field(name, strings.ReplaceAll(text, "\n", " "), lines, func(text string) error {
		err := journey.ValidateText(text, most)
		if err == nil {
			set(strings.TrimSpace(text))
		}
		return err
	})
}

// atStop returns a function that sets one text of the stop that is now in hand.
func (p *JourneyPage) atStop(of func(s *journey.Stop) *string) func(text string) {
	at := p.Editor.At
	return func(text string) { p.Editor.Edit(at, func(s *journey.Stop) { *of(s) = text }) }
}

func (p *JourneyPage) fillMoves(f *widget.Form, at int) {
	e := p.Editor
	if at > 0 {
		p.fillSeconds(f, "Flight", at, e.FlightTo(at).Seconds, func(s *journey.Stop) **float64 { return &s.Flight })
	}
	p.fillSeconds(f, "Stay", at, e.Stops[at].StaySeconds(), func(s *journey.Stop) **float64 { return &s.Stay })
	f.Buttons(widget.Button{Label: "Move this stop to the present view", Run: func() {
		l := p.Here()
		e.Edit(at, func(s *journey.Stop) {
			l.Name = s.Name
			s.Location = l
		})
	}})
}

// fillSeconds adds a time, which is automatic if it is left empty.
func (p *JourneyPage) fillSeconds(f *widget.Form, name string, at int, seconds float64, of func(*journey.Stop) **float64) {
	const automatic = ", automatic"
	text := fmt.Sprintf("%g s", seconds)
	if *of(&p.Editor.Stops[at]) == nil {
		text += automatic
	}
	f.Field(name, text, 1, func(text string) error {
		var value *float64
		if text = strings.TrimSuffix(text, automatic); text != "" && !strings.HasPrefix(text, "auto") {
			n, err := typed.Decimal(strings.TrimSuffix(text, "s"))
			if value = new(n.Float()); err != nil {
				return err
			}
		}
		err := journey.ValidateSeconds(value)
		if err == nil {
			p.Editor.Edit(at, func(s *journey.Stop) { *of(s) = value })
		}
		return err
	})
}
