package expmap

import (
	"image"
	"slices"
	"testing"

	"cardioid/render"
)

func TestAThinnedRingIsOneOfFewerRows(t *testing.T) {
	ring := func(o render.Options) *render.Frame {
		f, err := new(render.Renderer).Render(t.Context(), render.Home(192, 192), o)
		if err != nil {
			t.Fatal(err)
		}
		return f
	}
	jitter := [2]float64{0.125, -0.375}
	var thinned render.Frame
	thin(&thinned, ring(render.Options{Iterations: 50, RingRows: 32}), 8, -1, 9, jitter)
	want := ring(render.Options{Iterations: 50, RingRows: 8, Jitter: jitter, Region: image.Rect(-1, 0, 73, 8)})
	if thinned.Rect != want.Rect || !slices.Equal(thinned.Counts, want.Counts) {
		t.Errorf("it covers %v, or has other counts", thinned.Rect)
	}
}
