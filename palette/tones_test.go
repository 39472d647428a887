package palette

import (
	"image"
	"math"
	"math/cmplx"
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
				if random.IntN(5) > 0 || i%300 < 100 { // short runs and long ones
					indices = append(indices, int32(i))
				}
			}
			indices[150], indices[5] = indices[5], indices[150] // any order will do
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
		gotHue, gotLight := got.parts()
		wantHue, wantLight := want.parts()
		apart := (gotHue - wantHue + 1) % tableSize
		if gotHue != wantHue && (wantHue >= interiorHue || apart > 2) || math.Abs(float64(gotLight-wantLight)) > 1e-3 {
			t.Fatalf("%s, %s: sample %d has the tone %v, want %v", p.style.Coloring, p.style.Shading, i, got, want)
		}
		if s.Escaped() && math.Abs(float64(distances[k])/s.Distance()-1) > 1e-5 || !s.Escaped() && distances[k] < 1e30 {
			t.Fatalf("sample %d is %g from the set, want %g", i, distances[k], s.Distance())
		}
	}
}

// plainPosition is the smooth coloring as docs/methods.md has it, with true logarithms.
func plainPosition(value, steepness, density float64) float64 {
	position := 0.13 * density * math.Log2(max(value/4, 0.25))
	value *= density
	steepness *= density
	position += 0.045 * value / (value + 64) * math.Log2((steepness+1.0/256)/(steepness+1))
	for length := 96.0; length < 64*value; length *= 3.5 {
		strength := min(max(length/(14*steepness)-1, 0), 1)
		u := 2 * math.Abs(math.Remainder(value/length, 1))
		position += 0.3 * (0.5 + strength*(u*u*(3-2*u)-0.5))
	}
	return position
}

// plainShare is how much shows of a detail that changes with the count.
func plainShare(style Style, s Sample) float64 {
	return 1 / (1 + math.Pow(style.Fade*float64(s.slope.steepness/s.scale)/8, 2))
}

func plainShading(style Style, s Sample) float64 {
	steepness, gap := float64(s.slope.steepness), cmplx.Abs(complex128(s.away))
	switch style.Shading {
	case Filaments:
		far := 1 / (1 + steepness*steepness)
		return 0.25*far - 0.92*(1-far)
	case Relief:
		light := float64(s.slope.x+s.slope.y) / math.Sqrt2 / (steepness + 0.02)
		return (0.45*light - 0.15*math.Abs(light)) * plainShare(style, s)
	case Outlined:
		return math.Sqrt(min(1, gap/style.grain())) - 1
	case Lit:
		facing := math.Cos(cmplx.Phase(complex128(s.away))+(135+style.Light)*math.Pi/180) * 400 / (400 + gap)
		share := gap / (gap + style.Fade/2)
		if facing < 0 {
			return 0.62 * facing * share
		}
		return (0.16*facing + 0.4*math.Pow(facing, 8)) * share
	}
	return 0
}

// plainTone returns a position in the gradient and a light, for the colorings that the kernels make.
func plainTone(style Style, s Sample) (position, light float64) {
	value, steepness := float64(s.count)+float64(s.fraction), float64(s.slope.steepness)
	position = 0.15 + plainPosition(value, steepness, style.Density/2)
	switch style.Coloring {
	case Stripes:
		stripe := math.Sin(1.4*float64(s.texture)) * plainShare(style, s)
		position += 0.16 * stripe * style.Density
		light = 0.3*stripe - 0.08
	case CrossTrap:
		glow := 0.5 - 0.5*math.Cos(math.Pi*float64(s.texture))*plainShare(style, s)
		position += 0.25 * glow * style.Density
		light = 0.75*glow - 0.45
	default:
		position = plainPosition(value, steepness, style.Density)
	}
	shading := plainShading(style, s)
	return position, light + (math.Copysign(1, shading)-light)*math.Abs(shading)
}

func TestTheKernelsTonesFollowTheirFormulas(t *testing.T) {
	for k, coloring := range []Coloring{Smooth, Stripes, CrossTrap, Stripes} {
		for _, shading := range Shadings() {
			style := Default()
			style.Coloring, style.Shading, style.Density, style.Light = coloring, shading, 1.3, 20
			style.Fade = []float64{1, 1, 0.3, 0}[k]
			f, err := new(render.Renderer).Render(t.Context(), render.Home(48, 30), style.Options(render.Options{Iterations: 500}))
			if err != nil {
				t.Fatal(err)
			}
			painter, reader := NewPainter(style), NewReader(f, f.Rect)
			for i := range f.Counts {
				s := reader.At(i%48, i/48)
				if !s.Escaped() {
					continue
				}
				var got [1]Tone
				painter.Tones(got[:], nil, reader, []int32{int32(i)}, f.Limit)
				position, light := plainTone(style, s)
				gotHue, gotLight := got[0].parts()
				apart := math.Remainder(float64(gotHue)/tableSize-position, 1)
				if !(math.Abs(apart) < 0.002 && math.Abs(float64(gotLight)-light) < 0.001) {
					t.Fatalf("%s, %s: sample %d has the tone %v, want %g and %g", coloring, shading, i, got[0], position, light)
				}
			}
		}
	}
}
