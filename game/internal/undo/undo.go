// Package undo is the one history of all that the user changes.
//
// It knows nothing of what they are. Whatever owns some state calls Note before it changes, and the history then has
// the whole state captured, once for each step. A step is all that one gesture changes, such as a key or a whole drag.
package undo

import "time"

// History holds the states before and after the present one.
type History struct {
	// Capture returns a function that brings the present state back.
	Capture func() (restore func())

	past, future []func()
	step         int     // counts up
	last         gesture // that made the last change
	next         *gesture
}

type gesture struct {
	name   string
	within time.Duration
	when   time.Time
}

const mostSteps = 1000

// Begin says that the changes to come are those of a new gesture. They join the last step if a gesture of the
// same name made that within some time, as the notches of the wheel do.
func (h *History) Begin(name string, within time.Duration, now time.Time) {
	h.next = &gesture{name, within, now}
}

// Note must be called before each change. It returns the number of the step that the change belongs to.
func (h *History) Note() (step int) {
	h.future = nil
	if h.next == nil {
		return h.step
	}
	if !h.Continues(h.step) {
		h.past = h.past[max(0, len(h.past)+1-mostSteps):]
		h.past = append(h.past, h.Capture())
		h.step++
	}
	h.last = *h.next
	h.next = nil
	return h.step
}

// Continues reports whether the next change will belong to a step.
func (h *History) Continues(step int) bool {
	return step == h.step && (h.next == nil || h.next.name == h.last.name && h.next.when.Sub(h.last.when) < h.next.within)
}

// CanUndo reports whether there is a step to take back.
func (h *History) CanUndo() bool { return len(h.past) > 0 }

// Undo takes back the last step, and reports whether there was one.
func (h *History) Undo() bool { return h.revisit(&h.past, &h.future) }

// Redo makes the step that Undo last took back, and reports whether there was one.
func (h *History) Redo() bool { return h.revisit(&h.future, &h.past) }

func (h *History) revisit(from, to *[]func()) bool {
	last := len(*from) - 1
	if last < 0 {
		return false
	}
	restore := (*from)[last]
	*from = (*from)[:last]
	*to = append(*to, h.Capture())
	restore()
	// Whatever comes next is a new step, even the rest of a drag.
	h.last = gesture{}
	h.next = &gesture{}
	return true
}
