package render

import (
	"image"
	"math"
	"testing"
)

func TestARingHasTheCountsOfItsPositions(t *testing.T) {
	for name, c := range map[string]struct {
		view  View
		rows  int
		limit int64
	}{
		"the whole set":     {viewAt(t, "-0.7", "0", "1.4", 1, 1), 32, 300},
		"bulbs, with discs": {viewAt(t, "-0.12", "0.8", "16", 1, 1), 96, 2000},
		"a Julia set":       {juliaOf(viewAt(t, "0", "0", "2", 1, 1), "-0.12", "0.75"), 32, 300},
		"deep, with series": {viewAt(t, "0", "1", "1e60", 1, 1), 96, 1000},
		"deep, few rows":    {viewAt(t, "0", "1", "1e60", 1, 1), 12, 1000},
		"deep, on the axis": {viewAt(t, "-2", "0", "1e400", 1, 1), 16, 1000},
	} {
		v := c.view
		v.Width, v.Height, v.Rotation = 6*c.rows, 6*c.rows, 20
		o := Options{Iterations: c.limit, RingRows: c.rows, Jitter: [2]float64{0.25, -0.25}, Region: image.Rect(0, -2, RingAspect*c.rows, c.rows+2)}
		f := mustRender(t, v, o)
		wrong, seen := 0, map[int64]bool{}
		const checked = 600
		for k := range checked {
			i := k * 7919 % len(f.Counts)
			x, y := f.Position(i%f.Rect.Dx(), f.Rect.Min.Y+i/f.Rect.Dx())
			seen[f.Counts[i]] = true
			if f.Counts[i] != direct(v, x, y, c.limit, DefaultBailout) {
				wrong++
			}
		}
		if wrong > 0 || len(seen) < 3 {
			t.Errorf("%s: %d of %d counts are wrong, and %d are distinct", name, wrong, checked, len(seen))
		}
	}
}

func TestARingGoesInwardAndClockwise(t *testing.T) {
	f := mustRender(t, Home(48, 48), Options{Iterations: 9, RingRows: 8, Jitter: [2]float64{-0.5, -0.5}})
	for sample, want := range map[image.Point][2]float64{{0, 0}: {48, 24}, {18, 0}: {24, 48}, {36, 8}: {12, 24}} {
		if x, y := f.Position(sample.X, sample.Y); math.Hypot(x-want[0], y-want[1]) > 1e-9 {
			t.Errorf("sample %v lies at %g, %g", sample, x, y)
		}
	}
}
