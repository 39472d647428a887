package kind

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"cardioid/internal/engine/fixed"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// trial is one step of a random formula, from a point that may lie very near 0 or a crease.
type trial struct {
	kind *Kind
	z    exact.Point
	at   Point
}

const trialBits = 30_000

func newTrial(random *rand.Rand) trial {
	step := formula.Step{Power: 2}
	if random.IntN(4) > 0 {
		step = formula.Step{Before: formula.Fold(random.IntN(16)), After: formula.Fold(random.IntN(16)), Power: uint8(2 + random.IntN(15))}
	}
	f, _ := formula.Of(step)
	scale := -random.IntN(2) * random.IntN(1200)
	x := wide.New(complex(random.NormFloat64(), 0), scale)
	y := wide.New(complex(0, random.NormFloat64()), scale-random.IntN(2)*random.IntN(400))
	t := trial{kind: Of(f), z: exact.Point{}.Plus(x).Plus(y)}
	stepper := t.kind.NewStepper(t.z, exact.Point{}, trialBits)
	stepper.Next(0)
	t.at = Point{Z: x.Add(y), Terms: slices.Clone(stepper.Terms())}
	return t
}

// difference is the slow twin of a perturbed step: f(Z + a) − f(Z + b), in full.
func (t trial) difference(a, b wide.Complex) wide.Complex {
	image := func(z wide.Complex) (x, y *big.Int) {
		stepper := fixed.NewPowers(t.kind.Formula, t.z.Plus(z), exact.Point{}, trialBits)
		stepper.Next(0)
		x, y, _ = stepper.Exact()
		return x, y
	}
	ax, ay := image(a)
	bx, by := image(b)
	return fixed.Rounded(ax.Sub(ax, bx), ay.Sub(ay, by), trialBits)
}

func offsetBelow(random *rand.Rand, level float64) wide.Complex {
	return wide.Exp2(level).Times(cmplx.Rect(1, 7*random.Float64()))
}

func TestAPerturbedStepIsTheDifferenceOfTwoInFull(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	set, err := kernel.Choose()
	if err != nil {
		t.Fatal(err)
	}
	for range 150 {
		trial := newTrial(random)
		k := trial.kind
		z := offsetBelow(random, trial.at.Z.Level()-5-float64(random.IntN(2)*random.IntN(500)))
		want := trial.difference(z, wide.Complex{})
		if got := k.Perturb(trial.at, z); got.Sub(want).Level() > want.Level()-42 {
			t.Errorf("%v from %v by %v: got %v, want %v", k.Formula, trial.at.Z, z, got, want)
		}

		nudge := offsetBelow(random, z.Level()-30)
		byNudge := trial.difference(z.Add(nudge), z)
		if got := k.Derivative(trial.at, z).Apply(z.Add(nudge).Sub(z)); got.Sub(byNudge).Level() > byNudge.Level()-20 {
			t.Errorf("%v from %v by %v: the derivative gives %v, want %v", k.Formula, trial.at.Z, z, got, byNudge)
		}

		b := &kernel.PerturbedBatch{Bytes: 8 * kernel.PerturbedLanes}
		b.X[5], b.Y[5] = real(z.M), imag(z.M)
		move := Move{At: trial.at, A: wide.Identity(), B: wide.Identity(), ZUnit: z.E, ZTop: int(z.Level()), CTop: Nothing}
		unit := k.Kernels(set, false).Move(b, &move)
		if got := wide.New(complex(b.X[5], b.Y[5]), unit); got.Sub(want).Level() > want.Level()-42 {
			t.Errorf("%v from %v by %v: a batch gives %v, want %v", k.Formula, trial.at.Z, z, got, want)
		}
	}
}

func TestLoadsAndRadiiHold(t *testing.T) {
	const tolerance, quickError = -20, 0.3
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		trial := newTrial(random)
		k := trial.kind
		z := offsetBelow(random, tolerance-k.Load(trial.at, tolerance))
		u, linear := k.Perturb(trial.at, z), k.Derivative(trial.at, wide.Complex{}).Apply(z)
		if off := u.Sub(linear).Level() - u.Level(); off > tolerance+quickError {
			t.Errorf("%v from %v: the linear map is off by 2^%.1f", k.Formula, trial.at.Z, off)
		}

		bound := float64(k.Degree)*trial.at.Z.Level() + 100*random.NormFloat64()
		z = offsetBelow(random, k.Radius(trial.at, bound))
		if got := k.Perturb(trial.at, z).Level(); got > bound+quickError || math.Abs(bound) < 1e4 && got < bound-20 {
			t.Errorf("%v from %v: at its radius, u is 2^%.1f, want just under 2^%.1f", k.Formula, trial.at.Z, got, bound)
		}
	}
}
