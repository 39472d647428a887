package solve

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Where c is too small for float64, a group shares one exponent until its offsets reach unscaleLevel.
// Their squares then dwarf c. A rebase to below rescaleLevel sends them back.
const unscaleLevel, rescaleLevel = -350, -400

// travelScaled is kernel.Travel for offsets with an exponent. It stops after each rebase.
func (g *group) travelScaled() {
	table := g.pool.table
	for ; g.Moves > -kernel.Overrun; g.Moves-- {
		top := g.top()
		if top > reference.GradeAt(unscaleLevel) {
			g.pool.Kernels.Measure(&g.Group)
			if g.bottom() > reference.GradeAt(unscaleLevel) {
				g.unscale()
				return
			}
		}
		if rebase, follow := g.thresholds(); top >= rebase {
			g.pool.Kernels.Measure(&g.Group)
			if g.bottom() >= follow && g.At != g.Restart {
				g.rebaseScaled()
			}
			return
		}
		if i := table.LongestSkip(int(g.At), top, g.cSize); i >= 0 {
			g.leap(table.WideSkips[i].A, table.WideSkips[i].B, &table.Skips[i])
		} else {
			g.step()
		}
	}
}

func exponentOf(size reference.Grade) int { return int(size>>20) - 1023 }

// scaledBy returns z·2^−e, or 0 if that is too small to matter.
func scaledBy(z wide.Complex, e int) complex128 {
	if exponentOf(reference.GradeOf(z))-e < -900 {
		return 0
	}
	return wide.Shift(z.M, z.E-e)
}

func (g *group) step() {
	g.leap(wide.Complex{M: 1}, wide.Complex{M: 1}, &kernel.Skip{Span: 1, Length: 1})
}

// leap takes a skip, with a and b for its A and B. The new exponent is that of the larger term.
func (g *group) leap(a, b wide.Complex, skip *kernel.Skip) {
	twoZ := g.pool.table.At(int(g.At))
	twoZ.M += twoZ.M
	g.Scaled = kernel.Scaled{A: a.M, B: b.M, D: skip.D, T: twoZ.Float(), S: 1}
	if g.scaled {
		top := exponentOf(g.top())
		sum := max(exponentOf(reference.GradeOf(twoZ)), top)
		next := max(exponentOf(reference.GradeOf(a))+top+sum, exponentOf(reference.GradeOf(b))+exponentOf(g.cSize))
		g.Scaled = kernel.Scaled{}
		if g.Top != 0 {
			g.Scaled.A, g.Scaled.T = scaledBy(a, next-g.exponent-sum), scaledBy(twoZ, sum)
			g.Scaled.D = scaledBy(wide.Complex{M: skip.D}, next-2*(g.exponent+sum))
			g.Scaled.S = real(scaledBy(wide.Complex{M: 1, E: g.exponent}, sum))
		}
		if g.C != 0 {
			g.Scaled.B = scaledBy(b, next-g.pool.cExponent)
		}
		g.exponent = next
	}
	g.pool.Kernels.Leap(&g.Group)
	g.At, g.Steps = g.At+int64(skip.Span), g.Steps+skip.Length
}

func (g *group) rebaseScaled() {
	z := g.pool.table.At(int(g.At))
	next := exponentOf(max(g.top(), reference.GradeOf(z)))
	g.shift(real(scaledBy(wide.Complex{M: 1, E: g.exponent}, next)), scaledBy(z, next))
	g.At, g.exponent = g.Restart, next
}

func (g *group) unscale() {
	g.shift(real(wide.Shift(1, g.exponent)), 0)
	g.CX, g.CY, g.C = [kernel.GroupLanes]float64{}, [kernel.GroupLanes]float64{}, 0
	g.Pixel.Set(0)
	g.scaled, g.exponent, g.Floor = false, 0, kernel.Size(reference.GradeAt(rescaleLevel))
}

// shift is z ← scale·z + by, for a scale that is a power of two.
func (g *group) shift(scale float64, by complex128) {
	for lane := range kernel.GroupLanes {
		g.X[lane], g.Y[lane] = g.X[lane]*scale+real(by), g.Y[lane]*scale+imag(by)
	}
	for lane := 0; g.pool.Sloped && lane < kernel.GroupLanes; lane++ {
		g.DX[lane], g.DY[lane] = g.DX[lane]*scale, g.DY[lane]*scale
	}
	g.pool.Kernels.Measure(&g.Group)
}
