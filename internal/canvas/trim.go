package canvas

import (
	"image"
	"math"
)

// Trim cuts the items from an index on to the rows of a band, as a list that scrolls needs.
// Level boxes and pictures are cut. A text or a slanted line that crosses an edge is left out.
func (l *List) Trim(from int, band Rect) {
	kept := l.Items[:from]
	for _, item := range l.Items[from:] {
		top, bottom := item.rows()
		newTop, newBottom := max(top, band.Y), min(bottom, band.Y+band.H)
		switch {
		case newTop == top && newBottom == bottom:
		case newTop >= newBottom || item.Text != "" || item.Sin != 0:
			continue
		default:
			item.Image = cropped(item.Image, (newTop-top)/(bottom-top), (newBottom-top)/(bottom-top))
			item.Center.Y = (newTop + newBottom) / 2
			item.HalfH = (newBottom - newTop) / 2
			item.Radius = min(item.Radius, item.HalfH)
		}
		kept = append(kept, item)
	}
	l.Items = kept
}

func (item Item) rows() (top, bottom float64) {
	if item.Text != "" {
		return item.Center.Y, item.Center.Y + item.Font.Height()
	}
	reach := item.HalfW*math.Abs(item.Sin) + item.HalfH*math.Abs(item.Cos)
	return item.Center.Y - reach, item.Center.Y + reach
}

// cropped returns the rows of a picture between two shares of its height, and at least one.
func cropped(picture *image.RGBA, from, to float64) *image.RGBA {
	if picture == nil {
		return nil
	}
	height := float64(picture.Rect.Dy())
	top, bottom := int(from*height), int(math.Ceil(to*height))
	rows := image.Rect(0, 0, picture.Rect.Dx(), bottom-top)
	return &image.RGBA{Pix: picture.Pix[top*picture.Stride:], Stride: picture.Stride, Rect: rows}
}
