package solve

import (
	"context"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// perturbedPool iterates pixels as offsets from the reference, and gathers them into batches.
type perturbedPool struct {
	batch batch // first, so that its vectors start on cache lines
	*Solver
	probes *probes
	// pixels has, by number, those that have had to wait. Most go from their first batch straight to the direct ones.
	pixels []perturbedPixel
	// numbers has 1 + the number of each slot's pixel, or 0. It is kept only where pixels can be handed back.
	numbers [TileSide * TileSide]int16
	// waiting has the pixels at each restart: a size, and then the number in the low bits.
	waiting [formula.MaxSteps][]int64
	sorted  []int64
	chosen  [kernel.PerturbedLanes]int // the numbers for the next batch

	cUnit      int        // of every pixel's offset in c
	cScale     float64    // 2^cUnit if float64 holds c; else 0, since c then matters only while z is as tiny
	referenceC complex128 // rounded
	centerC    complex128 // the mantissa of the center's offset from the reference
	// handOverAt has, for each restart, the size of a point from which it is better off in the direct batches.
	handOverAt [formula.MaxSteps]reference.Size

	closedForm bool // the tile may meet the cardioid or the disc, and float64 can still tell its pixels apart
	onMinibrot bool // it may meet one
	minibrot   minibrotPool
	snapshots  snapshots // of the batch, for a texture
	room       [TileSide * TileSide]perturbedPixel
	// derivatives are by number, and apart, so that pixels without one take less of the cache.
	derivatives *[TileSide * TileSide]derivative
}

type perturbedPixel struct {
	z       wide.Complex
	c       complex128 // the mantissa of its offset in c
	n       int64
	index   int
	saved   cycle.Saved
	hadLane bool // in the minibrot's batch
}

const (
	numberBits = 12 // enough for a tile's pixels
	unnumbered = -1
	// largeOffset is the Size, 2^−6, of an offset beside which float64 rounds Z + z well enough.
	largeOffset reference.Size = (1023 - 6) * reference.Octave
)

func (p *perturbedPool) begin(s *Solver) {
	const leastFloatLevel = -960 // of a pixel whose parts are still normal numbers
	p.Solver = s
	if p.derivatives == nil && s.Distances {
		p.derivatives = new([TileSide * TileSide]derivative)
	}
	for phase := range p.waiting {
		p.waiting[phase] = p.waiting[phase][:0]
	}
	p.cUnit, p.cScale = s.Right.E, 0
	p.referenceC = s.c
	if !s.Julia {
		p.referenceC = s.center - s.Offset.Float()
		if s.Right.Level() > leastFloatLevel {
			p.cScale = real(wide.Shift(1, p.cUnit))
		}
	}
	p.centerC = wide.Shift(s.Offset.M, s.Offset.E-p.cUnit)
	for k := range s.Table.Restarts() {
		p.handOverAt[k] = max(largeOffset, reference.SizeOf(wide.From(complex(s.Kind.Floor, 0))))
		if restart := s.Table.Restart(k); s.Kind.Typed != nil {
			p.handOverAt[k] = s.Table.Parting(restart)
		}
	}
	p.batch.begin(p)
	if p.probes == nil {
		p.probes = newProbes()
	}
	p.probes.begin(p)
	p.minibrot.begin(p)
	if s.Texture != nil {
		p.snapshots.begin(p)
	}
}

func (p *perturbedPool) release() {
	p.batch.release()
	p.probes.release()
	if retrace := p.snapshots.retrace; retrace != nil {
		retrace.release()
	}
}

// solve finishes a tile, its direct pixels included.
func (p *perturbedPool) solve(ctx context.Context) {
	p.pixels = p.room[:0]
	if p.floor() > 0 {
		clear(p.numbers[:])
	}
	p.chooseClosedForms()
	p.resume(p.tile.Resumed)
	if p.Interior || p.closedForm || p.onMinibrot {
		p.skipSettled()
	}
	p.startTile(ctx)
	for !p.canceled() {
		if p.runWaiting() {
			continue
		}
		if len(p.minibrot.queue) > 0 {
			p.minibrot.run()
			continue
		}
		p.direct.drain()
		if !p.runWaiting() { // none was handed back
			return
		}
	}
}

// runWaiting runs each pixel that is waiting, and reports whether there was any.
func (p *perturbedPool) runWaiting() (ran bool) {
	for k := range p.Table.Restarts() {
		if len(p.waiting[k]) == 0 {
			continue
		}
		ran = true
		p.sorted = sortBySize(p.sorted, p.waiting[k])
		p.waiting[k] = p.waiting[k][:0]
		for rest := p.sorted; len(rest) > 0 && !p.canceled(); {
			rest = p.runFirst(rest, p.Table.Restart(k))
		}
	}
	return ran
}

// sortBySize returns the keys in order, to within an octave, in the memory of an old result.
func sortBySize(sorted, keys []int64) []int64 {
	const octaveShift, few = numberBits + 20, 16
	var starts [512]int16
	sorted = append(sorted[:0], keys...)
	least, most := slices.Min(keys)>>octaveShift, slices.Max(keys)>>octaveShift
	if most-least+1 >= int64(len(starts)) || len(keys) < few {
		slices.Sort(sorted)
		return sorted
	}
	for _, key := range keys { // a counting sort
		starts[key>>octaveShift-least+1]++
	}
	for i := range most - least {
		starts[i+1] += starts[i]
	}
	for _, key := range keys {
		start := &starts[key>>octaveShift-least]
		sorted[*start] = key
		*start++
	}
	return sorted
}

// runFirst runs the first pixels of a sorted queue that can share a batch, and returns the rest.
func (p *perturbedPool) runFirst(queue []int64, restart int) []int64 {
	numbers := p.chosen[:0]
	limit := p.companyLimit(restart, queue[0]>>numberBits)
	for len(queue) > 0 && len(numbers) < kernel.PerturbedLanes && (len(numbers) == 0 || queue[0]>>numberBits < limit) {
		numbers = append(numbers, int(queue[0]&(1<<numberBits-1)))
		queue = queue[1:]
	}
	p.batch.resume(numbers, restart)
	return queue
}

// inUnits reports whether batches set out with their offsets in a unit.
func (p *perturbedPool) inUnits() bool { return p.cScale == 0 || p.run.Perturb == nil }

// sharedUnit returns how far apart the sizes of offsets may be for one unit to serve them, and their powers.
func (p *perturbedPool) sharedUnit() reference.Size {
	const ofPowers = 200 * reference.Octave
	return ofPowers / reference.Size(p.Kind.Degree)
}

// companyLimit returns the size from which a pixel at a restart would hold back one of the given size:
// either it cannot take a BLA that is nearly as long, or one unit cannot serve both.
func (p *perturbedPool) companyLimit(restart int, size reference.Size) reference.Size {
	const worthParting, nearlyAsLong, alike = 64, 4, 2 * reference.Octave
	t, limit := p.Table, size+p.sharedUnit()
	bla := t.LongestBLA(restart, size, reference.Zero)
	if bla < 0 || t.BLAs[bla].Length < worthParting {
		return limit
	}
	for length := t.BLAs[bla].Length; nearlyAsLong*t.BLAs[bla-1].Length >= length; {
		bla--
	}
	return min(limit, max(size+alike, t.WideBLAs[bla].Radius))
}

// chooseClosedForms leaves out those that can settle no pixel of the tile.
func (p *perturbedPool) chooseClosedForms() {
	const finestPixel = -60 // as a level
	t := &p.tile
	p.closedForm = p.mandelbrot() && p.Right.Level() > finestPixel
	p.onMinibrot = p.minibrot.multiplier > 0
	if t.Scattered != nil {
		return
	}
	around := p.circleAround(t.whole())
	middle, radius := around.middle, around.radius
	p.closedForm = p.closedForm && !farOutside(p.center+wide.Along(p.cScale, middle), radius*p.cScale)
	p.onMinibrot = p.onMinibrot && !farOutside(p.minibrot.constantOf(p.centerC+middle), radius*cmplx.Abs(p.minibrot.scale))
}

// skipSettled leaves out the pixels that need no iterating.
func (p *perturbedPool) skipSettled() {
	whole := uint64(1)<<p.tile.Width - 1
	for dy := range p.tile.Height {
		row, first := p.rowOffset(dy), p.tile.First+dy*p.tile.Pitch
		for rest := whole &^ p.skipped[dy]; rest != 0; rest &= rest - 1 {
			if dx := firstLane(rest); p.settledAtOnce(first+dx, p.mantissaInRow(row, dx, dy)) {
				p.skipped[dy] |= 1 << dx
			}
		}
	}
}

// settledAtOnce marks a pixel as interior if the reference or a closed form shows it to be.
func (p *perturbedPool) settledAtOnce(index int, mantissa complex128) bool {
	inside := p.Interior ||
		p.closedForm && wellInside(p.center+wide.Along(p.cScale, mantissa)) ||
		p.onMinibrot && p.minibrot.holds(p.centerC+mantissa)
	if inside {
		p.stay(index, InCycle)
	}
	return inside
}

// admit gives a pixel its number. It is given the mantissa of the pixel's offset from the reference.
func (p *perturbedPool) admit(index int, mantissa complex128) int {
	number := len(p.pixels)
	p.pixels = p.pixels[:number+1]
	px := &p.pixels[number] // filled in place, which is quicker than a copy
	px.z, px.c = wide.Complex{}, mantissa
	if p.Julia {
		px.c = 0
	}
	px.n, px.index = 0, index
	px.saved.Forget()
	px.hadLane = false
	if p.Kind.Floor > 0 {
		p.numbers[p.tile.slotOf(index)] = int16(number + 1)
	}
	return number
}

// rebase takes a pixel that lies at z from restart k after n steps, and sends it where it is best served.
func (p *perturbedPool) rebase(number, k int, z wide.Complex, n int64) {
	px, size := &p.pixels[number], reference.SizeOf(z)
	switch {
	case size >= p.handOverAt[k]:
		if p.Distances {
			p.direct.giveDerivative(p.derivatives[number].in(0))
		}
		p.direct.add(z.Float()+p.Table.Value(p.Table.Restart(k)), p.parameterOf(px.c), n, px.index)
	case n >= p.Limit:
		p.pause(px.index, p.Table.PlaceOf(p.Table.Restart(k)), z, n)
	case px.saved.Repeats(&p.guard, p.Kind, z, n):
		p.stay(px.index, InCycle)
	case p.minibrot.takes(number, z, n):
	default:
		px.z, px.n = z, n
		p.waiting[k] = append(p.waiting[k], size<<numberBits|int64(number))
	}
}

// parameterOf returns a pixel's c in float64, given the mantissa of its offset from the reference's.
func (p *perturbedPool) parameterOf(c complex128) complex128 {
	return p.referenceC + wide.Along(p.cScale, c)
}

// handBack takes a direct pixel that has come below the floor.
func (p *perturbedPool) handBack(index int, z complex128, n int64, d kernel.Derivative) {
	number := int(p.numbers[p.tile.slotOf(index)]) - 1
	if number == unnumbered {
		number = p.admit(index, p.centerC+p.mantissaOf(index))
	}
	if p.Distances {
		p.derivatives[number] = derivative{columns: d}
	}
	p.rebase(number, p.Kind.Phase(n), wide.From(z), n)
}
