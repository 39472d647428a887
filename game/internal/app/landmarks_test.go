package app

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"cardioid/internal/format"
)

func TestRaysOfABulbAndItsAddress(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Ctrl+R")
	d.hover(d.spot(-0.5 + 0.56i))
	d.expectText("Rays 9/31 and 10/31")
	d.press("Ctrl+G")
	d.enter("1 (1/3) 3 (1/2) 4")
	d.expectText("Rays 1/5 and 4/15")
	d.rest()
	if text := format.Text(d.at()); !strings.Contains(text, "ray = '1/5'") || !strings.Contains(text, "re = '-0.15652016683") {
		t.Errorf("the address leads to\n%s", text)
	}
	d.clickText("(1/3) ")
	d.expectText("Rays 1/7 and 2/7")
	d.press("J")
	d.expectText("4/7")
}

func TestAnAddressThatNothingHas(t *testing.T) {
	d := drive(t, 1280, 720)
	d.press("Ctrl+G")
	d.enter("1 (1/2) 3")
	d.until("the reason", func() bool {
		return len(d.texts(func(text string) bool { return strings.Contains(text, "denominator 3") })) > 0
	})
}

func TestAMisiurewiczPointRepeats(t *testing.T) {
	d := drive(t, 800, 500)
	d.hover(d.spot(0.01 + 1.01i))
	d.press("Ctrl+M")
	d.rest()
	before := d.at().View
	d.press("Ctrl+M")
	d.rest()
	// At i the multiplier is 4 + 4i.
	if v := d.at().View; v.Center.Short(200) != before.Center.Short(200) || cmplx.Abs(v.Center.Float()-1i) > 1e-100 || math.Abs(v.Zoom.Log2()-before.Zoom.Log2()-2.5) > 1e-6 || math.Abs(v.Rotation+45) > 1e-6 {
		t.Errorf("it went to %s, zoom %s, turned %g", v.Center.Short(9), v.Zoom, v.Rotation)
	}
}

func TestMorphingStopsHalfway(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Ctrl+G")
	d.enter("0 1 1e20")
	d.rest()
	d.press("Ctrl+J")
	d.rest()
	if depth := d.at().View.Zoom.Log10(); depth < 29 || depth > 33 {
		t.Errorf("it stops at 1e%.0f", depth)
	}
}

func TestAFormulaFromTheGallery(t *testing.T) {
	d := drive(t, 1280, 720)
	d.press("G")
	d.clickText("Burning Ship")
	d.rest()
	if v := d.at().View; v.Formula.String() != "burning-ship" || !v.Mirrored {
		t.Errorf("it shows %s, upright: %v", v.Formula, v.Mirrored)
	}
	d.press("Y")
	d.expectText("z = x + iy becomes (|x| + i|y|)² + c")
}
