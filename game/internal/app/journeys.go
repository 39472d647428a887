package app

import (
	"cardioid/game/internal/stream"
	"cardioid/game/internal/touring"
	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/place"
)

// This file wires the tour and the user's journey to the other parts.

func (a *App) toggleTour() {
	if a.onTour() {
		a.guide.Leave()
		return
	}
	tour := a.theTour()
	a.guide.Visit(tour, tour.At%(len(tour.Stops)-1)) // after its last stop it starts again
}

func (a *App) onTour() bool { return a.guide.Course() == &a.tour }

// theTour returns it at the stop where the user left it.
func (a *App) theTour() *touring.Course {
	if a.tour.Stops == nil {
		a.tour.Journey = format.Tour()
	}
	return &a.tour
}

// stepJourney takes up the last journey if none is under way, or else starts the tour.
func (a *App) stepJourney(by int) {
	if a.guide.Active() {
		a.guide.Step(by)
	} else if !a.guide.Resume() {
		a.toggleTour()
	}
}

// togglePlay plays the journey under way, or else the user's own, or else the tour.
func (a *App) togglePlay() {
	switch {
	case a.guide.Playing():
		a.guide.Pause()
	case a.guide.Active():
		a.guide.Play(a.guide.Course())
	case len(a.journey.Stops) > 0:
		a.journey.At = 0
		a.guide.Play(&a.journey.Course)
	default:
		a.guide.Play(a.theTour())
	}
}

func (a *App) beforeVisit() {
	a.finder.Cancel()
	a.autopilot.Stop()
	a.notices.Clear()
}

func (a *App) playJourney() {
	shown := a.display.Shows(a.framed()) && a.display.Status().Stage > stream.Rendering
	a.redrawIf(a.guide.Update(a.in.Now, shown))
}

// here returns the place as a stop would keep it.
func (a *App) here() place.Location {
	a.cycler.Settle()
	l := a.framed()
	l.Likeness = nil
	return l
}

func (a *App) openJourney(j journey.Journey) {
	at, replaces := a.navigator.At(), a.journey.Unsaved()
	a.journey.Open(j.SeenBy(at.View.Width, at.View.Height, at.Style))
	a.guide.Leave()
	a.guide.Visit(&a.journey.Course, 0)
	if replaces {
		a.notices.Hint("Your unsaved journey is set aside. Ctrl+Z brings it back.")
	}
}

func (a *App) saveJourney() { a.saver.SaveJourney(a.journey.Journey, a.in.Now, a.journey.Saving()) }

func (a *App) enterVideo() {
	a.pages.export.ShowJourney()
	a.enterPage(a.pages.export)()
}
