package kernel

// Derivative returns a lane's two columns.
func (b *CheckedBatch) Derivative(lane int) [2]complex128 {
	return [2]complex128{complex(b.DX[lane], b.DY[lane]), complex(b.EX[lane], b.EY[lane])}
}

// SetDerivative sets them.
func (b *CheckedBatch) SetDerivative(lane int, d [2]complex128) {
	b.DX[lane], b.DY[lane] = real(d[0]), imag(d[0])
	b.EX[lane], b.EY[lane] = real(d[1]), imag(d[1])
}

// Derivative returns a lane's two columns.
func (b *UncheckedBatch) Derivative(lane int) [2]complex128 {
	return [2]complex128{complex(b.DX[lane], b.DY[lane]), complex(b.EX[lane], b.EY[lane])}
}

// LastDerivative returns them as they were before the last block.
func (b *UncheckedBatch) LastDerivative(lane int) [2]complex128 {
	return [2]complex128{complex(b.LastDX[lane], b.LastDY[lane]), complex(b.LastEX[lane], b.LastEY[lane])}
}

// SetDerivative sets them.
func (b *UncheckedBatch) SetDerivative(lane int, d [2]complex128) {
	b.DX[lane], b.DY[lane] = real(d[0]), imag(d[0])
	b.EX[lane], b.EY[lane] = real(d[1]), imag(d[1])
}

// Derivative returns a lane's two columns.
func (b *PerturbedBatch) Derivative(lane int) [2]complex128 {
	return [2]complex128{complex(b.DX[lane], b.DY[lane]), complex(b.EX[lane], b.EY[lane])}
}

// SetDerivative sets them.
func (b *PerturbedBatch) SetDerivative(lane int, d [2]complex128) {
	b.DX[lane], b.DY[lane] = real(d[0]), imag(d[0])
	b.EX[lane], b.EY[lane] = real(d[1]), imag(d[1])
}
