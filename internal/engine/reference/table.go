package reference

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
	"cardioid/internal/system/pages"
)

// Table is a reference laid out for the kernels. It is immutable.
type Table struct {
	Stops      []kernel.Stop
	Skips      []kernel.Skip
	WideSkips  []WideSkip // Skips again, for offsets that float64 cannot hold
	Restart    int        // the stop where the orbit of 0 begins
	Bailout    float64
	cuts       []int       // the stops at which an orbit ends for no reason but the limit
	beginnings []beginning // by length
	tiny       map[int]wide.Complex
	gaps       []wide.Complex // by stop, where they decide escapes; see tip
}

// WideSkip is a kernel.Skip with unbounded exponents. D needs none, since it is 0 where float64 cannot hold it.
type WideSkip struct {
	A, B          wide.Complex
	Reach, CReach Grade
}

// Grade is a kernel.Size with an unbounded exponent.
type Grade = int64

// Octave is the difference in Grade between x and 2x.
const Octave = 1 << 20

// GradeAt returns the Grade of 2^level.
func GradeAt(level float64) Grade { return Grade((max(min(level, 1e9), -1e9) + 1023) * Octave) }

// GradeOf returns the Grade of the larger part of z.
func GradeOf(z wide.Complex) Grade { return Rescale(kernel.SizeOf(wide.Norm(z.M)), z.E) }

// Rescale returns the Grade of size·2^exponent.
func Rescale(size kernel.Size, exponent int) Grade {
	if size == 0 {
		return GradeAt(wide.Bottom)
	}
	return Grade(size) + Grade(exponent)*Octave
}

const (
	// Large is the offset at which a pixel no longer needs a reference: plain float64 is then as precise.
	Large = 0x1p-2
	// rebaseAt is the share of Z at which a group rebases: below it, Z + z cannot cancel.
	rebaseAt = 0x1p-1
	// followAt is the share of Z from which a pixel may rebase with its group, at a cost of five bits.
	followAt = 0x1p-5
	// Never is a Size that no offset has.
	Never = math.MaxUint32
)

// At returns Z at a stop.
func (t *Table) At(stop int) wide.Complex {
	s := &t.Stops[stop]
	if s.X2 == 0 && s.Y2 == 0 {
		return t.tiny[stop]
	}
	return wide.From(complex(s.X2/2, s.Y2/2))
}

// Ends reports whether an orbit ends at this stop.
func (t *Table) Ends(stop int) bool { return stop == len(t.Stops)-1 || stop == t.Restart-1 }

// IsCut reports whether an orbit ends at this stop only because it met the limit.
func (t *Table) IsCut(stop int) bool { return slices.Contains(t.cuts, stop) }

// Thresholds returns the Rebase and Follow of a stop for offsets with an exponent, which float64's range does not bound.
func (t *Table) Thresholds(at int) (rebase, follow Grade) {
	stop := &t.Stops[at]
	lap := t.Skips[stop.Skip].Span == 1
	if at == t.Restart || t.Ends(at) || !lap && (stop.X2 != 0 || stop.Y2 != 0) {
		return Rescale(stop.Rebase, 0), Rescale(stop.Follow, 0)
	}
	z := t.At(at)
	rebase, follow = GradeOf(z.Times(rebaseAt)), GradeOf(z.Times(followAt))
	if reach := t.WideSkips[stop.Skip].Reach; lap {
		return min(rebase, reach), min(follow, reach-Octave)
	}
	return rebase, follow
}

// LongestSkip returns the index of the longest skip from a stop that holds for these offsets, or −1.
func (t *Table) LongestSkip(stop int, z, c Grade) int {
	return t.skipWithin(stop, z, c, math.MaxInt64)
}

// skipWithin is LongestSkip among those of at most so many steps.
func (t *Table) skipWithin(stop int, z, c Grade, steps int64) int {
	longest := -1
	for i := int(t.Stops[stop].Skip); i > 0 && t.Skips[i].Length <= steps && z < t.WideSkips[i].Reach && c < t.WideSkips[i].CReach; i++ {
		longest = i
	}
	return longest
}

// Take returns the offset after a skip, and its derivative by u = z·(2Z + z).
func (t *Table) Take(skip int, u, c wide.Complex) (z, gain wide.Complex) {
	s, curve := &t.WideSkips[skip], u.Mul(wide.From(t.Skips[skip].D))
	a := s.A.Add(curve)
	return u.Mul(a).Add(c.Mul(s.B)), a.Add(curve)
}

// Depart returns the move of a lone point at a stop, whose offset is z and whose value is whole:
// where it leaves from, with what offset, and by which skip of at most so many steps, or −1 for a step.
// It rebases where it must, which includes before a lap that it cannot take whole.
func (t *Table) Depart(stop int, z, whole wide.Complex, c Grade, steps int64) (from int, offset wide.Complex, skip int) {
	if size := GradeOf(z); !t.Ends(stop) && GradeOf(whole) >= size {
		if skip = t.skipWithin(stop, size, c, steps); skip >= 0 || t.Skips[t.Stops[stop].Skip].Span != 1 {
			return stop, z, skip
		}
	}
	return t.Restart, whole, t.skipWithin(t.Restart, GradeOf(whole), c, steps)
}

// Table lays out the first steps of an orbit of 0. Each skip's relative error is at most 2^tolerance.
func (o *Orbit) Table(ctx context.Context, length int, tolerance, bailout float64) (*Table, error) {
	t := newTable(length+1, 0, bailout)
	return t, t.append(ctx, o, span{length: length}, tolerance)
}

func newTable(stops, laps int, bailout float64) *Table {
	t := &Table{Stops: pages.Make[kernel.Stop](stops)[:0], Bailout: bailout, tiny: map[int]wide.Complex{}}
	t.Skips, t.WideSkips = make([]kernel.Skip, 0, stops/6+3*laps+8), make([]WideSkip, 0, stops/6+3*laps+8)
	t.endSkips()
	return t
}

func (t *Table) append(ctx context.Context, o *Orbit, used span, tolerance float64) error {
	first, length := len(t.Stops), used.length
	for n := range length + 1 {
		z := o.point(n)
		if z == 0 {
			t.tiny[first+n] = o.tiny[n]
		}
		t.Stops = append(t.Stops, t.newStop(z, n == length))
	}
	if t.Bailout == 2 && o.tip.c.Level() < tipLevel {
		t.gaps = append(t.gaps, o.gaps(length)...)
	}
	if used.cut { // a rebase there would lose the digits that a pixel needs to go on later
		t.Stops[first+length].Follow, t.cuts = Never, append(t.cuts, first+length)
	}
	if o.kind != VaryStart {
		t.Restart = first
		t.Stops[first].Rebase = kernel.SizeOf(Large)
	}
	return t.addSkips(ctx, o, first, tolerance)
}

func (t *Table) newStop(z complex128, last bool) kernel.Stop {
	size := wide.Norm(z)
	rebase, follow := kernel.SizeOf(size*rebaseAt), kernel.SizeOf(size*followAt)
	stop := kernel.Stop{X2: 2 * real(z), Y2: 2 * imag(z), Rebase: min(rebase, kernel.SizeOf(Large)), Follow: follow}
	if last {
		stop.Rebase, stop.Follow = 0, 0
	}
	// The kernels do not test for escape, so they must stop wherever it could happen.
	if 1.5*size+2*Large > t.Bailout {
		if room := max(0, t.Bailout*(1-0x1p-16)-cmplx.Abs(z)) / 2; room < Large {
			stop.Rebase, stop.Follow = min(stop.Rebase, kernel.SizeOf(room)), Never
		}
	}
	return stop
}
