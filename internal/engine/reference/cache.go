package reference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Cache keeps the orbits of one place for later requests, even if their own was canceled. The zero value is ready.
// It is safe for concurrent use: requests near one place share its orbits, and others do not wait for them.
type Cache struct {
	latest atomic.Pointer[family]
}

// family is the orbits that serve the views near one place.
type family struct {
	Start  // of the orbit of 0 with the first phase
	origin exact.Point
	steps  atomic.Int64 // of all its orbits
	// A family whose laps were too coarse for a view is replaced by one that starts afresh.
	afresh  bool
	weakest float64 // the least gain of the one that it replaces

	// turn is a lock on the rest, for which a caller can give up waiting.
	turn    chan struct{}
	orbits  []*Orbit        // a Julia view's own, and then that of 0 for each phase
	unsaved []time.Duration // spent on each since it was last written to the disk
	edition *Edition        // allocated apart, so that a frame which holds it does not hold the orbits
	table   *Table
	built   layout

	linearWithin *float64 // the greatest radius that has passed checkLinear
}

// layout is all that a table depends on, beside the orbits.
type layout struct {
	extents            []extent
	tolerance, bailout float64
}

const (
	// An orbit has this many bits beyond the size of a view, and beyond that of a pixel.
	// They cover the rounding of long orbits.
	viewGuardBits, pixelGuardBits = 64, 40
	// headroomBits let an orbit serve for some further zooming.
	headroomBits = 40
	// pixelError is the level of a BLA's greatest error, in pixels.
	pixelError = -14
)

// errCoarseLaps reports that an orbit has taken laps which a view cannot cross.
var errCoarseLaps = errors.New("the orbit's laps are too coarse for the view")

// Get returns a reference with a table.
func (k *Cache) Get(ctx context.Context, r Request) (Reference, error) {
	if !r.Kind.Formula.GoesDeep() {
		return Reference{}, fmt.Errorf("%w: it has conj, re, im or abs, or more of prev than a multiple", ErrTooDeep)
	}
	f := k.familyFor(r)
	offset := r.Center.Minus(f.origin)
	for {
		select {
		case f.turn <- struct{}{}:
		case <-ctx.Done():
			return Reference{}, ctx.Err()
		}
		ref, grown, err := f.grow(ctx, r, offset)
		<-f.turn
		switch {
		case errors.Is(err, errCoarseLaps):
			f = &family{Start: f.Start, origin: f.origin, afresh: true, weakest: grown.weakest, turn: make(chan struct{}, 1)}
			k.latest.Store(f)
		case !errors.Is(err, errUnfinished):
			return ref, err
		case r.Progress != nil:
			r.Progress(grown.steps, grown.share)
		}
	}
}

// familyFor returns the family in hand if that serves a request, and else a new one in its place.
func (k *Cache) familyFor(r Request) *family {
	for {
		old := k.latest.Load()
		if old != nil && old.serves(r) {
			return old
		}
		if f := newFamily(r); k.latest.CompareAndSwap(old, f) {
			return f
		}
	}
}

// GetIfNeeded is GetIfPossible, unless float64 is enough.
func (k *Cache) GetIfNeeded(ctx context.Context, r Request) (Reference, error) {
	if !r.Needed(r.Kind.Degree) {
		return r.Direct(), nil
	}
	return k.GetIfPossible(ctx, r)
}

// GetIfPossible is Get, but makes do with float64 where a typed formula can have no table, for as long as that is tolerable.
func (k *Cache) GetIfPossible(ctx context.Context, r Request) (Reference, error) {
	ref, err := k.Get(ctx, r)
	if errors.Is(err, ErrTooDeep) && r.Tolerable() {
		return r.Direct(), nil
	}
	return ref, err
}

// Steps returns the length of the orbits in hand.
func (k *Cache) Steps() int {
	if f := k.latest.Load(); f != nil {
		return int(f.steps.Load())
	}
	return 0
}

// precision returns the bits that the request's orbits need. A pass near 0 raises a Julia set's offsets to a power.
func (r Request) precision() int {
	bits := max(int(max(0, -r.Radius))+viewGuardBits, int(-r.Pixel)+pixelGuardBits)
	if r.Julia {
		bits *= r.Kind.Degree
	}
	return bits
}

// near reports whether a reference at a point would lie within about the view's diameter of its center.
func (r Request) near(origin exact.Point) bool { return r.Center.Minus(origin).Level() < r.Radius+1 }

func (f *family) serves(r Request) bool {
	julia := f.Varies == VaryFirst
	sameSet := f.Kind.Formula == r.Kind.Formula && julia == r.Julia && (!julia || f.C.Equal(r.C))
	sameEnds := r.Kind.Typed == nil || f.Bailout == r.escape()
	return sameSet && sameEnds && f.Precision >= r.precision() && r.near(f.origin)
}

// newFamily only chooses the place and the precision, which is quick.
func newFamily(r Request) *family {
	f := &family{origin: r.Center.Plus(r.Focus), turn: make(chan struct{}, 1)}
	f.Start = Start{Kind: r.Kind, C: f.origin, Precision: r.precision() + headroomBits, Trimmed: true}
	if r.Julia {
		f.Start = Start{Kind: r.Kind, Varies: VaryFirst, C: r.C, Precision: f.Precision}
	}
	if r.Kind.Typed != nil {
		f.Bailout, f.Expands = r.escape(), true
	} else if kept, ok := r.Disk.nearby(r, f.Start); ok {
		f.Start, f.origin = kept, kept.C
	}
	return f
}

