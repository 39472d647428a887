package panel

import (
	"slices"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// ExplainPage has a switch for each overlay that applies.
type ExplainPage struct {
	Navigator         *navigate.Navigator
	Toggle            func(key string)
	Player            *Player
	Setting           *explain.Setting
	ToggleMultipliers func()
}

// Title names its tab.
func (*ExplainPage) Title() string { return "Explain" }

// Fill adds its controls.
func (p *ExplainPage) Fill(f *widget.Form) {
	l := p.Navigator.At()
	kinds := slices.DeleteFunc(explain.Kinds(), func(k explain.Kind) bool { return k.Name == "" || !l.Has(k.Needs) })
	if len(kinds) == 0 {
		f.Note("The caption on the picture gives this figure's rules. It has no other explanation.", canvas.Muted)
	}
	switches := func(advanced bool) {
		for _, k := range kinds {
			if k.Advanced == advanced {
				fillSwitch(f, k.Title, k.Key, k.About, k.On(l), func() { p.Toggle(k.Key) })
			}
		}
	}
	switches(false)
	if !l.Has(place.Counted) {
		return
	}
	f.Buttons(widget.Button{Label: "Play the orbit step by step", Run: p.Player.Toggle})
	if f.More("explain") {
		switches(true)
		fillSwitch(f, "Multipliers", "", "How strongly a cycle attracts, in the readout.", p.Setting.Multipliers, p.ToggleMultipliers)
	}
}

func fillSwitch(f *widget.Form, name, key, about string, on bool, toggle func()) {
	f.Switch(name, key, on, toggle)
	f.Note(about, canvas.Muted)
	f.Gap()
}
