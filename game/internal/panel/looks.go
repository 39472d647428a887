package panel

import (
	"fmt"
	"image"
	"slices"
	"unicode/utf8"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/files"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/place"
)

// Restyler offers choices of color as pictures of the present view.
type Restyler struct {
	Navigator *navigate.Navigator
	Previews  *Previews
}

// fill adds a choice whose i-th option makes a change. It is shown as the picture that it would give.
func (r Restyler) fill(f *widget.Form, c widget.Choice, change func(l place.Location, i int) place.Location) {
	c.Height, c.Columns = previewUnits, 3
	c.Picture = func(i int) *image.RGBA {
		return r.Previews.Here(fmt.Sprint(c.Name, i), func(l place.Location) place.Location { return change(l, i) })
	}
	c.Choose = func(i int) { r.Navigator.Change(func(l *place.Location) { *l = change(*l, i) }) }
	f.Choice(c)
}

// LooksPart is the part of the Color page that shows the present view in each look.
type LooksPart struct {
	Restyler
	Colors *adjust.Colors
	Desk   *files.Desk
}

func (p *LooksPart) fill(f *widget.Form) {
	looks := p.Colors.Looks()
	c := widget.Choice{Name: "Look"}
	c.Chosen = slices.IndexFunc(looks, func(look place.Look) bool { return look.Style.Equal(p.Colors.Style()) })
	for _, look := range looks {
		c.Labels = append(c.Labels, look.Name)
	}
	p.Restyler.fill(f, c, func(l place.Location, i int) place.Location { return l.In(looks[i].Style) })
	keep := func() { askName(p.Desk, "Keep a look", p.Colors.KeepLook) }
	f.Buttons(widget.Button{Label: "Keep these colors as a look…", Run: keep})
}

func askName(desk *files.Desk, title string, use func(name string)) {
	desk.Ask(title, "A name for it. It is kept in your settings folder.", "", func(name string) error {
		if name == "" || utf8.RuneCountInString(name) > longestName {
			return fmt.Errorf("a name has from 1 to %d characters", longestName)
		}
		use(name)
		return nil
	})
}