// startOrbits takes what it can of them from the disk.
func (f *family) startOrbits(disk Disk) {
	if f.afresh {
		disk = Disk{}
	}
	if f.Varies == VaryFirst {
		center := f.Start
		center.Varies, center.Z = VaryStart, f.origin
		f.orbits = append(f.orbits, NewOrbit(center))
	}
	for phase := range f.firstOrbitsOfZero() {
		start := f.Start
		start.Phase = phase
		f.orbits = append(f.orbits, disk.open(start))
	}
	f.edition = new(Edition)
	f.unsaved = make([]time.Duration, len(f.orbits))
}

// firstOrbitsOfZero returns how many it starts with. A typed formula's Julia set gets those that it turns out to need.
func (f *family) firstOrbitsOfZero() int {
	if f.Kind.Typed != nil && f.Varies == VaryFirst {
		return 0
	}
	return f.Kind.Round()
}

// progress is how far the orbit has come that kept a family from serving a request.
type progress struct {
	steps   int
	share   float64
	weakest float64
}

// grow extends the orbits, and lays out their table. It may return errUnfinished or errCoarseLaps instead.
func (f *family) grow(ctx context.Context, r Request, offset wide.Complex) (Reference, progress, error) {
	const leastPixels = 10 // as a level: a tiny picture gets no looser tolerance than a usual one
	if f.orbits == nil {
		f.startOrbits(r.Disk)
	}
	ref := Reference{Kind: f.Kind, Julia: r.Julia, Offset: offset, escape: f.orbits[0].escape}
	ref.Edition = f.edition
	if f.Kind.Typed != nil {
		ref.c = wide.From(f.C.Float())
	}
	view := leeway{
		radius:    wide.AddLevels(r.Radius, ref.Offset.Level()),
		tolerance: pixelError - max(r.Radius-r.Pixel+1, leastPixels),
		weakest:   f.weakest,
		bailout:   r.Bailout,
	}
	want := layout{bailout: r.Bailout}
	weakest := 0.0
	for i := 0; i < len(f.orbits); i++ { // to which it may add
		o := f.orbits[i]
		own := f.leewayOf(o, view)
		used, err := f.extend(ctx, i, own, r)
		if err == nil && !o.serves(view) {
			err = errCoarseLaps
		}
		if err == nil && o.typed != nil {
			f.addAnchors(o, used)
			if i == 0 {
				err = cmp.Or(f.checkLinear(view.radius), o.checkDepth(used, view.radius, r.Pixel))
			}
		}
		if err != nil {
			return Reference{}, progress{o.Len(), o.share(own.radius, r.Limit), o.growth.weakest}, err
		}
		if o.Varies != VaryStart {
			weakest = min(weakest, o.growth.weakest)
		}
		if atLimit := o.laps.pointAfter(r.Limit); used.cut || atLimit < used.last {
			ref.CutPoints += atLimit
		}
		ref.Interior = ref.Interior || i == 0 && used.interior
		want.extents = append(want.extents, f.orLonger(i, used))
	}
	want.tolerance = view.toleranceAt(weakest)
	err := f.build(ctx, want)
	ref.Table = f.table
	return ref, progress{}, err
}

// leewayOf returns what the view asks of one orbit. A pixel of a Julia set joins the orbit of 0 at no less than its
// distance from its neighbors, and the next step raises that to a power.
func (f *family) leewayOf(o *Orbit, view leeway) leeway {
	const finestNeighbor = -20 // as a level: no two samples of a view are nearer than a millionth of its radius
	if o.Varies != VaryFirst {
		return view
	}
	shrunk := max(f.orbits[0].growth.weakest, view.radius)
	return leeway{radius: float64(f.Kind.Degree) * (view.radius + shrunk + finestNeighbor)}
}

// extend extends one orbit, and writes it to the disk if it has been slow.
func (f *family) extend(ctx context.Context, i int, view leeway, r Request) (extent, error) {
	o := f.orbits[i]
	began, before := time.Now(), o.computed
	limit := r.Limit
	endsAtPeriod := o.Varies == VaryFirst && r.Period > 0 && r.Period <= limit
	if endsAtPeriod {
		limit = r.Period
	}
	most := cmp.Or(r.MaxPoints, f.Kind.MaxPoints(r.Julia))
	if o.typed != nil { // whose orbits share one bound, since their number is not known beforehand
		most = min(most, f.Kind.MaxPoints(r.Julia)-int(f.steps.Load()-o.steps))
	}
	used, err := o.extend(ctx, view, limit, most)
	if endsAtPeriod {
		used = extent{last: min(used.last, int(r.Period))}
	}
	if o.computed > before {
		f.unsaved[i] += time.Since(began)
	}
	if err == nil && f.unsaved[i] > r.Disk.Slow {
		r.Disk.keep(o)
		f.unsaved[i] = 0
	}
	steps := int64(0)
	for _, o := range f.orbits {
		steps += o.steps
	}
	f.steps.Store(steps)
	return used, err
}

// orLonger keeps the present table's extent if both are cut and it is longer. That spares a new table when the limit
// falls.
func (f *family) orLonger(i int, used extent) extent {
	if f.table != nil && i < len(f.built.extents) && used.cut && f.built.extents[i].cut && f.built.extents[i].last > used.last {
		return f.built.extents[i]
	}
	return extent{last: used.last, cut: used.cut}
}

// build makes the table, unless that in hand has the layout.
func (f *family) build(ctx context.Context, l layout) (err error) {
	const large = 1 << 20 // points
	same := l.tolerance == f.built.tolerance && l.bailout == f.built.bailout && slices.Equal(l.extents, f.built.extents)
	if f.table != nil && same {
		return nil
	}
	wasLarge := f.table != nil && len(f.table.Points) > large
	f.table = nil
	if wasLarge {
		debug.FreeOSMemory() // the two together might pass the budget
	}
	f.built = l
	f.table, err = newTable(ctx, f.orbits, l)
	return err
}
