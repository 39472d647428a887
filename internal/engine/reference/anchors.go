package reference

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
)

// A typed formula may have many critical points, and a pixel loses digits near each as it does near 0 under z² + c. So
// each one that a reference comes close to is an anchor, with an orbit of its own to which pixels rebase. Anywhere else,
// a pixel that outgrows the step's series goes on in float64.

// mostOrbits bounds those of one view. An orbit is mostly drawn to two or three critical points.
const mostOrbits = 8

// ErrTooDeep reports a view whose pixels a typed formula cannot tell apart.
var ErrTooDeep = errors.New("this formula cannot go deeper here")

// anchorsAt reports whether an orbit is that of a critical point. A view's own is, if it starts from one.
func (o *Orbit) anchorsAt(anchor complex128) bool {
	const same, lastBits = 1e-9, 16
	first := &o.typed.expansions[0]
	onIt := o.IsAnchor || o.Varies == VaryC && first.Gap.Level() < float64(lastBits-o.Precision)
	return first.Anchored && onIt && wide.Norm(first.Anchor-anchor) <= same*wide.Norm(anchor)
}

// addAnchors starts the orbit of each critical point that another comes very near, or ends at.
func (f *family) addAnchors(o *Orbit, used extent) {
	const veryNear = 6 // levels within reach
	for n := range used.last + 1 {
		e := &o.typed.expansions[n]
		isWanted := e.Anchored && (n == used.last || e.Gap.Level() < e.Reach-veryNear)
		isItsOrbit := func(other *Orbit) bool { return other.anchorsAt(e.Anchor) }
		if !isWanted || len(f.orbits) == mostOrbits || slices.ContainsFunc(f.orbits, isItsOrbit) {
			continue
		}
		start := f.Start
		start.IsAnchor, start.Z = true, o.typed.AnchorAt(e.Anchor)
		f.orbits = append(f.orbits, NewOrbit(start))
		f.unsaved = append(f.unsaved, 0)
	}
}

// checkDepth fails if pixels must leave the reference while float64 cannot tell them apart, as they must where a step's
// series reaches hardly any way. The radius is that of the view about the reference.
func (o *Orbit) checkDepth(used extent, radius, pixel float64) error {
	// Pixels are lost once they lie less than 2^finest apart, beside their point, since float64 then misplaces them by
	// 2^−9 of that. A reach below 2^cramped is the sign of a branch point, whose step may bring them far closer still.
	const finest, cramped = -44, -20
	t := o.typed
	areLost := func(n int) bool { return pixel+t.levels[n]-wide.From(t.expansions[n].Z).Level() < finest }
	for n := range used.last + 1 {
		e := &t.expansions[n]
		if o.straddlesBailout(e.Z, radius+t.levels[n]) {
			return fmt.Errorf("%w: the view lies on the edge between two counts, which its bailout draws", ErrTooDeep)
		}
		someLeave := !e.Anchored && radius+t.levels[n] >= e.Reach-followLevels
		if someLeave && e.Reach < cramped && n == o.Len() { // the next point is needed
			o.Step()
		}
		isLast := n == used.last && n >= o.Len()-1 && o.Escaped()
		if someLeave && !isLast && (areLost(n) || e.Reach < cramped && areLost(n+1)) {
			return fmt.Errorf("%w: its orbits meet a cut, a branch point, or a step that is too steep or too flat", ErrTooDeep)
		}
		if !e.Anchored && pixel+t.levels[n] > e.Reach {
			break
		}
	}
	return nil
}

// straddlesBailout reports whether offsets up to a level from a point may lie on both sides of the bailout, though they are
// too small to be tested there: a BLA would pass over that step, and float64 would round them away.
func (o *Orbit) straddlesBailout(z complex128, level float64) bool {
	const small, rounding = -20, -50 // levels, beside the bailout
	bailout := cmp.Or(o.Bailout, o.Kind.Formula.Bailout())
	level -= math.Log2(bailout)
	return level < small && math.Abs(cmplx.Abs(z)/bailout-1) < math.Exp2(max(level, rounding))
}

// checkLinear fails if the formula has a cut or a pole in c, within a radius of the family's own.
func (f *family) checkLinear(radius float64) error {
	if f.Varies != VaryC || f.linearWithin != nil && radius <= *f.linearWithin {
		return nil
	}
	if !f.Kind.Typed.IsLinearInC(f.C, radius) {
		return fmt.Errorf("%w: it has a cut, a pole or a turn in c", ErrTooDeep)
	}
	f.linearWithin = &radius
	return nil
}

// guide is what a batch does at one point of a typed formula's table.
type guide struct {
	*kind.Expansion
	restart        int // the section to which a pixel rebases, or NoRestart
	rebase, follow Size
}

// NoRestart is for a point from which a pixel can only be handed over.
const NoRestart = -1

// followLevels is the level of 1/followShare.
const followLevels = 4

// addGuides adds those of the last section.
func (t *Table) addGuides(orbits []*Orbit, o *Orbit, used extent) {
	for n := range used.last + 1 {
		g := guide{Expansion: &o.typed.expansions[n], restart: NoRestart}
		if g.Anchored {
			g.restart = slices.IndexFunc(orbits, func(other *Orbit) bool { return other.anchorsAt(g.Anchor) })
		}
		level := g.Reach
		if isRestart := n == 0 && orbits[max(g.restart, 0)] == o; g.restart != NoRestart && !isRestart {
			level = min(level, g.Gap.Level()-1)
		}
		g.rebase, g.follow = SizeAt(level), SizeAt(level-followLevels)
		if n == used.last {
			g.rebase, g.follow = Zero, Zero
		}
		t.guides = append(t.guides, g)
	}
}

// z returns the point as it is held: from its anchor if a pixel can rebase there.
func (g *guide) z() wide.Complex {
	if g.restart == NoRestart {
		return wide.From(g.Z)
	}
	return g.Gap
}
