package palette

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"cardioid/render"
)

// ramp is a row whose continuous count rises steadily.
func ramp(first int64, slope float64) *render.Frame {
	const width = 2000
	f := &render.Frame{View: render.View{Width: width, Height: 720}, Limit: 1000, Stride: 1, Rect: image.Rect(0, 0, width, 1)}
	for x := range width {
		whole, fraction := math.Modf(slope * float64(x))
		f.Counts, f.Fractions = append(f.Counts, first+int64(whole)), append(f.Fractions, float32(fraction))
	}
	return f
}

func distance(a, b color.RGBA) float64 {
	return math.Abs(float64(a.R)-float64(b.R)) + math.Abs(float64(a.G)-float64(b.G)) + math.Abs(float64(a.B)-float64(b.B))
}

func TestTextbookColorings(t *testing.T) {
	f := ramp(100, 0)
	f.Counts[1], f.Moduli = -1, make([]float32, len(f.Counts))
	f.Moduli[0], f.Moduli[1] = 1, 0
	for coloring, want := range map[Coloring][2]color.RGBA{
		Ramp:    {{25, 0, 0, 255}, {0, 0, 0, 255}},
		Bands:   {{235, 180, 170, 255}, {0, 0, 0, 255}},
		Modulus: {{94, 94, 94, 255}, {255, 255, 255, 255}},
	} {
		s := Default()
		s.Coloring = coloring
		if picture := NewPainter(s).Image(f); picture.RGBAAt(0, 0) != want[0] || picture.RGBAAt(1, 0) != want[1] {
			t.Errorf("%s gives %v and %v, want %v", coloring, picture.RGBAAt(0, 0), picture.RGBAAt(1, 0), want)
		}
	}
}

func TestSmoothShowsAnyRangeWithoutBands(t *testing.T) {
	for _, first := range []int64{3, 1e3, 1e6, 1e9, 9e11} {
		for _, slope := range []float64{0.05, 1, 100, 1e4} {
			picture, contrast := NewPainter(Default()).Image(ramp(first+int64(100*slope), slope)), 0.0
			for x := 1; x < picture.Rect.Dx(); x++ {
				if step := distance(picture.RGBAAt(x, 0), picture.RGBAAt(x-1, 0)); step > 90 || slope < 0.1 && step > 16 {
					t.Fatalf("from %d at slope %g the color jumps by %g", first, slope, step)
				}
				contrast = max(contrast, distance(picture.RGBAAt(x, 0), picture.RGBAAt(0, 0)))
			}
			if contrast < 60 {
				t.Errorf("from %d at slope %g the contrast is only %g", first, slope, contrast)
			}
		}
	}
}

func TestShadingFollowsTheSlope(t *testing.T) {
	light := func(shading Shading, slope float64) float64 {
		s := Default()
		s.Shading, s.Gradient = shading, Gradient{Colors: []color.RGBA{{128, 128, 128, 255}}}
		return float64(NewPainter(s).Image(ramp(1e6, slope)).RGBAAt(500, 0).G)
	}
	if light(Filaments, 20) > 30 || light(Filaments, 0.01) < 128 || light(Relief, 1) <= 128 || light(Relief, -1) >= 128 {
		t.Error("a shading does not follow the slope")
	}
}

func TestColorblindGradientIsOnTheBlueYellowAxis(t *testing.T) {
	all := Gradients()
	if len(all) < 6 || all[5].Name != "colorblind" {
		t.Fatalf("there are %d gradients", len(all))
	}
	for _, c := range all[5].Colors {
		if c.G < min(c.R, c.B) || int(c.G) > int(max(c.R, c.B))+12 {
			t.Errorf("%v leans to magenta or green", c)
		}
	}
}

func TestDitherKeepsTheMeanAndWholeValues(t *testing.T) {
	const width = 4000
	dst := image.NewRGBA(image.Rect(0, 0, width, 1))
	Dither(dst, 0, slices.Repeat([]RGB{{R: 100.5, G: 255, B: 0}}, width))
	red := 0.0
	for x := range width {
		c := dst.RGBAAt(x, 0)
		red += float64(c.R) / width
		if c.G != 255 || c.B != 0 {
			t.Fatalf("pixel %d is %v", x, c)
		}
	}
	if math.Abs(red-100.5) > 0.02 {
		t.Errorf("the mean is %g", red)
	}
}

func TestStopsAreFoundAgain(t *testing.T) {
	stops := []Stop{{0.125, color.RGBA{10, 10, 40, 255}}, {0.5, color.RGBA{250, 240, 200, 255}}, {0.75, color.RGBA{200, 30, 30, 255}}}
	g := Through("mine", []Stop{stops[2], stops[0], stops[1]})
	if got := g.Stops(16); !slices.Equal(got, stops) {
		t.Errorf("got %v", got)
	}
	// Halfway from black to white in Oklab is lightness 0.5, which is 99 in sRGB.
	if gray := Through("", Evenly([]color.RGBA{{0, 0, 0, 255}, {255, 255, 255, 255}})).At(0.25); gray.G != 99 {
		t.Errorf("the blend is %v", gray)
	}
}

func rendered(t *testing.T, s Style, v render.View) *render.Frame {
	t.Helper()
	f, err := new(render.Renderer).Render(t.Context(), v, s.Options(render.Options{Iterations: 5000}))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestInkLosesNoFilament(t *testing.T) {
	// The needle lies on the real axis, which here runs between two rows of samples.
	s := Default()
	s.Coloring = Ink
	v := render.View{Center: render.PointOf(-1.9, 0), Zoom: render.Zoom{}.Scaled(9), Width: 200, Height: 40}
	picture := NewPainter(s).Image(rendered(t, s, v))
	for x := range 200 {
		if c := picture.RGBAAt(x, 20); c.G > 225 {
			t.Fatalf("the needle is lost at %d: %v", x, c)
		}
	}
}

func TestTheLightComesFromWhereItIsPut(t *testing.T) {
	s := Default()
	s.Shading, s.Gradient = Lit, Gradient{Colors: []color.RGBA{{128, 128, 128, 255}}}
	f := rendered(t, s, render.Home(64, 64))
	for light, sign := range map[float64]int{-45: 1, 135: -1} { // from above, and from below
		s.Light = light
		picture := NewPainter(s).Image(f)
		if above, below := int(picture.RGBAAt(44, 2).G), int(picture.RGBAAt(44, 61).G); (above-below)*sign < 60 {
			t.Errorf("at %g°, above the set is %d and below it %d", light, above, below)
		}
	}
}

func TestFittingLightensADarkView(t *testing.T) {
	v := render.View{Center: render.PointOf(0, 1), Zoom: render.Zoom{}.Scaled(1000), Width: 96, Height: 54}
	f := rendered(t, Default(), v)
	brightness := func(s Style) (mean float64) {
		for i, value := range NewPainter(s).Image(f).Pix {
			if i%4 == 1 {
				mean += float64(value) / float64(len(f.Counts))
			}
		}
		return mean
	}
	dark := Default()
	for s := Default(); s.Offset < 1; s.Offset += 0.05 {
		if brightness(s) < brightness(dark) {
			dark = s
		}
	}
	if before, after := brightness(dark), brightness(dark.Fitted(f)); before > 50 || after < 70 || after > 190 {
		t.Errorf("from %.0f to %.0f", before, after)
	}
}
