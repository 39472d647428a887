// Package touring leads the user along journeys, and edits the user's own.
package touring

import (
	"time"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/undo"
	"cardioid/internal/journey"
	"cardioid/render"
)

// Course is a journey, and the stop in hand.
type Course struct {
	journey.Journey
	At int
}

// Guide takes the navigator from stop to stop, by hand or by the journey's own timing.
type Guide struct {
	Navigator *navigate.Navigator
	History   *undo.History
	// OnVisit is called before each flight.
	OnVisit func()

	course   *Course
	last     *Course // that was under way
	playing  bool
	answered bool // the stop's answer has been asked for
	goal     render.View
	arrived  time.Time // zero until the stop's picture shows
}

// Course returns the one under way, or nil.
func (g *Guide) Course() *Course {
	if g.course == nil || len(g.course.Stops) == 0 {
		return nil
	}
	return g.course
}

// Resume takes up the last journey at the stop where it was left, and reports whether there was one.
func (g *Guide) Resume() bool {
	if g.last != nil {
		g.Visit(g.last, g.last.At)
	}
	return g.Active()
}

// Active reports whether a journey is under way.
func (g *Guide) Active() bool { return g.Course() != nil }

// Playing reports whether it goes on by itself.
func (g *Guide) Playing() bool { return g.playing && g.Active() }

// Capture returns a function that brings back the journey under way, paused at the stop in hand.
func (g *Guide) Capture() (restore func()) {
	c := g.Course()
	if c == nil {
		return g.Leave
	}
	at := c.At
	return func() {
		g.answered = g.answered && g.course == c && c.At == at
		g.course, g.playing = c, false
		c.At = max(0, min(at, len(c.Stops)-1))
	}
}

// Answered reports whether the answer of the stop in hand is on show.
func (g *Guide) Answered() bool { return g.answered }

// ToggleAnswer shows or hides it.
func (g *Guide) ToggleAnswer() { g.answered = !g.answered }

// Leave ends the journey where it is.
func (g *Guide) Leave() { g.course, g.playing = nil, false }

// Visit hops to a stop of a course, and waits there.
func (g *Guide) Visit(c *Course, stop int) {
	if stop >= len(c.Stops) {
		return
	}
	g.History.Note()
	g.course, g.last, g.playing = c, c, false
	l := g.seen().Stops[stop].Location
	g.head(stop, l.View)
	g.Navigator.Hop(l)
}

func (g *Guide) seen() journey.Journey {
	at := g.Navigator.At()
	return g.course.SeenBy(at.View.Width, at.View.Height, at.Style)
}

func (g *Guide) head(stop int, goal render.View) {
	g.course.At, g.goal, g.arrived = stop, goal, time.Time{}
	g.answered = false
	g.OnVisit()
}

// Step goes on or back. Past the last stop it leaves.
func (g *Guide) Step(by int) {
	if !g.Active() {
		return
	}
	if stop := g.course.At + by; stop == len(g.course.Stops) {
		g.Leave()
	} else if stop >= 0 {
		g.Visit(g.course, stop)
	}
}

// Play goes on from a course's stop in hand, or from its first if that is the last.
func (g *Guide) Play(c *Course) {
	if c.At == len(c.Stops)-1 {
		c.At = 0
	}
	g.Visit(c, c.At)
	g.playing = true
}

// Pause stops where it is.
func (g *Guide) Pause() {
	if g.playing = false; g.Navigator.Flying() {
		g.Navigator.Land()
	}
}

// Update plays for one tick, and reports whether anything has changed. A stay begins once its picture is shown.
func (g *Guide) Update(now time.Time, shown bool) bool {
	if !g.Playing() {
		return false
	}
	at, c := g.Navigator.At().View, g.course
	g.goal.Width, g.goal.Height = at.Width, at.Height
	if !at.Equal(g.goal) { // the user has moved
		g.playing = false
		return true
	}
	stay := c.Stops[c.At].StaySeconds()
	if g.Navigator.Moving() || g.arrived.IsZero() && !shown && stay > 0 {
		return false
	}
	if g.arrived.IsZero() {
		g.arrived = now
	}
	if now.Sub(g.arrived).Seconds() < stay {
		return false
	}
	if g.playing = c.At+1 < len(c.Stops); g.playing {
		f := g.seen().FlightTo(c.At + 1)
		g.History.Note()
		g.head(c.At+1, f.To.View)
		g.Navigator.Fly(f)
	}
	return true
}
