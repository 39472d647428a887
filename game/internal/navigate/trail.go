package navigate

import (
	"slices"

	"cardioid/internal/place"
)

// trail is the places that Back and Forward go through. Its slices are never changed in place, so undo can keep copies.
type trail struct {
	past, future []*visit
	step         int // of the history, in which the user last left a place
}

// visit is a place on the trail.
type visit struct {
	place.Location
	whole bool // its colors, overlays or pins were replaced too, and so come back too
}

const mostVisits = 1000

func extended(visits []*visit, v visit) []*visit {
	kept := visits[max(0, len(visits)+1-mostVisits):]
	return append(slices.Clip(kept), &v)
}

// leave puts the present place on the trail. A gesture that moves many times leaves only the place where it began.
func (n *Navigator) leave(whole bool) {
	if step := n.history.Note(); step != n.trail.step {
		n.trail = trail{past: extended(n.trail.past, visit{n.at, whole}), step: step}
	}
}

// Back returns to the place before.
func (n *Navigator) Back() { n.revisit(&n.trail.past, &n.trail.future) }

// Forward undoes Back.
func (n *Navigator) Forward() { n.revisit(&n.trail.future, &n.trail.past) }

func (n *Navigator) revisit(from, to *[]*visit) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	n.history.Note()
	v := *(*from)[last]
	*from = (*from)[:last]
	*to = extended(*to, visit{n.at, v.whole})
	if !v.whole {
		v.Location = n.withPresentMarks(v.Location)
	}
	v.View = n.asRevealed(v.View)
	n.arrive(v.Location, boxGlide)
}

// withPresentMarks returns an earlier place with the colors, overlays and pins that the user has chosen since.
func (n *Navigator) withPresentMarks(l place.Location) place.Location {
	now := n.at
	l.Style, l.Overlays, l.Step, l.JuliaFraming = now.Style, now.Overlays, now.Step, now.JuliaFraming
	l.Diagram.EveryBranch, l.Diagram.Share = now.Diagram.EveryBranch, now.Diagram.Share
	if l.SameSubject(now) && (now.KeepsPins() || l.Pins.Named() || now.Overlays.Has(place.Steps)) {
		l.Pins = now.Pins
	}
	if l.Pins.Len() == 0 {
		l = l.Switched(place.Steps, false)
	}
	return l
}
