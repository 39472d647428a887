package video

import (
	"cmp"
	"image"
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/journey"
	"cardioid/internal/place"
)

// textWarnings names the characters that no font has, in the captions and the figures' titles that are shown.
func (v Video) textWarnings() []string {
	if v.Journey == nil {
		return nil
	}
	sheet := canvas.NewSheet(new(canvas.Typesetter), v.View.Width, v.View.Height, 1)
	add := func(text string) { sheet.Text(canvas.Point{}, text, sheet.Regular(12), canvas.Ink.Color()) }
	for _, stop := range v.Journey.Stops {
		if v.Captions {
			add(stop.Name)
			add(stop.Caption)
		}
		if v.Overlaid && stop.Has(place.Leveled) {
			add(cmp.Or(stop.Figure.Title, stop.Figure.Name))
		}
	}
	return sheet.Warnings(sheet.Items)
}

// drawCaption draws a stop's title and caption at the bottom, or at the top if an overlay's panel is there.
// It keeps to the left of the inset. A long one is set smaller, until it fits.
func drawCaption(frame *image.RGBA, stop journey.Stop, overlaid bool) {
	const mostHeight, mostWidth, leastScale = 0.3, 0.52, 0.6 // which leaves the corners to the overlays
	width, height := float64(frame.Rect.Dx()), float64(frame.Rect.Dy())
	sheet := canvas.NewSheet(new(canvas.Typesetter), frame.Rect.Dx(), frame.Rect.Dy(), max(leastScale, min(width, height)/place.DefaultHeight))
	margin := 20 * sheet.Scale
	right := width - margin
	if inset, on := explain.InsetRect(stop.Location, canvas.Rect{W: width, H: height}, explain.ScaleFor(stop.View)); on && overlaid {
		right = inset.X - margin/2
	}
	var rows []canvas.Row
	for size := 20.0; size > 8 && (rows == nil || sheet.CardSize(rows).H > mostHeight*height); size-- {
		rows = sheet.Titled(stop.Name, stop.Caption, size, min(mostWidth*width, right-2*margin))
	}
	if len(rows) == 0 {
		return
	}
	card := sheet.CardSize(rows)
	card.X, card.Y = math.Round(min((width-card.W)/2, right-card.W)), math.Round(height-card.H-margin)
	if overlaid && explain.Covered(stop.Location) > 0 {
		card.Y = math.Round(margin)
	}
	sheet.Card(card, rows, 1)
	sheet.Draw(frame, sheet.Items)
}
