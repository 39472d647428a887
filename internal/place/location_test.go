package place

import (
	"testing"

	"cardioid/internal/figure"
	"cardioid/palette"
	"cardioid/render"
)

// limited returns the whole set with a limit that was given.
func limited() Location {
	l := Home()
	l.Iterations = 500
	l.Automatic = false
	return l
}

func TestValidateFindsEachFault(t *testing.T) {
	if err := limited().Validate(); err != nil {
		t.Fatal(err)
	}
	for fault, spoil := range map[string]func(l *Location){
		"a given limit of 0":      func(l *Location) { l.Iterations = 0 },
		"a small bailout":         func(l *Location) { l.Bailout = 1 },
		"no width":                func(l *Location) { l.View.Width = 0 },
		"an unknown coloring":     func(l *Location) { l.Style.Coloring = "plaid" },
		"a far pin":               func(l *Location) { l.Pins = LonePin(render.PointOf(1e300, 0)) },
		"a figure without a rule": func(l *Location) { l.Figure = &figure.Figure{Name: "empty"} },
		"a negative limit that was chosen": func(l *Location) {
			l.Automatic = true
			l.Iterations = -1
		},
	} {
		l := limited()
		spoil(&l)
		if l.Validate() == nil {
			t.Errorf("%s passes", fault)
		}
	}
}

func TestSameCountsPassesOverWhatIsNotIterated(t *testing.T) {
	for name, c := range map[string]struct {
		change func(l *Location)
		same   bool
	}{
		"name":      {func(l *Location) { l.Name = "other" }, true},
		"colors":    {func(l *Location) { l.Style.Offset = 0.5 }, true},
		"overlays":  {func(l *Location) { l.Overlays = OverlaysOf(Axes) }, true},
		"pin":       {func(l *Location) { l.Pins = LonePin(render.PointOf(-1, 0)) }, true},
		"limit":     {func(l *Location) { l.Iterations++ }, false},
		"automatic": {func(l *Location) { l.Automatic = true }, false},
		"bailout":   {func(l *Location) { l.Bailout = 2 }, false},
		"size":      {func(l *Location) { *l = l.Resized(10, 10) }, false},
		"figure":    {func(l *Location) { l.Figure = &figure.Gallery()[0] }, false},
	} {
		l := limited()
		c.change(&l)
		if l.SameCounts(limited()) != c.same || limited().SameCounts(l) != c.same {
			t.Errorf("a change of %s: want the same counts: %t", name, c.same)
		}
	}
}

func TestAnAutomaticLimitIsChosenAgain(t *testing.T) {
	l := Home()
	l.Iterations = 8192 // the last that was chosen
	if l.Options().Iterations != 0 || !l.SameCounts(Home()) {
		t.Errorf("it renders with the limit %d", l.Options().Iterations)
	}
}

func TestFiguresAreComparedByValue(t *testing.T) {
	first, second := figure.Gallery()[0], figure.Gallery()[0]
	a, b := Home().Showing(&first), Home().Showing(&second)
	if !a.SameCounts(b) {
		t.Error("a copy of a figure differs from it")
	}
	second.Depth--
	if a.SameCounts(b) || !a.SameSubject(b) {
		t.Error("another depth should be another picture of the same subject")
	}
}

func TestAnotherProgramsBailoutGoesWithItsColors(t *testing.T) {
	own := Home()
	own.Bailout = 2
	foreign := own
	foreign.Style.Dialect = palette.Dialect{Lag: 1}
	if got := own.In(palette.Default()).Bailout; got != own.Bailout {
		t.Errorf("the user's own bailout became %g", got)
	}
	if got := foreign.In(palette.Default()).Bailout; got != render.DefaultBailout {
		t.Errorf("the other program's bailout became %g", got)
	}
	if got := foreign.Native().Style.Dialect; got != (palette.Dialect{}) {
		t.Errorf("the dialect %v stays", got)
	}
}
