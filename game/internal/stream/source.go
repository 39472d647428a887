package stream

import (
	"image"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/place"
	"cardioid/render"
)

// source is an earlier result that has some of a new view's samples. The zero value is none.
// The renderer checks for itself which of its samples may be used, against the grid of the first frame that had them.
type source struct {
	*result
	shared image.Rectangle // the pixels of the new view that the result covers
	known  image.Rectangle // those of them that it has surely finished
}

// sourceFor returns what the result has of a location, which may be nothing.
func (r *result) sourceFor(l place.Location) source {
	shift, aligned := shiftBetween(r.View, l.View)
	all := bounds(l.View)
	shared := r.frame.Rect.Add(shift).Intersect(all)
	if !aligned || shared.Empty() || r.Bailout != l.Bailout {
		return source{}
	}
	return source{result: r, shared: shared, known: r.known.Add(shift).Intersect(all)}
}

// shiftBetween returns what takes a pixel of one view to the same point's pixel in another, if their pixels coincide.
func shiftBetween(from, to render.View) (shift image.Point, aligned bool) {
	const tolerance = 1e-7 // of a pixel, as in the renderer
	reframed := to
	reframed.Center, reframed.Zoom = from.Center, from.Zoom
	reframed.Width, reframed.Height = from.Width, from.Height
	if !reframed.Equal(from) {
		return shift, false
	}
	step := func(v render.View) render.Offset { return v.Offset(float64(v.Width)/2+1, float64(v.Height)/2) }
	excess := cmplx.Abs(step(to).Div(step(from)).Float() - 1)
	missAtCorner := excess * math.Hypot(float64(to.Width), float64(to.Height)) / 2
	if !(missAtCorner < tolerance) { // most views differ so, and need no exact arithmetic on their centers
		return shift, false
	}
	x, y := to.Locate(from.Center)
	x -= float64(from.Width) / 2
	y -= float64(from.Height) / 2
	miss := missAtCorner + math.Hypot(x-math.Round(x), y-math.Round(y))
	return image.Pt(int(math.Round(x)), int(math.Round(y))), miss < tolerance && math.Hypot(x, y) < 2*render.MaxSide
}

// better reports whether s would save more of the work on a location than t.
func (s source) better(t source, l place.Location) bool {
	return s.result != nil && (t.result == nil || slices.Compare(s.merits(l), t.merits(l)) > 0)
}

// merits returns what makes a source good, the weightiest first.
func (s source) merits(l place.Location) []int64 {
	var serves, limit int64
	has, wants := s.Options(), l.Options()
	if (has.Distances || !wants.Distances) && (has.Texture == wants.Texture || wants.Texture.Kind == render.NoTexture) {
		serves = 1
	}
	switch {
	case !l.Automatic:
		limit = min(s.Iterations, l.Iterations)
	case s.Automatic && s.final:
		limit = math.MaxInt64
	case s.Automatic:
		limit = s.Iterations
	}
	area := func(r image.Rectangle) int64 { return int64(r.Dx()) * int64(r.Dy()) }
	return []int64{serves, area(s.shared), area(s.known), limit}
}

// near reports whether a location is the source's own, panned or resized, so that its limit is likely to stand.
func (s source) near(l place.Location) bool {
	middle := bounds(l.View).Max.Div(2)
	return middle.In(s.shared) && (s.Automatic || !l.Automatic)
}

// limitHolds reports whether the source's automatic limit holds for a location, because that lies wholly inside it.
func (s source) limitHolds(l place.Location) bool {
	return s.shared == bounds(l.View) && s.final && s.Automatic && l.Automatic
}

// uncovered returns the parts of a view that the source has not finished. Some may be empty.
func (s source) uncovered(v render.View) []image.Rectangle {
	had := s.known
	if had.Empty() {
		return []image.Rectangle{bounds(v)}
	}
	return []image.Rectangle{
		image.Rect(0, 0, v.Width, had.Min.Y), image.Rect(0, had.Max.Y, v.Width, v.Height),
		image.Rect(0, had.Min.Y, had.Min.X, had.Max.Y), image.Rect(had.Max.X, had.Min.Y, v.Width, had.Max.Y),
	}
}
