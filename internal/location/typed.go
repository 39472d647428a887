package location

import (
	"errors"

	"cardioid/internal/typed"
	"cardioid/render"
)

// ErrNoZoom reports a file whose coordinates lack one.
var ErrNoZoom = errors.New("the Zoom is missing")

// ReadCoordinates reads a text such as a video's description, as a place of its own.
func ReadCoordinates(text string, base Location) (Reading, error) {
	p, err := typed.ReadPlace(text)
	r := foreign(base, 0)
	r.View.Mirrored = p.AxisDown
	if p.Julia != nil {
		r.View = JuliaHome(*p.Julia, r.View.Width, r.View.Height)
	} else if err == nil && p.Zoom == nil {
		err = ErrNoZoom
	}
	r.Location = r.MovedTo(p)
	return r, err
}

// MovedTo returns the location with whatever typed coordinates give. A new zoom with no limit has an automatic one.
func (l Location) MovedTo(p typed.Place) Location {
	l.View.Center = p.Center
	if p.Zoom != nil {
		l.View.Zoom, l.Automatic = *p.Zoom, true
	}
	if p.Iterations > 0 {
		l.Iterations, l.Automatic = p.Iterations, false
	}
	if p.Rotation != nil {
		l.View.Rotation = *p.Rotation
	}
	if p.Julia != nil {
		l.View.Julia, l.View.C, l.Figure = true, *p.Julia, nil
	}
	return l
}

// ReadTyped moves a view to coordinates as a person types them.
func ReadTyped(text string, v render.View) (render.View, error) {
	p, err := typed.ReadPlace(text)
	if err != nil {
		return v, err
	}
	v = Location{View: v}.MovedTo(p).View
	return v, v.Validate()
}
