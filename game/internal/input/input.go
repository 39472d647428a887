// Package input is what the user did in one tick, as a plain value.
package input

import (
	"image"
	"time"

	"cardioid/internal/canvas"
)

// Button is a mouse button.
type Button int

// The buttons.
const (
	Left Button = iota
	Right
	Middle
)

// Input is what happened in one tick. Positions and sizes are in the monitor's pixels.
type Input struct {
	Now           time.Time
	Size          image.Point
	Monitor       image.Point // its size
	Scale         float64     // pixels in one unit of layout
	Cursor        canvas.Point
	Pressed, Held [3]bool // by Button
	Wheel         float64 // notches away from the user
	Space, Shift  bool
	Diving        bool // the key for that is held
	FullScreen    bool
	Away          bool     // the window is minimized or behind another, so the cursor is not really on it
	Keys          []string // named as in the table of actions
	Repeats       []string // characters that the system repeated since their key is held; they are not in Keys
	Text          string   // the same keys as characters
	Composing     string   // what an input method is putting together, and has not yet typed
	Dropped       string   // a file's path
}

// Bounds returns the window's rectangle.
func (in Input) Bounds() canvas.Rect {
	return canvas.Rect{W: float64(in.Size.X), H: float64(in.Size.Y)}
}

// HasKeys reports whether anything was typed.
func (in Input) HasKeys() bool { return len(in.Keys)+len(in.Repeats) > 0 || in.Text != "" }
