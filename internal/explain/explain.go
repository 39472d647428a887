// Package explain works out and draws the explanations that lie over a picture. Each overlay is a file here, and
// a line in Kinds. It has a slow part, which runs in the background, and a quick part that draws the result.
package explain

import (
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
		hoverKind(),
		labelsKind(),
		periodsKind(),
		insetKind(),
		diagramKind(),
		axesKind(),
		raysKind(),
		mapsKind(),
		captionKind(),
	}
}

// Kind describes an overlay.
type Kind struct {
	Name     string // in files and flags; an overlay without one is always on
	Title    string
	Key      string // two that never apply together may share one
	About    string // one line on what it shows
	Advanced bool   // it is offered under "More"
	Needs    place.Traits
	Pace     Pace
	Layer    Layer
	Covers   float64 // the share of the height that its panel takes
	// ReadsOrbit says that it draws on Page.Orbit, which is then found even if the orbit itself is off.
	ReadsOrbit bool
	// Interior, if set, gives the color of an interior point from its attracting cycle. That is painted with the
	// picture and not over it, on several goroutines at once. Such an overlay needs place.Parameters.
	Interior func(period int64, multiplier complex128) color.RGBA
	New      func() Overlay
}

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
	Point          *render.Point // pinned, or under the cursor
	Hover          *render.Point // under the cursor, if another is pinned
	Lens           Lens
	Screen         render.View // the view at a screen's size, so that a poster gets the labels of the window
	Scale          float64     // pixels in one unit of layout
}

// On reports whether the overlay is switched on, and means something for what a location shows.
func (k Kind) On(l place.Location) bool {
	return l.Has(k.Needs) && (k.Name == "" || l.Overlays.Has(k.Name))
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
			l.Overlays = l.Overlays.With(k.Name, !k.On(l))
			return l, nil
		}
	}
	return l, l.Subject().Refusal()
}

// Covered returns the share of the height that the panels of a location's overlays take.
func Covered(l place.Location) (share float64) {
	for _, k := range Kinds() {
		if k.On(l) {
			share += k.Covers
		}
	}
	return share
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
