package render

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/render/formula"
)

// holdToDirect checks random pixels. One may differ only if a thousandth of a pixel changes its true count.
func holdToDirect(t *testing.T, v View, o Options, pixels int) *Frame {
	t.Helper()
	f, random, unstable := mustRender(t, v, o), rand.New(rand.NewPCG(uint64(v.Zoom.Log2()+99), 7)), 0
	for range pixels {
		px, py := random.IntN(v.Width), random.IntN(v.Height)
		truth := func(dx, dy float64) int64 {
			return direct(v, float64(px)+0.5+dx, float64(py)+0.5+dy, o.Iterations, cmp.Or(o.Bailout, DefaultBailout))
		}
		if got, want := f.Counts[f.Index(px, py)], truth(0, 0); got != want {
			if truth(1e-3, 0) == want && truth(-1e-3, 0) == want && truth(0, 1e-3) == want && truth(0, -1e-3) == want {
				t.Fatalf("zoom %s: pixel %d,%d is %d, want %d", v.Zoom, px, py, got, want)
			}
			unstable++
		}
	}
	if unstable > pixels/3 {
		t.Errorf("zoom %s: %d of %d pixels are too unstable to test", v.Zoom, unstable, pixels)
	}
	return f
}

// nucleusNear runs Newton's method from c, and returns the view that frames the minibrot it finds.
func nucleusNear(re, im string, period, bits int) View {
	c, trace := Point{Re: Decimal(exact.MustParse(re)), Im: Decimal(exact.MustParse(im))}, reference.Trace{}
	for range 20 + bits/40 {
		orbit := reference.NewOrbit(reference.Start{Kind: kind.Of(formula.Formula{}), C: c.exact(), Precision: bits})
		for orbit.Len() < period {
			orbit.Step()
		}
		trace = orbit.Trace()
		c = c.Plus(Offset(trace.Z.Div(trace.ByC.Complex()).Times(-1))).Round(bits / 3)
	}
	return View{Center: c, Zoom: Zoom{}.Scaled(trace.Gain.Mul(trace.ByC).Log2()), Width: 72, Height: 48}
}

// tipMinibrot is the last minibrot of a period on the needle, which is about 16^−period wide.
func tipMinibrot(period int) View {
	start := Point{Re: Decimal(exact.MustParse("-2"))}.Plus(Offset{M: 6 * math.Pi * math.Pi / 4, E: -2 * period})
	return nucleusNear(start.Re.String(), "0", period, 4*period+200)
}

// The methods change near pixels of 2^−38 (2^−19 in a Julia set), offsets of 2^−350, and pixels of 2^−960.
func switches() (doublings []float64) {
	for _, middle := range []float64{15, 34, 346, 396, 956, 1000, 1070} {
		for d := -3.0; d <= 3; d += 2 {
			doublings = append(doublings, middle+d)
		}
	}
	return doublings
}

func TestExactAroundEachSwitch(t *testing.T) {
	for name, v := range map[string]View{
		"a Misiurewicz point":  viewAt(t, "0", "1", "1", 70, 50),
		"the real axis":        viewAt(t, "-2", "0", "1", 71, 51),
		"very wide":            viewAt(t, "0", "-1", "1", 3000, 2),
		"very tall":            viewAt(t, "-2", "0", "1", 1, 2000),
		"a Julia set around 0": juliaOf(viewAt(t, "0", "0", "1", 70, 50), "0", "1"),
		"a Julia set's tip":    juliaOf(viewAt(t, "-1", "1", "1", 70, 50), "0", "1"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for i, doublings := range switches() {
				v.Zoom, v.Rotation, v.Mirrored = Zoom{}.Scaled(doublings), float64(i%3*37), i%2 == 1
				holdToDirect(t, v, Options{Iterations: 3000}, 6)
				// Off the boundary, the center escapes before most of the view does.
				holdToDirect(t, v.Panned(float64(v.Width)/3, -float64(v.Height)/3), Options{Iterations: 3000}, 3)
			}
		})
	}
}

