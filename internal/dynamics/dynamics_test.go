package dynamics

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"cardioid/internal/dynamics/angle"
	"cardioid/internal/number/exact"
	"cardioid/render"
	"cardioid/render/formula"
)

func point(re, im string) render.Point {
	return render.Point{Re: render.Decimal(exact.MustParse(re)), Im: render.Decimal(exact.MustParse(im))}
}

func mustClassify(t testing.TB, c render.Point) Fate {
	t.Helper()
	fate, err := Classify(t.Context(), formula.Formula{}, c, 1<<20)
	if err != nil {
		t.Fatal(err)
	}
	return fate
}

// withMultiplier follows a cycle from a nucleus to where its multiplier is lambda, by Newton's method in z and c together.
func withMultiplier(c complex128, period int64, lambda complex128) complex128 {
	z := complex(0, 0)
	for step := range 400 {
		want := lambda * complex(min(1, 1-math.Pow(0.96, float64(step+1))+float64(step/300)), 0)
		w, dz, dc, dzz, dzc := z, complex(1, 0), complex(0, 0), complex(0, 0), complex(0, 0)
		for range period {
			w, dz, dc, dzz, dzc = w*w+c, 2*w*dz, 2*w*dc+1, 2*(dz*dz+w*dzz), 2*(dz*dc+w*dzc)
		}
		determinant := (dz-1)*dzc - dc*dzz
		z, c = z-((w-z)*dzc-dc*(dz-want))/determinant, c-((dz-1)*(dz-want)-dzz*(w-z))/determinant
	}
	return c
}

