package palette

import (
	"math"
	"testing"

	"cardioid/render"
	"cardioid/render/formula"
)

func newtonFrame(t *testing.T, text string, s Style) *render.Frame {
	t.Helper()
	f, err := formula.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := new(render.Renderer).Render(t.Context(), render.View{Formula: f, Width: 300, Height: 200}, s.Options(render.Options{Iterations: 200}))
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

func TestBasinsHaveTheirOwnHuesAndNoBands(t *testing.T) {
	f, p := newtonFrame(t, "newton(z^3 - 1)", Default()), NewPainter(Default())
	r, hues := NewReader(f, f.Rect), map[uint32]bool{}
	at := func(x, y int) (hue uint32, light float32) { return p.Tone(new(r.At(x, y)), f.Limit).parts() }
	for _, root := range []complex128{1, -0.5 + 0.866i, -0.5 - 0.866i} {
		x, y := f.View.Locate(render.PointOf(real(root), imag(root)))
		hue, _ := at(int(x), int(y))
		hues[hue/256] = true
	}
	// From the root at 1 outward, the steps go from 3 to 8. A band's edge would be a tenth of the light.
	_, first := at(205, 100)
	before := first
	for x := 206; x < 300; x++ {
		_, light := at(x, 100)
		if math.Abs(float64(light-before)) > 0.02 {
			t.Errorf("the light goes from %g to %g at column %d", before, light, x)
		}
		before = light
	}
	if len(hues) != 3 || first-before < 0.2 {
		t.Errorf("the roots have %d hues, and the light falls from %g to %g", len(hues), first, before)
	}
}

func TestConvergedSamplesHaveTheSameTonesAloneAndInBatches(t *testing.T) {
	for _, text := range []string{"newton(z^3 - 1)", "((z^2 + c - 1)/(2z + c - 2))^2"} {
		for _, shading := range Shadings() {
			s := Default()
			s.Shading = shading
			f, p := newtonFrame(t, text, s), NewPainter(s)
			r, indices := NewReader(f, f.Rect), make([]int32, 300)
			for x := range indices {
				indices[x] = int32(f.Index(x, 77))
			}
			tones := make([]Tone, len(indices))
			p.Tones(tones, nil, r, indices, f.Limit)
			for x, tone := range tones {
				got, want := p.Color(tone), p.Color(p.Tone(new(r.At(x, 77)), f.Limit))
				if abs(got.R-want.R)+abs(got.G-want.G)+abs(got.B-want.B) > 3 {
					t.Fatalf("%s, %s: column %d is %v, and alone %v", text, shading, x, got, want)
				}
			}
		}
	}
}
