//go:build linux

package e2e

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

func (d *desktop) expectAt(center complex128, zoom float64) place.Location {
	d.t.Helper()
	return d.waitFor(fmt.Sprint(center, " zoom ", zoom), func(l place.Location) bool {
		return cmplx.Abs(l.View.Center.Float()-center) < 1e-9 && math.Abs(l.View.Zoom.Log2()-math.Log2(zoom)) < 1e-9
	})
}

// hasDot reports whether a point of a cycle is drawn at p.
func hasDot(screen *image.RGBA, p image.Point) bool {
	for i := range 49 {
		if near(screen.RGBAAt(p.X+i%7-3, p.Y+i/7-3), color.RGBA{0xff, 0xd0, 0x5a, 0xff}, 12) {
			return true
		}
	}
	return false
}

func TestHoverSaveAndReopen(t *testing.T) {
	d := newDesktop(t, 800, 500, "")
	d.do("key plus", "click 8") // the side button
	v := d.expectAt(-0.7, 1.4).View

	at := pixelOf(v, -0.1226+0.7449i)
	d.hover(at)
	c, z, screen := v.At(float64(at.X), float64(at.Y)).Float(), complex(0, 0), d.settle()
	d.do("key s")
	saved, err := png.Decode(bytes.NewReader(contents(t, waitForFiles(t, d.folder, "shots/*.png", 1)[0])))
	if err != nil {
		t.Fatal(err)
	}
	shot := saved.(*image.RGBA)
	for n := 1; n < 304; n++ {
		z = z*z + c
		if n > 301 && (!hasDot(screen, pixelOf(v, z)) || !hasDot(shot, pixelOf(v, z))) {
			t.Errorf("the cycle's point %v is not drawn", z)
		}
	}
	if inner, toolbar := changed(screen, shot, image.Rect(0, 45, 800, 420)), changed(screen, shot, image.Rect(50, 5, 750, 35)); inner > 0.002 || toolbar < 0.1 {
		t.Errorf("the screenshot differs from the screen in %g of the picture, and %g of the toolbar", inner, toolbar)
	}

	d.do("key plus", "key 2")
	eventually(t, func() error {
		if !bytes.Contains(contents(t, d.folder, ".config", "cardioid", "last.toml"), []byte("ember")) {
			return errors.New("the place is not recorded")
		}
		return nil
	})
	_ = d.app.Process.Kill()
	<-d.ended
	d.open("")
	d.waitForTitle("zoom 2.8")
}

func TestHeldKeysTheDiveAndThePanel(t *testing.T) {
	d := newDesktop(t, 800, 500, "")
	d.do("keydown s", "sleep 1.2", "keyup s")
	waitForFiles(t, d.folder, "shots/*.png", 1)
	at := pixelOf(render.Home(800, 500), 1i)
	d.hover(at)
	d.holdUntilZoom("mousedown 1", "mouseup 1", 2)
	d.holdUntilZoom("keydown z", "keyup z", 4.5)
	dived := d.waitFor("the dive", func(l place.Location) bool { return l.View.Zoom.Log2() > 2 })
	if moved := pixelOf(dived.View, 1i).Sub(at); max(moved.X, -moved.X, moved.Y, -moved.Y) > 6 {
		t.Errorf("the point under the cursor moved by %v", moved)
	}
	d.do("key n")
	d.do(moveTo(d.find("Zoom").Add(image.Pt(160, 0)))+" click 1", "type 250", "key Home Delete", "type 7", "key Return")
	d.waitForTitle("zoom 750")
	d.do("key v")
	d.waitFor("the autopilot", func(l place.Location) bool { return l.View.Zoom.Log10() > 3.5 && l.View.Width == 800 })
	if shots, _ := filepath.Glob(filepath.Join(d.folder, "shots/*.png")); len(shots) != 1 {
		t.Errorf("a held S wrote %d screenshots", len(shots))
	}
}

// People let go of a shortcut's keys in either order. The pauses outlast the delay before a key repeats.
func TestAShortcutsLetterDoesNothingOnceCtrlIsLetGo(t *testing.T) {
	d := newDesktop(t, 400, 300, "--zoom 5")
	d.do("key Home")
	d.expectAt(-0.7, 1.4)
	for _, letter := range []string{"z", "c"} { // alone, they dive and change the coloring
		d.do("keydown ctrl", "keydown "+letter, "keyup ctrl", "sleep 1", "keyup "+letter)
	}
	d.do("key bracketright")
	l := d.waitFor("the limit", func(l place.Location) bool { return !l.Automatic })
	if l.View.Zoom.String() != "5" || l.Style.Coloring != place.Home().Style.Coloring {
		t.Errorf("Ctrl+Z and Ctrl+C led to\n%s", format.Text(l))
	}
}

func TestCyclingShowsTheColorsThatItStopsAt(t *testing.T) {
	d := newDesktop(t, 400, 300, "--shading lit")
	d.do("key o", "key Tab")
	before := d.settle()
	d.do("key semicolon")
	var cycling *image.RGBA
	eventually(t, func() error {
		if cycling = d.screen(); changed(before, cycling, before.Rect) < 0.5 {
			return errors.New("the colors do not move")
		}
		return nil
	})
	l := d.waitFor("the place", func(place.Location) bool { return true })
	least := 1.0
	for ; l.Style.Offset < 1; l.Style.Offset += 1.0 / 64 {
		want, _ := new(picture.Maker).Image(t.Context(), picture.Job{Location: l, Samples: 1})
		least = min(least, changed(cycling, want, want.Rect))
	}
	if least > 0.06 {
		t.Errorf("at no offset is the screen nearer than %g to the picture", least)
	}
}

