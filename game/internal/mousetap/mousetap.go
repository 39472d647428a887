// Package mousetap gives the mouse's presses, releases and turns of the wheel in order, each with its position.
//
// Ebitengine tells only where the cursor is at the end of a tick, so a box that is flicked would start too late, or
// be a click. Its windowing layer does see each event, on every desktop, but is not exported. So this package finds
// that layer's callbacks by reflection, and listens in on them. A release of Ebitengine that moves them makes
// Install panic, which every real-window test shows.
package mousetap

import (
	"reflect"
	"sync"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Tap collects events. Its positions are in the desktop's own units.
type Tap struct {
	mutex  sync.Mutex
	cursor canvas.Point
	events []input.MouseEvent
}

// Install starts listening to the window, which must be open.
func Install() *Tap {
	const pressAction = 1
	t := new(Tap)
	callbacks := windowCallbacks()
	ebiten.RunOnMainThread(func() {
		t.listen(callbacks.FieldByName("cursorPos"), func(args []reflect.Value) { // window, x, y
			t.cursor = canvas.Point{X: args[1].Float(), Y: args[2].Float()}
		})
		t.listen(callbacks.FieldByName("mouseButton"), func(args []reflect.Value) { // window, button, action
			if button := input.Button(args[1].Int()); button <= input.Middle { // they are numbered as ours are
				t.events = append(t.events, input.MouseEvent{At: t.cursor, Button: button, Down: args[2].Int() == pressAction})
			}
		})
		t.listen(callbacks.FieldByName("scroll"), func([]reflect.Value) {
			t.events = append(t.events, input.MouseEvent{At: t.cursor, Wheel: true})
		})
	})
	return t
}

// windowCallbacks follows the fields that lead from any image to the window.
func windowCallbacks() reflect.Value {
	image := ebiten.NewImage(1, 1)
	defer image.Deallocate()
	follow := func(v reflect.Value, field string) reflect.Value { return v.Elem().FieldByName(field) }
	ui := follow(follow(reflect.ValueOf(image), "image"), "ui")
	// The backend is an atomic.Pointer[T] to an interface. Its first field is a [0]*T, and v is the pointer.
	holder := follow(ui, "backend")
	backendType := holder.Type().Field(0).Type.Elem().Elem()
	backend := reflect.NewAt(backendType, holder.FieldByName("v").UnsafePointer()).Elem().Elem()
	return follow(follow(backend, "window"), "callbacks")
}

// listen has a callback tell hear of its arguments, under the lock, and then do what it did before.
func (t *Tap) listen(field reflect.Value, hear func(args []reflect.Value)) {
	callback := reflect.NewAt(field.Type(), unsafe.Pointer(field.UnsafeAddr())).Elem()
	before := reflect.ValueOf(callback.Interface())
	callback.Set(reflect.MakeFunc(callback.Type(), func(args []reflect.Value) []reflect.Value {
		t.mutex.Lock()
		hear(args)
		t.mutex.Unlock()
		if before.IsNil() {
			return nil
		}
		return before.Call(args)
	}))
}

// Take returns the events since the last call, and where the cursor was after them.
func (t *Tap) Take() (events []input.MouseEvent, cursor canvas.Point) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	events = t.events
	t.events = nil
	return events, t.cursor
}

// SetCursor says where the cursor is, for when the desktop does not report its movements.
func (t *Tap) SetCursor(at canvas.Point) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.cursor = at
}
