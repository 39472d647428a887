package picture

import (
	"image/color"
	"math"
	"math/cmplx"
	"testing"

	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
	"cardioid/render/formula"
)

// step is a formula without its "+ c".
type step func(z complex128) complex128

func TestALowLimitLeavesBlackWhatStaysWithinTwo(t *testing.T) {
	square := func(z complex128) complex128 { return z * z }
	ship := func(z complex128) complex128 { return square(complex(math.Abs(real(z)), math.Abs(imag(z)))) }
	cube := func(z complex128) complex128 { return z * z * z }
	for _, c := range []struct {
		formula string
		julia   complex128
		steps   []step // taken by turns
	}{
		{"mandelbrot", 0, []step{square}},
		{"mandelbrot", -0.8 + 0.2i, []step{square}},
		{"mandelbrot^3", 0, []step{cube}},
		{"burning-ship", 0, []step{ship}},
		{"burning-ship,mandelbrot^3", 0, []step{ship, cube}},
	} {
		l := at(-0.31, 0.013, -0.3, 90, 70)
		l.View.Rotation = 10
		l.View.Julia, l.View.C = c.julia != 0, render.PointOf(real(c.julia), imag(c.julia))
		var err error
		if l.View.Formula, err = formula.Parse(c.formula); err != nil {
			t.Fatal(err)
		}
		l.Style.Interior = color.RGBA{255, 0, 255, 255}
		for _, l.Iterations = range []int64{1, 2, 3, 5, 10, 20, 50, 100} {
			chaotic := int(l.Iterations / 50) // pixels that a fused multiply-add may tip
			if wrong := wronglyBlack(t, l, c.steps); wrong > chaotic {
				t.Errorf("%s, Julia set of %v, limit %d: %d pixels are wrong", c.formula, c.julia, l.Iterations, wrong)
			}
		}
	}
}

// wronglyBlack counts the pixels on which a picture and direct iteration disagree.
func wronglyBlack(t *testing.T, l place.Location, steps []step) (wrong int) {
	got := mustImage(t, Job{Location: l, Samples: 1})
	center, constant := l.View.Center.Float(), l.View.C.Float()
	for y := range l.View.Height {
		for x := range l.View.Width {
			z, c := 0i, center+l.View.Offset(float64(x)+0.5, float64(y)+0.5).Float()
			if l.View.Julia {
				z, c = c, constant
			}
			for n := int64(0); n < l.Iterations && cmplx.Abs(z) <= 2; n++ {
				z = steps[int(n)%len(steps)](z) + c
			}
			if stays := cmplx.Abs(z) <= 2; stays != (got.RGBAAt(x, y) == l.Style.Interior) {
				wrong++
			}
		}
	}
	return wrong
}

func TestTheFringeHasTheColorsOfAHigherLimit(t *testing.T) {
	l := at(-0.3, 0, -0.3, 90, 70)
	high := mustImage(t, Job{Location: l, Samples: 1})
	l.Iterations = 2
	l.Style.Interior = color.RGBA{255, 0, 255, 255}
	low := mustImage(t, Job{Location: l, Samples: 1})
	l.Style.Coloring = palette.Ramp
	ramp := mustImage(t, Job{Location: l, Samples: 1})
	for y := range l.View.Height {
		for x := range 8 { // left of the set
			if low.RGBAAt(x, y) != high.RGBAAt(x, y) || ramp.RGBAAt(x, y).R != 255 {
				t.Fatalf("(%d, %d) is %v for %v, and %v in the ramp", x, y, low.At(x, y), high.At(x, y), ramp.At(x, y))
			}
		}
	}
}

func TestInkOutlinesTheDiscOfALimitOfOne(t *testing.T) {
	l := place.Home().Resized(100, 100)
	l.View.Center, l.View.Zoom = render.Point{}, render.Zoom{}.Scaled(-1) // so the disc's radius is 25 pixels
	l.Iterations, l.Automatic = 1, false
	l.Style.Coloring, l.Style.Interior = palette.Ink, color.RGBA{R: 255, G: 255, B: 255}
	got, err := new(Maker).Image(t.Context(), Job{Location: l, Samples: 1})
	if err != nil {
		t.Fatal(err)
	}
	for x := range 100 {
		if dark := got.RGBAAt(x, 50).R < 128; dark != (x == 25 || x == 74) {
			t.Errorf("in column %d it is %v", x, got.RGBAAt(x, 50))
		}
	}
}
