package picture

import (
	"bytes"
	"testing"

	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// The window draws a picture again only if Same says so, whichever overlay was switched.
func TestSameAgreesWithThePixelsForEveryOverlay(t *testing.T) {
	bare := at(-0.7, 0, 0, 48, 32)
	bare.Overlays = place.Overlays{}
	barePixels := mustImage(t, Job{Location: bare, Samples: 1}).Pix
	coloring := 0
	for _, name := range explain.Names() {
		l := bare
		l.Overlays = place.OverlaysOf(name)
		unchanged := bytes.Equal(mustImage(t, Job{Location: l, Samples: 1}).Pix, barePixels)
		if Same(l, bare) != unchanged || SameSamples(l, bare) != unchanged {
			t.Errorf("%s: the pixels are unchanged: %t, but Same or SameSamples says otherwise", name, unchanged)
		}
		if !unchanged {
			coloring++
		}
	}
	if coloring == 0 {
		t.Error("no overlay colors the interior")
	}
}

func TestOtherColorsAreAnotherPictureOfTheSameSamples(t *testing.T) {
	l := place.Home()
	shifted := l
	shifted.Style.Offset += 0.25
	if Same(l, shifted) || !SameSamples(l, shifted) {
		t.Errorf("Same is %t, and SameSamples %t", Same(l, shifted), SameSamples(l, shifted))
	}
	moved := l
	moved.View = l.View.Panned(1, 0)
	if Same(l, moved) || SameSamples(l, moved) {
		t.Error("a moved view counts as the same")
	}
}
