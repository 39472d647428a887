package palette

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"cardioid/render"
)

// TestTonesMatchToneOneByOne takes every coloring and shading, on a frame with interior, edges and huge counts.
func TestTonesMatchToneOneByOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for n, coloring := range Colorings() {
		style := Default()
		style.Coloring, style.Shading, style.Density = coloring, Shadings()[n%len(Shadings())], 0.5+random.Float64()
		o := style.Options(render.Options{Iterations: 500, Region: image.Rect(3, 2, 60, 38)})
		f, err := new(render.Renderer).Render(t.Context(), render.Home(64, 40), o)
		if err != nil {
			t.Fatal(err)
		}
		for _, raise := range []int64{0, 1e9} {
			var indices []int32
			for i, count := range f.Counts {
				if count >= 0 {
					f.Counts[i] += raise
				}
				if random.IntN(5) > 0 {
					indices = append(indices, int32(i))
				}
			}
			compareTones(t, NewPainter(style), NewReader(f, f.Rect), indices)
		}
	}
}

func compareTones(t *testing.T, p *Painter, r *Reader, indices []int32) {
	t.Helper()
	f := r.frame
	tones, distances := make([]Tone, len(indices)), make([]float32, len(indices))
	p.Tones(tones, distances, r, indices, f.Limit)
	for k, i := range indices {
		s := r.At(f.Rect.Min.X+int(i)%f.Rect.Dx(), f.Rect.Min.Y+int(i)/f.Rect.Dx())
		got, want := tones[k], p.Tone(&s, f.Limit)
		apart := (got.hue - want.hue + 1) % tableSize
		if got.hue != want.hue && (want.hue >= interiorHue || apart > 2) || math.Abs(float64(got.light-want.light)) > 1e-3 {
			t.Fatalf("%s, %s: sample %d has the tone %v, want %v", p.style.Coloring, p.style.Shading, i, got, want)
		}
		if s.Escaped() && math.Abs(float64(distances[k])/s.Distance()-1) > 1e-5 || !s.Escaped() && distances[k] < 1e30 {
			t.Fatalf("sample %d is %g from the set, want %g", i, distances[k], s.Distance())
		}
	}
}

func TestSineOfTurns(t *testing.T) {
	for turns := -20.0; turns < 20; turns += 0.0137 {
		if got := sineOfTurns(turns); !(math.Abs(got-math.Sin(2*math.Pi*turns)) < 4e-6) {
			t.Fatalf("at %g turns it is %g", turns, got)
		}
	}
}
