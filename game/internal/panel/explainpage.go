package panel

import (
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// ExplainPage has a switch for each overlay that applies, and a part for the pins.
type ExplainPage struct {
	Navigator         *navigate.Navigator
	Toggle            func(key string)
	Player            *Player
	Setting           *explain.Setting
	ToggleMultipliers func()
	Pins              PinsPart
	part              int
}

// The parts of the page.
const (
	overlaysPart = iota
	laboratoryPart
	pinsPart
)

// ShowPins turns to them.
func (p *ExplainPage) ShowPins() { p.part = pinsPart }

// Title names its tab.
func (*ExplainPage) Title() string { return "Explain" }

// Fill adds its controls.
func (p *ExplainPage) Fill(f *widget.Form) {
	if !p.Navigator.At().Has(place.Counted) {
		p.fillOverlays(f)
		return
	}
	labels := []string{overlaysPart: "Overlays", laboratoryPart: "Laboratory", pinsPart: "Pins"}
	parts := []func(*widget.Form){overlaysPart: p.fillOverlays, laboratoryPart: p.fillLaboratory, pinsPart: p.Pins.fill}
	f.Choice(widget.Choice{Labels: labels, Chosen: p.part, Columns: len(parts), Choose: func(i int) { p.part = i }})
	parts[p.part](f)
}

func (p *ExplainPage) fillOverlays(f *widget.Form) {
	if p.fillShelf(f, explain.Everyday) == 0 {
		f.Note("The caption on the picture gives this figure's rules. The Detail page edits them.", canvas.Muted)
	}
	if p.Navigator.At().Has(place.Counted) && f.More("explain") {
		p.fillShelf(f, explain.Advanced)
		fillSwitch(f, "Multipliers", "", "How strongly a cycle attracts, in the readout.", p.Setting.Multipliers, p.ToggleMultipliers)
	}
}

func (p *ExplainPage) fillLaboratory(f *widget.Form) {
	f.Gap()
	f.Buttons(widget.Button{Label: "Play the orbit step by step", Run: p.Player.Toggle})
	p.fillShelf(f, explain.Laboratory)
}

// fillShelf adds a switch for each of a shelf's overlays that applies, and returns their number.
func (p *ExplainPage) fillShelf(f *widget.Form, shelf explain.Shelf) (count int) {
	l := p.Navigator.At()
	for _, k := range explain.Kinds() {
		if k.Title != "" && k.Shelf == shelf && l.Has(k.Needs) {
			fillSwitch(f, k.Title, k.Key, k.About, l.Overlays.Has(k.Name), func() { p.Toggle(k.Key) })
			count++
		}
	}
	return count
}

func fillSwitch(f *widget.Form, name, key, about string, on bool, toggle func()) {
	f.Switch(name, key, on, toggle)
	f.Note(about, canvas.Muted)
	f.Gap()
}
