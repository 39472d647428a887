package kernel

// A slow gate magnifies the rounding of z and c, so Creep holds each in two parts. The high parts lie on grids
// coarse enough that their square and sum are exact, and the low parts follow as offsets. That gives 77 bits.
const (
	// Adding and subtracting one of these rounds a number to its grid: 2^−24 for z, and 2^−48 for c.
	gridOfZ = 0x1.8p28
	gridOfC = 0x1.8p4
)

// LowParts are what Creep adds to a SprintBatch.
type LowParts struct {
	XLow, YLow                   [BatchLanes]float64 // z is X + XLow
	CXHigh, CYHigh, CXLow, CYLow [BatchLanes]float64
	Grid                         float64 // the constant gridOfZ
}

// Refine readies lane i for Creep, with c being its CX and CY plus rest.
func (b *SprintBatch) Refine(i int, rest complex128) {
	b.Grid, b.XLow[i], b.YLow[i] = gridOfZ, 0, 0
	b.CXHigh[i], b.CXLow[i] = split(b.CX[i], real(rest), gridOfC)
	b.CYHigh[i], b.CYLow[i] = split(b.CY[i], imag(rest), gridOfC)
}

// split returns a + b as a part on a grid and the rest.
func split(a, b, grid float64) (high, low float64) {
	high = a + b + grid - grid
	return high, a - high + b
}

func (b *SprintBatch) creep(blocks int64, sloped bool) uint64 {
	return b.run(blocks, sloped, func() {
		for i := range BatchLanes {
			b.X[i], b.XLow[i] = split(b.X[i], b.XLow[i], b.Grid)
			b.Y[i], b.YLow[i] = split(b.Y[i], b.YLow[i], b.Grid)
		}
		for range Block {
			b.stepSlopes(sloped)
			for i := range BatchLanes {
				x, y, dx, dy := b.X[i], b.Y[i], b.XLow[i], b.YLow[i]
				dx, dy = mulAdd(dx, dy, x+x+dx, y+y+dy, b.CXLow[i], b.CYLow[i])
				x, y = Square(x, y, b.CXHigh[i], b.CYHigh[i])
				b.X[i], b.XLow[i] = split(x, dx, b.Grid)
				b.Y[i], b.YLow[i] = split(y, dy, b.Grid)
			}
		}
		for i := range BatchLanes {
			b.X[i], b.XLow[i] = split(b.X[i], b.XLow[i], 0)
			b.Y[i], b.YLow[i] = split(b.Y[i], b.YLow[i], 0)
		}
	})
}
