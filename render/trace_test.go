package render

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/number/wide"
)

// traced is the slow twin of distances and textures: one whole orbit in fixed point, with its derivative by a pixel to the right.
func traced(v View, x, y float64, limit int64) (orbit []complex128, away complex128) {
	pixel := wide.Complex(v.Offset(float64(v.Width)/2+1, float64(v.Height)/2))
	start, c, derivative, added := Point{}, v.Center.Plus(v.Offset(x, y)), wide.Complex{}, pixel
	if v.Julia {
		start, c, derivative, added = c, v.C, pixel, wide.Complex{}
	}
	stepper, z := fixed.NewPowers(v.Formula, start.exact(), c.exact(), 128+2*int(max(0, v.Zoom.Log2()))), wide.Complex(start.Minus(Point{}))
	for range limit {
		derivative, z = z.Mul(derivative).Times(2).Add(added), stepper.Next(0)
		orbit = append(orbit, z.Float())
		if size := cmplx.Abs(z.Float()); size > DefaultBailout {
			away = z.Div(derivative).Float() * complex(math.Log(size), 0)
			if !v.Mirrored {
				away = cmplx.Conj(away)
			}
			return orbit, away
		}
	}
	return nil, 0
}

func tracedViews(t *testing.T) []View {
	turned := viewAt(t, "0", "1", "1e40", 40, 30)
	turned.Rotation, turned.Mirrored = 33, true
	return []View{
		Home(40, 30), viewAt(t, "-0.7436", "0.1318", "3000", 40, 30), turned, viewAt(t, "0", "1", "1e500", 40, 30), tipMinibrot(40), tipMinibrot(300),
		viewAt(t, "-0.743643887037158704752191506114774", "0.131825904205311970493132056385139", "1e16", 40, 30),
		juliaOf(viewAt(t, "0", "0", "1", 40, 30), "-0.8", "0.156"), juliaOf(viewAt(t, "0", "0", "1e200", 40, 30), "0", "1"),
		juliaOf(viewAt(t, "0", "0", "1", 20, 15), "0.2500001", "0"),
	}
}

// eachSteady calls check for some random pixels that escape at least a tenth of a pixel from the set.
func eachSteady(t *testing.T, f *Frame, check func(i int, orbit []complex128, away complex128)) {
	t.Helper()
	random, checked := rand.New(rand.NewPCG(3, 4)), 0
	for try := 0; try < 100 && checked < 8; try++ {
		x, y := random.IntN(f.View.Width), random.IntN(f.View.Height)
		if i := f.Index(x, y); f.Counts[i] >= 0 {
			if orbit, away := traced(f.View, float64(x)+0.5, float64(y)+0.5, f.Limit); cmplx.Abs(away) > 0.1 {
				check(i, orbit, away)
				checked++
			}
		}
	}
	if checked == 0 {
		t.Errorf("zoom %s has no steady pixel", f.View.Zoom)
	}
}

func TestDistancesAndNormalsFollowTheDerivative(t *testing.T) {
	for _, v := range tracedViews(t) {
		f := mustRender(t, v, Options{Iterations: 20_000, Distances: true})
		eachSteady(t, f, func(i int, _ []complex128, want complex128) {
			if got := complex128(f.Distances[i]); cmplx.Abs(got/want-1) > 0.01 {
				t.Errorf("zoom %s: sample %d is %v from the set, want %v", v.Zoom, i, got, want)
			}
		})
	}
}

// plainTexture is a texture as its definition has it, from the points of an orbit after its start.
func plainTexture(t Texture, orbit []complex128, fraction float64) float64 {
	const tail = 40
	if t.Kind == EscapeAngle {
		return math.Mod(cmplx.Phase(orbit[len(orbit)-1])/(2*math.Pi)+1, 1)
	}
	var sum, squares float64
	for i := max(0, len(orbit)-tail); i < len(orbit); i++ {
		z, age := orbit[i], float64(len(orbit)-1-i)+fraction
		fading := 1 - age*age/(tail*tail)
		weight := fading * fading * min(max(age, 0), 1)
		distance := map[TextureKind]float64{
			PointTrap:  cmplx.Abs(z),
			CrossTrap:  min(math.Abs(real(z)), math.Abs(imag(z))),
			CircleTrap: cmplx.Abs(z) - 1,
		}[t.Kind]
		if t.Kind == StripeAverage {
			sum += weight * math.Sin(float64(t.Stripes)*cmplx.Phase(z))
		} else {
			sum += weight / (1 + distance*distance/(t.Size*t.Size))
		}
		squares += weight * weight
	}
	if t.Kind == StripeAverage {
		return sum / math.Sqrt(squares)
	}
	return sum
}

