package touring

import (
	"context"
	"fmt"
	"slices"
	"time"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/undo"
	"cardioid/game/internal/work"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/internal/settings"
)

// Editor holds the user's journey. Every change is a step of the history, and goes to a draft on the disk until it is saved.
type Editor struct {
	Course
	edition  int // tells this state of it from every other
	editions int
	saved    int // the edition that the user has as a file
	length   time.Duration

	draft   *settings.Draft // used by one job at a time
	jobs    work.Latest
	history *undo.History
	runner  *work.Runner
	notices *notice.Board
}

// NewEditor starts with the journey that the last window left unsaved, if any.
func NewEditor(store settings.Store, history *undo.History, runner *work.Runner, notices *notice.Board) *Editor {
	draft, j, err := store.Draft()
	notices.Complain(err)
	e := &Editor{draft: draft, history: history, runner: runner, notices: notices}
	e.set(Course{j, len(j.Stops) - 1})
	return e
}

func (e *Editor) set(c Course) {
	const mostSeconds = 1e9
	c.At = max(0, min(c.At, len(c.Stops)-1))
	e.Course = c
	e.length = time.Duration(min(c.Seconds(), mostSeconds) * float64(time.Second))
	e.editions++
	e.edition = e.editions
}

// Length returns how long the journey plays.
func (e *Editor) Length() time.Duration { return e.length }

// Unsaved reports whether the journey differs from any file that the user has.
func (e *Editor) Unsaved() bool { return e.edition != e.saved && len(e.Stops) > 0 }

func (e *Editor) onDisk(chore func(d *settings.Draft) error) {
	e.jobs.Start(e.runner, func(context.Context) func() {
		if err := chore(e.draft); err != nil {
			return func() { e.notices.Complain(fmt.Errorf("the journey will not be remembered, so save it: %w", err)) }
		}
		return nil
	})
}

func (e *Editor) keepDraft() {
	j := e.Journey
	e.onDisk(func(d *settings.Draft) error { return d.Keep(j) })
}

func (e *Editor) change(edit func(c *Course)) {
	c := e.Course
	c.Stops = slices.Clone(c.Stops)
	edit(&c)
	e.history.Note()
	e.set(c)
	e.keepDraft()
}

// Capture returns a function that brings back the journey as it is now.
func (e *Editor) Capture() (restore func()) {
	c, edition := e.Course, e.edition
	return func() {
		if e.edition == edition {
			return
		}
		e.set(c)
		e.edition = edition
		if edition == e.saved {
			e.onDisk((*settings.Draft).SetAside)
		} else {
			e.keepDraft()
		}
	}
}

// Open puts another journey in place of this one, whose draft is set aside.
func (e *Editor) Open(j journey.Journey) {
	e.history.Note()
	e.set(Course{Journey: j})
	e.saved = e.edition
	e.onDisk((*settings.Draft).SetAside)
}

// Saving returns the function to call once the journey as it is now has been saved.
func (e *Editor) Saving() (saved func()) {
	edition := e.edition
	return func() {
		e.saved = edition
		if e.edition == edition {
			e.onDisk((*settings.Draft).Discard)
		}
	}
}

// Add makes a place the stop after the one in hand.
func (e *Editor) Add(l place.Location) {
	if len(e.Stops) >= journey.MaxStops {
		e.notices.Complain(journey.ErrTooManyStops)
		return
	}
	e.change(func(c *Course) {
		c.At = min(c.At+1, len(c.Stops))
		c.Stops = slices.Insert(c.Stops, c.At, journey.Stop{Location: l})
	})
	e.notices.Say(fmt.Sprintf("This is stop %d of your journey. Ctrl+T edits it, and F5 plays it.", e.At+1))
}

// Edit changes a stop, if there still is one of that number.
func (e *Editor) Edit(stop int, edit func(s *journey.Stop)) {
	if stop < len(e.Stops) {
		e.change(func(c *Course) { edit(&c.Stops[stop]) })
	}
}

// Rename gives the journey a title.
func (e *Editor) Rename(name string) { e.change(func(c *Course) { c.Name = name }) }

// Move moves the stop in hand earlier or later.
func (e *Editor) Move(by int) {
	if to := e.At + by; to >= 0 && to < len(e.Stops) {
		e.change(func(c *Course) { c.Stops[to], c.Stops[c.At], c.At = c.Stops[c.At], c.Stops[to], to })
	}
}

// Remove drops the stop in hand.
func (e *Editor) Remove() {
	if len(e.Stops) > 0 {
		e.change(func(c *Course) { c.Stops = slices.Delete(c.Stops, c.At, c.At+1) })
	}
}
