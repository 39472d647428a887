package reference

import (
	"cmp"
	"context"
	"math"
	"runtime/debug"
	"time"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// Request describes the points that a reference must serve.
type Request struct {
	Center  exact.Point
	Anchor  wide.Complex // where, from Center, a new reference should lie
	Radius  float64      // level of the distance from Center to the farthest point
	Pixel   float64      // level of the distance between points
	Julia   bool
	C       exact.Point // of a Julia set
	Limit   int64
	Bailout float64
	Shelf   Shelf
	Longest int // the most stops of each orbit; 0 means MaxLength
}

// Covering returns the request for a picture whose pixels are a given offset apart.
func Covering(center exact.Point, pixel wide.Complex, width, height int, limit int64) Request {
	level := pixel.Log2()
	return Request{
		Center: center, Pixel: level, Radius: level + math.Log2(math.Hypot(float64(width), float64(height))/2),
		Limit: limit, Bailout: 256,
	}
}

// Reference serves one Request. It is immutable.
type Reference struct {
	*Table
	Offset   wide.Complex // of the request's center from the reference
	Cut      bool         // it ends at the limit, and would have to grow for a higher one
	Interior bool         // every point is inside the set
	// Edition differs between references with equal offsets whose stops are numbered differently.
	Edition int
}

// Cache keeps an orbit for later requests, even if its own was canceled.
// The zero value is ready. It is not safe for concurrent use.
type Cache struct {
	origin, c exact.Point
	julia     bool
	main      *Orbit
	critical  *Orbit // of a Julia set
	table     *Table
	built     layout
	edition   int
	gate      float64       // the weakest gain of an earlier edition
	unshelved time.Duration // spent on the main orbit since it was last kept
}

// layout is all that a table depends on, beside the orbits.
type layout struct {
	main, critical     span
	tolerance, bailout float64
}

// orLonger returns the span in hand if it is cut too, and later. That spares a new table when the limit falls.
func (s span) orLonger(inHand span) span {
	if s.cut && inHand.cut && inHand.length > s.length {
		return inHand
	}
	return s
}

const (
	guardBits    = 64      // beyond the size of a view: they cover its pixels and the rounding of long orbits
	headroomBits = 40      // so that an orbit serves for some further zooming
	largeTable   = 1 << 22 // stops
	pixelError   = -14     // level of a skip's greatest error, in pixels
)

// Needed reports whether float64 cannot place pixels 2^pixel apart to a ten-thousandth of that.
// Near 0 a Julia set squares the distance between them. Far from the set, all escape at once.
func Needed(pixel float64, center complex128, julia bool) bool {
	if julia {
		pixel *= 2
	}
	return pixel < -38 && wide.Norm(center) < 1e3
}

// Get returns a reference for the request, and reports as the orbit grows.
func (k *Cache) Get(ctx context.Context, r Request, progress Progress) (Reference, error) {
	offset := k.place(r)
	radius, longest := addLevels(r.Radius, offset.Level()), cmp.Or(r.Longest, MaxLength)
	l := leeway{radius: radius, tolerance: pixelError - max(r.Radius-r.Pixel+1, 10), weakest: k.gate, bailout: r.Bailout}
	used, err := k.extendMain(ctx, r, l, longest, progress)
	if err != nil {
		return Reference{}, err
	}
	if !k.main.serves(l) {
		*k = Cache{origin: k.origin, main: NewTrimmedOrbit(k.origin, k.main.precision), edition: k.edition + 1, gate: k.main.weakest}
		return k.Get(ctx, r, progress)
	}
	want := layout{main: span{length: used.length, cut: used.cut}.orLonger(k.built.main), bailout: r.Bailout}
	weakest := k.main.weakest
	if r.Julia {
		// A pixel passes 0 at no less than its distance from its neighbors, and is squared there.
		critical, err := k.critical.extend(ctx, leeway{radius: 2 * (radius + max(k.main.weakest, radius) - 20)}, r.Limit, longest, progress)
		if err != nil {
			return Reference{}, err
		}
		want.critical, weakest = critical.orLonger(k.built.critical), k.critical.weakest
	}
	want.tolerance = l.toleranceAt(weakest)
	if k.table == nil || want != k.built {
		if err := k.build(ctx, want); err != nil {
			return Reference{}, err
		}
	}
	return Reference{Table: k.table, Offset: offset, Cut: used.cut || want.critical.cut, Interior: used.interior, Edition: k.edition}, nil
}

// extendMain extends the view's own orbit, and shelves it if that was slow.
func (k *Cache) extendMain(ctx context.Context, r Request, l leeway, longest int, progress Progress) (span, error) {
	start, before := time.Now(), max(k.main.end(), k.main.shelved)
	used, err := k.main.extend(ctx, l, r.Limit, longest, progress)
	if k.main.end() > before {
		k.unshelved += time.Since(start)
	}
	if err == nil && !k.julia && k.unshelved > r.Shelf.Slow {
		r.Shelf.keep(k.origin, k.main)
		k.unshelved = 0
	}
	return used, err
}

// unshelve takes the main orbit from a shelf, if one there is near and precise enough.
func (k *Cache) unshelve(r Request, precision int) bool {
	origin, kept := r.Shelf.take(func(c exact.Point, bits int) bool {
		if r.Shelf.Exact {
			return bits == precision && c.Equal(k.origin)
		}
		return bits >= precision-headroomBits && bits < 2*precision && r.Center.Minus(c).Level() < r.Radius+1
	})
	if kept != nil {
		k.origin, k.main = origin, kept
	}
	return kept != nil
}

// Steps returns the length of the orbits in hand.
func (k *Cache) Steps() (steps int) {
	for _, o := range []*Orbit{k.main, k.critical} {
		if o != nil {
			steps += o.Len()
		}
	}
	return steps
}

// place starts new orbits unless those in hand are near and precise enough.
func (k *Cache) place(r Request) (offset wide.Complex) {
	precision := int(max(0, -r.Radius)) + guardBits
	if r.Julia {
		precision *= 2
	}
	if k.main != nil && k.julia == r.Julia && (!r.Julia || k.c.Equal(r.C)) && k.main.precision >= precision {
		offset = r.Center.Minus(k.origin)
		if offset.Level() < r.Radius+1 {
			return offset
		}
	}
	precision += headroomBits
	*k = Cache{origin: r.Center.Plus(r.Anchor), c: r.C, julia: r.Julia, edition: k.edition}
	if r.Julia {
		k.main = NewOrbit(VaryStart, k.origin, r.C, precision)
		k.critical = NewOrbit(VaryFirst, exact.Point{}, r.C, precision)
	} else if !k.unshelve(r, precision) {
		k.main = NewTrimmedOrbit(k.origin, precision)
	}
	return r.Center.Minus(k.origin)
}

func (k *Cache) build(ctx context.Context, l layout) error {
	k.table = nil
	stops := l.main.length + l.critical.length + 2
	if stops > largeTable {
		debug.FreeOSMemory() // the old table is as large, and the two together would pass the budget
	}
	table := newTable(stops, len(k.main.laps), l.bailout)
	err := table.append(ctx, k.main, l.main, l.tolerance)
	if err == nil && k.julia {
		err = table.append(ctx, k.critical, l.critical, l.tolerance)
	}
	if err == nil {
		k.table, k.built = table, l
	}
	return err
}