// bulb returns the nucleus of the p/q bulb on the cardioid.
func bulb(t testing.TB, p, q int64) complex128 {
	lambda := cmplx.Rect(1+1/float64(q*q), 2*math.Pi*float64(p)/float64(q))
	k, err := Refine(t.Context(), formula.Formula{}, Component{Nucleus: render.Point{}.Plus(render.Offset{M: lambda/2 - lambda*lambda/4}), Period: q}, -4, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return k.Nucleus.Float()
}

// undecidedWithin is the distance of |multiplier| from 1 within which the docs allow "undecided".
const undecidedWithin = 1e-5

func TestPeriodsAreNeverWrong(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	components, err := new(Explorer).Survey(t.Context(), render.Home(1280, 720), 1000)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 300 {
		k := components[random.IntN(400)]
		nucleus, period, rotation := k.Nucleus.Float(), k.Period, Fraction{}
		if q := 2 + random.Int64N(200); i%2 == 0 {
			for rotation = (Fraction{q/4 + 1 + random.Int64N(q/2), q}); !angle.Coprime(int(rotation.P), int(q)); {
				rotation.P--
			}
			nucleus, period = bulb(t, rotation.P, q), q
		}
		gap := math.Pow(10, -7*random.Float64())
		lambda := cmplx.Rect(1-gap, []float64{0, math.Pi, 2 * math.Pi / 3, 7 * random.Float64()}[random.IntN(4)])
		c := withMultiplier(nucleus, period, lambda)
		fate, err := Classify(t.Context(), formula.Formula{}, render.Point{}.Plus(render.Offset{M: c}), 1<<13)
		if fate.Kind == Undecided && gap < undecidedWithin && err == nil {
			continue
		}
		if fate.Kind != Cycle || fate.Period != period || cmplx.Abs(fate.Multiplier-lambda) > 1e-6 || rotation.Q > 0 && fate.Rotation != rotation {
			t.Fatalf("%v has period %d, multiplier %v and rotation %v, but got %v, %v, %v", c, period, lambda, rotation, fate, fate.Multiplier, fate.Rotation)
		}
	}
}

func TestKnownFates(t *testing.T) {
	for _, c := range []struct{ re, im, want string }{
		{"1", "0", "escapes after 3"},
		{"2", "0", "escapes after 2"},
		{"1.2", "1.6", "escapes after 2"}, // on the circle, though binary cannot say so
		{"-2.0000000000000000000000000000000000000001", "0", "escapes after 1"},
		{"-0.75", "0.0001", "escapes after 31,417"},
		{"0", "1", "preperiodic: lands on period 2 after 2"},
		{"-2.000", "0", "preperiodic: lands on period 1 after 2"},
		{"-1", "0", "period 2"},
		{"0", "0", "period 1"},
	} {
		if got := mustClassify(t, point(c.re, c.im)).String(); got != c.want {
			t.Errorf("%s + %si: %s, want %s", c.re, c.im, got, c.want)
		}
	}
	for _, re := range []string{"0.25", "-0.75", "-1.25", "-1.75", "-1.9"} { // on the boundary, or chaotic
		if fate, _ := Classify(t.Context(), formula.Formula{}, point(re, "0"), 1<<14); fate.Kind != Undecided {
			t.Errorf("%s: guessed %v", re, fate)
		}
	}
	if got, _ := (Seed{C: point("1", "0")}).Terms(t.Context(), 5); !slices.EqualFunc(got, []complex128{1, 2, 5, 26, 677}, func(p render.Point, z complex128) bool { return p.Float() == z }) {
		t.Errorf("the terms of 1 are %v", got)
	}
	if got := mustClassify(t, point("-1.7549", "0")).Rotation; got != (Fraction{}) {
		t.Errorf("a minibrot's cardioid has the rotation number %v", got)
	}
}

// The multipliers of the first three are 0.6 + 0.8i and 0.8 + 0.6i, and the last is that of the golden mean.
func TestOnABulbsEdgeLongReturnsAreNotTriedAsPeriods(t *testing.T) {
	for _, c := range []struct {
		re, im string
		period int
	}{{"0.37", "0.16", 1}, {"-0.85", "0.2", 2}, {"-0.8", "0.15", 2}, {"-0.39054087021840005067", "-0.58678790734696875120", 1}} {
		s := search{radius: 2, orbit: OrbitOfZero(formula.Formula{}, point(c.re, c.im), 256)}
		fate := s.run(t.Context(), 1<<17, settleCritical)
		if fate.Kind != Undecided || s.onEdge != c.period || slices.Max(s.candidates) > mostTurns*c.period {
			t.Errorf("%s + %si is %v, on an edge of period %d, and has the candidates %v", c.re, c.im, fate, s.onEdge, s.candidates)
		}
	}
}

func TestPeriodInTheHundredsOfThousands(t *testing.T) {
	rows, err := Cascade(t.Context(), 18)
	if err != nil {
		t.Fatal(err)
	}
	if got := mustClassify(t, point(rows[18].Nucleus, "1e-14")); got.Period != 1<<18 || got.Rotation != (Fraction{1, 2}) {
		t.Errorf("got %v, rotation %v", got, got.Rotation)
	}
	if delta := rows[16].Ratio; math.Abs(delta-4.669201609) > 5e-9 {
		t.Errorf("δ is %.10f", delta)
	}
}

func TestPi(t *testing.T) {
	for k, want := range [][2]int64{{3, 2}, {33, 30}, {315, 312}, {3143, 3140}} {
		if got := [2]int64{Neck(k).Steps, Cusp(k).Steps}; got != want {
			t.Errorf("k = %d: %v, want %v", k, got, want)
		}
	}
}

func TestJuliaOrbits(t *testing.T) {
	c := point("-0.12", "0.75")
	for z, want := range map[string]string{"0.1": "period 3", "1.5": "escapes after 1", "3": "escapes after 0"} {
		if got, err := (Seed{C: c, Z: new(point(z, "0"))}).Classify(t.Context(), 1e5); err != nil || got.String() != want {
			t.Errorf("%s: %v, %v, want %s", z, got, err, want)
		}
	}
}

func TestFindSurveyAndMapAtDepth(t *testing.T) {
	var e Explorer
	v := render.View{Center: point("0", "1"), Zoom: render.Zoom{}.Scaled(1000), Width: 160, Height: 120}
	k, err := e.Find(t.Context(), v, 1e5, func(float64) {})
	if err != nil || k.Size.Log2() > -1990 {
		t.Fatalf("found size 2^%g, %v", k.Size.Log2(), err)
	}
	// The minibrot is a copy of the whole set, so its bulbs lie where the size says.
	for c, times := range map[complex128]int64{0: 1, -1: 2, -0.1226 + 0.7449i: 3, -1.7549: 3} {
		if got := mustClassify(t, k.Nucleus.Plus(k.Size.Times(c))); got.Period != times*k.Period {
			t.Errorf("%v in the minibrot: %v, want period %d", c, got, times*k.Period)
		}
	}
	v = k.Frame(v, v)
	found, err := e.Survey(t.Context(), v, 1e5)
	if err != nil || len(found) < 4 || found[0].Period != k.Period || found[1].Period != 2*k.Period || found[2].Period != 3*k.Period {
		t.Fatalf("the survey found %d components, %v", len(found), err)
	}
	v.Width, v.Height = 40, 30
	for _, v := range []render.View{v, v.Zoomed(60, 20.3, 15), render.Home(60, 40)} {
		frame, _ := new(render.Renderer).Render(t.Context(), v, render.Options{Iterations: 1e5})
		periods, _ := e.PeriodMap(t.Context(), v, 1e5)
		mapped := 0
		periods.Each(t.Context(), frame, frame.Rect, func(x, y int, period int64, multiplier float64) {
			mapped++
			if mapped%16 == 0 {
				if want := mustClassify(t, v.At(frame.Position(x, y))); want.Period != period || math.Abs(cmplx.Abs(want.Multiplier)-multiplier) > 1e-3 {
					t.Errorf("pixel %d,%d has period %d, want %v", x, y, period, want)
				}
			}
		})
		if inside := len(slices.DeleteFunc(frame.Counts, func(n int64) bool { return n >= 0 })); mapped < inside*97/100 || mapped == 0 {
			t.Errorf("zoom %s: %d of %d interior pixels have a period", v.Zoom, mapped, inside)
		}
	}
}

func TestFindTakesTheLowestPeriod(t *testing.T) {
	for re, want := range map[string]int64{"-1.77": 3, "-1.31": 4, "-1.625": 5, "-1.476": 6} {
		v := render.View{Center: point(re, "0"), Zoom: render.Zoom{}.Scaled(6.5), Width: 100, Height: 100}
		if k, err := new(Explorer).Find(t.Context(), v, 1000, func(float64) {}); err != nil || k.Period != want {
			t.Errorf("near %s: period %d, %v, want %d", re, k.Period, err, want)
		}
	}
	v := render.View{Center: point("1", "1"), Zoom: render.Zoom{}.Scaled(6), Width: 100, Height: 100}
	if _, err := new(Explorer).Find(t.Context(), v, 1000, func(float64) {}); !errors.Is(err, ErrNoNucleus) {
		t.Errorf("far outside the set: %v", err)
	}
}

func TestForksLieUnderTheNecks(t *testing.T) {
	const columns, rows, left, step = 1000, 2000, -1.5, 0.001
	cs := NewColumns(formula.Formula{}, left, step, columns)
	visits, err := cs.Bifurcate(t.Context(), cs.EveryBranch, rows)
	if err != nil {
		t.Fatal(err)
	}
	for c, want := range map[float64]int{-0.746: 1, -0.754: 2, -1.246: 2, -1.254: 4, -1.366: 4, -1.372: 8} {
		branches := 0
		for row := range rows {
			if visits[row*columns+int(math.Round((c-left)/step))] > 0.01 {
				branches++
			}
		}
		if branches != want {
			t.Errorf("at %g there are %d branches, want %d", c, branches, want)
		}
	}
	if r, _ := LogisticRate(render.Decimal(exact.MustParse("-0.75"))); r != 3 {
		t.Errorf("the first fork is at r = %g", r)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Classify(ctx, formula.Formula{}, point("0.25", "0"), 1e7); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkReadout gives the slowest readout among bulbs of periods up to 1,000, in ticks of a 60 Hz screen.
func BenchmarkReadout(b *testing.B) {
	for b.Loop() {
		slowest := time.Duration(0)
		for _, q := range []int64{5, 37, 101, 499, 997} {
			for _, lambda := range []complex128{0.5, 0.99i, 0.9999} {
				c := render.Point{}.Plus(render.Offset{M: withMultiplier(bulb(b, q*2/5, q), q, lambda)})
				start := time.Now()
				if got := mustClassify(b, c); got.Period != q {
					b.Fatalf("got %v, want period %d", got, q)
				}
				slowest = max(slowest, time.Since(start))
			}
		}
		b.ReportMetric(slowest.Seconds()*60, "ticks")
	}
}
