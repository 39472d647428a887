package panel

import (
	"strconv"
	"strings"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// PlacePage shows where the view is.
type PlacePage struct {
	Navigator *navigate.Navigator
	Unskew    func()
	// Buttons and MoreButtons are a row each, above and under the fold.
	Buttons, MoreButtons []widget.Button
}

// mostEditedPlaces is those of a number in a field. Writing out more would hold up the window.
const mostEditedPlaces = 30_000

// Title names its tab.
func (*PlacePage) Title() string { return "Place" }

// Fill adds its controls.
func (p *PlacePage) Fill(f *widget.Form) {
	l := p.Navigator.At()
	p.part(f, "Center, real part", typed.Decimal, func(v *render.View) *render.Decimal { return &v.Center.Re })
	p.part(f, "Center, imaginary part", typed.Imaginary, func(v *render.View) *render.Decimal { return &v.Center.Im })
	p.field(f, "Zoom", l.View.Zoom.String(), 1, func(v *render.View, text string) (err error) {
		v.Zoom, err = typed.Zoom(text)
		return err
	})
	if l.Has(place.Constant) {
		p.part(f, "c, real part", typed.Decimal, func(v *render.View) *render.Decimal { return &v.C.Re })
		p.part(f, "c, imaginary part", typed.Imaginary, func(v *render.View) *render.Decimal { return &v.C.Im })
	}
	f.Gap()
	f.Buttons(p.Buttons...)
	if !f.More("place") {
		return
	}
	f.Buttons(p.MoreButtons...)
	p.number(f, "Rotation", "°", func(v *render.View) *float64 { return &v.Rotation })
	if l.Has(place.Folded) || l.View.Stretch != 0 {
		p.number(f, "Stretch", " doublings", func(v *render.View) *float64 { return &v.Stretch })
		p.number(f, "Its angle", "°", func(v *render.View) *float64 { return &v.StretchAngle })
		f.Buttons(widget.Button{Label: "Remove the skew", Run: p.Unskew})
	}
}

func (p *PlacePage) field(f *widget.Form, name, text string, lines int, set func(v *render.View, text string) error) {
	f.Field(name, text, lines, func(text string) error {
		return p.Navigator.Edit(func(v *render.View) error { return set(v, text) })
	})
}

func (p *PlacePage) number(f *widget.Form, name, unit string, of func(*render.View) *float64) {
	view := p.Navigator.At().View
	shown := strconv.FormatFloat(*of(&view), 'g', 8, 64) + unit
	p.field(f, name, shown, 1, func(v *render.View, text string) error {
		n, err := typed.Decimal(strings.TrimSuffix(text, unit))
		*of(v) = n.Float()
		return err
	})
}

func (p *PlacePage) part(f *widget.Form, name string, parse func(string) (render.Decimal, error), of func(*render.View) *render.Decimal) {
	const lines = 5
	number := *of(new(p.Navigator.At().View))
	if number.Places() > mostEditedPlaces {
		f.Label(name, exact.Grouped(int64(number.Places()))+" places")
		f.Note("That is too long to edit here. Copy the place to read it.", canvas.Muted)
		f.Gap()
		return
	}
	p.field(f, name, number.String(), lines, func(v *render.View, text string) (err error) {
		*of(v), err = parse(text)
		return err
	})
}
