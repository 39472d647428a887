package kernel

// Derivative is that of one lane, by a pixel along the real axis and by one along the imaginary.
type Derivative struct{ D, E complex128 }

// Derivative returns that of a lane.
func (b *CheckedBatch) Derivative(lane int) Derivative {
	return Derivative{complex(b.DX[lane], b.DY[lane]), complex(b.EX[lane], b.EY[lane])}
}

// SetDerivative sets it.
func (b *CheckedBatch) SetDerivative(lane int, d Derivative) {
	b.DX[lane], b.DY[lane] = real(d.D), imag(d.D)
	b.EX[lane], b.EY[lane] = real(d.E), imag(d.E)
}

// Derivative returns that of a lane.
func (b *UncheckedBatch) Derivative(lane int) Derivative {
	return Derivative{complex(b.DX[lane], b.DY[lane]), complex(b.EX[lane], b.EY[lane])}
}

// LastDerivative returns it as it was before the last block.
func (b *UncheckedBatch) LastDerivative(lane int) Derivative {
	return Derivative{complex(b.LastDX[lane], b.LastDY[lane]), complex(b.LastEX[lane], b.LastEY[lane])}
}

// SetDerivative sets it.
func (b *UncheckedBatch) SetDerivative(lane int, d Derivative) {
	b.DX[lane], b.DY[lane] = real(d.D), imag(d.D)
	b.EX[lane], b.EY[lane] = real(d.E), imag(d.E)
}

// Derivative returns that of a lane.
func (b *PerturbedBatch) Derivative(lane int) Derivative {
	return Derivative{complex(b.DX[lane], b.DY[lane]), complex(b.EX[lane], b.EY[lane])}
}

// SetDerivative sets it.
func (b *PerturbedBatch) SetDerivative(lane int, d Derivative) {
	b.DX[lane], b.DY[lane] = real(d.D), imag(d.D)
	b.EX[lane], b.EY[lane] = real(d.E), imag(d.E)
}
