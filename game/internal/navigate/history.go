package navigate

import (
	"time"

	"cardioid/internal/place"
)

// visit is a place in the history.
type visit struct {
	place.Location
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

// Back returns to the place before.
func (n *Navigator) Back() { n.revisit(&n.history.past, &n.history.future) }

// Forward undoes Back.
func (n *Navigator) Forward() { n.revisit(&n.history.future, &n.history.past) }

func (n *Navigator) revisit(from, to *[]visit) {
	if len(*from) == 0 {
		return
	}
	v := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1]
	*to = append(*to, visit{n.At, v.whole})
	n.history.gesture = ""
	if !v.whole {
		v.Style, v.Overlays = n.At.Style, n.At.Overlays
	}
	n.arrive(v.Location, boxGlide)
}
