package solve

import (
	"math"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// batch drives the kernels for perturbed pixels that are at one point of the reference.
type batch struct {
	kernel.PerturbedBatch
	pool     *perturbedPool
	members  []int // the number of each lane's pixel
	youngest int64 // the least n among them when they set out
	// inUnits says that the offsets are held in units of 2^unit, and those of c in the pool's. Otherwise unit is 0.
	inUnits bool
	unit    int
	cSize   reference.Size // of the largest offset in c

	move            kind.Move
	startDerivative wide.Matrix
	cDerivative     float64 // in the pool's unit
}

// movesTogether is how many moves a batch makes before it disbands, so that its pixels are tested for a repeat.
const movesTogether = 512

func (b *batch) begin(p *perturbedPool) {
	b.pool = p
	b.members = slices.Grow(b.members[:0], kernel.PerturbedLanes)
	b.Points, b.BLAs = p.Table.Points, p.Table.BLAs
	b.Half = 0.5
	b.Large = kernel.SizeOf(reference.Large)
	ofStart, ofC := p.pixelDerivatives()
	b.startDerivative = wide.Multiplying(ofStart)
	b.cDerivative = real(ofC.M)
}

func (b *batch) release() {
	b.Points, b.BLAs = nil, nil
	b.move = kind.Move{}
}

// run takes pixels from a point until each has finished or gone back to the pool.
func (b *batch) run(members []int, at int) {
	b.members = members
	if len(members) == 0 {
		return
	}
	b.load(at)
	p := b.pool
	for len(b.members) > 0 {
		before := b.Moves
		if p.Texture != nil {
			b.advanceToCheckpoint()
		} else {
			b.advance()
		}
		p.Work.add(p.Kind.PerturbedCost*(before-b.Moves+1), kernel.PerturbedLanes, len(b.members))
		rebase, follow := b.thresholds()
		switch {
		case b.youngest+b.Steps > p.Limit:
			b.each(p.pause)
			return
		case b.top() >= rebase:
			b.part(follow, follow == kernel.Never)
		case b.At == b.Restart && b.Steps > 0 && b.shouldDisband():
			b.part(everySize, false)
		case b.Moves <= -kernel.Overrun:
			b.Moves = 0
			if p.canceled() {
				return
			}
		}
	}
}

// advance moves the batch until it needs attention.
func (b *batch) advance() {
	if b.inUnits {
		b.advanceInUnits()
		return
	}
	b.Ceiling = kernel.Size(max(b.ceiling(), 0))
	b.pool.run.Perturb(&b.PerturbedBatch)
}

// advanceToCheckpoint stops often enough that the end of an orbit is quick to replay.
func (b *batch) advanceToCheckpoint() {
	const allowed = kernel.TailSteps - kernel.Overrun - 1 // the last move may be two steps
	b.each(b.pool.checkpoint)
	before := b.Moves
	b.Moves = allowed
	b.advance()
	b.Moves = before - (allowed - b.Moves)
}

// each tells of every pixel's state.
func (b *batch) each(tell func(index int, at reference.Place, z wide.Complex, n int64)) {
	place := b.pool.Table.PlaceOf(int(b.At))
	for lane, number := range b.members {
		px := &b.pool.pixels[number]
		tell(px.index, place, wide.New(complex(b.X[lane], b.Y[lane]), b.unit), px.n+b.Steps)
	}
}

// load fills the lanes. Their sizes must be near enough for one unit, which it takes from the last.
func (b *batch) load(at int) {
	p := b.pool
	b.At, b.Restart = int64(at), int64(p.Table.RestartFrom(at))
	b.Steps, b.Moves = 0, movesTogether
	b.Least = 0
	b.inUnits = p.cScale == 0 || p.run.Perturb == nil
	b.unit = 0
	cScale, cUnit := p.cScale, 0
	if b.inUnits {
		cScale, cUnit = 1, p.cUnit
		b.unit = p.cUnit
		if last := p.pixels[b.members[len(b.members)-1]].z; last.M != 0 {
			b.unit = reference.Exponent(reference.SizeOf(last))
		}
	}
	youngest, cSize := int64(math.MaxInt64), kernel.Size(0)
	pixels, unit := p.pixels, b.unit // which the stores below would make the compiler load again
	for lane, number := range b.members[:min(len(b.members), kernel.PerturbedLanes)] {
		px := &pixels[number]
		z, c := px.z.M, wide.Along(cScale, px.c)
		if px.z.E != unit && z != 0 {
			z = wide.Shift(z, px.z.E-unit)
		}
		b.X[lane], b.Y[lane] = real(z), imag(z)
		b.CX[lane], b.CY[lane] = real(c), imag(c)
		youngest = min(youngest, px.n)
		cSize = max(cSize, kernel.SizeOf(wide.Norm(c)))
	}
	if p.Distances {
		for lane, number := range b.members {
			b.SetDerivative(lane, columnsOf(&p.derivatives[number], b.unit))
		}
		b.Pixel.Set(b.cDerivative * cScale)
		cSize = max(cSize, kernel.SizeOf(b.Pixel[0]))
	}
	b.youngest = youngest
	b.C = cSize
	b.cSize = reference.SizeIn(cSize, cUnit)
	b.pad()
}

// pad fills the lanes that the kernels use beyond the members, and measures all.
func (b *batch) pad() {
	group := b.pool.run.LaneGroup
	lanes := (len(b.members) + group - 1) / group * group
	for lane := len(b.members); lane < lanes; lane++ {
		b.copyLane(lane, 0)
	}
	b.Bytes = int64(8 * lanes)
	b.measure()
}

func (b *batch) measure() { b.pool.kernels.Measure(&b.PerturbedBatch) }

func (b *batch) copyLane(to, from int) {
	b.X[to], b.Y[to] = b.X[from], b.Y[from]
	b.CX[to], b.CY[to] = b.CX[from], b.CY[from]
	if b.pool.Distances {
		b.SetDerivative(to, b.Derivative(from))
	}
}

func (b *batch) top() reference.Size    { return reference.SizeIn(b.Top, b.unit) }
func (b *batch) bottom() reference.Size { return reference.SizeIn(b.Bottom, b.unit) }

// ceiling returns the size at which the batch loses the longest BLA that it can take from the restart.
func (b *batch) ceiling() reference.Size {
	const worthStopping = 16 // steps
	large, t := reference.Size(b.Large), b.pool.Table
	if b.At != b.Restart || b.Top == 0 {
		return 0
	}
	if bla := t.LongestBLA(int(b.At), b.top(), b.cSize); bla >= 0 && t.BLAs[bla].Length >= worthStopping {
		return min(large, t.WideBLAs[bla].Radius)
	}
	return large
}

// shouldDisband is asked at the restart.
func (b *batch) shouldDisband() bool {
	return b.Moves <= 0 || b.Bottom < b.Least || b.bottom() >= b.pool.handOverAt ||
		b.top() >= b.pool.companyLimit(int(b.At), b.bottom())
}

func (b *batch) thresholds() (rebase, follow reference.Size) {
	if b.inUnits {
		return b.pool.Table.Thresholds(int(b.At))
	}
	return reference.SizeIn(b.Points[b.At].Rebase, 0), reference.SizeIn(b.Points[b.At].Follow, 0)
}

// everySize is below that of any offset.
const everySize = math.MinInt64

// part rebases out of the batch the pixels that have grown to a size. Where they may escape, it takes out any that do.
func (b *batch) part(size reference.Size, mayEscape bool) {
	p, at := b.pool, int(b.At)
	cut := mayEscape && p.Table.IsCut(at)
	size = min(size, largeOffset)
	if p.Table.Ends(at) {
		size = everySize
	}
	base := p.Table.Z(at)
	floatBase := base.Float()
	kept := 0
	for lane, number := range b.members {
		px := &p.pixels[number]
		z, n := complex(b.X[lane], b.Y[lane]), px.n+b.Steps
		own := reference.SizeIn(kernel.SizeOf(wide.Norm(z)), b.unit)
		if p.Distances {
			b.keepDerivative(lane, &p.derivatives[number])
		}
		switch {
		case mayEscape && b.escapes(base, wide.New(z, b.unit)):
			b.escape(number, floatBase+wide.Shift(z, b.unit), n)
		case cut:
			p.pause(px.index, p.Table.PlaceOf(at), wide.New(z, b.unit), n)
		case own < size:
			b.members[kept] = number
			b.copyLane(kept, lane)
			kept++
		case b.inUnits:
			p.rebase(number, base.Add(wide.New(z, b.unit)), n)
		case own >= p.handOverAt:
			p.handOver(number, floatBase+z, n)
		default:
			p.rebase(number, wide.Complex{M: floatBase + z}, n)
		}
	}
	p.direct.runUnchecked(kernel.UncheckedLanes)
	b.members = b.members[:kept]
	if kept == 0 {
		return
	}
	b.pad()
	if mayEscape { // the kernels will not leave such a point by themselves
		b.moveBy(-1)
	}
}

func (b *batch) keepDerivative(lane int, kept *wide.Matrix) {
	d := b.pool.bothColumns(b.Derivative(lane))
	kept.Set(d.D, d.E, b.unit)
}

// escapes reports whether |Z + z| is past the bailout, even when Z is on it and z is tiny:
// |Z + z|² = |Z|² + Re(conj z·(2Z + z)).
func (b *batch) escapes(base, z wide.Complex) bool {
	growth := z.Conj().Mul(z.Add(base.Times(2))).Real()
	return real(b.pool.Table.Excess(int(b.At)).Add(growth).M) > 0
}

func (b *batch) escape(number int, z complex128, n int64) {
	p, index := b.pool, b.pool.pixels[number].index
	logNorm := kernel.Log2(wide.Abs2(z))
	p.escape(index, n, logNorm)
	if p.Distances {
		p.setDistance(index, z, logNorm, columnsOf(&p.derivatives[number], 0))
	}
}
