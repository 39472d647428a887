// Package journey is a list of places with captions and timing, and the camera that flies between them.
// It knows no file format, and draws nothing.
package journey

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"cardioid/internal/place"
	"cardioid/palette"
)

// Journey is a value. Its stops are never changed in place.
type Journey struct {
	Name  string  // its title, which may be empty
	Speed float64 // doublings a second, for flights without a time of their own
	Stops []Stop
}

// Stop is a place on a journey. The location's name is its title.
type Stop struct {
	place.Location
	Caption   string
	Answer    string   // to a question in the caption; it is hidden until it is asked for
	Flight    *float64 // seconds from the stop before; nil goes by the speed
	Stay      *float64 // seconds; nil leaves time to read the caption, and at 0 the camera passes without slowing
	Uncolored bool     // it takes the viewer's colors
}

// Limits and defaults.
const (
	DefaultSpeed          = 1.5
	MaxStops              = 1000
	MaxTitle, MaxCaption  = 200, 2000 // characters
	maxSeconds            = 86_400
	leastSpeed, mostSpeed = 0.01, 1000
)

// ErrTooManyStops reports more than MaxStops.
var ErrTooManyStops = fmt.Errorf("a journey may have %d stops at most", MaxStops)

// ValidateSpeed returns an error unless a speed of zoom is within limits.
func ValidateSpeed(speed float64) error {
	if !(speed >= leastSpeed && speed <= mostSpeed) {
		return fmt.Errorf("the speed %g is not between %g and %d doublings a second", speed, leastSpeed, mostSpeed)
	}
	return nil
}

// ValidateSeconds returns an error unless a flight's or a stay's time is automatic or within limits.
func ValidateSeconds(seconds *float64) error {
	if seconds != nil && !(*seconds >= 0 && *seconds <= maxSeconds) {
		return fmt.Errorf("%g is not between 0 and %d seconds", *seconds, maxSeconds)
	}
	return nil
}

// ValidateText returns an error if a title or caption is longer than its limit.
func ValidateText(text string, most int) error {
	if length := utf8.RuneCountInString(text); length > most {
		return fmt.Errorf("the text has %d characters, and the limit is %d", length, most)
	}
	return nil
}

// Title returns that of a stop, or its number if it has none.
func (j Journey) Title(stop int) string {
	return cmp.Or(j.Stops[stop].Name, fmt.Sprint("Stop ", stop+1))
}

// SeenBy returns the journey at a viewer's size, and in the viewer's colors where it has none of its own.
func (j Journey) SeenBy(width, height int, colors palette.Style) Journey {
	j.Stops = slices.Clone(j.Stops)
	for i := range j.Stops {
		j.Stops[i] = j.Stops[i].SeenBy(width, height, colors)
	}
	return j
}

// SeenBy is [Journey.SeenBy] for one stop.
func (s Stop) SeenBy(width, height int, colors palette.Style) Stop {
	if s.Location = s.Resized(width, height); s.Uncolored {
		s.Style, s.Uncolored = colors, false
	}
	return s
}

// StaySeconds returns how long the camera rests at the stop.
func (s Stop) StaySeconds() float64 {
	const glance, wordsASecond = 1.5, 3.5
	if s.Stay != nil {
		return *s.Stay
	}
	return glance + math.Round(2*float64(len(strings.Fields(s.Caption)))/wordsASecond)/2
}

// FlightTo returns the flight that ends at a stop other than the first.
func (j Journey) FlightTo(stop int) Flight {
	from, to := j.Stops[stop-1], j.Stops[stop]
	f := NewFlight(from.Location, to.Location)
	f.RollsOut, f.RollsIn = stop > 1 && from.StaySeconds() == 0, stop+1 < len(j.Stops) && to.StaySeconds() == 0
	if f.Seconds = f.secondsAt(j.Speed); to.Flight != nil {
		f.Seconds = *to.Flight
	}
	return f
}

// Seconds returns the length of the whole.
func (j Journey) Seconds() (total float64) {
	for i, stop := range j.Stops {
		if total += stop.StaySeconds(); i > 0 {
			total += j.FlightTo(i).Seconds
		}
	}
	return total
}
