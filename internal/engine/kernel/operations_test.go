package kernel

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"cardioid/internal/expression"
	"cardioid/internal/number/precise"
	"cardioid/internal/number/wide"
)

// awkward returns numbers at the zeros, poles, cuts and overflows of the functions, and beside them.
func awkward() (all []complex128) {
	parts := []float64{
		0, 1e-300, 1e-160, 1e-17, 0.3, math.Ln2 / 2, 1, math.Nextafter(1, 2), math.Sqrt2, math.Pi / 4, math.Pi / 2, math.Pi, 3 * math.Pi / 2,
		19, 41, 355, 700, 709.7, 711, 1e5, 1e8, 1e160, 1e300,
	}
	for _, x := range parts {
		for _, y := range parts {
			all = append(all, complex(x, y), complex(-x, y), complex(x, -y), complex(-x, -y))
		}
	}
	return all
}

func unaryOps() map[string]expression.Op {
	return map[string]expression.Op{
		"neg": expression.Neg, "conj": expression.Conj, "re": expression.Re, "im": expression.Im, "abs": expression.Abs, "sqrt": expression.Sqrt,
		"exp": expression.Exp, "log": expression.Log, "sin": expression.Sin, "cos": expression.Cos, "tan": expression.Tan,
	}
}

// runOp returns what a kernel makes of two numbers.
func runOp(kernel func(*Operands), a, b complex128) complex128 {
	x, y, u, out := NewRegister(16), NewRegister(16), NewRegister(16), NewRegister(16)
	x.Fill(a)
	y.Fill(b)
	operands := Operands{AX: x.X, AY: x.Y, BX: y.X, BY: y.Y, UX: u.X, UY: u.Y, X: out.X, Y: out.Y}
	operands.Use(1)
	kernel(&operands)
	return out.At(0)
}

// agrees allows some units in the last place of the larger part, or of a floor. What is out of range must only stay so.
func agrees(got, want complex128, floor float64) bool {
	const share, vast, vanishing = 2e-15, 1e307, 1e-305
	size := func(z complex128) float64 { return max(math.Abs(real(z)), math.Abs(imag(z))) }
	if !(size(want) < vast) {
		return !(size(got) < vast/2)
	}
	return size(got-want) <= share*max(size(want), floor)+vanishing
}

func TestFunctionsAreThoseOfTheStandardLibrary(t *testing.T) {
	random, points := rand.New(rand.NewPCG(1, 0)), awkward()
	for range 2000 {
		points = append(points, cmplx.Rect(math.Exp(3*random.NormFloat64()), 7*random.Float64()))
	}
	const longestTurn = 1e15 // past which an angle has no fraction
	for _, set := range Available() {
		for name, op := range unaryOps() {
			for _, z := range points {
				angle, floor := math.Abs(real(z)), 0.0
				switch op {
				case expression.Exp:
					angle = math.Abs(imag(z))
				case expression.Sin, expression.Cos, expression.Tan:
				case expression.Log: // whose real part is good to the last place of 1
					angle, floor = 0, 1
				default:
					angle = 0
				}
				got, want := runOp(set.kernelOf(op), z, 0), complex128(expression.Apply(op, expression.Float(z), 0))
				// By a zero or a pole, and where y/x underflows, the library itself is off. Big floats then judge.
				if angle < longestTurn && !agrees(got, want, floor) && !agrees(got, preciseValue(op, z), floor) {
					t.Errorf("%s: %s%v is %v, want %v", set.Name, name, z, got, want)
				}
			}
		}
	}
}

func TestRealFunctionsAreNearlyAlwaysTheNearestFloat(t *testing.T) {
	const trials = 1000
	for name, c := range map[string]struct {
		op       expression.Op
		argument func(x, y float64) complex128
		part     func(z complex128) float64
	}{
		"exp":   {expression.Exp, func(x, _ float64) complex128 { return complex(x, 0) }, func(z complex128) float64 { return real(z) }},
		"cos":   {expression.Exp, func(x, _ float64) complex128 { return complex(0, x) }, func(z complex128) float64 { return real(z) }},
		"sin":   {expression.Exp, func(x, _ float64) complex128 { return complex(0, x) }, func(z complex128) float64 { return imag(z) }},
		"angle": {expression.Log, func(x, y float64) complex128 { return complex(x, y) }, func(z complex128) float64 { return imag(z) }},
		"log": { // of a float32, whose square is exact
			expression.Log, func(x, _ float64) complex128 { return complex(float64(float32(x)), 0) }, func(z complex128) float64 { return real(z) },
		},
	} {
		random, misses := rand.New(rand.NewPCG(2, 0)), 0
		for range trials {
			z := c.argument(3*random.NormFloat64(), 3*random.NormFloat64())
			exact := precise.FromWide(wide.From(z), 200)
			if c.part(runOp(Available()[0].kernelOf(c.op), z, 0)) != c.part(expression.Apply(c.op, exact, exact).Wide().Float()) {
				misses++
			}
		}
		if misses > trials/40 {
			t.Errorf("%s misses the nearest float64 %d times in %d", name, misses, trials)
		}
	}
}

