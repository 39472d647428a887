package explain

import (
	"cardioid/internal/dynamics/ray"
	"cardioid/internal/place"
	"cardioid/render"
)

// AtLanding returns the location moved to where a ray lands, with that ray on show.
func AtLanding(l place.Location, r ray.Ray) place.Location {
	const surroundings = -1.2 // doublings, to show the rays arriving
	l = l.Departing()
	if !l.Has(place.Parameters | place.Quadratic) {
		l = l.Showing(nil)
	}
	l.Ray = &r.Angle
	l = l.Switched(place.Rays, true)
	l.Automatic = true
	k := r.Component
	if k == nil {
		l.View.Center = r.Misiurewicz.Point
		l.View.Zoom = render.Zoom{}.Scaled(2 - r.Misiurewicz.Scale)
		return l
	}
	l.View = k.Frame(l.View, l.Whole())
	if !l.Pins.Named() {
		l.Pins = l.Pins.Moved(k.Nucleus)
		l.Pins.Trip = nil
	}
	if k.Period > 2 {
		l.View.Zoom = l.View.Zoom.Scaled(surroundings)
	}
	return l
}
