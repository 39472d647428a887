package wide

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func randomNumber(random *rand.Rand) complex128 {
	return cmplx.Rect(math.Exp2(20*random.NormFloat64()), 7*random.Float64())
}

// far returns z·2^e, with a mantissa anywhere in its range.
func far(random *rand.Rand, z complex128, e int) Complex {
	shift := random.IntN(1200) - 600
	return New(Shift(z, shift), e-shift)
}

func near(got Complex, want complex128, e int) bool {
	return cmplx.Abs(Shift(got.M, got.E-e)-want) <= 1e-13*cmplx.Abs(want)
}

func TestArithmeticFarOutOfRangeIsThatOfFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		x, y := randomNumber(random), randomNumber(random)
		e, f := random.IntN(2e6)-1e6, random.IntN(2e6)-1e6
		a, b, alike := far(random, x, e), far(random, y, f), far(random, y, e)
		if !near(a.Mul(b), x*y, e+f) || !near(a.Div(b), x/y, e-f) || !near(a.Add(alike), x+y, e) || !near(a.Sub(alike), x-y, e) {
			t.Fatalf("%v and %v", a, b)
		}
		if exact := math.Log2(cmplx.Abs(x)) + float64(e); a.Level() > exact+1e-6 || a.Level() < exact-0.05 || math.Abs(a.Log2()-exact) > 1e-6 {
			t.Fatalf("the level of %v is %g, or %g, want %g", a, a.Level(), a.Log2(), exact)
		}
	}
}

func TestZeroIsBelowEverything(t *testing.T) {
	tiny := Complex{M: 1, E: -4e6}
	if sum := (Complex{E: 50}).Add(tiny); sum != tiny || (Complex{}).Level() >= tiny.Level() || tiny.Float() != 0 {
		t.Errorf("0 + %v is %v", tiny, sum)
	}
}

func TestLevelsInvertAndAdd(t *testing.T) {
	for level := -900.0; level < 900; level += 7.3 {
		if got := Level(FromLevel(level)); math.Abs(got-level) > 1e-9 {
			t.Fatalf("level %g comes back as %g", level, got)
		}
		for _, apart := range []float64{0, 0.5, 3, 60} {
			if got, want := AddLevels(level-apart, level), level+math.Log2(1+math.Exp2(-apart)); math.Abs(got-want) > 0.1 {
				t.Fatalf("levels %g apart add to %g, want %g", apart, got, want)
			}
		}
	}
}

func TestMatricesActAsTheirMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	moderate := func() complex128 { return complex(random.NormFloat64(), random.NormFloat64()) }
	matrix := func() Matrix { return NewMatrix(Shift(moderate(), 450), Shift(moderate(), 450), 5000) }
	for range 5000 {
		m, n, z := matrix(), matrix(), far(random, moderate(), -9000)
		alike := func(a, b Complex) bool { return a.Sub(b).Level() < b.Level()-25 }
		product, sum := n, n
		product.Then(&m)
		sum.Include(&m)
		image := m.Apply(z)
		if !alike(m.Mul(n).Apply(z), m.Apply(n.Apply(z))) || product != m.Mul(n) || sum != n.Add(m) ||
			!alike(m.Sub(n).Apply(z), image.Sub(n.Apply(z))) || !alike(m.Inverse().Apply(image), z) {
			t.Fatalf("%v and %v", m, n)
		}
		if stretch := image.Log2() - z.Log2(); stretch > m.Level()+0.6 || stretch < m.LeastLevel()-0.6 {
			t.Fatalf("%v stretches by 2^%g, outside %g to %g", m, stretch, m.LeastLevel(), m.Level())
		}
	}
}

func TestMultipliers(t *testing.T) {
	turn, reflection := Multiplying(From(3+4i)), Matrix{X: 3 + 4i, Y: 4 - 3i}
	if turn.Multiplier() != From(3+4i) || reflection.Multiplier() != From(5) {
		t.Errorf("got %v and %v", turn.Multiplier(), reflection.Multiplier())
	}
}
