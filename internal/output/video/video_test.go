package video

import (
	"errors"
	"image"
	"math"
	"testing"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func difference(a, b *image.RGBA) (mean float64) {
	for i := range a.Pix {
		mean += math.Abs(float64(a.Pix[i]) - float64(b.Pix[i]))
	}
	return mean / float64(len(a.Pix))
}

func TestFramesAreSteadyAndInPlace(t *testing.T) {
	v := Video{Location: place.Home(), FPS: 30, Speed: 1, Samples: 1}
	v.View = render.Home(160, 90).Zoomed(50, 0, 0)
	v.View.Center, _ = render.ParsePoint("0", "1")
	keys := newKeyframes(v.Location, 1, new(picture.Maker))
	frame := func(remaining float64) *image.RGBA {
		f := image.NewRGBA(image.Rect(0, 0, 160, 90))
		if err := keys.compose(t.Context(), f, remaining); err != nil {
			t.Fatal(err)
		}
		return f
	}
	for _, key := range []float64{48, 20, 1} {
		// Where one keyframe hands over to the next, a tiny step changes the picture no more than elsewhere.
		across, elsewhere := difference(frame(key+0.002), frame(key-0.002)), difference(frame(key-0.498), frame(key-0.502))
		if across > 2*elsewhere+0.25 { // there the pixels line up, and means of two round either way
			t.Errorf("at keyframe %g the picture jumps by %g, and elsewhere by %g", key, across, elsewhere)
		}
		direct := func(remaining float64) *image.RGBA {
			l := keys.Location
			l.View.Zoom = l.View.Zoom.Scaled(-remaining)
			f, err := new(picture.Maker).Image(t.Context(), picture.Job{Location: l, Samples: 3})
			if err != nil {
				t.Fatal(err)
			}
			return f
		}
		// Late in a doubling, the rim outside the inner keyframe has the colors of what lies within it.
		late, want := frame(key-0.85), direct(key-0.85)
		late.Pix, want.Pix = late.Pix[:2*late.Stride], want.Pix[:2*want.Stride]
		if difference(late, want) > 2 {
			t.Errorf("before keyframe %g the rim is %g from a direct picture", key-1, difference(late, want))
		}
		got := frame(key - 0.4)
		if miss := difference(got, direct(key-0.4)); miss > 4 || miss > min(difference(got, direct(key-0.45)), difference(got, direct(key-0.35))) {
			t.Errorf("the frame %g before the end is %g from a direct picture", key-0.4, miss)
		}
	}
}

func TestEachKeyframeHasItsOwnLimit(t *testing.T) {
	v := Video{Location: place.Home(), FPS: 30, Speed: 1, Samples: 1}
	v.View = render.Home(32, 18).Zoomed(30, 16, 9)
	v.View.Center, _ = render.ParsePoint("-0.75", "0.0003")
	for coloring, shared := range map[palette.Coloring]bool{palette.Smooth: false, palette.Ramp: true} {
		v.Style.Coloring = coloring
		keys := newKeyframes(v.Location, 1, new(picture.Maker))
		first, firstErr := keys.get(t.Context(), 29)
		last, err := keys.get(t.Context(), 0)
		if err = errors.Join(firstErr, err); err != nil || (first.limit == last.limit) != shared || last.limit < 10472 {
			t.Errorf("%s: the limits run from %d to %d, %v", coloring, first.limit, last.limit, err)
		}
	}
}
