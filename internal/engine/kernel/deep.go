package kernel

import (
	"math"

	"cardioid/internal/number/wide"
)

// GroupLanes is how many pixels travel together. It is the same for every set, so their results are too.
const GroupLanes = 64

// Size is the top half of a non-negative float64's bits, which sorts as the float does.
// The size of an offset is that of the larger of its two parts.
type Size = uint32

// SizeOf returns the Size of x ≥ 0.
func SizeOf(x float64) Size { return Size(math.Float64bits(x) >> 32) }

// Stop is one point Z of a reference orbit.
type Stop struct {
	X2, Y2 float64 // 2Z
	Rebase Size    // an offset this large calls for a rebase...
	Follow Size    // ...which offsets below this must not join
	Reach  Size    // the Reach of the first skip
	Skip   int32   // the first of the skips that start here; they are sorted by length
}

// Skip is many steps in one: z ← A·u + D·u² + B·c, where u = z·(2Z + z).
type Skip struct {
	A, B, D       complex128
	Reach, CReach Size  // it holds while z and c are below these
	Longer        Size  // the Reach of the next skip from the same stop, or 0
	Span          int32 // stops
	Length        int64 // steps
}

// Scaled is a step for offsets held with a common exponent: a Skip with u = z·(T + S·z).
type Scaled struct {
	A, B, D, T complex128
	S          float64
}

// Group is pixels that share a position on the reference.
type Group struct {
	X, Y, CX, CY   [GroupLanes]float64
	DX, DY         [GroupLanes]float64 // the derivative, scaled as the offsets are
	Pixel          Broadcast           // the derivative of c, scaled as that is
	CurveX, CurveY Broadcast           // scratch, for vector kernels that have no registers left for D
	Scaled         Scaled
	Half           float64 // the constant 0.5
	Stops          []Stop
	Skips          []Skip
	At, Restart    int64 // indices in Stops: the position, and where a rebase leads
	Steps          int64 // iterations so far
	Moves          int64 // Travel stops at the first rebase after this many moves, and at Overrun more
	Top, Bottom    Size  // the largest and smallest offset
	C              Size  // the largest c
	Large          Size  // Travel stops, not rebases, when Top is this large
	Ceiling        Size  // Travel stops after a rebase when Top is this large...
	Floor          Size  // ...or Bottom is below this
}

// Overrun bounds the moves of one Travel that meets no rebase.
const Overrun = 8192

// travel needs Top to be current, and leaves Top and Bottom so.
func (g *Group) travel(sloped bool) {
	for ; g.Moves > -Overrun; g.Moves-- {
		stop := &g.Stops[g.At]
		if g.Top >= stop.Rebase {
			if g.Top >= g.Large || g.Bottom < stop.Follow {
				return
			}
			for i := range GroupLanes {
				g.X[i] += float64(stop.X2 * g.Half)
				g.Y[i] += float64(stop.Y2 * g.Half)
			}
			measurePortable(g)
			g.At, stop = g.Restart, &g.Stops[g.Restart]
			if g.Top >= g.Ceiling || g.Bottom < g.Floor || g.Moves <= 0 {
				return
			}
		}
		span, length := int64(1), int64(1)
		if skip := g.longestSkip(stop); skip != nil {
			g.apply(Scaled{skip.A, skip.B, skip.D, complex(stop.X2, stop.Y2), 1}, sloped)
			span, length = int64(skip.Span), skip.Length
		} else if g.step(stop, sloped); g.passes(&g.Stops[g.At+1]) {
			g.step(&g.Stops[g.At+1], sloped)
			span, length, g.Moves = 2, 2, g.Moves-1
		}
		g.At, g.Steps = g.At+span, g.Steps+length
		measurePortable(g)
	}
}

// stepGrowth is the Size of a factor of 8. A step multiplies a size by less than √2·(4 + ½), and adds c.
const stepGrowth = 3 << 20

// passes reports, before a step, that the group will neither rebase, escape nor skip at the stop after it.
// It then takes two steps, and is measured once.
func (g *Group) passes(next *Stop) bool {
	return g.Top >= next.Reach && next.Follow != math.MaxUint32 && int64(max(g.Top, g.C))+stepGrowth < int64(next.Rebase)
}

func (g *Group) longestSkip(stop *Stop) (longest *Skip) {
	for i, reach := stop.Skip, stop.Reach; g.Top < reach && g.C < g.Skips[i].CReach; i++ {
		longest = &g.Skips[i]
		reach = longest.Longer
	}
	return longest
}

// step is z ← z·(2Z + z) + c.
func (g *Group) step(stop *Stop, sloped bool) {
	for i := range GroupLanes {
		if sloped {
			g.DX[i], g.DY[i] = slope(g.X[i]+stop.X2+g.X[i], g.Y[i]+stop.Y2+g.Y[i], g.DX[i], g.DY[i], g.Pixel[0])
		}
		g.X[i], g.Y[i] = mulAdd(g.X[i], g.Y[i], g.X[i]+stop.X2, g.Y[i]+stop.Y2, g.CX[i], g.CY[i])
	}
}

func (g *Group) apply(s Scaled, sloped bool) {
	for i := range GroupLanes {
		x, y := g.X[i], g.Y[i]
		sumX, sumY := fused(x, s.S, real(s.T)), fused(y, s.S, imag(s.T))
		ux, uy := mul(x, y, sumX, sumY)
		ax, ay := mulAdd(ux, uy, real(s.D), imag(s.D), real(s.A), imag(s.A))
		if sloped {
			p, q := mulAdd(ux, uy, real(s.D), imag(s.D), ax, ay)
			p, q = mul(p, q, fused(x, s.S, sumX), fused(y, s.S, sumY))
			g.DX[i], g.DY[i] = mulAdd(p, q, g.DX[i], g.DY[i], real(s.B)*g.Pixel[0], imag(s.B)*g.Pixel[0])
		}
		bx, by := mul(real(s.B), imag(s.B), g.CX[i], g.CY[i])
		g.X[i], g.Y[i] = mulAdd(ax, ay, ux, uy, bx, by)
	}
}

func mul(ax, ay, bx, by float64) (x, y float64) {
	if lacksFMA() {
		return ax*bx - ay*by, ax*by + ay*bx
	}
	return math.FMA(-ay, by, ax*bx), math.FMA(ay, bx, ax*by)
}

func mulAdd(ax, ay, bx, by, cx, cy float64) (x, y float64) {
	if lacksFMA() {
		return ax*bx + (cx - ay*by), ax*by + (ay*bx + cy)
	}
	return math.FMA(ax, bx, math.FMA(-ay, by, cx)), math.FMA(ax, by, math.FMA(ay, bx, cy))
}

func (g *Group) leap(sloped bool) {
	g.apply(g.Scaled, sloped)
	measurePortable(g)
}

func measurePortable(g *Group) {
	top, bottom := Size(0), Size(math.MaxUint32)
	for i := range GroupLanes {
		size := SizeOf(wide.Norm(complex(g.X[i], g.Y[i])))
		top, bottom = max(top, size), min(bottom, size)
	}
	g.Top, g.Bottom = top, bottom
}
