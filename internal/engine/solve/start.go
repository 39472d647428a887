package solve

import (
	"context"
	"image"
	"math"
	"math/bits"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/bytewise"
	"cardioid/internal/number/wide"
)

// starter gives pixels their first points, a batch at a time. In an easy view that is much of the work.
type starter struct {
	*kernel.StartBatch
	used    int // lanes
	history startHistory
}

// begin gives the batch what all the pixels of a problem share.
func (b *starter) begin(s *Solver) {
	if b.StartBatch == nil {
		b.StartBatch = new(kernel.StartBatch)
	}
	b.used = 0
	s.beginChecked(&b.CheckedBatch)
	b.Stride.Set(s.Stride)
	kernel.SetPair(&b.OriginX, &b.OriginY, complex(s.U0, s.V0))
	kernel.SetPair(&b.RightX, &b.RightY, s.Right.M)
	kernel.SetPair(&b.DownX, &b.DownY, s.Down.M)

	// These follow startAt and parameterAt. A deep view takes its z from a series.
	scale := real(wide.Shift(1, s.Right.E))
	center, zBase, zScale, cBase, cScale := complex128(0), s.center, scale, s.center, scale
	switch {
	case s.Julia:
		cBase, cScale = s.c, 0
	case s.perturbed != nil:
		center, cBase, cScale = s.perturbed.centerC, s.perturbed.referenceC, s.perturbed.cScale
	case s.seededSteps() == 0:
		zBase, zScale = 0, 0
	}
	kernel.SetPair(&b.CenterX, &b.CenterY, center)
	kernel.SetPair(&b.ZBaseX, &b.ZBaseY, zBase)
	kernel.SetPair(&b.CBaseX, &b.CBaseY, cBase)
	b.ZScale.Set(zScale)
	b.CScale.Set(cScale)
	b.Taken.Set(float64(s.seededSteps()))
}

func (b *starter) beginTile(t *Tile) {
	b.First.Set(float64(t.First))
	b.Pitch.Set(float64(t.Pitch))
	kernel.SetPair(&b.CornerX, &b.CornerY, complex(float64(t.X), float64(t.Y)))
}

// fill gives lanes to some pixels of a row, by a bit for each. It returns those that found no room.
func (b *starter) fill(dy int, pixels uint64) (left uint64) {
	slots, row, lane := &b.Slots, int64(dy*TileSide), uint(b.used)
	if pixels == math.MaxUint64 && lane == 0 { // this loop is several times quicker than the next
		for dx := int64(0); dx < TileSide; dx += 4 {
			slots[dx], slots[dx+1] = row+dx, row+dx+1
			slots[dx+2], slots[dx+3] = row+dx+2, row+dx+3
		}
		b.used = TileSide
		return 0
	}
	for ; pixels != 0 && lane < kernel.CheckedLanes; lane++ {
		slots[lane] = row + int64(bits.TrailingZeros64(pixels))
		pixels &= pixels - 1
	}
	b.used = int(lane)
	return pixels
}

// place finds where the pixels lie, and empties the batch for the next. It returns how many there are.
func (b *starter) place(s *Solver) (count int) {
	count, b.used = b.used, 0
	b.Use(count)
	s.kernels.Place(b.StartBatch)
	if s.Ring != nil {
		b.placeOnRing(s, count)
	}
	return count
}

// isRow reports whether the pixels that were last placed are a whole row of the tile.
func (b *starter) isRow() bool {
	return b.Bytes == 8*TileSide && b.Indices[TileSide-1]-b.Indices[0] == TileSide-1
}

// toStart returns a bit for each pixel of a row that lies in a part of the tile, and is yet to be started.
func (s *Solver) toStart(part image.Rectangle, dy int) uint64 {
	return (uint64(1)<<part.Dx() - 1) << part.Min.X &^ s.skipped[dy]
}

func (s *Solver) countToStart(part image.Rectangle) (count int) {
	for dy := part.Min.Y; dy < part.Max.Y; dy++ {
		count += bits.OnesCount64(s.toStart(part, dy))
	}
	return count
}

