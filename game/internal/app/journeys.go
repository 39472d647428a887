package app

import (
	"slices"

	"cardioid/game/internal/panel"
	"cardioid/game/internal/stream"
	"cardioid/game/internal/touring"
	"cardioid/internal/canvas"
	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/output/handout"
	"cardioid/internal/place"
)

// This file wires the lessons and the user's journey to the other parts.

// theLessons returns them, each at the stop where the user left it. The first is the tour.
func (a *App) theLessons() []*touring.Course {
	if a.lessons == nil {
		for _, lesson := range format.Lessons() {
			a.lessons = append(a.lessons, &touring.Course{Journey: lesson.Journey()})
		}
	}
	return a.lessons
}

func (a *App) onLesson() bool { return slices.Contains(a.lessons, a.guide.Course()) }

func (a *App) takeLesson(lesson *touring.Course) {
	stop := lesson.At
	if stop == len(lesson.Stops)-1 { // it starts again
		stop = 0
	}
	a.guide.Visit(lesson, stop)
}

func (a *App) toggleTour() {
	if tour := a.theLessons()[0]; a.guide.Course() != tour {
		a.takeLesson(tour)
		return
	}
	a.guide.Leave()
}

func (a *App) offerLessons(choose func(*touring.Course)) {
	a.modal.Show(panel.Lessons(a.theLessons(), a.previews, a.navigator.At().Style, choose))
}

func (a *App) showLessons() { a.offerLessons(a.takeLesson) }

func (a *App) startFromLesson() {
	a.offerLessons(func(lesson *touring.Course) { a.openJourney(lesson.Journey) })
}

// drawStop shows the caption of the stop in hand. A lesson ends by offering the others.
func (a *App) drawStop() canvas.Rect {
	var more func()
	if a.onLesson() {
		more = a.showLessons
	}
	area := a.area()
	area.W += float64(a.halfWidth()) // so that its buttons hold still when the next stop has a Julia half
	return panel.DrawStop(&a.ui, &a.guide, area, more)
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
		a.guide.Play(a.theLessons()[0])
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
	l.Likeness, l.Raw = nil, nil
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

func (a *App) saveHandout() {
	j := a.journey.SeenBy(handout.Width, handout.Height, a.navigator.At().Style)
	a.saver.SaveHandout(j, a.in.Now)
}

func (a *App) enterVideo() {
	a.pages.export.ShowJourney()
	a.enterPage(a.pages.export)()
}