// A script's branches hang on the signs of zeros, so those are compared too.
func TestOperationsOfScriptsAreThoseOfTheirTwin(t *testing.T) {
	signs := func(z complex128) [2]bool { return [2]bool{math.Signbit(real(z)), math.Signbit(imag(z))} }
	points := append(awkward(), 2.5-2.5i, -0.5+0.5i, 0x1p52-0.5, complex(-0x1p52+0.5, 0x1p60), complex(math.NaN(), 1))
	ops := []expression.Op{
		expression.Flip, expression.Fold, expression.Norm, expression.Floor, expression.Trunc, expression.SignedSqrt,
		expression.SignedLog, expression.Less, expression.AtMost, expression.When, expression.Unless,
	}
	for _, set := range Available() {
		for _, op := range ops {
			for i, a := range points {
				b := points[i/2*2] // which is a itself for every other one
				if cmplx.IsNaN(a) {
					b = 1
				}
				got, want := runOp(set.kernelOf(op), a, b), complex128(expression.ApplyFloat(op, expression.Float(a), expression.Float(b)))
				underflows := op == expression.SignedLog && imag(a) != 0 && imag(a)/real(a) == 0 // the library's angle is then off
				if cmplx.IsNaN(want) || underflows {
					continue
				}
				if !agrees(got, want, 1) || math.Signbit(imag(got)) != signs(want)[1] || op != expression.SignedLog && signs(got) != signs(want) {
					t.Errorf("%s: operation %d of %v and %v is %v, want %v", set.Name, op, a, b, got, want)
				}
			}
		}
	}
}

func preciseValue(op expression.Op, z complex128) complex128 {
	x := precise.FromWide(wide.From(complex(real(z), 0)), 2200).Add(precise.FromWide(wide.From(complex(0, imag(z))), 2200))
	return expression.Apply(op, x, x).Wide().Float()
}

func TestDivisionNeitherOverflowsNorHidesAPole(t *testing.T) {
	for _, set := range Available() {
		for _, b := range awkward() {
			for _, a := range []complex128{0, 1, -3 + 2i, 1e-150i, 1e150 + 1e149i} {
				if got, want := runOp(set.OpDiv, a, b), a/b; !agrees(got, want, 0) {
					t.Errorf("%s: %v/%v is %v, want %v", set.Name, a, b, got, want)
				}
			}
		}
	}
}

func TestOperationsAndSteppers(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) (results [][]float64) {
		fresh := func() []float64 {
			lanes := make([]float64, CheckedLanes)
			fill(random, math.Exp(3*random.Float64()-2), lanes)
			results = append(results, lanes)
			return lanes
		}
		kernels := []func(*Operands){s.OpMulAdd, s.OpPlainMul, s.OpPlainMulAdd, s.OpPlainDiv}
		for op := expression.Neg; op <= expression.UnlessZero; op++ {
			kernels = append(kernels, s.kernelOf(op))
		}
		for _, kernel := range kernels {
			b := Operands{AX: fresh(), AY: fresh(), BX: fresh(), BY: fresh(), UX: fresh(), UY: fresh(), X: fresh(), Y: fresh()}
			b.Use(CheckedLanes)
			kernel(&b)
		}
		var z Stepping
		for _, lanes := range []*[]float64{&z.X, &z.Y, &z.OldX, &z.OldY, &z.NextX, &z.NextY, &z.Running, &z.Steps, &z.Norm, &z.Share, &z.Gap, &z.GapBefore, &z.Closeness} {
			*lanes = fresh()
		}
		for lane := range z.Running {
			z.Running[lane] = float64(random.IntN(2))
		}
		z.Bailout2.Set(2)
		z.Use(CheckedLanes)
		for _, kernel := range []func(*Stepping){s.StepEnter, s.StepAcceptConverging, s.StepEscapeRates, s.StepSettlingShares, s.StepCarry, s.StepAccept, s.StepAcceptUnchecked, s.StepMarkZeros} {
			kernel(&z)
			results = append(results, []float64{float64(z.Marks >> 32), float64(uint32(z.Marks))})
		}
		series := TaylorBatch{X: fresh(), Y: fresh(), CX: fresh(), CY: fresh(), DX: fresh(), DY: fresh(), EX: fresh(), EY: fresh()}
		for _, terms := range [][]complex128{series.ByZ[:], series.Slope[:], series.ByCZ[:]} {
			for k := range terms {
				terms[k] = complex(random.Float64(), random.Float64())
			}
		}
		series.Use(CheckedLanes)
		for _, kernel := range []func(*TaylorBatch){s.TaylorSlope3, s.Taylor3, s.TaylorSlope8, s.Taylor8} {
			kernel(&series)
		}
		return results
	})
}
