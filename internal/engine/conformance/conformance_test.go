package conformance

import (
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/render"
	"cardioid/render/formula"
)

var (
	seed    = flag.Uint64("seed", 1, "of the dives, and of the random formulas")
	extras  = flag.Int("formulas", 2, "how many random formulas are added")
	periods = flag.Int64("periods", 8, "the limit on a minibrot, in its periods")
	every   = flag.Bool("every", false, "take each formula to every depth, not to its share of them")
)

func parse(t *testing.T, text string) formula.Formula {
	t.Helper()
	f, err := formula.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// viewAt returns a view of a point on the real axis.
func viewAt(t *testing.T, f, re string, doublings float64) render.View {
	t.Helper()
	center, err := render.ParsePoint(re, "0")
	if err != nil {
		t.Fatal(err)
	}
	return render.View{Formula: parse(t, f), Center: center, Zoom: render.Zoom{}.Scaled(doublings), Width: 24, Height: 16}
}

// juliaOf returns the view around 0 of the Julia set at the center of another.
// It is turned, so that no pixel lies on a crease, where a distance has two directions.
func juliaOf(v render.View, doublings float64) render.View {
	zoom := render.Zoom{}.Scaled(doublings)
	return render.View{Formula: v.Formula, Julia: true, C: v.Center, Zoom: zoom, Rotation: 11, Width: 23, Height: 17}
}

func formulas(random *rand.Rand) []string {
	all := []string{
		"mandelbrot", "mandelbrot^3", "mandelbrot^5", "mandelbrot^8", "mandelbrot^16",
		"burning-ship", "tricorn", "celtic", "buffalo^3", "perpendicular-ship^4", "burning-ship^11",
		"mandelbrot,burning-ship", "mandelbrot,mandelbrot^3", "mandelbrot^7,tricorn,celtic^3",
	}
	for range *extras {
		steps := make([]formula.Step, 1+random.IntN(3))
		for i := range steps {
			power := 2 + random.IntN(1+random.IntN(formula.MaxPower-1))
			steps[i] = formula.Step{Before: formula.Fold(random.IntN(16)), After: formula.Fold(random.IntN(16)), Power: uint8(power)}
		}
		f, _ := formula.Of(steps...)
		all = append(all, f.String())
	}
	return all
}

// A view of 16 rows has pixels of 2^−(doublings + 2). These lie on each side of where the method changes:
// for a Julia set at pixels of 2^−19, and for a parameter plane at 2^−38; at offsets of 2^−350 and 2^−400;
// and at pixels of 2^−960, and of 2^−1074, where float64 ends.
func depths() []float64 { return []float64{15, 19, 34, 38, 100, 340, 360, 410, 955, 961, 1090} }

// landmark dives to a Misiurewicz point, around which the set has detail at every depth, and returns it exact to any of those.
func landmark(t *testing.T, f string, random *rand.Rand) (render.View, dynamics.Misiurewicz) {
	t.Helper()
	const attempts, finest = 300, -1200
	for range attempts {
		v := viewAt(t, f, "0", 0)
		for range 2 {
			v = towardEdge(t, v, random)
		}
		round := int64(len(v.Formula.Steps()))
		preperiod, period := 2+random.Int64N(6), round*(1+random.Int64N(2))
		m, err := dynamics.SolveMisiurewicz(t.Context(), v.Formula, v.Center, preperiod, period, finest)
		if err != nil || m.Multiplier.Log2() < 0.6*float64(m.Period) { // deep orbits would be long
			continue
		}
		v.Center, v.Zoom = m.Point, render.Zoom{}.Scaled(20)
		if _, err = new(dynamics.Explorer).Find(t.Context(), v, 100, func(float64) {}); err == nil { // a fold may hide them all
			return v, m
		}
	}
	t.Fatal("no dive found a Misiurewicz point with minibrots")
	return render.View{}, dynamics.Misiurewicz{}
}

// towardEdge returns a closer view, of a pixel that is near the set and soon escapes.
func towardEdge(t *testing.T, v render.View, random *rand.Rand) render.View {
	t.Helper()
	f, err := new(render.Renderer).Render(t.Context(), v, render.Options{Iterations: 30, Distances: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, i := range random.Perm(len(f.Counts)) {
		if distance := cmplx.Abs(complex128(f.Distances[i])); f.Counts[i] >= 0 && distance < 0.5 {
			v.Center = v.At(f.Position(i%v.Width, i/v.Width))
			break
		}
	}
	v.Zoom = v.Zoom.Scaled(2.5)
	return v
}

func (a *tally) add(b tally) {
	a.escaped += b.escaped
	a.black += b.black
}

// Each formula is taken to the shallower depths, and to every third of the others.
func TestEveryFormulaOnADive(t *testing.T) {
	for index, f := range formulas(rand.New(rand.NewPCG(*seed, 0))) {
		t.Run(f, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(*seed, uint64(index)+1))
			var seen tally
			whole := viewAt(t, f, "0", 0)
			seen.add(conform(t, "the whole set", whole, 200, 12))
			v, m := landmark(t, f, random)
			seen.add(conform(t, "a whole Julia set", juliaOf(towardEdge(t, whole, random), 0), 200, 12))
			minibrots := 0
			for i, doublings := range depths() {
				if doublings > 100 && (i+index)%3 != 0 && !*every {
					continue
				}
				steps := m.Preperiod + int64((doublings+10)/m.Multiplier.Log2()*float64(m.Period))
				atDepth, found := atDepth(t, v, doublings, steps, random)
				seen.add(atDepth)
				minibrots += found
			}
			if seen.escaped < 80 || seen.black < 6 || minibrots < 2 {
				t.Errorf("%+v, on %d minibrots, tests too little", seen, minibrots)
			}
		})
	}
}

// atDepth takes a Misiurewicz point to a depth, whose pixels take about so many steps to part. Then it finds
// a minibrot of about that depth, since that is where orbits pass 0. It takes the Julia set of each too.
func atDepth(t *testing.T, v render.View, doublings float64, steps int64, random *rand.Rand) (seen tally, minibrots int) {
	t.Helper()
	power := float64(v.Formula.Steps()[0].Power)
	pixels := 9
	if doublings > 100 {
		pixels = 3
	}
	name := func(what string) string { return fmt.Sprintf("%s at 2^%g", what, doublings) }
	at := func(doublings float64) render.View {
		w := v
		w.Zoom = render.Zoom{}.Scaled(doublings)
		w.Rotation, w.Mirrored = 360*random.Float64(), random.IntN(2) == 0
		return w.Panned(4*random.NormFloat64(), 3*random.NormFloat64())
	}
	stretched := at(doublings)
	stretched.Stretch, stretched.StretchAngle = float64(random.IntN(3)), 50
	seen.add(conform(t, name("a Misiurewicz point with minibrots"), stretched, steps+60, pixels))

	// Around c, its Julia set looks as the parameter plane does. Around 0 it is the p-th root of that.
	aroundC := juliaOf(v, doublings/float64(v.Formula.HighestPower()))
	if doublings <= 100 && len(v.Formula.Steps()) == 1 {
		aroundC.Center, aroundC.Zoom = v.Center, render.Zoom{}.Scaled(doublings)
	}
	seen.add(conform(t, name("its Julia set"), aroundC, steps+60, pixels))

	// A minibrot that lies 2^−d from the point is about 2^−(d·p/(p − 1)) wide.
	k, err := new(dynamics.Explorer).Find(t.Context(), at(doublings*(power-1)/power), 2*steps+60, func(float64) {})
	if err != nil {
		return seen, 0
	}
	minibrot, limit := k.Frame(v, v), *periods*k.Period+40
	minibrot.Rotation += 11 // off its own creases
	seen.add(conform(t, name("a minibrot"), minibrot, limit, pixels))
	conformAtNucleus(t, name("a minibrot"), minibrot, k.Period)
	onItsEdge := minibrot
	onItsEdge.Center = minibrot.At(12+3*random.NormFloat64(), 8+2*random.NormFloat64())
	seen.add(conform(t, name("a minibrot's Julia set"), juliaOf(onItsEdge, minibrot.Zoom.Log2()/power), limit, pixels))
	return seen, 1
}

// Along the real axis every step of these lies on a crease, and at −2 it lies on the circle of radius 2 as well.
func TestOnACrease(t *testing.T) {
	for i, f := range []string{"burning-ship", "celtic,mandelbrot", "perpendicular-buffalo", "tricorn"} {
		t.Run(f, func(t *testing.T) {
			t.Parallel()
			var seen tally
			for _, doublings := range []float64{34, 38, 200, depths()[7+i]} {
				v := viewAt(t, f, "-2", doublings)
				name, limit := fmt.Sprint("the tip at 2^", doublings), int64(doublings/2)+60
				seen.add(conform(t, name, v, limit, 4))
				v.Rotation = 37
				seen.add(conform(t, name+", turned", v.Panned(9, -4), limit, 4))
			}
			if seen.escaped < 24 {
				t.Errorf("only %d pixels were steady", seen.escaped)
			}
		})
	}
}

// On the real axis these are z² + c, so their orbits pass 0 after its periods, which need not be whole rounds.
func TestPassingZeroAtEveryPhase(t *testing.T) {
	for _, f := range []string{"mandelbrot,tricorn", "tricorn,mandelbrot,burning-ship"} {
		t.Run(f, func(t *testing.T) {
			t.Parallel()
			var seen tally
			phases := map[int64]bool{}
			for _, doublings := range []float64{30, 32, 34} { // each has a period one longer
				v := viewAt(t, "mandelbrot", "-2", doublings)
				k, err := new(dynamics.Explorer).Find(t.Context(), v, 100, func(float64) {})
				if err != nil {
					t.Fatal(err)
				}
				v = k.Frame(v, v)
				v.Formula, v.Rotation = parse(t, f), 11
				phases[k.Period%int64(len(v.Formula.Steps()))] = true
				seen.add(conform(t, fmt.Sprint("period ", k.Period), v, 40*k.Period, 12))
			}
			if len(phases) < len(parse(t, f).Steps()) || seen.escaped < 12 {
				t.Errorf("%+v, at the phases %v, tests too little", seen, phases)
			}
		})
	}
}

// With c = −20, the point 5 is fixed and repels. So a Julia set can reach far past any parameter plane.
func TestAJuliaSetWithALargeConstant(t *testing.T) {
	for _, f := range []string{"mandelbrot", "tricorn"} {
		for _, doublings := range []float64{10, 70, 1100} {
			v := juliaOf(viewAt(t, f, "-20", 0), doublings)
			v.Center, v.Width = render.PointOf(5, 0), 24
			if seen := conform(t, fmt.Sprint(f, " at 2^", doublings), v, int64(doublings), 3); seen.escaped < 2 {
				t.Errorf("%s at 2^%g: %+v", f, doublings, seen)
			}
		}
	}
}

// cusp returns the c of z^p + c whose fixed point is parabolic, (p − 1)·p^(−p/(p − 1)), plus a distance.
// On the real axis, a fold changes nothing.
func cusp(power, distance float64) render.Point {
	return render.PointOf((power-1)*math.Pow(power, -power/(power-1))+distance, 0)
}

// An orbit that crawls through a bottleneck all but repeats.
func TestInABottleneck(t *testing.T) {
	for f, power := range map[string]float64{"mandelbrot": 2, "tricorn": 2, "mandelbrot,celtic": 2, "mandelbrot^3": 3, "tricorn^9": 9} {
		t.Run(f, func(t *testing.T) {
			t.Parallel()
			v := viewAt(t, f, "0", 0)
			v.Center, v.Width, v.Height = cusp(power, 1e-8), 5, 1
			var seen tally
			for _, doublings := range []float64{34, 50} {
				v.Zoom = render.Zoom{}.Scaled(doublings)
				seen.add(conform(t, fmt.Sprint("the cusp at 2^", doublings), v, 40_000, 1))
			}
			julia := juliaOf(v, 4)
			julia.Width, julia.Height = 3, 1
			seen.add(conform(t, "its Julia set", julia, 40_000, 1))
			if seen.escaped != 3 {
				t.Errorf("only %d pixels were steady", seen.escaped)
			}
		})
	}
}

// The cycle of this constant has period 52, but the search along a Julia set's reference finds a multiple of that.
func TestAJuliaSetWhoseCycleIsFoundWithAMultipleOfItsPeriod(t *testing.T) {
	v := viewAt(t, "mandelbrot^3", "-0.6296306796046969309174289421594091754308994", 0)
	v.Center.Im = render.Decimal(exact.MustParse("0.3424395633266385177617351051160544550332238"))
	if seen := conform(t, "period 52", juliaOf(v, 33.6), 456, 12); seen.escaped < 2 || seen.black < 2 {
		t.Errorf("%+v tests too little", seen)
	}
}
