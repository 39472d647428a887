package place

import (
	"errors"

	"cardioid/render"
)

// dynamicalPlane is the one plane of a formula that has no c, such as Newton's method for a polynomial.
type dynamicalPlane struct{ counted }

func (d dynamicalPlane) Title() string                       { return NameOf(d.formula) }
func (d dynamicalPlane) Traits() Traits                      { return d.traits() | Starts }
func (dynamicalPlane) Parameter(render.Point) render.Point   { return render.Point{} }
func (d dynamicalPlane) Is(other Subject) bool               { return other == d }
func (d dynamicalPlane) Whole(width, height int) render.View { return d.framing(true, width, height) }

func (d dynamicalPlane) Companion(_ render.Point, width, height int) render.View {
	return d.Whole(width, height)
}

func (dynamicalPlane) Refusal() error {
	return errors.New("that needs a formula with c in it; here each point is where an orbit starts")
}
