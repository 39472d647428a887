package render

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"
	"time"
)

func scriptAt(t testing.TB, body, re, im, zoom string, width, height int) View {
	t.Helper()
	v := viewAt(t, re, im, zoom, width, height)
	v.Formula = mustFormula(t, "frm:Test {"+body+"}")
	return v
}

const scriptedMandelbrot = "z = 0: z = z*z + pixel, |z| <= 65536"

// The plain loop has every step and no shortcut. It rounds each product by itself, as a script does.
func TestAScriptAndItsModesAgainstAPlainLoop(t *testing.T) {
	const limit, proximity = 700, 0.05
	times := func(a, b complex128) complex128 {
		return complex(float64(real(a)*real(b))-float64(imag(a)*imag(b)), float64(real(a)*imag(b))+float64(imag(a)*real(b)))
	}
	norm := func(z complex128) float64 { return real(times(z, cmplx.Conj(z))) }
	v := scriptAt(t, "z = pixel: if (imag(z) < 0), z = conj(z), endif, new = z*z + pixel + old/4, old = z, z = new, |z| < 9", "-0.5", "0", "1.25", 70, 40)
	plain := func(c complex128) (count int64, measures map[string]float64) {
		z, old, least := c, 0i, 1e5
		measures = map[string]float64{}
		for count = 1; count < limit; count++ {
			before, up := z, complex(real(z), math.Abs(imag(z)))
			z, old = times(up, up)+c+times(old, 0.25), up
			measures["real"], measures["atan"] = real(z), cmplx.Phase(z)/(2*math.Pi)
			measures["zmag"] = math.Floor(norm(z)*(limit/2) + 1)
			if !(norm(z) < 9) {
				return count, measures
			}
			measures["tdis"] += cmplx.Abs(z - before)
			if norm(z) < proximity {
				measures["fmod"] = norm(z)
			}
			if norm(z) < least {
				least, measures["bof60"], measures["bof61"] = norm(z), norm(z), float64(count)
			}
		}
		return -1, measures
	}
	for _, modes := range [][2]string{{"tdis", "bof61"}, {"fmod", "zmag"}, {"real", "bof60"}, {"atan", "fmod"}, {"atan", "atan"}} {
		f := mustRender(t, v, Options{Iterations: limit, Texture: Texture{Kind: Modes, Size: proximity, Outside: modes[0], Inside: modes[1]}})
		repeats := 0
		for i, got := range f.Counts {
			count, measures := plain(v.Center.Float() + v.Offset(f.Position(i%v.Width, i/v.Width)).Float())
			want := measures[modes[0]]
			if count < 0 {
				want = measures[modes[1]]
			}
			if got != count || math.Abs(float64(f.Textures[i])-want) > 1e-6*math.Abs(want) {
				t.Fatalf("%v: sample %d has %d and %g, want %d and %g", modes, i, got, f.Textures[i], count, want)
			}
			if f.Outcome(i) == InCycle {
				repeats++
			}
		}
		if repeats < 50 {
			t.Errorf("only %d samples were cut short by a repeat", repeats)
		}
	}
}

func TestAScriptHasTheFractionsAndDistancesOfItsNamedFormula(t *testing.T) {
	v, o := scriptAt(t, scriptedMandelbrot, "-0.75", "0.3", "4", 60, 40), Options{Iterations: 60, Distances: true}
	bare := Options{Iterations: 60, Distances: true, CountsOnly: true}
	v.Rotation = 30
	got := mustRender(t, v, o)
	if i := slices.IndexFunc(got.Counts, func(n int64) bool { return n > 0 }); mustRender(t, v, bare).Distances[i] != got.Distances[i] {
		t.Error("without fractions, the distances differ")
	}
	v.Formula, o.Iterations = mustFormula(t, "mandelbrot"), 59
	want := mustRender(t, v, o)
	for i, count := range want.Counts {
		isAlike := math.Abs(float64(got.Fractions[i]-want.Fractions[i])) < 0.01 && cmplx.Abs(complex128(got.Distances[i]/want.Distances[i]-1)) < 1e-3
		if got.Counts[i] != count || count >= 0 && !isAlike {
			t.Fatalf("sample %d: %d + %g at %v, want %d + %g at %v", i, got.Counts[i], got.Fractions[i], got.Distances[i], count, want.Fractions[i], want.Distances[i])
		}
	}
}

func TestAScriptsTexturesHaveNoSeams(t *testing.T) {
	v := scriptAt(t, scriptedMandelbrot, "-0.5", "1.2", "1", 4000, 1)
	v.Zoom = v.Zoom.Scaled(13)
	for _, kind := range []TextureKind{StripeAverage, PointTrap, CrossTrap, CircleTrap} {
		f := mustRender(t, v, Options{Iterations: 100, Texture: Texture{Kind: kind, Stripes: 2, Size: 0.5}})
		span := slices.Max(f.Textures) - slices.Min(f.Textures)
		for i := 1; i < len(f.Counts); i++ {
			if step := math.Abs(float64(f.Textures[i] - f.Textures[i-1])); f.Counts[i] != f.Counts[i-1] && !(step < 0.02*float64(span)) || slices.Max(f.Counts) == slices.Min(f.Counts) {
				t.Fatalf("kind %d steps by %g of %g at %d", kind, step, span, i)
			}
		}
	}
}

