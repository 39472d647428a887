//go:build linux

package e2e

import (
	"testing"

	"cardioid/internal/place"
)

// In a field, characters come through the input method as well as by themselves.
func TestFastTypingIsNeitherDoubledNorLost(t *testing.T) {
	const re = "-0.1122334455667788990012345678901234567891"
	d := newDesktop(t, 400, 300, "")
	for _, c := range []struct{ delay, im string }{{"0", "0.11"}, {"15", "0.22"}} {
		d.do("key ctrl+g", "type --delay "+c.delay+" -- "+re+","+c.im, "key Return")
		d.waitFor("what was typed", func(l place.Location) bool {
			return l.View.Center.Re.String() == re && l.View.Center.Im.String() == c.im
		})
	}
}

func TestLettersOfOtherLayouts(t *testing.T) {
	need(t, "setxkbmap")
	d := newDesktop(t, 400, 300, "--iterations 1000")
	output(t, d.command("setxkbmap tr"))
	d.do("key gbreve", "key idotless") // ğ is where [ halves the limit on a US keyboard
	l := d.waitFor("the inset", func(l place.Location) bool { return l.Overlays.Has(place.Inset) })
	if l.Iterations != 1000 {
		t.Errorf("ğ made the limit %d", l.Iterations)
	}
	output(t, d.command("setxkbmap ru"))
	d.do("key shift+Cyrillic_yu") // where the period is
	d.waitFor("denser colors, not shifted", func(now place.Location) bool {
		return now.Style.Density > l.Style.Density && now.Style.Offset == l.Style.Offset
	})
}
