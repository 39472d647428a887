package solve

import (
	"context"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// addTile starts a shallow tile a row at a time. In an easy view these loops are
// most of the work, so each does one thing, with as few branches as it can.
func (p *plainPool) addTile(ctx context.Context) {
	const recountEvery = 8 // rows
	p.flood = flood{}
	whole, lingers := uint64(1)<<p.tile.Width-1, false
	for dy := range p.tile.Height {
		first := p.tile.First + dy*p.tile.Pitch
		if p.skipped[dy] == whole {
			continue
		}
		switch skipped := p.seedRow(dy, first); {
		case skipped == whole:
		case lingers && dy%recountEvery != 0: // counting would finish none of it
			p.queueRow(first, whole&^skipped)
		default:
			p.Kernels.Count(p.row)
			before := len(p.waiting)
			p.readRow(first, skipped)
			lingers = len(p.waiting)-before == bits.OnesCount64(whole&^skipped)
		}
		p.sprint(kernel.BatchLanes)
		if seed, ok := p.proofs.takeLatest(); ok {
			p.floodFrom(ctx, seed, dy+1)
		}
	}
}

// start starts one pixel of a shallow view.
func (p *plainPool) start(index int) {
	switch z := p.pointOf(index); {
	case p.Julia:
		p.add(z, p.C, 0, index)
	case inCardioidOrDisc(real(z), imag(z)):
		p.stay(index, Attracted)
	default:
		p.add(z, z, 1, index)
	}
}

// seedRow fills the row's batch, and returns a bit for each pixel that needs no iterating.
func (p *plainPool) seedRow(dy, first int) (skipped uint64) {
	b, width, row := p.row, min(p.tile.Width, TileSide), p.rowOffset(dy)
	scale, left, up := real(wide.Shift(1, p.Right.E)), real(p.Center), imag(p.Center)
	for dx, column := range p.columnOffsets[:width] {
		b.X[dx], b.Y[dx] = left+float64((real(row)+real(column))*scale), up+float64((imag(row)+imag(column))*scale)
	}
	if p.Julia {
		for dx := range width {
			b.CX[dx], b.CY[dx] = real(p.C), imag(p.C)
		}
	} else {
		b.CX, b.CY = b.X, b.Y
	}
	if p.Sloped { // of z_1 = c, or of a Julia set's z_0
		size := real(p.pixelSize().Float())
		for dx := range width {
			b.DX[dx], b.DY[dx] = size, 0
		}
	}
	const outside = 0x1p200 // such a lane is done before its first step
	for dx := width; dx < TileSide; dx++ {
		b.X[dx] = outside
	}
	skipped = p.skipped[dy]
	for rest := skipped; rest != 0; rest &= rest - 1 {
		b.X[bits.TrailingZeros64(rest)] = outside
	}
	if p.Julia || !nearCardioidOrDisc(b.CX[0], b.CY[0], b.CX[width-1], b.CY[width-1]) {
		return skipped
	}
	for dx := range width {
		if inCardioidOrDisc(b.X[dx], b.Y[dx]) {
			b.X[dx], skipped = outside, skipped|1<<dx
			p.stay(first+dx, Attracted)
		}
	}
	return skipped
}

// seededSteps is the step that seedRow leaves its pixels at. One of the Mandelbrot set starts at z_1 = c.
func (p *plainPool) seededSteps() int64 {
	if p.Julia {
		return 0
	}
	return 1
}

// queueRow sends pixels of the row's batch straight to the sprint.
func (p *plainPool) queueRow(first int, pixels uint64) {
	b, n := p.row, p.seededSteps()
	for ; pixels != 0; pixels &= pixels - 1 {
		dx := bits.TrailingZeros64(pixels)
		p.keepSlope(first+dx, complex(b.DX[dx], b.DY[dx]))
		p.wait(complex(b.X[dx], b.Y[dx]), complex(b.CX[dx], b.CY[dx]), n, first+dx)
	}
}

func (p *plainPool) readRow(first int, skipped uint64) {
	b, n := p.row, p.seededSteps()
	quick := float64(min(kernel.Block-1, p.Limit-n)) // within these steps a lane has escaped, and needs only its count
	if p.tile.Fractions != nil || p.Sloped {
		quick = -1
	}
	counts := p.tile.Counts[first:][:min(p.tile.Width, TileSide)]
	for dx := range counts {
		switch steps := b.Steps[dx]; {
		case skipped>>dx&1 != 0:
		case steps <= quick:
			counts[dx] = n + int64(steps)
		default:
			p.counted(b, dx, n+int64(steps), first+dx)
		}
	}
}
