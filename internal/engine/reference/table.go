package reference

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
	"cardioid/internal/system/pages"
)

// Table is the orbits of a reference and their BLAs, laid out for the kernels. It is immutable.
// A pixel of the view sets out from its first point.
type Table struct {
	Points   []kernel.Point
	BLAs     []kernel.BLA
	WideBLAs []WideBLA // the same again, for offsets that float64 cannot hold

	kind       *kind.Kind
	bailout    float64
	sections   []section // the last are the orbits of 0, by phase
	tiny       map[int]wide.Complex
	excesses   map[int]wide.Complex
	beginnings []beginning // by length
	guides     []guide     // by point, for a typed formula
}

// section is one orbit in a table.
type section struct {
	first, last int // indices of points
	phase       int // of its first step
	cut         bool
	terms       []wide.Complex
}

// WideBLA is a kernel.BLA with unbounded exponents, for any kind of formula.
// D needs none, since it is 0 where float64 cannot hold it.
type WideBLA struct {
	A, B            wide.Matrix
	Radius, CRadius Size
}

// Place names a point of a table in a way that still holds when the orbits have grown. It is not negative.
type Place int32

const (
	// Large is the offset at which a batch stops for attention, wherever it is.
	Large = 0x1p-2
	// followShare is how much smaller than the offset that must rebase one may be, and rebase with it.
	followShare = 0x1p-4
	// mostSections is more than a formula's steps and a Julia view's own orbit.
	mostSections = 32
)

// Table lays out the first steps of an orbit of 0 whose round is one step. A BLA's error is at most 2^tolerance.
func (o *Orbit) Table(ctx context.Context, steps int, tolerance, bailout float64) (*Table, error) {
	return newTable(ctx, []*Orbit{o}, layout{[]extent{{last: steps}}, tolerance, bailout})
}

