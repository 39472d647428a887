package solve

import (
	"context"
	"image"
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
)

// This file starts the pixels of a deep tile. Its probes go as far as one series serves them all. If float64 can then
// tell the pixels apart, they start in the direct batches. If not, each quarter of the tile goes on with a series of
// its own, and what those leave is done by perturbed batches.

const (
	// blockSide is that of the blocks of neighbors that set out in one perturbed batch.
	blockSide = 8
	// worthSeries is the fewest pixels for which probes save time.
	worthSeries = 128
	// worthMoves is the least that a series must gain to repay its probes.
	worthMoves = 8
)

func (p *perturbedPool) startTile(ctx context.Context) {
	whole := p.tile.whole()
	if !p.Kind.Holomorphic || p.Kind.Formula.HasPrev() || p.countToStart(whole) < worthSeries {
		p.startBlocks(whole, new(series))
		return
	}
	p.startOnAxes()
	p.startPart(ctx, whole, series{})
}

// startOnAxes starts the pixels that lie exactly level with the reference, or straight above or below it. Such an
// orbit may stay real, or be the reference itself, and the rounding of a series would lose that.
func (p *perturbedPool) startOnAxes() {
	whole := p.tile.whole()
	around := p.circleAround(whole)
	middle := p.centerC + around.middle
	if math.Abs(real(middle)) > around.radius && math.Abs(imag(middle)) > around.radius {
		return
	}
	for dy := range p.tile.Height {
		row, onAxes := p.rowOffset(dy), uint64(0)
		for dx := range p.tile.Width {
			if offset := p.centerC + p.mantissaInRow(row, dx, dy); real(offset) == 0 || imag(offset) == 0 {
				onAxes |= 1 << dx
			}
		}
		for rest := onAxes &^ p.skipped[dy]; rest != 0; {
			if rest = p.starter.fill(dy, rest); rest != 0 {
				p.startBatch(new(series))
			}
		}
		p.skipped[dy] |= onAxes // so that they are not started again
	}
	p.startBatch(new(series))
}

// startPart is given a series that holds in the part. It returns the most moves that any pixel was spared.
func (p *perturbedPool) startPart(ctx context.Context, part image.Rectangle, from series) (spared int64) {
	count := p.countToStart(part)
	if count >= worthSeries {
		from = p.furthestSeries(from, part, count)
	}
	switch {
	case count == 0:
	case from.steps > 0 && p.suitsDirect(&from):
		p.giveSeries(&from, p.Table.Value(from.at), 0)
		p.direct.startRows(ctx, part, &from)
	case count/len(quartersOf(part)) < worthSeries:
		p.startBlocks(part, &from)
	default:
		return p.startQuarters(ctx, part, from)
	}
	return from.moves
}

// suitsDirect reports whether float64 can tell the pixels apart at the end of a series. A typed formula's may be far out.
func (p *perturbedPool) suitsDirect(from *series) bool {
	size := 0.0
	if p.Kind.Typed != nil {
		size = max(0, wide.From(p.Table.Value(from.at)).Level())
	}
	return from.spacing-size >= p.directSpacing
}

// startQuarters gives each quarter a series of its own. If that of the first gains too little, as it does where the
// offsets wind many times around 0, the others keep the series that they are given.
func (p *perturbedPool) startQuarters(ctx context.Context, part image.Rectangle, from series) (spared int64) {
	for i, quarter := range quartersOf(part) {
		if i == 0 || spared >= from.moves+worthMoves {
			spared = max(spared, p.startPart(ctx, quarter, from))
		} else {
			p.startBlocks(quarter, &from)
		}
	}
	return spared
}

// furthestSeries returns that of a part that has so many pixels to start.
func (p *perturbedPool) furthestSeries(from series, part image.Rectangle, count int) series {
	// Interior pixels would stop after about movesTogether. For them the probes add a quarter to the work.
	budget := int64(count) * movesTogether / kernel.SeriesTerms / 4
	around := p.circleAround(part)
	furthest := p.probes.lead(from, around, p.Limit, budget)
	if p.Texture == nil {
		return furthest
	}
	return p.probes.lead(from, around, furthest.steps-kernel.TailSteps, budget) // so it passes no point of a tail
}

// quartersOf cuts a part through its middle. The circle around each quarter lies within that around the whole.
func quartersOf(r image.Rectangle) [4]image.Rectangle {
	middle := r.Min.Add(r.Max).Div(2)
	return [...]image.Rectangle{
		{r.Min, middle}, image.Rect(middle.X, r.Min.Y, r.Max.X, middle.Y),
		image.Rect(r.Min.X, middle.Y, middle.X, r.Max.Y), {middle, r.Max},
	}
}

// startBlocks starts a part of the tile in perturbed batches.
func (p *perturbedPool) startBlocks(part image.Rectangle, from *series) {
	p.giveSeries(from, 0, p.unitFor(from))
	for y := part.Min.Y; y < part.Max.Y; y += blockSide {
		for x := part.Min.X; x < part.Max.X && !p.canceled(); x += blockSide {
			block := image.Rect(x, y, x+blockSide, y+blockSide).Intersect(part)
			if p.starter.used+p.countToStart(block) > kernel.PerturbedLanes {
				p.startBatch(from)
			}
			for dy := block.Min.Y; dy < block.Max.Y; dy++ {
				p.starter.fill(dy, p.toStart(block, dy))
			}
		}
		p.startBatch(from)
	}
}

// startBatch runs the starter's pixels, and leaves it empty.
func (p *perturbedPool) startBatch(from *series) {
	if p.starter.used == 0 {
		return
	}
	p.batch.load(p.starter.place(p.Solver), from)
	p.batch.run()
}
