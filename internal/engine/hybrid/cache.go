package hybrid

import (
	"cmp"
	"context"
	"math"
	"slices"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// MaxLength bounds the steps of all a view's orbits together, which keeps them within 2 GB.
const MaxLength = 10_000_000

// Reference serves the points of one request. It is immutable. With no tracks, points are followed in plain float64.
type Reference struct {
	Steps  []formula.Step
	Offset wide.Complex // of the request's center from the reference; without tracks, the center itself
	Cut    bool         // it ends at the limit
	Julia  bool
	// start is the track that points set out on. After a rebase they take the orbit of 0 that begins with their next step.
	start   *track
	restart []*track
}

// Shallow returns the reference of points that float64 can place.
func Shallow(f formula.Formula, center complex128) *Reference {
	return &Reference{Steps: f.Steps(), Offset: wide.From(center)}
}

// Needed is reference.Needed for any formula.
func Needed(f formula.Formula, pixel float64, center complex128, julia bool) bool {
	if julia {
		pixel *= float64(f.HighestPower())
	}
	return reference.Needed(pixel, center, false)
}

// Cache keeps orbits for later requests. The zero value is ready. It is not safe for concurrent use.
type Cache struct {
	formula   formula.Formula
	origin, c exact.Point
	julia     bool
	orbits    []*Orbit // of 0, from each step; then a Julia view's own
	tracks    []*track
	built     []layout
}

type layout struct {
	span
	tolerance, bailout float64
}

// Steps returns the length of the orbits in hand.
func (k *Cache) Steps() (steps int) {
	for _, o := range k.orbits {
		steps += o.Len()
	}
	return steps
}

// Get returns a reference for a request, and reports the length of an orbit as it grows.
func (k *Cache) Get(ctx context.Context, f formula.Formula, r reference.Request, progress reference.Progress) (*Reference, error) {
	const pixelError = -18 // level of a step's error, in pixels
	ref := &Reference{Steps: f.Steps(), Offset: k.place(f, r), Julia: r.Julia}
	radius := max(r.Radius, ref.Offset.Level()) + 1
	longest := min(cmp.Or(r.Longest, MaxLength), MaxLength/len(k.orbits))
	for i, o := range slices.Backward(k.orbits) {
		reach := radius
		if r.Julia && i < len(ref.Steps) { // a pixel passes 0 at no less than its distance from its neighbors
			reach = float64(f.HighestPower()) * (radius + max(k.orbits[len(ref.Steps)].weakest, radius) - 20)
		}
		used, err := o.extend(ctx, reach, r.Limit, longest, progress)
		if err != nil {
			return nil, err
		}
		want := layout{used, math.Floor(max(-50, pixelError-max(r.Radius-r.Pixel, 10))), r.Bailout}
		if k.tracks[i] == nil || k.built[i] != want {
			if k.tracks[i], err = o.track(ctx, used.length, want.tolerance, r.Bailout); err != nil {
				return nil, err
			}
			k.built[i] = want
		}
		ref.Cut = ref.Cut || used.cut
	}
	ref.start, ref.restart = k.tracks[0], slices.Clone(k.tracks[:len(ref.Steps)])
	if r.Julia {
		ref.start = k.tracks[len(ref.Steps)]
	}
	return ref, nil
}

// place starts new orbits unless those in hand are near and precise enough.
func (k *Cache) place(f formula.Formula, r reference.Request) (offset wide.Complex) {
	const guardBits, headroomBits = 64, 40
	precision := int(max(0, -r.Pixel)) + guardBits
	if r.Julia {
		precision *= f.HighestPower()
	}
	if k.orbits != nil && k.formula == f && k.julia == r.Julia && (!r.Julia || k.c.Equal(r.C)) && k.orbits[0].precision >= precision {
		if offset = r.Center.Minus(k.origin); offset.Level() < r.Radius+1 {
			return offset
		}
	}
	precision += headroomBits
	*k = Cache{formula: f, origin: r.Center.Plus(r.Anchor), c: r.C, julia: r.Julia}
	c, varies := k.origin, reference.VaryC
	if r.Julia {
		c, varies = r.C, reference.VaryFirst
	}
	for phase := range f.Steps() {
		k.orbits = append(k.orbits, NewOrbit(f, phase, varies, exact.Point{}, c, precision))
	}
	if r.Julia {
		k.orbits = append(k.orbits, NewOrbit(f, 0, reference.VaryStart, k.origin, c, precision))
	}
	k.tracks, k.built = make([]*track, len(k.orbits)), make([]layout, len(k.orbits))
	return r.Center.Minus(k.origin)
}

// Deep reports whether it has tracks.
func (r *Reference) Deep() bool { return r.start != nil }
