package solve

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func TestNoPointNearOneFarOutsideIsInside(t *testing.T) {
	random, far := rand.New(rand.NewPCG(3, 4)), 0
	within := func(radius float64) complex128 { return cmplx.Rect(radius*random.Float64(), 7*random.Float64()) }
	for i := range 200_000 {
		w := cmplx.Rect(1, 7*math.Pow(random.Float64(), 3))
		radius, edge := math.Exp2(-30*random.Float64()), []complex128{w/2 - w*w/4, w/4 - 1}[i%2]
		if c := edge + within(4*radius); farOutside(c, radius) {
			far++
			if near := c + within(radius); inCardioid(real(near), imag(near)) || inDisc(real(near), imag(near)) {
				t.Fatalf("%v is inside, within %g of %v", near, radius, c)
			}
		}
	}
	if far < 10_000 {
		t.Errorf("only %d points were far outside", far)
	}
}

func TestMultipliersAreBoundedWithoutTheirRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 100_000 {
		c, size := complex(3*random.Float64()-2, 2*random.Float64()-1), random.Float64()
		if least := min(cmplx.Abs(1-cmplx.Sqrt(1-4*c)), cmplx.Abs(4*c+4)); attractsWithin(c, size) != (least < size) {
			t.Fatalf("%v has a multiplier of %g, which is misjudged beside %g", c, least, size)
		}
	}
}

// Each of these is the rounding of a point in a gap, whose orbit escapes after billions of steps.
func TestNoPointInANarrowGapIsWellInside(t *testing.T) {
	for _, c := range []complex128{0.25 + 1e-31i, -0.75 + 1e-9i, -0.75} {
		if wellInside(c) {
			t.Errorf("%v is well inside", c)
		}
	}
	for _, c := range []complex128{0.25 + 1e-13i, 0.2499999999999, -0.7500000001, -0.7499999999} {
		if !wellInside(c) {
			t.Errorf("%v is not well inside", c)
		}
	}
}
