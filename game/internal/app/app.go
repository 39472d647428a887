// Package app is the explorer's state: it takes one Input a tick and describes what to draw.
// It knows no window, so tests can drive it. Anything slow runs in a task.
package app

import (
	"image"
	"image/color"
	"sync"
	"time"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/launch"
	"cardioid/internal/location"
	"cardioid/palette"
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
	Scale         float64 // pixels in one unit of layout
	Cursor        canvas.Point
	Pressed, Held [3]bool // by Button
	Wheel         float64 // notches away from the user
	Space         bool
	Keys          []string // named as in the table of actions
	Text          string   // the same keys as characters
	Dropped       string   // a file's path
}

// Output is what the window must do after a tick.
type Output struct {
	Patches          []stream.Patch
	Dropped          []*stream.Layer // whose textures are no longer needed
	Scene            *Scene          // nil if nothing has changed
	ToggleFullScreen bool
	Quit             bool
}

// Scene is one frame, back to front.
type Scene struct {
	Title  string
	Ground color.NRGBA
	Layers []PlacedLayer
	Items  []canvas.Item
}

// App is the explorer. Its methods must be called from one goroutine.
type App struct {
	options   launch.Options
	host      Host
	actions   []action
	gradients []palette.Gradient

	at        location.Location // where the user is, or is gliding to
	camera    camera
	history   history
	display   display
	lenses    lenses
	pointer   pointer
	tour      tour
	lastPlace lastPlace

	panel      panel // a menu or a prompt, which takes all input
	hotspots   []hotspot
	notice     notice
	bare       bool // the controls are hidden
	opened     time.Time
	typesetter canvas.Typesetter

	chores  []*chore
	finding *chore
	asking  bool // a native dialog is open
	mailbox chan func()
	running sync.WaitGroup
	closing chan struct{}

	in    Input
	out   Output
	dirty bool
}

// New returns an explorer that has not yet drawn anything.
func New(o launch.Options, host Host) *App {
	a := &App{
		options: o, host: host, actions: actions(), gradients: palette.Gradients(), at: o.Start,
		mailbox: make(chan func(), 64), closing: make(chan struct{}),
	}
	a.display.stream = stream.New(o.Threads)
	a.restoreLastPlace()
	a.camera.jump(a.at.View)
	a.loadGradients()
	if a.warn(o.Warnings); o.Choices != nil {
		a.offerEntries(*o.Choices)
	}
	return a
}

// Size returns the size that the window should open at, in units of layout.
func (a *App) Size() image.Point { return image.Pt(a.at.View.Width, a.at.View.Height) }

// Update advances the explorer by one tick.
func (a *App) Update(in Input) Output {
	before := a.in
	a.in, a.out = in, Output{}
	if a.opened.IsZero() {
		a.opened, before.Cursor = in.Now, in.Cursor
	}
	if in.Size != before.Size || in.Scale != before.Scale {
		a.resize()
	}
	a.readMail()
	if in.Dropped != "" {
		a.open(in.Dropped)
	}
	a.handleKeys()
	a.handlePointer(before)
	if a.camera.advance(in.Now) {
		a.dirty = true
	}
	a.updateDisplay()
	a.updateLenses()
	a.saveLastPlaceSoon()
	if a.dirty || a.animating() {
		a.dirty, a.out.Scene = false, a.compose()
	}
	return a.out
}

func (a *App) handleKeys() {
	if len(a.in.Keys) == 0 && a.in.Text == "" {
		return
	}
	if a.dirty = true; a.panel != nil {
		a.panel.handleKeys(a)
		return
	}
	for _, key := range a.in.Keys {
		if action := a.actionFor(key); action != nil && a.panel == nil {
			action.run(a, key)
		}
	}
}

// Close cancels what is running, waits for it, and records where the user was.
func (a *App) Close() {
	close(a.closing)
	a.display.stream.Close()
	a.running.Wait()
	if a.lastPlace.enabled && !a.opened.IsZero() {
		_ = a.options.Settings.SaveLast(a.toResume()) // there is no window left to complain in
	}
}
