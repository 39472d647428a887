package panel

import (
	"strings"
	"testing"

	"cardioid/internal/place"
	"cardioid/render"
)

func TestTheStatusTellsOfAPinOnlyWhenItIsOutOfView(t *testing.T) {
	home := render.Home(400, 300)
	deep := home
	deep.Zoom = deep.Zoom.Scaled(5000)
	for name, c := range map[string]struct {
		shown render.View
		pin   *render.Point
		tells bool
	}{
		"no pin":                 {home, nil, false},
		"in view":                {home, new(home.At(10, 290)), false},
		"below the view":         {home, new(home.At(10, 310)), true},
		"beyond float64's range": {deep, new(home.At(10, 290)), true},
	} {
		s := Status{Shown: c.shown, Cursor: &c.shown.Center}
		if c.pin != nil {
			s.At.Pins = place.LonePin(*c.pin)
		}
		if text := s.point(); strings.Contains(text, "pinned") != c.tells {
			t.Errorf("%s: %q", name, text)
		}
	}
}
