package solve

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// float64 ends near 1e-308, and a high power of an offset gets there from 1e-20. So a batch holds its offsets in a
// unit, a power of two, which each move chooses anew. That serves every kind of formula at any depth.
//
// A kind whose kernel makes many moves at once drops the unit where it can: from the start if float64 holds c, and
// otherwise once the offsets have reached dropLevel, since their squares then dwarf c. A rebase to below
// resumeLevel ends that.
const dropLevel, resumeLevel = -350, -400

// advanceInUnits is the kernel Perturb for offsets in a unit, and any kind. It stops after each rebase.
func (b *batch) advanceInUnits() {
	t, mayDrop := b.pool.Table, b.pool.run.Perturb != nil
	for ; b.Moves > -kernel.Overrun; b.Moves-- {
		top := b.top()
		if mayDrop && top > reference.SizeAt(dropLevel) {
			b.measure()
			if b.bottom() > reference.SizeAt(dropLevel) {
				b.dropUnit()
				return
			}
		}
		if rebase, follow := t.Thresholds(int(b.At)); top >= rebase {
			b.measure()
			if restart := int64(t.RestartFrom(int(b.At))); b.bottom() >= follow && b.At != restart {
				b.rebaseInUnits(restart)
			}
			return
		}
		if b.Steps >= b.StopAt {
			break
		}
		b.moveBy(t.LongestBLA(int(b.At), top, b.cSize))
	}
	b.measure()
}

// moveBy takes a BLA, or a step if its index is −1.
func (b *batch) moveBy(bla int) {
	p, m := b.pool, &b.move
	m.At = p.Table.Point(int(b.At))
	m.A, m.B, m.D = wide.Identity(), m.At.ByC(), 0
	span, length := int64(1), int64(1)
	if bla >= 0 {
		m.A, m.B, m.D = p.Table.WideBLAs[bla].A, p.Table.WideBLAs[bla].B, b.BLAs[bla].D
		span, length = int64(b.BLAs[bla].Span), b.BLAs[bla].Length
	}
	m.KeepsUnit = !b.inUnits
	m.ZUnit, m.CUnit = b.unit, 0
	if b.inUnits {
		m.CUnit = p.cUnit
	}
	top := b.Top
	if top == 0 && p.Distances { // a pixel on the reference itself still has a derivative
		top = kernel.SizeOf(wide.Norm(complex(b.DX[0], b.DY[0])))
	}
	m.ZTop = reference.Exponent(reference.SizeIn(top, b.unit))
	m.CTop = reference.Exponent(reference.SizeIn(b.C, m.CUnit))
	b.unit = p.run.Move(&b.PerturbedBatch, m)
	b.At += span
	b.Steps += length
}

// rebaseInUnits is z ← Z + z.
func (b *batch) rebaseInUnits(restart int64) {
	z := b.pool.Table.Z(int(b.At))
	unit := b.unit
	if larger := max(b.top(), reference.SizeOf(z)); larger != reference.Zero {
		unit = reference.Exponent(larger)
	}
	b.changeUnit(unit, wide.Shift(z.M, z.E-unit))
	b.At, b.Restart = restart, restart
}

func (b *batch) dropUnit() {
	b.changeUnit(0, 0)
	clear(b.CX[:])
	clear(b.CY[:])
	b.C = 0
	b.Pixel.Set(0)
	b.inUnits = false
	b.Least = kernel.Size(reference.SizeAt(resumeLevel))
}

// changeUnit puts the offsets in another unit, and adds a number in that.
func (b *batch) changeUnit(unit int, plus complex128) {
	scale := real(wide.Shift(1, b.unit-unit))
	lanes := min(int(b.Bytes/8), kernel.PerturbedLanes) // which spares the checks of bounds
	for lane := range lanes {
		b.X[lane] = b.X[lane]*scale + real(plus)
		b.Y[lane] = b.Y[lane]*scale + imag(plus)
	}
	if b.pool.Distances {
		for lane := range lanes {
			b.DX[lane], b.DY[lane] = b.DX[lane]*scale, b.DY[lane]*scale
			b.EX[lane], b.EY[lane] = b.EX[lane]*scale, b.EY[lane]*scale
		}
	}
	b.unit = unit
	b.measure()
}
