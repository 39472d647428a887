package panel

import (
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// ExplainPage has a switch for each overlay that applies.
type ExplainPage struct {
	At     *place.Location
	Toggle func(key string)
	Player *Player
}

// Title names its tab.
func (*ExplainPage) Title() string { return "Explain" }

// Fill adds its controls.
func (p *ExplainPage) Fill(f *widget.Form) {
	offered := false
	for _, k := range explain.Kinds() {
		if k.Name == "" || !p.At.Has(k.Needs) {
			continue
		}
		offered = true
		f.Switch(k.Title, k.Key, k.On(*p.At), func() { p.Toggle(k.Key) })
		f.Note(k.About, canvas.Muted)
		f.Gap()
	}
	if !offered {
		f.Note("The caption on the picture gives this figure's rules. It has no other overlay.", canvas.Muted)
	}
	if p.At.Has(place.Counted) {
		f.Buttons(widget.Button{Label: "Play the orbit step by step", Run: p.Player.Toggle})
	}
}