func TestTexturesAreTheSameWithBLAsAsWithout(t *testing.T) {
	for _, v := range tracedViews(t) {
		textures := []Texture{{Kind: StripeAverage, Stripes: 5}, {Kind: PointTrap, Size: 0.2}, {Kind: CrossTrap, Size: 0.05}, {Kind: CircleTrap, Size: 0.05}}
		textures = append(textures, Texture{Kind: StripeAverage, Stripes: 6}, Texture{Kind: EscapeAngle})
		var frames []*Frame
		for _, texture := range textures {
			frames = append(frames, mustRender(t, v, Options{Iterations: 20_000, Texture: texture}))
		}
		eachSteady(t, frames[0], func(i int, orbit []complex128, _ complex128) {
			for k, f := range frames {
				want := plainTexture(textures[k], orbit, float64(f.Fractions[i]))
				if got := f.Textures[i]; math.Abs(float64(got)-want) > 0.01 {
					t.Errorf("zoom %s, %v: sample %d is %g, want %g", v.Zoom, textures[k], i, got, want)
				}
			}
		})
	}
}

// Beside −2 each step magnifies an error fourfold, and the last points of an orbit include some very near 0.
func TestEveryTextureBesideTheTipFollowsItsOrbit(t *testing.T) {
	texture := Texture{Kind: StripeAverage, Stripes: 5}
	for _, period := range []int{14, 23, 40} {
		for _, wider := range []float64{0, 0.4, 0.8, 1.2, 1.6} {
			v := tipMinibrot(period)
			v.Zoom = v.Zoom.Scaled(-wider * 2 * float64(period))
			v.Width, v.Height = 16, 12
			f := mustRender(t, v, Options{Iterations: 2000, Texture: texture})
			for i, count := range f.Counts {
				orbit, away := traced(v, float64(i%v.Width)+0.5, float64(i/v.Width)+0.5, count)
				if cmplx.Abs(away) < 0.01 {
					continue
				}
				if got, want := float64(f.Textures[i]), plainTexture(texture, orbit, float64(f.Fractions[i])); !(math.Abs(got-want) < 0.01) {
					t.Errorf("period %d, zoom %s: sample %d is %g, want %g", period, v.Zoom, i, got, want)
				}
			}
		}
	}
}

func TestAStartBeyondTheBailoutHasNoTexture(t *testing.T) {
	v := juliaOf(viewAt(t, "-3", "-3", "100", 2, 2), "-0.123", "0.745")
	f := mustRender(t, v, Options{Iterations: 10, Bailout: 2, Texture: Texture{Kind: EscapeAngle}})
	if f.Counts[0] != 0 || f.Textures[0] != 0 {
		t.Errorf("the count is %d and the texture %g", f.Counts[0], f.Textures[0])
	}
}

func TestTexturesHaveNoSeamWhereTheCountChanges(t *testing.T) {
	f := mustRender(t, viewAt(t, "-0.75", "0.07", "1200", 1, 4000), Options{Texture: Texture{Kind: StripeAverage, Stripes: 5}, Iterations: 1000})
	if f.Counts[0] == f.Counts[3999] {
		t.Fatal("the count never changes")
	}
	step := func(i int) float64 { return math.Abs(float64(f.Textures[i] - f.Textures[i-1])) }
	for i := 2; i < len(f.Counts)-1; i++ {
		if f.Counts[i] != f.Counts[i-1] && step(i) > 2*max(step(i-1), step(i+1)) {
			t.Errorf("from count %d to %d it jumps by %g", f.Counts[i-1], f.Counts[i], step(i))
		}
	}
}