// startRows starts a part of the tile in float64: from the series that the starter has been given, if that has any steps.
func (p *directPool) startRows(ctx context.Context, part image.Rectangle, from *series) {
	p.flood = flood{}
	// Scattered pixels mostly lie along the edge of the set, where a disc holds too few of them.
	floods := 2*p.countToStart(part) > part.Dx()*part.Dy()
	for dy := part.Min.Y; dy < part.Max.Y; dy++ {
		pixels := p.toStart(part, dy)
		if pixels != 0 {
			p.prefetchRow(dy)
		}
		if bits.OnesCount64(pixels) == TileSide { // a whole row in one batch is the quickest to store
			p.startBatch(from)
		}
		for pixels != 0 {
			pixels = p.starter.fill(dy, pixels)
			if p.starter.used == kernel.CheckedLanes {
				p.startBatch(from)
			}
		}
		if seed, ok := p.proofs.takeLatest(); ok && floods {
			p.floodFrom(ctx, seed, dy+1)
		}
	}
	p.startBatch(from)
}

// prefetchRow fetches the place for a row's results while it is iterated. A tile's rows lie too far apart for the
// processor to foresee.
func (s *Solver) prefetchRow(dy int) {
	t := &s.tile
	first := t.First + dy*t.Pitch
	s.kernels.Prefetch(bytewise.Of(t.Counts[first:][:t.Width]))
	if t.Outcomes != nil {
		s.kernels.Prefetch(bytewise.Of(t.Fractions[first:][:t.Width]))
	}
}

// startBatch takes the starter's pixels through their first blocks, and leaves it empty.
func (p *directPool) startBatch(from *series) {
	if p.starter.used == 0 {
		return
	}
	b := &p.starter.CheckedBatch
	count := p.starter.place(p.Solver)
	lanes := uint64(1)<<count - 1
	if from.steps == 0 {
		lanes = p.seed(count)
	} else {
		p.sumSeries()
	}
	if lanes == 0 {
		return
	}
	if p.Texture != nil {
		p.starter.history.length = 0
		p.starter.history.record(b, 0)
	}
	for lane := 0; from.steps > 0 && p.Kind.Round() > 1 && lane < count; lane++ {
		p.finishRound(b, lane)
	}
	const outside = 0x1p500 // such a lane is done before its first step
	for rest := ^lanes; rest != 0; rest &= rest - 1 {
		b.X[firstLane(rest)] = outside
	}
	p.runStarted(lanes)
	p.runUnchecked(kernel.UncheckedLanes)
}

// seed finishes the first points of a shallow view. It returns a bit for each lane that needs iterating.
func (p *directPool) seed(count int) (lanes uint64) {
	b := p.starter.StartBatch
	lanes = uint64(1)<<count - 1
	if p.run.Tape != nil && !p.Julia {
		p.run.Tape.Start(&b.CheckedBatch, count)
		return lanes
	}
	if p.Distances {
		d := p.pixelSize().Float() // of z_1 = c, or of a Julia set's z_0
		if !p.Julia && p.seededSteps() == 0 {
			d = 0
		}
		for lane := range count {
			b.SetDerivative(lane, kernel.Derivative{D: d, E: complex(0, real(d))})
		}
	}
	if !p.mandelbrot() {
		return lanes
	}
	p.kernels.ClosedForms(b)
	if b.Inside == math.MaxUint64 && p.starter.isRow() {
		p.tile.stayInRow(int(b.Indices[0]))
		return 0
	}
	for rest := lanes & b.Inside; rest != 0; rest &= rest - 1 {
		p.stay(int(b.Indices[firstLane(rest)]), InCycle)
	}
	return lanes &^ b.Inside
}

// start starts one pixel of a shallow view, for a scattered tile. That has no textures, so it needs no trail.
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
func (p *Problem) seededSteps() int64 {
	if p.Julia || p.Kind.Round() > 1 || p.Kind.Typed != nil {
		return 0
	}
	return 1
}
