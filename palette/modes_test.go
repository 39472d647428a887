package palette

import (
	"image"
	"image/color"
	"math"
	"testing"

	"cardioid/render"
	"cardioid/render/formula"
)

func TestFractintsModes(t *testing.T) {
	const limit, inside = 1000, -1
	scripted, err := formula.Parse("frm:a { 1 }")
	if err != nil {
		t.Fatal(err)
	}
	s := Default()
	s.Coloring, s.Gradient = Indexed, Gradient{}
	for i := range 256 {
		s.Gradient.Colors = append(s.Gradient.Colors, color.RGBA{R: uint8(i), A: 255})
	}
	for _, c := range []struct {
		Dialect
		count   int64
		texture float64
		want    uint8
	}{
		{Dialect{OutsideMode: "real"}, 10, -2.9, 15},
		{Dialect{OutsideMode: "real"}, 300, 0, 52}, // the colors repeat from the second
		{Dialect{OutsideMode: "summ"}, 10, -20, 1},
		{Dialect{OutsideMode: "summ", Reset: 1960}, 10, -20, 0},
		{Dialect{OutsideMode: "tdis"}, 10, limit + 1, 1},
		{Dialect{OutsideMode: "mult"}, 10, 2.55, 25},
		{Dialect{OutsideMode: "mult"}, 10, math.Inf(1), 10},
		{Dialect{OutsideMode: "imag"}, 10, 1e20, 1},
		{Dialect{OutsideMode: "atan"}, 10, -0.25, 128},
		{Dialect{OutsideMode: "atan", Reset: 2002}, 10, 0.25, 90},
		{Dialect{OutsideMode: "fmod", Proximity: 2}, 10, 0.5, 64},
		{Dialect{OutsideMode: "7", InsideMode: "zmag", LogMap: 1}, 10, 0, 7},
		{Dialect{Decomp: 256}, 10, -0.25, 192},
		{Dialect{Decomp: 4}, 10, 0.3, 2},
		{Dialect{InsideMode: "bof60"}, inside, 0.25, 37},
		{Dialect{InsideMode: "bof61"}, inside, 4, 5},
		{Dialect{InsideMode: "epsiloncross"}, inside, 2, 6},
		{Dialect{InsideMode: "epsiloncross"}, inside, 0, 235},
		{Dialect{InsideMode: "zmag", LogMap: 1}, inside, 5000, 1}, // 256, which is one past the last
		{Dialect{LogMap: 20}, 25, 0, 5},
		{Dialect{LogMap: 20, Reset: 2001}, 25, 0, 6},
		{Dialect{Ranges: "0/10/-3/30/99"}, 10, 0, 1},
		{Dialect{Ranges: "0/10/-3/30/99"}, 13, 0, 2},
		{Dialect{Ranges: "0/10/-3/30/99"}, 14, 0, 3},
		{Dialect{Ranges: "0/10/-3/30/99"}, 17, 0, 2},
		{Dialect{Ranges: "0/10/-3/30/99"}, 500, 0, 4},
	} {
		s.Dialect = c.Dialect
		f := &render.Frame{
			View: render.View{Width: 1, Height: 1, Formula: scripted}, Limit: limit, Stride: 1, Rect: image.Rect(0, 0, 1, 1),
			Counts: []int64{c.count}, Fractions: []float32{0}, Textures: []float32{float32(c.texture)},
		}
		p := NewPainter(s)
		alone := p.Color(p.Tone(new(NewReader(f, f.Rect).At(0, 0)), limit))
		if got := p.Image(f).Pix[0]; s.Validate() != nil || got != c.want || alone.R != float32(c.want) {
			t.Errorf("%+v: got %d, and alone %g; %v", c, got, alone.R, s.Validate())
		}
	}
}
