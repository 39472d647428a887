package place

import (
	"image"
	"slices"
	"testing"

	"cardioid/internal/figure"
	"cardioid/render"
	"cardioid/render/formula"
)

func planeOf(t *testing.T, name string) Location {
	t.Helper()
	f, err := formula.Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	return Home().Iterating(f)
}

func juliaOf(l Location, c complex128) Location {
	l.View = l.Subject().Companion(render.PointOf(real(c), imag(c)), l.View.Width, l.View.Height)
	return l
}

// Every two of these are different subjects.
func TestEachSubjectHasItsTraitsAndIsNoOther(t *testing.T) {
	ship := planeOf(t, "burning-ship")
	gallery := figure.Gallery()
	tree := &gallery[slices.IndexFunc(gallery, func(f figure.Figure) bool { return f.Tunable() })]
	mapped := &gallery[slices.IndexFunc(gallery, func(f figure.Figure) bool { return len(f.Maps) > 0 })]
	const usual = Counted | WithC | Named | Expressed | Real
	subjects := []struct {
		Location
		traits Traits
	}{
		{Home(), usual | Quadratic | Parameters},
		{planeOf(t, "mandelbrot^3"), usual | Parameters},
		{planeOf(t, "mandelbrot,mandelbrot^3"), usual&^Expressed | Parameters},
		{ship, usual | Folded | Parameters},
		{juliaOf(Home(), -1), usual | Quadratic | Starts | Constant},
		{juliaOf(Home(), 1i), usual | Quadratic | Starts | Constant},
		{juliaOf(ship, -1), usual | Folded | Starts | Constant},
		{planeOf(t, "c*sin(z)"), usual&^Named | Parameters},
		{planeOf(t, "c*sin(z); start = 1"), usual&^Named | Parameters},
		{juliaOf(planeOf(t, "i*c*sin(z)"), 1), Counted | WithC | Expressed | Starts | Constant},
		{planeOf(t, "newton(z^3 - 1)"), Counted | Expressed | Real | Converging | Starts},
		{Home().Showing(tree), Leveled | Tunable},
		{Home().Showing(mapped), Leveled | Mapped},
	}
	for i, s := range subjects {
		title := s.Subject().Title()
		if got := s.Subject().Traits(); got != s.traits {
			t.Errorf("%s has the traits %b, want %b", title, got, s.traits)
		}
		if s.Need(s.traits) != nil || s.Need(Counted|Leveled) == nil { // none has both
			t.Errorf("%s does not refuse just what it lacks", title)
		}
		var drawnAsFigure bool
		err := s.Subject().Draw(Artist{
			Counts: func() error { return nil },
			Figure: func(f figure.Figure) error {
				drawnAsFigure = f.Name == title
				return nil
			},
		})
		if err != nil || drawnAsFigure == s.Has(Counted) {
			t.Errorf("%s is drawn the wrong way: %v", title, err)
		}
		for j, other := range subjects {
			if s.SameSubject(other.Resized(10, 10)) != (i == j) {
				t.Errorf("%s against %s: want the same: %t", title, other.Subject().Title(), i == j)
			}
		}
	}
}

func TestAPlaneAndItsJuliaSetsAreCompanions(t *testing.T) {
	c, z := render.PointOf(-0.5, 0.25), render.PointOf(1, 1)
	for _, plane := range []Location{Home(), planeOf(t, "burning-ship")} {
		julia := juliaOf(plane, c.Float()).Subject()
		if !plane.Subject().Parameter(z).Equal(z) || !julia.Parameter(z).Equal(c) {
			t.Errorf("%s iterates a point with the wrong c", julia.Title())
		}
		if back := julia.Companion(z, DefaultWidth, DefaultHeight); !back.Equal(plane.View) {
			t.Errorf("%s leads back to %v", julia.Title(), back)
		}
	}
}

func TestTheWholeViewHoldsTheSet(t *testing.T) {
	const width, height, limit = 96, 54, 100
	subjects := []Location{Home(), juliaOf(Home(), -1), juliaOf(Home(), -0.12+0.75i)}
	for _, name := range []string{"mandelbrot^3", "burning-ship", "tricorn", "celtic"} {
		subjects = append(subjects, planeOf(t, name))
	}
	for _, l := range subjects {
		whole := l.Resized(width, height).Whole()
		frame, err := new(render.Renderer).Render(t.Context(), whole, render.Options{Iterations: limit})
		if err != nil {
			t.Fatal(err)
		}
		var interior image.Rectangle
		for i, count := range frame.Counts {
			if count < 0 {
				x, y := i%width, i/width
				interior = interior.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		if !interior.In(frame.Rect.Inset(1)) || max(interior.Dx(), interior.Dy()) < height/3 {
			t.Errorf("%s covers %v of %v", l.Subject().Title(), interior, frame.Rect)
		}
	}
}

func TestShowingLeavesTheOldSubjectBehind(t *testing.T) {
	l := juliaOf(planeOf(t, "burning-ship"), -1).Resized(300, 200)
	l.Pins = LonePin(render.PointOf(0.1, 0))
	l.Likeness = new(Likeness)
	l.Automatic = false
	l.Style.Offset = 0.25
	got := l.Showing(nil)
	if !got.View.Equal(render.Home(300, 200)) || got.Pinned() || !got.Automatic {
		t.Errorf("got %+v", got)
	}
	if !got.Style.Equal(l.Style) {
		t.Error("the colors did not come along")
	}
}
