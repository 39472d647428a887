package format

import (
	"testing"

	"cardioid/internal/format/typed"
	"cardioid/internal/place"
	"cardioid/render"
)

func TestReadTyped(t *testing.T) {
	for _, text := range []string{"-0.75 -0.1", "−0.75 − 0.1i", "-0.75-1e-1i", "(-0.75, -0.1)", "-0.75,-0.1", "-.75; -.1; 1.4"} {
		if v, err := readTyped(text, place.Home().View); err != nil || v.Center.Float() != -0.75-0.1i || v.Zoom.String() != "1.4" {
			t.Errorf("%q gives %v, %v", text, v.Center, err)
		}
	}
	for _, text := range []string{"", "1", "-0,75", "-0,75 0,1", "0 0 0", "a b", "1e99 0"} {
		if _, err := readTyped(text, place.Home().View); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

// readTyped moves a view as "Go to" does.
func readTyped(text string, v render.View) (render.View, error) {
	p, err := typed.ReadPlace(text)
	if err != nil {
		return v, err
	}
	v = p.Apply(place.Location{View: v}).View
	return v, v.Validate()
}
