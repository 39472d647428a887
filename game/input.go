package game

import (
	"io/fs"
	"runtime"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/game/internal/input"
	"cardioid/game/internal/mousetap"
	"cardioid/internal/canvas"
)

// reader turns Ebitengine's state into Inputs, once a tick.
type reader struct {
	input.Input
	keyboard keyboard
	mouse    *mousetap.Tap
	hadFocus bool // a desktop without a window manager never gives it
}

// read returns the tick's input; see Input.Split. The sizes and the scale must have been filled in.
func (r *reader) read() []input.Input {
	r.Now = time.Now()
	_, wheel := ebiten.Wheel()
	r.Wheel = input.Notches(runtime.GOOS, wheel)
	r.hadFocus = r.hadFocus || ebiten.IsFocused()
	r.Away = r.hadFocus && !ebiten.IsFocused() && wheel == 0
	r.FullScreen = ebiten.IsFullscreen()
	events := r.readMouse()
	r.keyboard.read(&r.Input, slices.ContainsFunc(events, func(e input.MouseEvent) bool { return e.Down }))
	r.Dropped = readDropped()
	ticks := r.Split(events, r.keyboard.caret != canvas.Rect{})
	r.Held = ticks[len(ticks)-1].Held
	return ticks
}

// readMouse sets the cursor, and returns the events that led up to it.
func (r *reader) readMouse() []input.MouseEvent {
	unit := input.PixelsPerDesktopUnit(runtime.GOOS, r.Scale)
	inPixels := func(p canvas.Point) canvas.Point { return canvas.Point{X: p.X * unit, Y: p.Y * unit} }
	r.Cursor.X, r.Cursor.Y = ebiten.CursorPositionF()
	polled := canvas.Point{X: r.Cursor.X / unit, Y: r.Cursor.Y / unit}
	if r.mouse == nil {
		r.mouse = mousetap.Install()
		r.mouse.SetCursor(polled)
	}
	events, last := r.mouse.Take()
	for i := range events {
		events[i].At = inPixels(events[i].At)
	}
	switch {
	case len(events) > 0 || r.Held != [3]bool{}: // the polled cursor may be ahead of a release that is yet to be read
		r.Cursor = inPixels(last)
	case r.Away: // macOS tells only the window in front of movements
		r.mouse.SetCursor(polled)
	}
	return events
}

func readDropped() (path string) {
	dropped := ebiten.DroppedFiles()
	if dropped == nil {
		return ""
	}
	entries, _ := fs.ReadDir(dropped, ".") // a drop that cannot be listed is no drop
	for _, entry := range entries {
		if file, ok := entry.(ebiten.AbsPather); ok {
			return file.AbsPath()
		}
	}
	return ""
}
