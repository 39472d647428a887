package solve

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// probes is a batch of points around a circle, which go ahead of its pixels to find their series.
type probes struct {
	batch
	roots rootsOfUnity
}

func newProbes() *probes {
	b := new(probes)
	for k := range b.roots {
		b.roots[k] = cmplx.Rect(1, 2*math.Pi*float64(k)/kernel.SeriesTerms)
	}
	return b
}

// lead returns a series for a circle that goes on from another, which must hold in all of that circle.
// It takes about as many steps as can be, up to a last, within a budget of moves.
func (b *probes) lead(from series, c circle, last, budget int64) series {
	const firstStretch, shortestStretch = 32, 4 // moves between two tests
	for stretch := int64(firstStretch); stretch >= shortestStretch && budget > 0 && !b.pool.canceled(); {
		b.loadAround(c, &from)
		moves, stuck := b.goOn(stretch)
		budget -= moves
		next, holds := b.fit(c)
		next.moves = from.moves + moves
		switch {
		case moves == 0:
			return from
		case !holds || next.steps > last:
			stretch = moves / 2
		case stuck:
			return next
		default:
			from = next
		}
	}
	return from
}

// loadAround places the probes by way of the starter, which must be empty.
func (b *probes) loadAround(c circle, from *series) {
	p := b.pool
	points := [kernel.SeriesTerms + 1]complex128{kernel.SeriesTerms: innerProbe}
	copy(points[:], b.roots[:])
	for lane, w := range points {
		probe := c.middle + wide.Along(c.radius, w)
		p.starter.MantissaX[lane], p.starter.MantissaY[lane] = real(probe), imag(probe)
	}
	p.starter.Use(len(points))
	p.giveSeries(from, 0, p.unitFor(from))
	b.load(len(points), from)
}

// goOn makes up to so many moves. It is stuck if it can make no more, since the batch would have to part.
func (b *probes) goOn(most int64) (moves int64, stuck bool) {
	b.Moves = most - kernel.Overrun
	for b.Moves > -kernel.Overrun && b.Bottom >= b.Least && !stuck {
		at, steps := b.At, b.Steps
		b.advance()
		stuck = b.At == at && b.Steps == steps
	}
	moves = most - kernel.Overrun - b.Moves
	b.pool.Work.add(b.pool.Kind.PerturbedCost*moves, len(b.members), len(b.members))
	return moves, stuck
}
