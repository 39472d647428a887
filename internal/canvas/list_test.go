package canvas

import (
	"math"
	"math/rand/v2"
	"testing"
)

func randomPoint(random *rand.Rand, side float64) Point {
	return Point{side * random.Float64(), side * random.Float64()}
}

// distanceToSegment is the plain formula: project, clamp and measure.
func distanceToSegment(p, a, b Point) float64 {
	dx := b.X - a.X
	dy := b.Y - a.Y
	along := ((p.X-a.X)*dx + (p.Y-a.Y)*dy) / (dx*dx + dy*dy)
	along = min(max(along, 0), 1)
	return p.Distance(a.Plus(along*dx, along*dy))
}

func TestClipKeepsJustThePointsThatAreInside(t *testing.T) {
	const rounding, steps = 1e-9, 50
	random := rand.New(rand.NewPCG(1, 2))
	r := Rect{30, 20, 40, 50}
	for range 500 {
		a, b := randomPoint(random, 100), randomPoint(random, 100)
		from, to, visible := r.Clip(a, b)
		for i := range steps + 1 {
			along := float64(i) / steps
			p := a.Plus(along*(b.X-a.X), along*(b.Y-a.Y))
			kept := visible && distanceToSegment(p, from, to) < rounding
			if kept != r.Contains(p) {
				t.Fatalf("%v to %v is cut to %v to %v (visible: %t), which is wrong at %v", a, b, from, to, visible, p)
			}
		}
	}
}

func TestClipOfLevelAndFarSegments(t *testing.T) {
	r := Rect{0, 0, 100, 100}
	if _, _, visible := r.Clip(Point{-10, 101}, Point{110, 101}); visible {
		t.Error("a level segment below the rectangle is visible")
	}
	// In a deep view, an orbit's next point is this far off the screen.
	near, far := Point{50, 50}, Point{1e30, 5e29}
	for _, ends := range [][2]Point{{near, far}, {far, near}} {
		from, to, visible := r.Clip(ends[0], ends[1])
		if !visible || from != near || to.Distance(Point{100, 75}) > 1e-9 {
			t.Errorf("%v is cut to %v to %v", ends, from, to)
		}
	}
}

func TestWithinMovesARectangleNoMoreThanItMust(t *testing.T) {
	bounds := Rect{10, 10, 100, 50}
	for r, want := range map[Rect]Rect{
		{20, 20, 5, 5}:    {20, 20, 5, 5},
		{0, 58, 5, 5}:     {10, 55, 5, 5},
		{200, 0, 5, 5}:    {105, 10, 5, 5},
		{50, 20, 300, 10}: {10, 20, 300, 10}, // too wide, so its start shows
	} {
		if got := r.Within(bounds); got != want {
			t.Errorf("%v goes to %v, want %v", r, got, want)
		}
	}
}

func TestRectanglesThatOnlyTouchShareNothing(t *testing.T) {
	left := Between(Point{10, 10}, Point{0, 0})
	right := Rect{10, 0, 10, 10}
	onEdge := Point{10, 5}
	if left.Overlaps(right) || right.Overlaps(left) || left.Contains(onEdge) || !right.Contains(onEdge) {
		t.Error("the common edge does not belong to the right one alone")
	}
	if !left.Inset(-1).Overlaps(right) {
		t.Error("they do not overlap once one has grown")
	}
}

func TestWhatCannotShowIsNotListed(t *testing.T) {
	ink := Ink.Color()
	l := List{Clip: Rect{W: 100, H: 100}}
	l.Box(Rect{10, 10, 0, 5}, 0, ink)
	l.Dot(Point{-5, 50}, 2, ink)
	l.Line(Point{-50, 0}, Point{0, -50}, 1, ink)
	l.Line(Point{5, 5}, Point{5, 5}, 1, ink)
	l.Line(Point{5, 5}, Point{math.NaN(), 5}, 1, ink)
	l.Line(Point{5, 5}, Point{50, 50}, 1, Ink.Faded(0))
	l.Text(Point{5, 5}, "", Font{Size: 12}, ink)
	l.Picture(l.Clip, nil)
	if len(l.Items) > 0 {
		t.Fatalf("it lists %+v", l.Items)
	}
	l.Outline(Rect{50, 50, 20, 100}, 1, ink)
	if len(l.Items) != 3 {
		t.Errorf("an outline whose bottom is cut off has %d sides", len(l.Items))
	}
}
