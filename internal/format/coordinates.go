package format

import (
	"errors"

	"cardioid/internal/format/typed"
	"cardioid/internal/place"
)

// ErrNoZoom reports a file whose coordinates lack one.
var ErrNoZoom = errors.New("the Zoom is missing")

// readPlace reads a text such as a video's description, as a place of its own.
func readPlace(text string, base place.Location) (Reading, error) {
	p, err := typed.ReadPlace(text)
	r := foreign(base, 0)
	r.View.Mirrored = p.AxisDown
	if p.Julia != nil {
		r.View = place.JuliaHome(*p.Julia, r.View.Width, r.View.Height)
	} else if err == nil && p.Zoom == nil {
		err = ErrNoZoom
	}
	r.Location = p.Apply(r.Location)
	return r, err
}

// readCoordinates finds no entry in a text that has none, which is then in no format at all.
func readCoordinates(s source) ([]Entry, error) {
	r, err := readPlace(s.text, s.base)
	if errors.Is(err, typed.ErrNoPlace) {
		return nil, nil
	}
	return []Entry{{s.name(), r, err}}, nil
}
