package solve

import (
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// deepPool iterates pixels as offsets from a reference. They travel in groups that share a position on it,
// so that no load is a gather. Pixels that part from their group wait at the start of the reference,
// where all are interchangeable, and are grouped again by size.
type deepPool struct {
	group group // first, so that its vectors start on cache lines
	*Solver
	table      *reference.Table
	pixels     []pixel
	waiting    []int64 // of pixels at the restart: a size, then the pixel's number in the low bits
	sorted     []int64
	cExponent  int     // of every pixel's c
	cFits      bool    // float64 holds c; otherwise it matters only while z is tiny too
	cScale     float64 // 2^cExponent if it fits, else 0
	closedForm bool    // the tile may meet the cardioid or disc, and float64 can still tell its pixels apart
	onMinibrot bool    // the tile may meet one
	minibrot   minibrotPool
	referenceC complex128
	centerC    complex128 // the mantissa of the center's offset from the reference
	pixelLevel float64
	room       [TileSide * TileSide]pixel
}

type pixel struct {
	z        wide.Complex
	slope    wide.Complex // if it is carried
	c        complex128   // the mantissa of its offset in c
	n        int64
	saved    wide.Complex // an earlier z at the restart, to notice a cycle by
	saveDue  int64
	index    int
	sprinted bool // on a minibrot
}

const (
	numberBits = 12 // enough for a tile's pixels
	blockSide  = 8  // neighbors start out together
	// handOverGrade is the offset, 2^−6, from which a pixel may go on in plain float64.
	handOverGrade reference.Grade = (1023 - 6) * reference.Octave
	// repeatLevel is how near, relative to z, a return counts as a cycle.
	repeatLevel = -36
	// sharedOctaves is how far apart the sizes of offsets may be for one exponent to serve them.
	sharedOctaves = 100
)

func (p *deepPool) init(s *Solver) {
	p.Solver, p.table, p.cExponent, p.waiting = s, s.Reference.Table, s.Right.E, p.waiting[:0]
	p.cFits = !s.Julia && s.Right.Level() > -960
	p.referenceC, p.cScale = s.Center-s.Reference.Offset.Float(), 0
	if s.Julia {
		p.referenceC = s.C
	} else if p.cFits {
		p.cScale = real(wide.Shift(1, p.cExponent))
	}
	p.centerC, p.pixelLevel = wide.Shift(s.Reference.Offset.M, s.Reference.Offset.E-p.cExponent), s.Right.Level()
	p.group.init(p)
	p.minibrot.init(p)
}

func (p *deepPool) solve() {
	for y := 0; y < p.tile.Height; y += blockSide {
		for x := 0; x < p.tile.Width && !p.canceled(); x += blockSide {
			p.startBlock(x, y)
		}
	}
	for len(p.waiting)+len(p.minibrot.queue) > 0 && !p.canceled() {
		if len(p.waiting) == 0 {
			p.minibrot.run()
			continue
		}
		p.sortWaiting()
		for rest := p.sorted; len(rest) > 0 && !p.canceled(); {
			rest = p.regroup(rest)
		}
	}
}

// chooseClosedForms leaves out those that can settle no pixel of the tile.
func (p *deepPool) chooseClosedForms() {
	p.closedForm, p.onMinibrot = !p.Julia && p.pixelLevel > -60, p.minibrot.multiplier > 0
	if p.tile.Scattered != nil {
		return
	}
	middle := wide.Along(0.5, p.rowOffset(0)+p.rowOffset(p.tile.Height-1)+p.columnOffsets[0]+p.columnOffsets[p.tile.Width-1])
	radius := TileSide * p.Stride * max(cmplx.Abs(p.Right.M+p.Down.M), cmplx.Abs(p.Right.M-p.Down.M)) / 2
	p.closedForm = p.closedForm && !farOutside(p.Center+wide.Along(p.cScale, middle), radius*p.cScale)
	p.onMinibrot = p.onMinibrot && !farOutside(p.minibrot.constantOf(p.centerC+middle), radius*cmplx.Abs(p.minibrot.scale))
}

// sortWaiting moves the waiting pixels to sorted, in order of size to within an octave.
func (p *deepPool) sortWaiting() {
	const shift = numberBits + 20
	var starts [512]int16
	p.sorted = append(p.sorted[:0], p.waiting...)
	least, most := slices.Min(p.waiting)>>shift, slices.Max(p.waiting)>>shift
	if most-least+1 >= int64(len(starts)) || len(p.waiting) < 16 {
		slices.Sort(p.sorted)
		p.waiting = p.waiting[:0]
		return
	}
	for _, key := range p.waiting {
		starts[key>>shift-least+1]++
	}
	for i := range most - least {
		starts[i+1] += starts[i]
	}
	for _, key := range p.waiting {
		p.sorted[starts[key>>shift-least]] = key
		starts[key>>shift-least]++
	}
	p.waiting = p.waiting[:0]
}

func (p *deepPool) startBlock(left, top int) {
	members, settles := p.group.members[:0], p.Reference.Interior || p.closedForm || p.onMinibrot
	for dy := top; dy < min(top+blockSide, p.tile.Height); dy++ {
		row := p.rowOffset(dy)
		for dx := left; dx < min(left+blockSide, p.tile.Width); dx++ {
			index, offset := p.tile.First+dy*p.tile.Pitch+dx, row+p.columnOffsets[dx]
			if p.skipped[dy]>>dx&1 == 0 && (!settles || !p.settledAtOnce(index, offset)) {
				members = append(members, p.admit(index, offset))
			}
		}
	}
	p.group.run(members, 0)
}

// settledAtOnce marks a pixel as interior if the reference or a closed form shows it to be.
func (p *deepPool) settledAtOnce(index int, offset complex128) bool {
	inside := p.Reference.Interior || p.closedForm && WellInside(p.Center+wide.Along(p.cScale, offset)) ||
		p.onMinibrot && p.minibrot.holds(p.centerC+offset)
	if inside {
		p.stay(index, Attracted)
	}
	return inside
}

// admit adds a pixel that has taken no step, and returns its number.
func (p *deepPool) admit(index int, offset complex128) int {
	p.pixels = p.pixels[:len(p.pixels)+1]
	px := &p.pixels[len(p.pixels)-1]
	px.z, px.c, px.n, px.saved.M, px.saveDue, px.index = wide.Complex{}, p.centerC+offset, 0, 0, 0, index
	px.slope, px.sprinted = wide.Complex{}, false
	if p.Julia {
		px.z, px.c, px.slope = wide.New(px.c, p.cExponent), 0, p.pixelSize()
	}
	return len(p.pixels) - 1
}

// regroup runs the first pixels of a sorted queue that can travel together, and returns the rest.
func (p *deepPool) regroup(queue []int64) []int64 {
	members := p.group.members[:0]
	limit := p.companyLimit(queue[0] >> numberBits)
	for len(queue) > 0 && len(members) < kernel.GroupLanes && (len(members) == 0 || queue[0]>>numberBits < limit) {
		members, queue = append(members, int(queue[0]&(1<<numberBits-1))), queue[1:]
	}
	p.group.run(members, p.table.Restart)
	return queue
}

// companyLimit returns the size from which a pixel at the restart would hold back one of the given size:
// either it cannot take a skip nearly as long, or one exponent cannot serve both.
func (p *deepPool) companyLimit(size reference.Grade) reference.Grade {
	limit := size + sharedOctaves*reference.Octave
	skip := p.table.LongestSkip(p.table.Restart, size, reference.GradeAt(wide.Bottom))
	if skip < 0 || p.table.Skips[skip].Length < 64 {
		return limit
	}
	for length := p.table.Skips[skip].Length; 4*p.table.Skips[skip-1].Length >= length; {
		skip--
	}
	return min(limit, max(size+2*reference.Octave, p.table.WideSkips[skip].Reach))
}

// restart takes a pixel whose full value is z after n steps, and sends it where it is best served.
func (p *deepPool) restart(number int, z wide.Complex, n int64) {
	px := &p.pixels[number]
	size := reference.GradeOf(z)
	switch {
	case size >= handOverGrade:
		p.handOver(px, z.Float(), n)
	case n >= p.Limit:
		p.pause(px.index, 0, z, n)
	case px.saveDue > 0 && repeats(z, px.saved, size) && p.outlastsAnyGate(z, px.saved):
		p.stay(px.index, Attracted)
	case p.minibrot.takes(number, z, n):
	default:
		if n >= px.saveDue {
			px.saved, px.saveDue = z, n+n/2+1
		}
		px.z, px.n = z, n
		p.waiting = append(p.waiting, size<<numberBits|int64(number))
	}
}

func repeats(z, saved wide.Complex, size reference.Grade) bool {
	if z.E == saved.E {
		return wide.Norm(z.M-saved.M) <= wide.Norm(z.M)*(1.0/(1<<-repeatLevel))
	}
	return reference.GradeOf(z.Sub(saved)) <= size+repeatLevel*reference.Octave
}

// outlastsAnyGate reports whether a return is nearer than an orbit in a gate could make it. Relative to z, that moves
// each period by c's distance from the set over the minibrot's size, which is about z².
func (p *deepPool) outlastsAnyGate(z, saved wide.Complex) bool {
	const rounding = -50
	gate := p.pixelLevel - 10 - 2*z.Level()
	if p.Julia && p.Contraction == 0 {
		return false
	} else if p.Julia {
		gate = 2*wide.Level(p.Contraction) - 10
	}
	return gate >= repeatLevel || z.Sub(saved).Level()-z.Level() < max(gate, rounding)
}

func (p *deepPool) handOver(px *pixel, z complex128, n int64) {
	if p.Sloped {
		p.plain.keepSlope(px.index, px.slope.Float())
	}
	p.plain.add(z, p.referenceC+wide.Along(p.cScale, px.c), n, px.index)
}
