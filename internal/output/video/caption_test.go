package video

import (
	"image"
	"strings"
	"testing"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/journey"
	"cardioid/internal/place"
)

func TestACaptionKeepsOffTheInset(t *testing.T) {
	for _, size := range []image.Point{{640, 360}, {1280, 720}, {800, 600}, {720, 720}, {720, 1280}} {
		stop := journey.Stop{Location: place.Home().Resized(size.X, size.Y), Caption: strings.Repeat("A line of text. ", 12)}
		stop.Overlays = stop.Overlays.With(place.Inset, true)
		frame := image.NewRGBA(image.Rectangle{Max: size})
		drawCaption(frame, stop, true)
		inset, _ := explain.InsetRect(stop.Location, canvas.Rect{W: float64(size.X), H: float64(size.Y)}, explain.ScaleFor(stop.View))
		var drawn, onInset int
		for i := range size.X * size.Y {
			if frame.Pix[4*i+3] == 0 {
				continue
			}
			drawn++
			if inset.Contains(canvas.Point{X: float64(i % size.X), Y: float64(i / size.X)}) {
				onInset++
			}
		}
		if drawn == 0 || onInset > 0 {
			t.Errorf("at %v, %d of the caption's %d pixels are on the inset", size, onInset, drawn)
		}
	}
}
