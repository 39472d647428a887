package kernel

// Derivative is that of one lane, by a pixel along the real axis and by one along the imaginary.
type Derivative struct{ D, E complex128 }

// Columns holds the derivative of each lane of a batch.
type Columns struct{ DX, DY, EX, EY [CheckedLanes]float64 }

// Derivative returns that of a lane.
func (c *Columns) Derivative(lane int) Derivative {
	return Derivative{complex(c.DX[lane], c.DY[lane]), complex(c.EX[lane], c.EY[lane])}
}

// SetDerivative sets it.
func (c *Columns) SetDerivative(lane int, d Derivative) {
	c.DX[lane], c.DY[lane] = parts(d.D)
	c.EX[lane], c.EY[lane] = parts(d.E)
}

// column returns the arrays of D, which is column 0, or of E.
func (c *Columns) column(i int) (x, y []float64) {
	if i == 0 {
		return c.DX[:], c.DY[:]
	}
	return c.EX[:], c.EY[:]
}
