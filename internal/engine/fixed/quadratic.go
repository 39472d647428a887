package fixed

import (
	"math/big"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// quadratic is the Stepper of z² + c on the vector unit. After a Set, z stays in the limbs' twin until the next
// step, since a Series may move it many times in a row.
type quadratic struct {
	limbs  *limbStepper
	inTwin bool
}

// NewQuadratic returns the quickest Stepper of z² + c. It starts at z, with at least the given bits after the point.
func NewQuadratic(z, c exact.Point, precision int) Stepper {
	twin := NewPowers(formula.Formula{}, z, c, precision)
	kernels, err := kernel.Choose()
	fitsLimbs := max(wide.Norm(z.Float()), wide.Norm(c.Float())) <= maxLimbValue
	if err != nil || kernels.Name == "portable" || !fitsLimbs {
		return twin
	}
	return &quadratic{limbs: newLimbStepper(twin, kernels)}
}

func (q *quadratic) Next(int) wide.Complex {
	if q.inTwin {
		q.limbs.set(q.limbs.twin.Exact())
		q.inTwin = false
	}
	return q.limbs.next()
}

func (*quadratic) Terms() []wide.Complex { return nil }

func (q *quadratic) Need(bits int) {
	q.limbs.need(min(max(bits, leastBits), q.limbs.twin.whole.precision))
}

func (q *quadratic) Exact() (x, y *big.Int, bits int) {
	if q.inTwin {
		return q.limbs.twin.Exact()
	}
	return q.limbs.exact()
}

func (q *quadratic) Set(x, y *big.Int, bits int) {
	q.limbs.twin.Set(x, y, bits)
	q.inTwin = true
}
