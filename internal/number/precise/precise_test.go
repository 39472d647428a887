package precise

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"cardioid/internal/number/wide"
)

func TestFunctionsAreThoseOfTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	points := []complex128{1, -1, 1i, -1i, -4, 1e-30, 30 - 20i}
	for range 100 {
		points = append(points, cmplx.Rect(math.Exp(random.NormFloat64()), 7*random.Float64()))
	}
	for name, f := range map[string]struct {
		ours   func(Complex) Complex
		theirs func(complex128) complex128
	}{
		"sqrt": {Complex.Sqrt, cmplx.Sqrt}, "exp": {Complex.Exp, cmplx.Exp}, "log": {Complex.Log, cmplx.Log},
		"sin": {Complex.Sin, cmplx.Sin}, "cos": {Complex.Cos, cmplx.Cos}, "tan": {Complex.Tan, cmplx.Tan},
	} {
		for _, z := range points {
			if got, want := f.ours(FromWide(wide.From(z), 100)).Wide().Float(), f.theirs(z); !(cmplx.Abs(got-want) <= 1e-14*cmplx.Abs(want)) {
				t.Errorf("%s%v is %v, want %v", name, z, got, want)
			}
		}
	}
}

func TestIdentitiesHoldToTheLastBits(t *testing.T) {
	const lost = 16
	random := rand.New(rand.NewPCG(2, 0))
	for _, bits := range []uint{64, 300, 1500, 5000} {
		z := FromWide(wide.From(complex(random.NormFloat64(), random.Float64())), bits)
		one, sin, cos := z.like(1), z.Sin(), z.Cos()
		for name, zero := range map[string]Complex{
			"sin² + cos² = 1":   sin.Mul(sin).Add(cos.Mul(cos)).Sub(one),
			"tan·cos = sin":     z.Tan().Mul(cos).Sub(sin),
			"log exp z = z":     z.Exp().Log().Sub(z),
			"(√z)² = z":         z.Sqrt().Mul(z.Sqrt()).Sub(z),
			"e^iz = cos + isin": z.timesI().Exp().Sub(cos.Add(sin.timesI())),
			"sin π = 0":         Pi(bits).Sin(),
		} {
			if level := zero.Wide().Level(); level > lost-float64(bits) {
				t.Errorf("with %d bits, %s is out by 2^%g", bits, name, level)
			}
		}
	}
	if pi := Pi(200).Exact().Re.String(); !strings.HasPrefix(pi, "3.14159265358979323846264338327950288419716939937510") {
		t.Errorf("π is %s", pi)
	}
}

func TestAPoleOrAnOverflowIsUndefinedFromThenOn(t *testing.T) {
	zero, huge := FromWide(wide.Complex{}, 100), FromWide(wide.From(1e100), 100)
	for name, z := range map[string]Complex{"1/0": huge.Div(zero), "log 0": zero.Log(), "exp 1e100": huge.Exp()} {
		if z.Defined() || z.Sin().Add(huge).Mul(zero).Sqrt().Defined() || z.Wide().Level() < 1000 {
			t.Errorf("%s is defined, or is not far away", name)
		}
	}
}
