package explain

import (
	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
)

// sideBySideKind only marks c. The Julia half is a picture of its own: see place.Location.JuliaHalf.
func sideBySideKind() Kind {
	return Kind{
		Name:       place.SideBySide,
		Title:      "Side by side",
		Key:        "Shift+J",
		About:      "The set beside the Julia set of the pin, each with its own zoom.",
		Shelf:      Laboratory,
		Needs:      place.Parameters,
		ReadsOrbit: true,
		New:        func() Overlay { return new(sideBySideOverlay) },
	}
}

type sideBySideOverlay struct{ drawnOnly }

// Draw marks the center while that stands in for a pin.
func (*sideBySideOverlay) Draw(p *Page) {
	if p.Pin() == nil {
		drawMark(p.Sheet, p.at(p.View.Center), "c", canvas.Cool)
	}
}

// JuliaCaption returns the caption for the Julia half of a split location, whose overlays these are.
func (s *Set) JuliaCaption(l place.Location) string {
	const places = 6
	caption := "Julia set of " + PointText(l.JuliaHalf(1, 1).View.C, max(places, Places(l.View)))
	if l.Pin() == nil {
		return caption
	}
	return caption + connectedness(l, s.Orbit(l))
}

// connectedness says what the orbit of 0 shows of a Julia set, if anything. With folds, several steps
// or a typed formula, one orbit does not tell.
func connectedness(l place.Location, orbit *Orbit) string {
	switch {
	case l.Has(place.Folded) || !l.Has(place.Named|place.Expressed):
		return ""
	case orbit == nil || orbit.Fate.Kind == dynamics.Undecided:
		return ""
	case orbit.Fate.Kind == dynamics.Escapes:
		return ": dust"
	}
	return ": connected"
}

// DrawJuliaHalf adds the overlays of a Julia half, with its caption and the line that parts it from the set.
func (s *Set) DrawJuliaHalf(sheet *canvas.Sheet, half place.Location, area canvas.Rect, caption string) Drawn {
	font := sheet.Regular(13)
	rows := []canvas.Row{{Text: sheet.Fit(caption, font, area.W-70*sheet.Scale), Font: font, Shade: canvas.Ink}}
	card := sheet.CardSize(rows)
	card.X, card.Y = area.X+10*sheet.Scale, area.Y+10*sheet.Scale
	drawn := s.Draw(sheet, half, area, card)
	sheet.Card(card, rows, 1)
	sheet.Box(canvas.Rect{W: 2 * sheet.Scale, H: sheet.Clip.H}, 0, canvas.Solid.Color())
	return drawn
}
