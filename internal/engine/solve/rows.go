package solve

import (
	"context"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// startRows starts a shallow tile a row at a time. In an easy view these loops are most of the work,
// so each does one thing, with as few branches as it can.
func (p *directPool) startRows(ctx context.Context) {
	const recheckEvery = 8 // rows
	p.flood = flood{}
	whole := uint64(1)<<p.tile.Width - 1
	lingers := false // no pixel of the last checked row escaped
	for dy := range p.tile.Height {
		first := p.tile.First + dy*p.tile.Pitch
		if p.skipped[dy] == whole {
			continue
		}
		switch skipped := p.seedRow(dy, first); {
		case skipped == whole:
		case lingers && dy%recheckEvery != 0:
			p.queueRow(first, whole&^skipped)
		default:
			before := len(p.waiting)
			p.checkRow(first, whole&^skipped)
			lingers = len(p.waiting)-before == bits.OnesCount64(whole&^skipped)
		}
		p.runUnchecked(kernel.UncheckedLanes)
		if seed, ok := p.proofs.takeLatest(); ok {
			p.floodFrom(ctx, seed, dy+1)
		}
	}
}

// start starts one pixel of a shallow view.
func (p *directPool) start(index int) {
	z, c := p.startAt(p.mantissaOf(index))
	if p.mandelbrot() && wellInside(c) {
		p.stay(index, InCycle)
		return
	}
	if p.seededSteps() == 1 {
		z = c
	}
	p.add(z, c, p.seededSteps(), index)
}

// seededSteps is the step at which a pixel starts. In a parameter plane z_1 = c, if a round can start there.
func (p *directPool) seededSteps() int64 {
	if p.Julia || p.Kind.Round() > 1 {
		return 0
	}
	return 1
}

// seedRow fills the row's batch, and returns a bit for each pixel that needs no iterating.
func (p *directPool) seedRow(dy, first int) (skipped uint64) {
	const outside = 0x1p500 // such a lane is done before its first step
	b, width := p.row, min(p.tile.Width, TileSide)
	row, scale := p.rowOffset(dy), real(wide.Shift(1, p.Right.E))
	left, up := real(p.center), imag(p.center)
	for dx, column := range p.columnOffsets[:width] {
		b.X[dx] = left + float64((real(row)+real(column))*scale)
		b.Y[dx] = up + float64((imag(row)+imag(column))*scale)
	}
	b.CX, b.CY = b.X, b.Y
	derivative := p.pixelSize().Float() // of z_1 = c, or of a Julia set's z_0
	if p.Julia {
		for dx := range width {
			b.CX[dx], b.CY[dx] = real(p.c), imag(p.c)
		}
	} else if p.seededSteps() == 0 {
		clear(b.X[:])
		clear(b.Y[:])
		derivative = 0
	}
	for dx := 0; p.Distances && dx < width; dx++ {
		b.SetDerivative(dx, kernel.Derivative{D: derivative, E: complex(0, real(derivative))})
	}
	skipped = p.skipped[dy]
	for rest := skipped | ^uint64(0)<<width; rest != 0; rest &= rest - 1 {
		b.X[firstLane(rest)] = outside
	}
	if !p.mandelbrot() || !nearCardioidOrDisc(b.CX[0], b.CY[0], b.CX[width-1], b.CY[width-1]) {
		return skipped
	}
	for rest := ^skipped & (1<<width - 1); rest != 0; rest &= rest - 1 {
		if dx := firstLane(rest); inCardioidOrDisc(b.X[dx], b.Y[dx]) {
			b.X[dx] = outside
			skipped |= 1 << dx
			p.stay(first+dx, InCycle)
		}
	}
	return skipped
}

// queueRow sends pixels of the row's batch straight to unchecked blocks.
func (p *directPool) queueRow(first int, pixels uint64) {
	b, n := p.row, p.seededSteps()
	for ; pixels != 0; pixels &= pixels - 1 {
		dx := firstLane(pixels)
		if p.Distances {
			*p.derivativeOf(first + dx) = b.Derivative(dx)
		}
		p.wait(complex(b.X[dx], b.Y[dx]), complex(b.CX[dx], b.CY[dx]), n, first+dx)
	}
}

func (p *directPool) checkRow(first int, pixels uint64) {
	b, n := p.row, p.seededSteps()
	for dx := range kernel.CheckedLanes {
		b.before[dx] = n
		b.indices[dx] = first + dx
	}
	p.check(b, pixels)
}
