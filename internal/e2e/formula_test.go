//go:build linux

package e2e

import (
	"image"
	"testing"

	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
)

func TestATypedSineReachesAMinibrotPast1e30(t *testing.T) {
	d := newDesktop(t, 640, 400, "")
	d.do("key shift+f")
	d.find("Named formulas")
	d.do("type --delay 60 c*sin(z)", "key Return")
	d.waitFor("the sine", func(l place.Location) bool { return l.View.Formula.Expression() == "c*sin(z)" })
	d.do("key n")
	l := d.placeOf(d.idle())
	// Each minibrot has a spike, on which the next one lies.
	d.hover(pixelOf(l.View, 2.95))
	for round := 0; l.View.Zoom.Log10() < 30; round++ {
		if round == 30 {
			t.Fatalf("it has only reached %s", l.View.Zoom)
		}
		before := l.View.Zoom.Log2()
		d.do("key f")
		d.waitFor("a deeper minibrot", func(l place.Location) bool { return l.View.Zoom.Log2() > before+1 })
		l = d.placeOf(d.idle())
		d.hover(image.Pt(320, 200).Add(image.Pt(-150, 110)))
	}
	fate, err := dynamics.Classify(t.Context(), l.View.Formula, l.View.Center, 1<<17)
	if err != nil || fate.Period < 2 {
		t.Fatalf("the center's fate is %v, %v", fate, err)
	}
	d.hover(image.Pt(320, 200))
	d.find("period " + exact.Grouped(fate.Period))
	screen := d.settle()
	if keep(t, "sine", screen); colors(screen) < 500 {
		t.Errorf("the picture has %d colors", colors(screen))
	}
}
