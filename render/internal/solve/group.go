package solve

import (
	"math"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// group drives the kernels for pixels that travel together. Lanes without a pixel
// repeat one that has, so the kernels need no masks.
type group struct {
	kernel.Group
	pool     *deepPool
	members  []int // the pixel in each lane that has one
	youngest int64 // the least n among them when they set out
	exponent int   // of the offsets, while scaled
	scaled   bool
	cSize    reference.Grade
}

// quantum is the moves after which a group disbands, so that its pixels are checked for cycles.
const quantum = 512

func (g *group) init(p *deepPool) {
	g.pool, g.members = p, slices.Grow(g.members[:0], kernel.GroupLanes)
	g.Stops, g.Skips, g.Restart = p.table.Stops, p.table.Skips, int64(p.table.Restart)
	g.Half, g.Large = 0.5, kernel.SizeOf(reference.Large)
}

// run takes pixels from a stop until each has finished or gone back to the pool.
func (g *group) run(members []int, stop int) {
	g.members = members
	if len(members) == 0 {
		return
	}
	g.load(stop)
	p := g.pool
	for len(g.members) > 0 {
		moves := g.Moves
		if p.Texture != nil {
			g.travelALittle()
		} else {
			g.travel()
		}
		p.Work.add(deepCost*(moves-g.Moves+1), kernel.GroupLanes, len(g.members))
		rebase, follow := g.thresholds()
		switch {
		case g.youngest+g.Steps > p.Limit:
			g.pause()
			return
		case g.top() >= rebase:
			g.part(follow)
		case g.At == g.Restart && g.Steps > 0 && g.shouldDisband():
			g.part(math.MinInt64)
		case g.Moves <= -kernel.Overrun:
			g.Moves = 0
			if p.canceled() {
				return
			}
		}
	}
}

func (g *group) travel() {
	if g.scaled {
		g.travelScaled()
		return
	}
	g.Ceiling = kernel.Size(max(g.ceiling(), 0))
	g.pool.Kernels.Travel(&g.Group)
}

// travelALittle stops often enough that the end of an orbit is quick to replay.
func (g *group) travelALittle() {
	const allowed = TailSteps - kernel.Overrun - 1 // the last move may be a pair
	p, moves := g.pool, g.Moves
	for lane, number := range g.members {
		px := &p.pixels[number]
		p.remember(px.index, p.placeOf(int(g.At)), wide.New(complex(g.X[lane], g.Y[lane]), g.exponent), px.n+g.Steps)
	}
	g.Moves = allowed
	g.travel()
	g.Moves = moves - (allowed - g.Moves)
}

func (g *group) pause() {
	p := g.pool
	for lane, number := range g.members {
		px := &p.pixels[number]
		p.pause(px.index, p.placeOf(int(g.At)), wide.New(complex(g.X[lane], g.Y[lane]), g.exponent), px.n+g.Steps)
	}
}

func (g *group) load(stop int) {
	p := g.pool
	g.At, g.Steps, g.Moves, g.youngest = int64(stop), 0, quantum, math.MaxInt64
	g.scaled, g.exponent, g.Floor = !p.cFits, 0, 0
	cScale := 1.0
	if g.scaled {
		largest := p.pixels[g.members[len(g.members)-1]].z
		g.exponent = largest.E
		if largest.M != 0 {
			g.exponent += int(wide.Level(wide.Norm(largest.M)))
		}
	} else {
		cScale = p.cScale
	}
	cSize := kernel.Size(0)
	for lane, number := range g.members {
		px := &p.pixels[number]
		z, c := px.z.M, complex(real(px.c)*cScale, imag(px.c)*cScale)
		if px.z.E != g.exponent {
			z = wide.Shift(z, px.z.E-g.exponent)
		}
		g.X[lane], g.Y[lane], g.CX[lane], g.CY[lane] = real(z), imag(z), real(c), imag(c)
		g.youngest, cSize = min(g.youngest, px.n), max(cSize, kernel.SizeOf(wide.Norm(c)))
	}
	if p.Sloped {
		cSize = max(cSize, g.loadSlopes(cScale))
	}
	g.C, g.cSize = cSize, reference.Rescale(cSize, 0)
	if g.scaled {
		g.cSize = reference.Rescale(cSize, p.cExponent)
	}
	g.pad()
}

// loadSlopes returns the size of the derivative of c.
func (g *group) loadSlopes(cScale float64) kernel.Size {
	p, pixel := g.pool, 0.0
	for lane, number := range g.members {
		slope := p.pixels[number].slope
		scaled := wide.Shift(slope.M, slope.E-g.exponent)
		g.DX[lane], g.DY[lane] = real(scaled), imag(scaled)
	}
	if !p.Julia {
		pixel = real(p.pixelSize().M) * cScale
	}
	g.Pixel.Set(pixel)
	return kernel.SizeOf(pixel)
}

func (g *group) pad() {
	for lane := len(g.members); lane < kernel.GroupLanes; lane++ {
		g.copyLane(lane, 0)
	}
	g.pool.Kernels.Measure(&g.Group)
}

func (g *group) copyLane(to, from int) {
	g.X[to], g.Y[to], g.CX[to], g.CY[to] = g.X[from], g.Y[from], g.CX[from], g.CY[from]
	if g.pool.Sloped {
		g.DX[to], g.DY[to] = g.DX[from], g.DY[from]
	}
}

func (g *group) top() reference.Grade    { return reference.Rescale(g.Top, g.exponent) }
func (g *group) bottom() reference.Grade { return reference.Rescale(g.Bottom, g.exponent) }

// ceiling returns the size at which the group loses the longest skip that it can take from the restart.
func (g *group) ceiling() reference.Grade {
	large, table := reference.Grade(g.Large), g.pool.table
	if g.At != g.Restart || g.Top == 0 {
		return 0
	}
	if skip := table.LongestSkip(table.Restart, g.top(), g.cSize); skip >= 0 && table.Skips[skip].Length >= 16 {
		return min(large, table.WideSkips[skip].Reach)
	}
	return large
}

func (g *group) shouldDisband() bool {
	return g.Moves <= 0 || g.Bottom < g.Floor || g.top() >= g.pool.companyLimit(g.bottom()) ||
		g.bottom() >= handOverGrade
}

func (g *group) thresholds() (rebase, follow reference.Grade) {
	if g.scaled {
		return g.pool.table.Thresholds(int(g.At))
	}
	return reference.Rescale(g.Stops[g.At].Rebase, 0), reference.Rescale(g.Stops[g.At].Follow, 0)
}

// part rebases the pixels that have grown to the given size, and any that escape, out of the group.
func (g *group) part(size reference.Grade) {
	p := g.pool
	ref := p.table.At(int(g.At))
	mayEscape := size == reference.Never
	cut := mayEscape && p.table.IsCut(int(g.At))
	size = min(size, handOverGrade)
	if p.table.Ends(int(g.At)) {
		size = math.MinInt64
	}
	kept, plainRef := 0, ref.Float()
	for lane, number := range g.members {
		z, px := complex(g.X[lane], g.Y[lane]), &p.pixels[number]
		grade, n := reference.Rescale(kernel.SizeOf(wide.Norm(z)), g.exponent), px.n+g.Steps
		if p.Sloped {
			px.slope = wide.New(complex(g.DX[lane], g.DY[lane]), g.exponent)
		}
		switch {
		case mayEscape && g.escapes(ref, wide.New(z, g.exponent)):
			end := plainRef + wide.Shift(z, g.exponent)
			p.escape(px.index, n, wide.Abs2(end))
			if p.Sloped {
				p.setDistance(px.index, end, px.slope.Float())
			}
		case cut:
			p.pause(px.index, p.placeOf(int(g.At)), wide.New(z, g.exponent), n)
		case grade < size:
			g.members[kept] = number
			g.copyLane(kept, lane)
			kept++
		case g.scaled:
			p.restart(number, ref.Add(wide.New(z, g.exponent)), n)
		case grade >= handOverGrade:
			p.handOver(px, plainRef+z, n)
		default:
			p.restart(number, wide.Complex{M: plainRef + z}, n)
		}
	}
	p.plain.sprint(kernel.BatchLanes)
	g.members = g.members[:kept]
	if kept == 0 {
		return
	}
	g.pad()
	if mayEscape { // the kernels will not leave such a stop by themselves
		g.step()
	}
}

// escapes reports whether |Z + z| is past the bailout, even when Z is on it and z is tiny.
func (g *group) escapes(ref, z wide.Complex) bool {
	growth := z.Conj().Mul(z.Add(ref.Times(2))).Real()
	return real(g.pool.table.Excess(int(g.At)).Add(growth).M) > 0
}
