package video

import (
	"image"
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/journey"
	"cardioid/internal/place"
)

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