func TestExactInMinibrots(t *testing.T) {
	for _, period := range []int{3, 8, 9, 10, 40, 170, 178, 205, 238, 241, 260, 420} {
		t.Run(fmt.Sprint("period ", period), func(t *testing.T) {
			t.Parallel()
			v, o := tipMinibrot(period), Options{Iterations: int64(40 * period)}
			f := holdToDirect(t, v, o, 16)
			if f.Counts[f.Index(v.Width/2, v.Height/2)] != -1 || slices.Max(f.Counts) < 0 {
				t.Error("the minibrot is not in view")
			}
			holdToDirect(t, v.Zoomed(4, 27, 24), o, 10)                // the neck, with the nucleus out of view
			holdToDirect(t, v.Zoomed(-float64(period), 30, 20), o, 10) // on the way in
			julia := View{Julia: true, C: v.Center, Zoom: Zoom{}.Scaled(v.Zoom.Log2() / 2), Width: 60, Height: 40}
			holdToDirect(t, julia, o, 10)
		})
	}
}

func TestExactInShallowViews(t *testing.T) {
	for _, v := range []View{
		Home(90, 60),
		viewAt(t, "0.25001", "0", "1e5", 65, 33),      // slow escapers by the cusp
		viewAt(t, "-0.75", "0.001", "3000", 65, 33),   // and by the neck
		viewAt(t, "-1.7499995", "0", "1e6", 65, 33),   // and by a minibrot's cusp
		viewAt(t, "-0.125", "0.6495", "400", 65, 33),  // and between two bulbs
		viewAt(t, "-1.7685", "0.001", "1500", 65, 33), // and in a minibrot's neck
		juliaOf(viewAt(t, "0", "0", "1.5", 65, 33), "-0.12", "0.75"),
	} {
		t.Run(v.Center.Re.String(), func(t *testing.T) {
			t.Parallel()
			holdToDirect(t, v, Options{Iterations: 12000}, 20)
		})
	}
}

// Interior proofs must change no pixel, so the whole picture is held to a loop without them.
func TestInteriorShortcutsChangeNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, start := range []View{viewAt(t, "-1.75", "0", "70", 64, 48), viewAt(t, "-0.12", "0.8", "12", 64, 48), viewAt(t, "-0.7436438870", "0.1318259042", "1e6", 64, 48)} {
		for v, level := start, 0; level < 5; level++ {
			f := mustRender(t, v, Options{Iterations: 20000})
			var edge []int
			for i, count := range f.Counts {
				c := v.Center.Float() + v.Offset(f.Position(i%v.Width, i/v.Width)).Float()
				if count < 0 && plainCount(c, 20000) >= 0 && plainCount(c+1e-15, 20000) >= 0 && f.Fractions[i] == 1 {
					t.Fatalf("%v at zoom %s escapes, but was taken for interior", c, v.Zoom)
				}
				if i > 0 && (count < 0) != (f.Counts[i-1] < 0) {
					edge = append(edge, i)
				}
			}
			if len(edge) == 0 {
				break
			}
			i := edge[random.IntN(len(edge))]
			v = v.Zoomed(2.5, float64(i%v.Width), float64(i/v.Width)+0.5)
		}
	}
}

func plainCount(c complex128, limit int64) int64 {
	x, y := 0.0, 0.0
	for n := range limit + 1 {
		if x*x+y*y > DefaultBailout*DefaultBailout {
			return n
		}
		x, y = x*x-y*y+real(c), 2*x*y+imag(c)
	}
	return -1
}

func TestExactWithAnyBailout(t *testing.T) {
	for _, bailout := range []float64{2, 2.1, 4, 1e10} {
		for _, v := range []View{Home(40, 30), viewAt(t, "-2", "0", "1e30", 41, 30), viewAt(t, "-2", "0", "1e330", 40, 30), viewAt(t, "0", "1", "1e40", 40, 30), viewAt(t, "0.5", "0.5", "1e40", 9, 9)} {
			holdToDirect(t, v, Options{Iterations: 1500, Bailout: bailout}, 12)
		}
	}
}

