package app

import (
	"image"
	"image/png"
	"math"
	"math/cmplx"
	"os"
	"strings"
	"testing"

	"cardioid/game/internal/input"
	"cardioid/internal/figure"
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
)

func TestTheJuliaHalfFollowsThePinAndHasItsOwnZoom(t *testing.T) {
	d := drive(t, 800, 400)
	whole := d.at().View
	d.hover(d.spot(-0.12 + 0.75i))
	d.press("Shift+J")
	d.rest()
	d.drag(input.Left, d.spot(-0.12+0.75i), d.spot(-1))
	d.rest()
	set, julia := d.at().View, d.half.framed().View
	if cmplx.Abs(julia.C.Float()+1) > 1e-3 || julia.Width != 400 || !d.shows("connected") {
		t.Fatalf("the half shows %s, %d wide", julia.C.Short(4), julia.Width)
	}
	d.hover(pt(600, 215))
	if len(d.texts(func(text string) bool { return text == "period 2" })) != 2 {
		t.Error("each half should tell its point's period")
	}

	d.drag(input.Left, pt(600, 100), pt(700, 200))
	d.rest()
	zoomed := d.half.framed().View
	if cmplx.Abs(zoomed.Center.Minus(julia.At(250, 150)).Float()) > 1e-9 || math.Abs(zoomed.Zoom.Log2()-julia.Zoom.Log2()-2) > 1e-6 || !d.at().View.Equal(set) {
		t.Errorf("a box on the half leads to\n%s", format.Text(d.at()))
	}
	d.press("Ctrl+Z")
	if d.rest(); !d.half.framed().View.Equal(julia) {
		t.Error("that is not one step")
	}
	d.press("Ctrl+Y")
	d.reopen()
	if d.rest(); !d.half.framed().View.Equal(zoomed) {
		t.Error("the next window has not got the half's zoom")
	}
	clear(d.textures)
	d.hover(pt(600, 215))
	d.press("+") // so that this window's half has textures
	d.rest()
	d.press("Home", "Shift+J")
	d.rest()
	for _, layer := range d.display.Layers() { // the set's own
		delete(d.textures, layer)
	}
	if d.scene.Half != nil || !d.at().View.Equal(whole) || len(d.textures) > 0 {
		t.Errorf("closed, it leaves %d textures and\n%s", len(d.textures), format.Text(d.at()))
	}
}

func TestAScreenshotOfTwoHalvesIsWhatItsPlaceRenders(t *testing.T) {
	d := drive(t, 402, 200)
	d.press("Shift+J", "O", "N")
	d.rest()
	d.press("S")
	d.rest()
	path := strings.TrimPrefix(d.notices.Text(), "Saved ")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	shot, err := png.Decode(strings.NewReader(string(data)))
	if err != nil {
		t.Fatal(err)
	}
	doc, err := format.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	rendered, err := new(picture.Maker).Image(t.Context(), picture.Job{Location: doc.Entries[0].Location, Samples: 2, Overlaid: true, OverlayScale: 1})
	if err != nil || shot.Bounds() != image.Rect(0, 0, 402, 200) {
		t.Fatal(err, shot.Bounds())
	}
	differing := 0
	for i := range 402 * 200 {
		_, a, _, _ := shot.At(i%402, i/402).RGBA()
		_, b, _, _ := rendered.At(i%402, i/402).RGBA()
		if max(a, b)-min(a, b) > 60<<8 {
			differing++
		}
	}
	if differing > 402*200/100 {
		t.Errorf("%d pixels differ", differing)
	}
}

func TestTheDiagramHasAZoomAndAHeightOfItsOwn(t *testing.T) {
	d := drive(t, 800, 600)
	d.press("B")
	d.rest()
	frame := d.drawn.Diagram
	grip := pt(frame.Center().X, frame.Y)
	d.drag(input.Left, grip, grip.Plus(0, -0.3*d.area().H))
	if d.rest(); math.Abs(d.at().Diagram.Share-0.6) > 1e-9 || d.spot(-1.1i).Y > d.drawn.Diagram.Y {
		t.Fatalf("after a drag of its edge it is\n%s", format.Text(d.at()))
	}
	frame = d.drawn.Diagram
	rowOf := func(x float64) float64 { return frame.Y + frame.H*(1-frame.ShareOf(x)) }
	d.drag(input.Left, pt(d.spot(-1.5).X, rowOf(-0.6)), pt(d.spot(-1.1).X, rowOf(-1.6)))
	d.rest()
	if got := d.drawn.Diagram; math.Abs(got.Low+1.6)+math.Abs(got.High+0.6) > 1e-9 || math.Abs(d.spot(-1.5).X) > 1e-3 {
		t.Errorf("a box shows x from %g to %g, and −1.5 in column %g", got.Low, got.High, d.spot(-1.5).X)
	}
	d.goTo("-1.77 0 100")
	for label, holdsAll := range map[string]bool{"Every branch": true, "One branch": false} {
		d.clickText(label)
		if d.rest(); (d.drawn.Diagram.Low < -1.77 && d.drawn.Diagram.High > 1.36) != holdsAll {
			t.Errorf("%s shows %v", label, d.drawn.Diagram.Interval)
		}
	}
}

func (d *driver) showFigure(name string) figure.Figure {
	for _, f := range figure.Gallery() {
		if f.Name == name {
			d.navigator.Travel(d.framed().Showing(&f))
		}
	}
	d.rest()
	return *d.at().Figure
}

func TestARuleRedrawsAsItIsTypedAndAMistakeKeepsTheLastFigure(t *testing.T) {
	d := drive(t, 800, 500)
	koch := d.showFigure("koch")
	d.press("Y")
	d.click(d.expectText(koch.RulesText()))
	for _, c := range []struct{ typed, rules, shown string }{
		{"f -> F+F", "f=F+F", "128 segments"},
		{"[", "f=F+F", "that no ] closes"},
		{"-F]", "f=F+F[-F]", "2187 segments"},
		{"; F=G", "f=F+F[-F]", "has a rule already"},
	} {
		d.input.Text = c.typed
		if d.rest(); d.at().Figure.RulesText() != c.rules || !d.shows(c.shown) || !d.shows("f -> F+F") {
			t.Errorf("after %q the rules are %q, and %q is shown: %v", c.typed, d.at().Figure.Rules, c.shown, d.shows(c.shown))
		}
	}
	d.press("Esc", "Ctrl+Z")
	if !d.at().Figure.Equal(koch) {
		t.Errorf("Undo leads to %q", d.at().Figure.Rules)
	}
}

func TestARectangleOfTheFernFollowsADragUntilItNoLongerShrinks(t *testing.T) {
	d := drive(t, 800, 500)
	fern := d.showFigure("fern")
	d.press("M")
	d.rest()
	before := d.drawn.Maps
	tip := before[3][figure.TurnsAndScales]
	d.hold(tip)
	d.hover(tip.Plus(30, 20))
	d.hover(tip.Plus(0, -200))
	d.letGo(d.input.Cursor)
	d.rest()
	after := d.drawn.Maps
	if after[3][figure.TurnsAndScales].Distance(tip.Plus(30, 20)) > 0.1 || after[3][0].Distance(before[3][0]) > 0.1 || after[1] != before[1] {
		t.Errorf("the rectangles went from %v to %v", before, after)
	}
	if !d.shows("must make a smaller copy") || !d.shows("fern, edited") {
		t.Errorf("the notice is %q", d.notices.Text())
	}
	if d.press("Ctrl+Z"); !d.at().Figure.Equal(fern) {
		t.Error("the drag is not one step")
	}
}
