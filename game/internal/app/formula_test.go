package app

import (
	"math/cmplx"
	"slices"
	"testing"

	"cardioid/game/internal/input"
	"cardioid/internal/expression"
	"cardioid/internal/place"
	"cardioid/render"
)

func (d *driver) typeText(text string) {
	for _, letter := range text {
		d.input.Text = string(letter)
		d.tick()
	}
}

func TestAFormulaIsDrawnAsItIsTypedAndAMistakeKeepsTheLastPicture(t *testing.T) {
	d := drive(t, 900, 620)
	d.press("Shift+F")
	d.typeText("z^3 + c")
	if got := d.at().View.Formula.String(); got != "mandelbrot^3" {
		t.Fatalf("z^3 + c gives %s", got)
	}
	d.typeText("*(1")
	if d.rest(); d.at().View.Formula.String() != "mandelbrot^3" || !d.shows("nothing closes") {
		t.Errorf("after a mistake the formula is %s", d.at().View.Formula)
	}
	d.typeText("+a)")
	d.press("Enter")
	d.rest()
	typed := d.at()
	d.slide("a, real part", 0.25)
	if value, _ := expression.ValueOf(d.at().View.Formula.Parameters()[0].Value); cmplx.Abs(value+1) > 0.1 || !d.at().View.Center.Equal(typed.View.Center) {
		t.Errorf("the slider gives %s", d.at().View.Formula)
	}
	slid := d.at().View.Formula.Parameters()
	d.press("Shift+F")
	if d.enter("z^4 + ac"); !slices.Equal(d.at().View.Formula.Parameters(), slid) {
		t.Errorf("an edit leaves %s", d.at().View.Formula)
	}
	if d.press("Ctrl+Z", "Ctrl+Z"); !d.at().Equal(typed) {
		t.Error("the slide is not one step")
	}
	if d.press("Ctrl+Z"); !d.at().Has(place.Quadratic) {
		t.Error("the typing is not one step")
	}
}

func TestTheStartIsChosenTypedOrDragged(t *testing.T) {
	d := drive(t, 900, 620)
	d.press("Shift+F")
	d.enter("c*sin(z)")
	start := func() complex128 {
		value, _ := expression.ValueOf(d.at().View.Formula.Start())
		return value
	}
	if d.clickText("-pi/2"); real(start()) > -1.57 {
		t.Errorf("the chosen start is %v", start())
	}
	if d.fill("Start, z₀", 120, 4, "1 + i"); start() != 1+1i {
		t.Errorf("the typed start is %v", start())
	}
	view := d.at().View
	d.clickText("Drag z₀ on the picture")
	d.rest()
	d.drag(input.Left, d.spot(1+1i), d.spot(0.5-1i))
	if cmplx.Abs(start()-(0.5-1i)) > 0.02 || d.at().View.Zoom.String() != view.Zoom.String() {
		t.Errorf("the dragged start is %v", start())
	}
}

func TestNewtonsMethodHasItsRootsMarkedAndIsNotEmpty(t *testing.T) {
	d := drive(t, 700, 500)
	d.press("Shift+F")
	d.enter("newton(z^3 - 1)")
	d.press("N")
	d.hover(d.spot(-1 + 1i))
	d.expectText("−0.5 − 0.866i")
	d.expectText("settles on −0.5 + 0.866i")
	if d.rest(); d.compass.Empty() {
		t.Error("it is taken for the inside of a set")
	}
	if d.press("J"); !d.shows("needs a formula with c") {
		t.Error("it has no Julia sets to show")
	}
}

func TestWhereAFormulaCannotGoDeeperTheWindowSaysSoAndStops(t *testing.T) {
	for text, says := range map[string]string{"z^2 + c + conj(z)/4": "zoom ends at 1e10", "z^2.5 + c": "cannot go deeper here"} {
		d := drive(t, 300, 200)
		d.press("Shift+F")
		d.enter(text)
		d.press("N")
		// On the negative axis, z_1 = c lies on the power's cut.
		d.notices.Complain(d.navigator.Edit(func(v *render.View) error {
			v.Center, v.Zoom = render.PointOf(-0.75, 0), render.Zoom{}.Scaled(33)
			return nil
		}))
		d.rest()
		for range 20 {
			d.press("+")
		}
		d.until("the notice", func() bool { return d.shows(says) })
		if d.rest(); d.at().View.Zoom.Log10() > 13 || d.display.Finished(d.framed()) == nil {
			t.Errorf("%s is left at %s", text, d.at().View.Zoom)
		}
	}
}

func TestEscDropsWhatWasTypedAndComesBackToThePlace(t *testing.T) {
	d := drive(t, 900, 620)
	d.press("Shift+F")
	d.enter("c*sin(z); start = -pi/2")
	d.press("+", "+")
	d.rest()
	before := d.at()
	d.press("Shift+F")
	d.typeText("z^2+sin(")
	if d.press("Esc"); !d.at().Equal(before) {
		t.Errorf("it leaves %s at %s", d.at().View.Formula, d.at().View.Zoom)
	}
}