// Near −2, orbits come closer to a bailout of 2 than float64 can tell.
func TestExactAtTheTipWithABailoutOf2(t *testing.T) {
	for _, v := range []View{
		tipMinibrot(30), tipMinibrot(100), tipMinibrot(300),
		viewAt(t, "-1.99999999999999999999999999999708034560174376243250963957868601", "-1.6623896e-61", "6e58", 40, 30),
		juliaOf(viewAt(t, "0", "0", "1e25", 40, 30), "-1.9999999999999999999999999999999999", "0"),
	} {
		holdToDirect(t, v, Options{Iterations: 2500, Bailout: 2}, 24)
	}
}

func TestEveryLimitCutsTheSameCounts(t *testing.T) {
	for _, v := range []View{Home(40, 30), tipMinibrot(30), juliaOf(viewAt(t, "0", "0", "1e20", 30, 20), "0", "1")} {
		all := mustRender(t, v, Options{Iterations: 400})
		for _, limit := range []int64{1, 2, 31, 32, 33, 34, 65, 112, 113, 150} {
			for i, got := range mustRender(t, v, Options{Iterations: limit, CountsOnly: limit%2 == 0}).Counts {
				if want := all.Counts[i]; got != want && (got != -1 || want <= limit && want >= 0) || got > limit {
					t.Fatalf("zoom %s, limit %d: pixel %d is %d, and %d without it", v.Zoom, limit, i, got, want)
				}
			}
		}
	}
}

func TestInteriorStopsEarlyAtAnyDepth(t *testing.T) {
	minibrot := tipMinibrot(300)
	for _, v := range []View{
		minibrot.Zoomed(3.5, 36, 24), minibrot.Zoomed(400, 34, 23), viewAt(t, "-0.1", "0.3", "1e1000000", 20, 20), viewAt(t, "-0.1", "0.75", "1e50", 20, 20),
		juliaOf(viewAt(t, "0.1", "0", "1e50", 20, 20), "-1.1", "0"), juliaOf(viewAt(t, "0", "0", "1e400", 20, 20), "-0.12", "0.75"),
	} {
		f := mustRender(t, v, Options{Iterations: MaxIterations}) // it would take days without
		if i := f.Index(v.Width/2, v.Height/2); f.Counts[i] != -1 || f.Fractions[i] != 1 {
			t.Errorf("zoom %s: the center is %d, %g", v.Zoom, f.Counts[i], f.Fractions[i])
		}
	}
}

func TestAtTenThousandDigits(t *testing.T) {
	holdToDirect(t, viewAt(t, "-2", "0", "1e10000", 16, 8), Options{Iterations: 17000}, 1)
}

func TestKernelsAndThreadsAgree(t *testing.T) {
	ship, hybrid := viewAt(t, "-2", "0", "1e40", 40, 30), viewAt(t, "0.6", "0.5", "4", 40, 30)
	high := viewAt(t, "0.40501809156723207555433389492482156690122", "0.85897450216508902284053488419377631905319", "1.9e25", 24, 16)
	ship.Formula, hybrid.Formula, high.Formula = mustFormula(t, "burning-ship"), mustFormula(t, "celtic,tricorn^3"), mustFormula(t, "mandelbrot^16")
	for _, v := range []View{Home(150, 70), viewAt(t, "-0.7436438870", "0.1318259042", "1e6", 90, 70), tipMinibrot(20), tipMinibrot(270), juliaOf(viewAt(t, "0", "0", "1e200", 70, 70), "0", "1"), ship, hybrid, high} {
		var first *Frame
		for i, set := range kernel.Available() {
			t.Setenv("CARDIOID_KERNEL", set.Name)
			f := mustRender(t, v, Options{Iterations: 9000, Threads: 1 + 2*i, Distances: !v.Formula.Plain()})
			first = cmp.Or(first, f)
			if !slices.Equal(f.Counts, first.Counts) || !slices.Equal(f.Fractions, first.Fractions) || !slices.Equal(f.Distances, first.Distances) {
				t.Errorf("%s differs at zoom %s", set.Name, v.Zoom)
			}
		}
	}
}
