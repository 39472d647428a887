package app

import (
	"context"
	"flag"
	"image"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"cardioid/game/internal/files"
	"cardioid/game/internal/input"
	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/format"
	"cardioid/internal/launch"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/settings"
	"cardioid/internal/system/dialog"
	"cardioid/render"
)

var patience = flag.Duration("patience", time.Minute, "how long to wait for the explorer")

// driver plays the window's part. Its clock moves a tick at a time.
type driver struct {
	*App
	t      testing.TB
	input  input.Input
	scene  *Scene
	folder string
	// textures are the layers that a window would be holding.
	textures map[*stream.Layer]bool

	desktop   sync.Mutex
	clipboard string
	answer    string // of the next dialog; "?" if there are no native ones
}

func drive(t testing.TB, width, height int) *driver {
	d := &driver{t: t, folder: t.TempDir(), textures: map[*stream.Layer]bool{}}
	d.input = input.Input{Now: time.Unix(1e9, 0), Size: image.Pt(width, height), Scale: 1, Monitor: image.Pt(3840, 2160)}
	d.reopen()
	t.Cleanup(func() { d.Close() })
	return d
}

func (d *driver) reopen() {
	if d.App != nil {
		d.Close()
	}
	o := launch.Options{Start: place.Home(), Resume: true, Settings: settings.Store(filepath.Join(d.folder, "settings"))}
	d.App = New(o, files.Host{
		Pictures: d.folder,
		Copy:     func(text string) error { d.set(&d.clipboard, text); return nil },
		Paste:    func() (string, error) { return d.get(&d.clipboard), nil },
		Ask: func(context.Context, dialog.Request) (string, error) {
			if answer := d.get(&d.answer); answer != "?" {
				return answer, nil
			}
			return "", dialog.ErrUnavailable
		},
	})
	d.tick()
}

func (d *driver) set(field *string, text string) {
	d.desktop.Lock()
	defer d.desktop.Unlock()
	*field = text
}

func (d *driver) get(field *string) string {
	d.desktop.Lock()
	defer d.desktop.Unlock()
	return *field
}

func (d *driver) tick() { d.tickAfter(time.Second / 60) }

func (d *driver) tickAfter(pause time.Duration) {
	d.input.Now = d.input.Now.Add(pause)
	out := d.Update(d.input)
	d.input.Repeats = nil
	d.input.Keys, d.input.Text, d.input.Wheel, d.input.Pressed, d.input.Dropped = nil, "", 0, [3]bool{}, ""
	for _, patch := range out.Patches {
		d.textures[patch.Layer] = true
		if !patch.Pixels.Rect.In(image.Rectangle{Max: patch.Layer.Size}) || len(patch.Pixels.Pix) != 4*patch.Pixels.Rect.Dx()*patch.Pixels.Rect.Dy() {
			d.t.Fatalf("the patch %v does not fit a layer of %v", patch.Pixels.Rect, patch.Layer.Size)
		}
	}
	for _, layer := range out.Dropped {
		delete(d.textures, layer)
	}
	if out.Scene != nil {
		d.scene = out.Scene
	}
}

func (d *driver) until(what string, done func() bool) {
	d.t.Helper()
	for start := time.Now(); !done(); time.Sleep(time.Millisecond) {
		d.tick()
		if time.Since(start) > *patience {
			d.t.Fatalf("still waiting for %s; the notice is %q, at\n%.900s", what, d.notices.Text(), format.Text(d.at()))
		}
	}
}

// rest waits until all is drawn, and checks that the screen shows the user's own location.
func (d *driver) rest() {
	d.t.Helper()
	d.tick()
	d.until("rest", func() bool {
		if d.navigator.Moving() { // few frames of a flight are enough
			d.tickAfter(time.Second / 10)
		}
		return d.idle()
	})
	if top := len(d.scene.Layers) - 1; d.display.Status().Stage == stream.Done && (top != 0 || !picture.Same(d.scene.Layers[0].Layer.Of, d.framed()) || d.scene.Layers[0].Smooth) {
		d.t.Fatalf("at rest the screen has %d layers, or a stale one", top+1)
	}
}

func (d *driver) press(keys ...string) {
	for _, key := range keys {
		d.input.Keys = []string{key}
		d.tick()
	}
}

func (d *driver) enter(text string) {
	d.input.Text = text
	d.press("Enter")
	d.until("the text to be read", func() bool { return !d.runner.Busy() })
}

func (d *driver) hover(p canvas.Point) {
	d.input.Cursor = p
	d.tick()
}

func (d *driver) drag(button input.Button, from, to canvas.Point) {
	d.input.Pressed[button], d.input.Held[button] = true, true
	d.hover(from)
	d.hover(to)
	d.input.Held[button] = false
	d.tick()
}

func (d *driver) spot(c complex128) canvas.Point {
	x, y := d.at().View.Position(render.Offset{M: c - d.at().View.Center.Float()})
	return canvas.Point{X: x, Y: y}
}

// text returns where some text is on the screen.
func (d *driver) text(text string) (canvas.Point, bool) {
	for _, item := range d.scene.Items {
		if item.Text == text {
			return item.Center.Plus(4, 8), true
		}
	}
	return canvas.Point{}, false
}

func (d *driver) expectText(text string) canvas.Point {
	d.t.Helper()
	d.until(text, func() bool { _, ok := d.text(text); return ok })
	at, _ := d.text(text)
	return at
}

func (d *driver) clickText(text string) {
	d.t.Helper()
	at := d.expectText(text)
	d.click(at)
}

// click is one that comes too late to be the second of a double.
func (d *driver) click(at canvas.Point) {
	d.tickAfter(time.Second)
	d.drag(input.Left, at, at)
}

func (d *driver) at() place.Location { return d.navigator.At() }

func (d *driver) insetRect() canvas.Rect {
	r, _ := d.inset()
	return r
}

// texts returns where each showing of a text is.
func (d *driver) texts(match func(text string) bool) (found []canvas.Point) {
	for _, item := range d.scene.Items {
		if item.Text != "" && match(item.Text) {
			found = append(found, item.Center.Plus(4, 8))
		}
	}
	return found
}

// fill clicks the field beside or under a name, and types into it.
func (d *driver) fill(name string, dx, dy float64, text string) {
	d.t.Helper()
	at := d.expectText(name).Plus(dx, dy)
	d.drag(input.Left, at, at)
	d.enter(text)
	d.rest()
}

// slide drags the slider under a name to a share of its length.
func (d *driver) slide(name string, share float64) {
	d.t.Helper()
	const length = 260
	left := d.expectText(name).Plus(2, 20)
	d.drag(input.Left, left, left.Plus(share*length, 0))
}

func (d *driver) wait(ticks int) {
	for range ticks {
		d.tick()
		time.Sleep(time.Millisecond)
	}
}
