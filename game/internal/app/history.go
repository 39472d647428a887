package app

import (
	"time"

	"cardioid/internal/location"
)

// visit is a place in the history.
type visit struct {
	location.Location
	whole bool // its colors and overlays were replaced too, and so come back too
}

type history struct {
	past, future []visit
	gesture      string // a run of moves of one kind makes one step
	when         time.Time
}

const (
	mostVisits   = 1000
	gesturePause = 600 * time.Millisecond
)

func (h *history) record(leaving visit, gesture string, now time.Time) {
	if gesture == "" || gesture != h.gesture || now.Sub(h.when) > gesturePause {
		h.past = append(h.past[max(0, len(h.past)+1-mostVisits):], leaving)
	}
	h.future, h.gesture, h.when = nil, gesture, now
}

func (a *App) back()    { a.revisit(&a.history.past, &a.history.future) }
func (a *App) forward() { a.revisit(&a.history.future, &a.history.past) }

func (a *App) revisit(from, to *[]visit) {
	if len(*from) == 0 {
		return
	}
	v := (*from)[len(*from)-1]
	*from, *to, a.history.gesture = (*from)[:len(*from)-1], append(*to, visit{a.at, v.whole}), ""
	if !v.whole {
		v.Style, v.Overlays = a.at.Style, a.at.Overlays
	}
	a.arrive(v.Location, boxGlide)
}