func TestNativeDialogs(t *testing.T) {
	if !hasGTK() {
		lacking(t, "GTK")
	}
	d := newDesktop(t, 1000, 800, "--zoom 5")
	d.do("key ctrl+s")
	d.waitForTitle("Save")
	explorer := strings.TrimSpace(output(t, d.command("xdotool search --name zoom")))
	d.do("windowsize " + explorer + " 900 700")
	d.waitFor("the window, which must stay alive", func(l place.Location) bool { return l.View.Width == 900 })
	d.do("key ctrl+a", "type "+filepath.Join(d.folder, "chosen"), "key Return")
	doc, err := format.Open(waitForFiles(t, d.folder, "chosen.png", 1)[0])
	if err != nil || doc.Entries[0].View.Zoom.String() != "5" {
		t.Fatal("the saved picture has not the location:", err)
	}
	d.waitForTitle("Cardioid")
	d.do("key Home", "key ctrl+o")
	d.expectAt(-0.7, 1.4)
	d.waitForTitle("Open")
	d.do("key ctrl+l", "type "+filepath.Join(d.folder, "chosen.png"), "key Return")
	d.expectAt(-0.7, 5)
}

func TestEachOverlay(t *testing.T) {
	d := newDesktop(t, 800, 500, "")
	d.do("key Escape")
	plain := d.settle()
	v := render.Home(800, 500)
	around := func(c complex128) image.Rectangle { return image.Rectangle{pixelOf(v, c), pixelOf(v, c)}.Inset(-12) }
	for key, r := range map[string]image.Rectangle{
		"l": around(-1), "m": around(-0.2), "i": image.Rect(560, 320, 780, 450), "b": image.Rect(0, 350, 800, 470),
	} {
		d.do("key " + key)
		eventually(t, func() error {
			if changed(plain, d.screen(), r) < 0.05 {
				return fmt.Errorf("%s draws nothing in %v", key, r)
			}
			return nil
		})
		d.do("key " + key)
		if changed(plain, d.settle(), r) > 0.001 {
			t.Errorf("%s does not go away", key)
		}
	}
	d.hover(pixelOf(v, -1.76))
	d.do("key f")
	d.waitFor("the minibrot", func(l place.Location) bool { return strings.HasPrefix(l.View.Center.Re.String(), "-1.75487766624") })
	d.do("key j")
	d.waitForTitle("Julia set")
	d.do("key t")
	d.waitFor("the tour", func(l place.Location) bool { return !l.View.Julia })
	d.do("key Next")
	d.expectAt(-0.55+0.1i, 1.7)
	d.do("key g", "key Right", "key Return")
	d.waitForTitle("koch")
}

func TestOtherKeyboardLayouts(t *testing.T) {
	need(t, "setxkbmap")
	d := newDesktop(t, 400, 300, "--iterations 1000")
	for i, layout := range []string{"de", "fr"} {
		output(t, d.command("setxkbmap "+layout))
		d.do("key plus", "key bracketright", fmt.Sprint("key ", 2+i), "key o", "key minus", "key ctrl+z")
		if l := d.expectAt(-0.7, 2.8*float64(1+i)); l.Iterations != int64(2000<<i) || l.Style.Gradient.Name != []string{"ember", "lagoon"}[i] {
			t.Errorf("%s: limit %d, gradient %s", layout, l.Iterations, l.Style.Gradient.Name)
		}
	}
	output(t, d.command("setxkbmap ru"))
	d.do("key Cyrillic_yeru") // where S is
	waitForFiles(t, d.folder, "shots/*.png", 1)
}

// TestZoomPast1e320AndBack holds the screen to a direct picture at each stage, and looks for a blank one between.
func TestZoomPast1e320AndBack(t *testing.T) {
	d := newDesktop(t, 400, 300, "--re 0 --im 1 --zoom 1")
	d.do("key o", "key Tab")
	const stages, doublings = 3, 360
	for stage := 1; stage <= 2*stages; stage++ {
		key, depth := "equal", doublings*min(stage, 2*stages-stage)
		if stage > stages {
			key = "minus"
		}
		ended := start(t, d.command(fmt.Sprintf("xdotool key --repeat %d --delay 14 %s", doublings, key)))
		for moving := true; moving; {
			select {
			case <-ended:
				moving = false
			case <-time.After(20 * time.Millisecond):
				screen := d.screen()
				keep(t, fmt.Sprint("moving-", stage), screen)
				if colors(screen) < 8 {
					t.Fatalf("a blank frame on the way to 2^%d", depth)
				}
			}
		}
		l := d.waitFor(fmt.Sprint("2^", depth), func(l place.Location) bool { return math.Abs(l.View.Zoom.Log2()-float64(depth)) < 1e-6 })
		l.Iterations, l.Automatic = 1<<14, false
		want, err := new(picture.Maker).Image(t.Context(), picture.Job{Location: l, Samples: 3})
		if err != nil {
			t.Fatal(err)
		}
		// A view that is recalled may lie 1e-7 of a pixel away, which is enough to change the colors of its slowest pixels.
		eventually(t, func() error {
			if screen := d.screen(); changed(screen, want, want.Rect.Inset(24)) > 0.003 { // the pointer is in a corner
				return errors.New("the screen is not the picture of " + l.View.Zoom.String())
			}
			return nil
		})
		keep(t, fmt.Sprint("stage-", stage), d.screen())
	}
}

// keep saves a screen for a person to look at, if CARDIOID_SCREENS names a folder.
func keep(t *testing.T, name string, screen image.Image) {
	folder := os.Getenv("CARDIOID_SCREENS")
	if folder == "" {
		return
	}
	var encoded bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&encoded, screen); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, name+".png"), encoded.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
}