func newTable(ctx context.Context, orbits []*Orbit, l layout) (*Table, error) {
	const pointsPerBLA, blasPerLap, spare = 4, 5, 8 // more than is usual, since pages that stay unused cost nothing
	points, blas := 0, spare
	for i, used := range l.extents {
		points += used.last + 1
		blas += used.last/pointsPerBLA + blasPerLap*len(orbits[i].laps.list())
	}
	t := &Table{
		Points: pages.Make[kernel.Point](points)[:0],
		BLAs:   pages.Make[kernel.BLA](blas)[:0], WideBLAs: pages.Make[WideBLA](blas)[:0],
		kind: orbits[0].Kind, bailout: l.bailout, tiny: map[int]wide.Complex{}, excesses: map[int]wide.Complex{},
	}
	t.endBLAs()
	for i, o := range orbits {
		t.addSection(ctx, o, l.extents[i])
		if o.typed == nil {
			t.addExcesses(ctx, o)
		} else {
			t.addGuides(orbits, o, l.extents[i])
		}
		t.addBLAs(ctx, o, l.tolerance)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return t, nil
}

// addSection, like the other parts of newTable, leaves its work unfinished if it is canceled.
func (t *Table) addSection(ctx context.Context, o *Orbit, used extent) {
	first := len(t.Points)
	t.sections = append(t.sections, section{first, first + used.last, o.Phase, used.cut, o.points.terms})
	for n := range used.last + 1 {
		if n%chunkLength == 0 && ctx.Err() != nil {
			return
		}
		z := o.points.float(n)
		if z == 0 {
			t.tiny[first+n] = o.At(n)
		}
		t.Points = append(t.Points, t.newPoint(z, n == used.last))
	}
	if used.cut { // a rebase there would lose the digits that a pixel needs to go on later
		t.Points[first+used.last].Follow = kernel.Never
	}
	if o.Varies != VaryStart { // offsets that are below the floor must be able to leave from here
		t.Points[first].Rebase = kernel.SizeOf(max(Large, 2*t.kind.Floor))
	}
}

// rebaseShare is the share of Z at which an offset must rebase. Below it, (Z + z)^p keeps a quarter of Z^p's size.
func (t *Table) rebaseShare() float64 { return 1 / float64(t.kind.Degree) }

func (t *Table) newPoint(z complex128, last bool) kernel.Point {
	size := wide.Norm(z)
	rebase := size * t.rebaseShare()
	point := kernel.Point{X2: 2 * real(z), Y2: 2 * imag(z)}
	if t.kind.Typed != nil { // which has a guide for the rest
		return point
	}
	if !last {
		point.Rebase = min(kernel.SizeOf(rebase), kernel.SizeOf(Large))
		point.Follow = kernel.SizeOf(rebase * followShare)
	}
	// The kernels do not test for escape, so they must stop wherever it could happen. A size is at least |z|/√2.
	if 1.5*size+2*Large <= t.bailout {
		return point
	}
	const margin = 1 - 0x1p-16
	if room := max(0, margin*t.bailout-cmplx.Abs(z)) / 2; room < Large {
		point.Rebase = min(point.Rebase, kernel.SizeOf(room))
		point.Follow = kernel.Never
	}
	return point
}

// Z returns the value of a point, as the offset from the start of an orbit to which a rebase there leads.
func (t *Table) Z(at int) wide.Complex {
	if t.guides != nil {
		return t.guides[at].z()
	}
	p := &t.Points[at]
	if p.X2 == 0 && p.Y2 == 0 {
		return t.tiny[at]
	}
	return wide.From(complex(p.X2/2, p.Y2/2))
}

// Value returns a point itself. That differs from Z only for a typed formula.
func (t *Table) Value(at int) complex128 {
	if t.guides != nil {
		return t.guides[at].Z
	}
	return t.Z(at).Float()
}

// Before returns the value of the point before, or 0 at an orbit's start.
func (t *Table) Before(at int) complex128 {
	if at == t.sections[t.sectionOf(at)].first {
		return 0
	}
	return t.Value(at - 1)
}

func (t *Table) sectionOf(at int) (index int) {
	for t.sections[index].last < at {
		index++
	}
	return index
}

// Point returns all that a step needs of a point, which must not end its orbit.
func (t *Table) Point(at int) kind.Point {
	if t.guides != nil {
		return kind.Point{Expansion: t.guides[at].Expansion}
	}
	s := &t.sections[t.sectionOf(at)]
	n := at - s.first
	return kind.Point{Phase: t.kind.Phase(int64(s.phase + n)), Z: t.Z(at), Terms: s.terms[n*t.kind.Terms:][:t.kind.Terms]}
}

// Restarts returns how many orbits there are to rebase to: one of 0 for each phase, or one for each anchor.
func (t *Table) Restarts() int {
	if t.guides != nil {
		return len(t.sections)
	}
	return t.kind.Round()
}

// Restart returns the first point of one of them.
func (t *Table) Restart(k int) int { return t.sections[len(t.sections)-t.Restarts()+k].first }

// RestartOf returns the one to which a rebase leads from a point, or NoRestart.
func (t *Table) RestartOf(at int) int {
	if t.guides != nil {
		return t.guides[at].restart
	}
	s := &t.sections[t.sectionOf(at)]
	return t.kind.Phase(int64(s.phase + at - s.first))
}

// RestartFrom returns the point to which a rebase leads from another, or that point itself if there is none.
func (t *Table) RestartFrom(at int) int {
	if k := t.RestartOf(at); k != NoRestart {
		return t.Restart(k)
	}
	return at
}

// Ends reports whether an orbit ends at a point.
func (t *Table) Ends(at int) bool { return t.sections[t.sectionOf(at)].last == at }

// IsCut reports whether an orbit ends at a point only because it met the limit.
func (t *Table) IsCut(at int) bool { return t.Ends(at) && t.sections[t.sectionOf(at)].cut }

// PlaceOf returns the Place of a point.
func (t *Table) PlaceOf(at int) Place {
	index := t.sectionOf(at)
	return Place((at-t.sections[index].first)*mostSections + index)
}

// Find returns the point at a Place. If there is none, as when its orbit no longer reaches that far, it returns 0.
func (t *Table) Find(p Place) (at int, ok bool) {
	if p < 0 {
		return 0, false
	}
	s := &t.sections[p%mostSections]
	if at = s.first + int(p/mostSections); at > s.last {
		return 0, false
	}
	return at, true
}

// StartsLap reports whether the only way on from a point is its first BLA.
func (t *Table) StartsLap(at int) bool { return t.BLAs[t.Points[at].BLA].Span == 1 }

// Thresholds returns a point's Rebase and Follow for offsets in a unit, which float64's range does not bound.
func (t *Table) Thresholds(at int) (rebase, follow Size) {
	p := &t.Points[at]
	if t.guides != nil && !t.IsCut(at) {
		return t.guides[at].rebase, t.guides[at].follow
	}
	if t.guides != nil {
		return Zero, kernel.Never
	}
	isFloat := (p.X2 != 0 || p.Y2 != 0) && !t.StartsLap(at)
	if isFloat || t.Ends(at) || at == t.RestartFrom(at) {
		return SizeIn(p.Rebase, 0), SizeIn(p.Follow, 0)
	}
	threshold := t.Z(at).Times(complex(t.rebaseShare(), 0))
	rebase, follow = SizeOf(threshold), SizeOf(threshold.Times(followShare))
	if t.StartsLap(at) {
		radius := t.WideBLAs[p.BLA].Radius
		return min(rebase, radius), min(follow, radius-Octave)
	}
	return rebase, follow
}

// Parting returns the size of an offset that is not kept at a point of a typed formula.
func (t *Table) Parting(at int) Size { return t.guides[at].follow }

// LongestBLA returns the index of the longest BLA from a point that holds for offsets of these sizes, or −1.
func (t *Table) LongestBLA(at int, z, c Size) int { return t.LongestWithin(at, z, c, math.MaxInt64) }

// LongestWithin is LongestBLA among those of at most so many steps.
func (t *Table) LongestWithin(at int, z, c Size, steps int64) int {
	longest := -1
	for i := int(t.Points[at].BLA); i > 0 && t.BLAs[i].Length <= steps; i++ {
		if z >= t.WideBLAs[i].Radius || c >= t.WideBLAs[i].CRadius {
			break
		}
		longest = i
	}
	return longest
}
