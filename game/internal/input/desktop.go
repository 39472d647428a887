package input

import (
	"image"
	"math"
	"slices"
	"strings"
	"time"
	"unicode"
)

// This file holds what differs between desktops, as functions that a test can call with each one's values.

// Notches converts the wheel's movement in one tick.
func Notches(system string, movement float64) float64 {
	if system != "darwin" {
		return movement
	}
	// There a slow notch of a mouse is 0.1 and a quick one is several, with the same acceleration that gives
	// a trackpad's stream of small steps. Nothing says which sent it, but the notch has a value of its own.
	const slowNotch, perLine = 0.100006103515625, 0.25
	if size := math.Abs(movement) / slowNotch; math.Abs(size-1) < 1e-5 {
		return math.Copysign(1, movement)
	}
	return movement * perLine
}

// ReportsComposingKeys says whether the keys that an input method takes may arrive as keys too. X11 holds them back,
// so there a key that comes with a commit, such as Enter after a Korean syllable, is meant for the field.
func ReportsComposingKeys(system string) bool { return system == "darwin" || system == "windows" }

// Held keys repeat after a delay, at an interval.
const repeatDelay, repeatInterval = 350 * time.Millisecond, time.Second / 15

// Repeater repeats a held key by the clock, whatever the rate of ticks. The zero value is ready.
type Repeater struct{ due time.Time }

// Fires reports whether the key acts again now.
func (r *Repeater) Fires(held bool, now time.Time) bool {
	switch {
	case !held:
		r.due = time.Time{}
	case r.due.IsZero():
		r.due = now.Add(repeatDelay)
	case !now.Before(r.due):
		r.due = now.Add(repeatInterval)
		return true
	}
	return false
}

// Typist tells the system's own repeats of a character from new strokes. The zero value is ready.
type Typist struct{ last rune }

// Stroke notes that a key went down.
func (t *Typist) Stroke() { t.last = 0 }

// Shortcut notes that a character's key went down with Ctrl. The system repeats it bare if Ctrl is let go first.
func (t *Typist) Shortcut(r rune) { t.last = unicode.ToUpper(r) }

// Repeated reports whether a character comes from a key that has been held since it was last typed, in either case.
func (t *Typist) Repeated(r rune, anyKeyHeld bool) bool {
	before := t.last
	t.last = unicode.ToUpper(r)
	return t.last == before && anyKeyHeld
}

// Holder follows a key that acts for as long as it is held. The zero value is ready.
type Holder struct{ inShortcut bool }

// Acts reports whether the key is held for its own sake. People let go of a shortcut's keys in either order.
func (h *Holder) Acts(held, control bool) bool {
	h.inShortcut = held && (control || h.inShortcut)
	return held && !h.inShortcut
}

// SortStrokes puts one tick's keys in the order in which people type them: move, edit, leave the field, accept.
// Ebitengine lists them by their codes, and a slow tick can hold several.
func SortStrokes(keys []string) {
	slices.SortStableFunc(keys, func(a, b string) int { return strokeRank(a) - strokeRank(b) })
}

func strokeRank(key string) int {
	switch key[strings.LastIndexByte(key, '+')+1:] {
	case "Esc":
		return -2
	case "Home", "End", "Left", "Right":
		return -1
	case "Up", "Down", "Tab":
		return 1
	case "Enter":
		return 2
	}
	return 0
}

// FitWindow shrinks a size, keeping its shape, until it leaves a monitor room for a title bar and a task bar.
func FitWindow(size, monitor image.Point) image.Point {
	const share = 0.88
	fit := share * min(float64(monitor.X)/float64(size.X), float64(monitor.Y)/float64(size.Y))
	if monitor.X <= 0 || fit >= 1 {
		return size
	}
	return image.Pt(max(1, int(fit*float64(size.X))), max(1, int(fit*float64(size.Y))))
}

// Moved reports whether the cursor has moved in a way that the window should answer. The system reports it anywhere on the desktop.
func (in Input) Moved(before Input) bool {
	if in.Held != [3]bool{} {
		return in.Cursor != before.Cursor
	}
	return in.Hovers() != before.Hovers() || in.Hovers() && in.Cursor != before.Cursor
}

// Hovers reports whether the cursor is on the window.
func (in Input) Hovers() bool { return !in.Away && in.Bounds().Contains(in.Cursor) }
