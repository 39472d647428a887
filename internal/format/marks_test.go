package format

import (
	"os"
	"strings"
	"testing"

	"cardioid/internal/figure"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

// laboratory returns a place with every key that came with version 3.
func laboratory() place.Location {
	l := place.Home()
	l.Overlays = place.OverlaysOf(place.Table, place.Steps, place.Bifurcation, place.SideBySide, place.Circle)
	l.Pins = l.Pins.Added(place.Pin{Point: render.PointOf(-0.75, 0), Name: `the "neck"`, Color: 3, RootOf: 2})
	l.Pins = l.Pins.Added(place.Pin{Point: render.PointOf(0.25, 0.5), Traced: true}).Taken(0)
	l.Pins.Snap, l.Pins.Trip = place.ToRoot, &place.Trip{To: new(render.PointOf(-1, 0)), Seconds: 5, Paused: true}
	l.Step, l.Diagram = 7, place.Diagram{EveryBranch: true, Low: -0.5, High: 0.25, Share: 0.5}
	l.JuliaFraming = &place.Framing{Center: render.PointOf(0.5, 0), Zoom: render.Zoom{}.Scaled(3)}
	return l
}

func laboratoryJourney() journey.Journey {
	fern := figure.Gallery()[5]
	fern.Frame = &figure.Frame{-2, 0, 3, 10}
	round := place.Home()
	round.Pins = place.LonePin(render.PointOf(-1.25, 0))
	round.Pins.Trip = &place.Trip{From: render.PointOf(-1, 0), Seconds: 30}
	return journey.Journey{Name: "A <title>", Speed: 2, Stops: []journey.Stop{
		{Location: laboratory(), Caption: "Why?", Answer: "Because."},
		{Location: round},
		{Location: place.Home().Showing(&fern)},
	}}
}

// The files stand for what users have stored. They are never to be changed.
func TestVersion3AndJourneysOfVersion2OpenWhole(t *testing.T) {
	place, err := Open("testdata/v3.toml")
	if err != nil || !place.Entries[0].Equal(laboratory()) || len(place.Entries[0].Warnings) > 0 {
		t.Fatalf("the place: %v", err)
	}
	kept, err := Open("testdata/v2-journey.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := laboratoryJourney()
	written, err := parseJourney(JourneyText(want))
	if err != nil {
		t.Fatal(err)
	}
	for _, got := range []journey.Journey{*kept.Journey(), written} {
		for i, s := range want.Stops {
			if got.Name != want.Name || !got.Stops[i].Equal(s.Location) || got.Stops[i].Answer != s.Answer {
				t.Errorf("stop %d differs:\n%s", i+1, JourneyText(got))
			}
		}
	}
}

func typedPlace(t *testing.T) place.Location {
	t.Helper()
	f, err := formula.Parse("c*sin(z) + a*prev; a = 0.1i; start = -pi/2")
	if err != nil {
		t.Fatal(err)
	}
	l := place.Home().WithFormula(f)
	l.Overlays = place.OverlaysOf(place.Orbit)
	return l
}

func TestATypedFormulaOpensWholeAndBringsItsOwnBailout(t *testing.T) {
	kept, err := os.ReadFile("testdata/v3-typed.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := typedPlace(t)
	asJourney := JourneyText(journey.Journey{Speed: 1, Stops: []journey.Stop{{Location: want}}})
	for _, text := range []string{string(kept), strings.Replace(string(kept), "bailout = 50.0\n", "", 1), Text(want), asJourney} {
		if d, err := Read(strings.NewReader(text), ""); err != nil || !d.Entries[0].Equal(want) {
			t.Errorf("%v:\n%s", err, text)
		}
	}
}

func TestOnlyWhatIsNewGetsTheNewVersions(t *testing.T) {
	for name, c := range map[string]struct {
		edit  func(l *place.Location)
		isNew bool
	}{
		"a lone pin":                   {func(l *place.Location) { l.Pins = place.LonePin(render.PointOf(-1, 0)) }, false},
		"the old overlays":             {func(l *place.Location) { l.Overlays = place.OverlaysOf("axes", "rays", "bifurcation") }, false},
		"settings of overlays now off": {func(l *place.Location) { l.Step, l.Diagram.EveryBranch = 3, true }, false},
		"a named pin":                  {func(l *place.Location) { l.Pins = l.Pins.Added(place.Pin{}) }, true},
		"a snap":                       {func(l *place.Location) { l.Pins.Snap = place.ToAxis }, true},
		"a new overlay":                {func(l *place.Location) { l.Overlays = place.OverlaysOf("graph") }, true},
		"a typed formula":              {func(l *place.Location) { *l = typedPlace(t) }, true},
		"a figure's frame":             {func(l *place.Location) { *l = laboratoryJourney().Stops[2].Location }, true},
	} {
		l := place.Home()
		c.edit(&l)
		asJourney := JourneyText(journey.Journey{Speed: 1, Stops: []journey.Stop{{Location: l}}})
		if strings.Contains(Text(l), "version = 3") != c.isNew || strings.Contains(asJourney, "version = 2") != c.isNew {
			t.Errorf("with %s they are\n%s\n%s", name, Text(l), asJourney)
		}
	}
}

func TestTheKeyPinIsTheLastPinAndMovesIt(t *testing.T) {
	text := strings.Replace(Text(laboratory()), "pin = ['0.25', '0.5']", "pin = ['1', '1']", 1)
	d, err := Read(strings.NewReader(text), "")
	if pins := d.Entries[0].Pins; err != nil || pins.Len() != 2 || pins.All()[1].Point.Float() != 1+1i || pins.InHand() != 0 {
		t.Errorf("%v:\n%s", err, Text(d.Entries[0].Location))
	}
}

func TestAWrongMarkGetsItsCause(t *testing.T) {
	for _, c := range [][3]string{
		{"'pink'", "'mauve'", `pin 1: the color "mauve"`},
		{"at = ['-0.75', '0']", "", "pin 1: at is missing"},
		{"at = ['-0.75', '0']", "at = ['1e999', '0']", "too far"},
		{`'the "neck"'`, `"a\tb"`, "no tab"},
		{`'the "neck"'`, `'` + strings.Repeat("x", 41) + `'`, "the limit is 40"},
		{"'root'", "'edge'", "is not axis, center or root"},
		{"step = 7", "step = 400", "the step 400"},
		{"seconds = 5.0", "seconds = nan", "not NaN"},
		{"to = ['-1', '0']", "", "trip: expected from and to"},
		{"to = ['-1', '0']", "to = ['0', '0']", "no length"},
		{"high = 0.25", "high = -1.0", "the diagram's x"},
		{"share = 0.5", "share = 1.0", "the diagram's share"},
		{"re = '0.5'", "re = '1e999'", "in the Julia half"},
		{"[trip]", strings.Repeat("[[pins]]\nat = ['0', '0']\n", place.MaxPins) + "[trip]", "50 pins at most"},
	} {
		d, err := Read(strings.NewReader(strings.Replace(Text(laboratory()), c[0], c[1], 1)), "")
		if err == nil {
			_, err = d.Pick("")
		}
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.30s gives %v, want %q", c[1], err, c[2])
		}
	}
}
