// Package explain works out and draws the explanations that lie over a picture. Each overlay is a file here, and
// a line in Kinds. It has a slow part, which runs in the background, and a quick part that draws the result.
package explain

import (
	"cmp"
	"context"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// Kinds lists the overlays, in the order in which they are offered.
func Kinds() []Kind {
	return []Kind{
		orbitKind(),
		pinsKind(),
		tableKind(),
		stepsKind(),
		graphKind(),
		labelsKind(),
		rootsKind(),
		startKind(),
		periodsKind(),
		insetKind(),
		sideBySideKind(),
		diagramKind(),
		axesKind(),
		circleKind(),
		raysKind(),
		mapsKind(),
		captionKind(),
	}
}

// Kind describes an overlay.
type Kind struct {
	Name  string // in files and flags; an overlay without one is always on
	Title string // one without has no switch of its own
	Key   string // two that never apply together may share one
	About string // one line on what it shows
	Shelf Shelf
	Needs place.Traits
	Pace  Pace
	Layer Layer
	With  string // names another overlay, which brings this one with it
	// ReadsOrbit says that it draws on Page.Orbit, which is then found even if the orbit itself is off.
	ReadsOrbit bool
	// Interior, if set, gives the color of an interior point from its attracting cycle. That is painted with the
	// picture and not over it, on several goroutines at once. Such an overlay needs place.Parameters.
	Interior func(period int64, multiplier complex128) color.RGBA
	New      func() Overlay
}

// Shelf says where the window offers an overlay.
type Shelf int

// The shelves.
const (
	Everyday Shelf = iota
	Laboratory
	Advanced // under "More"
)

// Pace says how an overlay's work keeps up with a moving window.
type Pace int

// The paces.
const (
	Newest    Pace = iota // new work cancels the old at once
	InTurn                // each piece of work finishes, so that results keep coming while the cursor moves
	WholeView             // costly: it finishes while the view moves, and waits out a flight
)

// Layer orders the drawing, from back to front.
type Layer int

// The layers.
const (
	Ground Layer = iota - 1
	OnThePicture
	Paths
	Panels
	Insets
)

// Overlay is one explanation, and what it has found. Only its Work may run on another goroutine.
type Overlay interface {
	// Plan reports whether a question differs from the last, and returns the work that is left to answer it, if any.
	Plan(q Question) (work Work, changed bool)
	// Draw shows what has been found. That may be nothing yet, or be for a view that has since moved.
	Draw(p *Page)
}

// Work is the slow part of an overlay. Calling keep hands it the result.
type Work func(ctx context.Context) (keep func(), err error)

// Question is what the overlays are asked to explain.
type Question struct {
	place.Location               // with its limit chosen
	Hover          *render.Point // under the cursor, unless that is on a pin
	Lens           Lens
	Screen         render.View // the view at a screen's size, so that a poster gets the labels of the window
	Scale          float64     // pixels in one unit of layout
}

// Point returns the one that is explained: the pin in hand, or else that under the cursor. It may be nil.
func (q Question) Point() *render.Point { return cmp.Or(q.Pin(), q.Hover) }

// On reports whether the overlay is switched on, and means something for what a location shows.
func (k Kind) On(l place.Location) bool {
	return l.Has(k.Needs) && (k.Name == "" || l.Overlays.Has(k.Name) || l.Overlays.Has(k.With))
}

// showsOrbits reports whether any overlay of a location draws on Page.Orbit.
func showsOrbits(l place.Location) bool {
	return slices.ContainsFunc(Kinds(), func(k Kind) bool { return (k.ReadsOrbit || k.Name == place.Orbit) && k.On(l) })
}

// InteriorKind returns the overlay that colors a location's interior, or else the zero Kind.
// If several are on, it is the first in Kinds.
func InteriorKind(l place.Location) Kind {
	for _, k := range Kinds() {
		if k.Interior != nil && k.On(l) {
			return k
		}
	}
	return Kind{}
}

// Names lists the overlays that can be switched.
func Names() (names []string) {
	for _, k := range Kinds() {
		if k.Name != "" {
			names = append(names, k.Name)
		}
	}
	return names
}

// ParseOverlays reads overlays by name.
func ParseOverlays(names []string) (place.Overlays, error) {
	known := Names()
	for _, name := range names {
		if !slices.Contains(known, name) {
			listed := strings.Join(known, " ")
			return place.Overlays{}, fmt.Errorf("the overlay %s is not one of: %s", exact.Quote(name), listed)
		}
	}
	return place.OverlaysOf(names...), nil
}

// Toggled returns a location with the overlay of a key switched, or the subject's refusal if none applies.
func Toggled(l place.Location, key string) (place.Location, error) {
	for _, k := range Kinds() {
		if k.Key == key && l.Has(k.Needs) {
			return l.Switched(k.Name, !l.Overlays.Has(k.Name)), nil
		}
	}
	return l, l.Subject().Refusal()
}

// viewAsked remembers the view that an overlay of the whole view last worked on.
type viewAsked struct {
	view  *render.View
	limit int64
}

// renew reports whether a view, or a higher limit, calls for new work, and remembers it if so.
func (a *viewAsked) renew(v render.View, limit int64) bool {
	if a.view != nil && a.view.Equal(v) && a.limit >= limit {
		return false
	}
	a.view, a.limit = &v, limit
	return true
}
