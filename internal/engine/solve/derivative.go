package solve

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
)

// derivative is one as a batch holds it, with its unit: it is the columns times 2^unit.
type derivative struct {
	columns kernel.Derivative
	unit    int
}

func derivativeFrom(m wide.Matrix) derivative {
	return derivative{kernel.Derivative{D: m.X, E: m.Y}, m.E}
}

func (d *derivative) matrix() wide.Matrix { return wide.NewMatrix(d.columns.D, d.columns.E, d.unit) }

// in returns its columns in another unit.
func (d *derivative) in(unit int) kernel.Derivative {
	if d.unit == unit {
		return d.columns
	}
	return kernel.Derivative{D: wide.Shift(d.columns.D, d.unit-unit), E: wide.Shift(d.columns.E, d.unit-unit)}
}

// nextDerivative takes the step that follows n others, for the derivative by a pixel at the point z.
func (p *Problem) nextDerivative(n int64, z wide.Complex, d derivative) derivative {
	_, ofC := p.pixelDerivatives()
	step := p.Kind.Derivative(kind.Point{Phase: p.Kind.Phase(n)}, z)
	return derivativeFrom(step.Mul(d.matrix()).Add(wide.Multiplying(ofC)))
}