func TestAPlainScriptGoesPastFloat64AndAnyOtherSaysWhyNot(t *testing.T) {
	v := scriptAt(t, scriptedMandelbrot, "0", "1", "1e40", 24, 16)
	got := mustRender(t, v, Options{Iterations: 500})
	if want := mustRender(t, viewAt(t, "0", "1", "1e40", 24, 16), Options{Iterations: 499}); !slices.Equal(got.Counts, want.Counts) {
		t.Errorf("got %v, want %v", got.Counts[:8], want.Counts[:8])
	}
	branching := scriptAt(t, "z = 0: if (z < -9), z = 0, endif, z = z*z + pixel, |z| < 4", "0", "1", "1e40", 24, 16)
	for cause, c := range map[string]struct {
		View
		Texture
	}{"branches": {View: branching}, "coloring": {v, Texture{Kind: Modes, Outside: "tdis"}}} {
		_, err := new(Renderer).Render(t.Context(), c.View, Options{Iterations: 500, Texture: c.Texture})
		if !errors.Is(err, ErrTooDeep) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
		c.Zoom = c.Zoom.Scaled(-27 * math.Log2(10))
		mustRender(t, c.View, Options{Iterations: 500, Texture: c.Texture})
	}
}

func TestAScriptIsNeverWrongOnTheEdgeOfItsBailout(t *testing.T) {
	for zoom, isDrawn := range map[string]bool{"1e11": true, "1e12": true, "1e13": true, "1e30": false} {
		v := scriptAt(t, "z = 0: z = z*z + pixel, |z| < 4", "-2", "0", zoom, 8, 6)
		f, err := new(Renderer).Render(t.Context(), v, Options{Iterations: 300})
		if isDrawn && (err != nil || f.Counts[3] != 1 || f.Counts[4] < 15) || !isDrawn && !errors.Is(err, ErrTooDeep) {
			t.Errorf("at %s: %v", zoom, err)
		}
	}
}

func TestAScriptThatReadsItsViewInheritsNothing(t *testing.T) {
	for _, body := range []string{"n = n + 1, n < real(scrnpix)", "n = n + 1, n < maxit/2", scriptedMandelbrot} {
		v := scriptAt(t, body, "0", "0", "1", 40, 20)
		old := mustRender(t, v, Options{Iterations: 50})
		for limit, moved := range map[int64]View{50: v.Panned(7, 0), 80: v} {
			got, want := mustRender(t, moved, Options{Iterations: limit, Previous: old}), mustRender(t, moved, Options{Iterations: limit})
			if !slices.Equal(got.Counts, want.Counts) {
				t.Errorf("%q differs at a limit of %d", body, limit)
			}
		}
	}
}

func TestAnEndlessScriptCanBeCanceledAndGetsALimit(t *testing.T) {
	v := scriptAt(t, "n = n + 1, n > 0", "0", "0", "1", 8, 8)
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, err := new(Renderer).Render(ctx, v, Options{Iterations: MaxIterations}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	slow := scriptAt(t, "n = n + 1, n < 20000", "0", "0", "1", 8, 8)
	if f := mustRender(t, slow, Options{}); f.Counts[0] != 20000 {
		t.Errorf("the count is %d under a limit of %d", f.Counts[0], f.Limit)
	}
}

// BenchmarkScriptAgainstTyped takes the formula that Jim Muth's Fractal of the Day uses most, two powers of z from their
// critical point, at three of its places. Both forms take the same steps, on one thread, with hardly any black.
func BenchmarkScriptAgainstTyped(b *testing.B) {
	const mix4 = `a = real(p1), b = imag(p1), d = real(p2), f = imag(p2), z = (-a*b/(f*d))^(1/(f - b))
k = real(p3) + 1, l = imag(p3) + 100, c = fn1(pixel):
z = k*(a*z^b + d*z^f) + c, |z| < l`
	for _, c := range []struct{ name, settings, step, re, im, zoom string }{
		{"two-fractions", "p1 = 1 + 1.4142136i; p2 = -1 - 1.6180339i; p3 = 1000i", "z^1.4142136 - z^-1.6180339", "0.4798163825723567", "-0.6984455368321414", "1e7"},
		{"steep", "p1 = 3.67 + 3.5i; p2 = 3.7 + 5.5i", "3.67z^3.5 + 3.7z^5.5", "-0.2182976003404756", "-0.1452148737558543", "1e6"},
		{"whole", "p1 = 0.333 + 2i; p2 = -2 - 2i", "0.333z^2 - 2z^-2", "-3.745266892117786", "-3.021475775935957", "1e7"},
	} {
		b.Run(c.name, func(b *testing.B) {
			scripted := viewAt(b, c.re, c.im, c.zoom, 640, 360)
			scripted.Formula = mustFormula(b, "frm:Mix4 {"+mix4+"}; fn1 = ident; "+c.settings)
			twin, err := scripted.Formula.AsExpression()
			if err != nil {
				b.Fatal(err)
			}
			typed := scripted
			typed.Formula = mustFormula(b, c.step+" + c; start = "+twin.Start())
			o := Options{Iterations: 2000, Threads: 1, Bailout: twin.Bailout()}
			for b.Loop() {
				steps, black := stepsIn(mustRender(b, scripted, o))
				typedSteps, _ := stepsIn(mustRender(b, typed, o))
				if black > 0.02 || math.Abs(steps/typedSteps-1) > 0.05 {
					b.Fatalf("the script takes %g steps with %g black, and the typed formula %g", steps, black, typedSteps)
				}
				cost := timeRender(b, scripted, o) / steps
				b.ReportMetric(steps/640/360, "steps/pixel")
				b.ReportMetric(1e9*cost, "ns/step")
				b.ReportMetric(cost/(timeRender(b, typed, o)/typedSteps), "times-typed")
			}
		})
	}
}
