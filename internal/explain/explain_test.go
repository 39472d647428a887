package explain

import (
	"image"
	"image/draw"
	"math"
	"slices"
	"strings"
	"testing"

	colorful "github.com/lucasb-eyer/go-colorful"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

func drawn(t *testing.T, l place.Location) []canvas.Item {
	t.Helper()
	l.Iterations = 1000
	set, sheet := NewSet(), canvas.NewSheet(new(canvas.Typesetter), l.View.Width, l.View.Height, 1)
	if err := set.Find(t.Context(), l, 1); err != nil {
		t.Fatal(err)
	}
	set.Draw(sheet, l, sheet.Clip)
	return sheet.Items
}

func texts(items []canvas.Item) (all []string) {
	for _, item := range items {
		if item.Text != "" {
			all = append(all, strings.TrimSpace(item.Text))
		}
	}
	return all
}

func TestEachOverlayTellsWhatIsKnown(t *testing.T) {
	for name, want := range map[string][]string{
		"orbit":       {"period 3"},
		"labels":      {"1", "2", "3", "4", "5"},
		"periods":     {"period", "1", "2", "3"},
		"inset":       {"Julia set: connected"},
		"bifurcation": {"period 3    c = -1.755    logistic r = 3.832"},
	} {
		l := place.Home()
		l.Overlays, l.Pins = place.OverlaysOf(name), place.LonePin(render.PointOf(-1.7549, 0))
		got := texts(drawn(t, l))
		for _, text := range want {
			if !slices.Contains(got, text) {
				t.Errorf("%s: no %q in %q", name, text, got)
			}
		}
	}
}

func TestTheCycleIsDrawnWhereThePlainLoopSettles(t *testing.T) {
	const c = -0.5043 + 0.5628i
	l := place.Home()
	l.Pins = place.LonePin(render.PointOf(real(c), imag(c)))
	items, z := drawn(t, l), complex(0, 0)
	for n := range 505 {
		z = z*z + c
		at := position(l.View, render.Offset{M: z - l.View.Center.Float()})
		isDot := func(item canvas.Item) bool {
			return item.Color == canvas.Accent.Color() && item.Center.Distance(at) < 0.01
		}
		if n >= 500 && !slices.ContainsFunc(items, isDot) {
			t.Errorf("no dot at %v", z)
		}
	}
}

func TestOverlaysKeepToTheirSubjects(t *testing.T) {
	julia := place.Home()
	julia.View = place.JuliaHome(render.PointOf(-1, 0), 800, 500)
	julia.Overlays = place.OverlaysOf("labels", "periods", "bifurcation", "maps")
	if items := drawn(t, julia); len(items) > 0 {
		t.Errorf("a Julia set got %q", texts(items))
	}
	if _, err := Toggled(julia, "L"); err == nil {
		t.Error("labels were switched on for a Julia set")
	}
	if l, err := Toggled(place.Home(), "M"); err != nil || l.Overlays != place.OverlaysOf(place.Orbit, "periods") {
		t.Errorf("M gives %v, %v", l.Overlays, err)
	}
}

func TestEveryTextHasADarkGroundOnALightPicture(t *testing.T) {
	l := place.Home().Resized(800, 500)
	l.Overlays, l.Pins = place.OverlaysOf(Names()...), place.LonePin(render.PointOf(-0.12, 0.75))
	items := drawn(t, l)
	paper := image.NewRGBA(image.Rect(0, 0, 800, 500))
	draw.Draw(paper, paper.Rect, image.White, image.Point{}, draw.Src)
	var setter canvas.Typesetter
	for _, item := range items {
		if item.Text == "" {
			setter.Draw(paper, []canvas.Item{item})
			continue
		}
		middle := item.Center.Plus(setter.Width(item.Text, item.Font)/2, item.Font.Height()/2)
		if ground := paper.RGBAAt(int(middle.X), int(middle.Y)); ground.G > 80 {
			t.Errorf("%q is written on %v", item.Text, ground)
		}
	}
}

func TestAHoveredOrbitHasNoLinesAcrossACloseView(t *testing.T) {
	l := place.Home()
	l.Iterations = 1000
	orbit := unknownOrbit(l, place.Pin{Point: render.PointOf(-0.56, 0.66)}, hoverLimit)
	if err := orbit.classify(t.Context()); err != nil {
		t.Fatal(err)
	}
	for zoom, want := range map[float64]bool{1.4: true, 6: false} {
		l.View.Zoom = render.Zoom{}.Scaled(math.Log2(zoom))
		sheet := canvas.NewSheet(new(canvas.Typesetter), l.View.Width, l.View.Height, 1)
		orbit.drawPath(&Page{Sheet: sheet, Location: l}, plainInks(), false)
		if slices.ContainsFunc(sheet.Items, func(item canvas.Item) bool { return item.HalfW > 20 }) != want {
			t.Errorf("at zoom %g there are lines: %v", zoom, !want)
		}
	}
}

func TestLowPeriodsHaveColorsApart(t *testing.T) {
	for p := int64(1); p <= 16; p++ {
		for q := range p - 1 {
			a, _ := colorful.MakeColor(periodColor(p, 0))
			b, _ := colorful.MakeColor(periodColor(q+1, 0))
			if apart := a.DistanceCIEDE2000(b); apart < 0.12 {
				t.Errorf("%d and %d are %.3f apart", p, q+1, apart)
			}
		}
	}
}

func TestTicksLieAtTheirValuesAtAnyDepth(t *testing.T) {
	l := place.Home()
	l.Overlays = place.OverlaysOf("axes")
	if got := texts(drawn(t, l)); !slices.Contains(got, "−2.0") || !slices.Contains(got, "0.5i") {
		t.Errorf("the whole set has %q", got)
	}
	l.View.Center, l.View.Zoom = render.PointOf(0, 1), render.Zoom{}.Scaled(500*math.Log2(10))
	items := drawn(t, l)
	i := slices.IndexFunc(items, func(item canvas.Item) bool { return item.Text == "+1e−500" })
	if i < 0 || math.Abs(items[i].Center.X+25-(640+180)) > 6 { // the view is 4e-500 high
		t.Errorf("at 1e500 there are %q", texts(items))
	}
}
