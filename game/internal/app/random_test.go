package app

import (
	"flag"
	"image"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/assets"
	"cardioid/game/internal/input"
)

var (
	randomActions = flag.Int("actions", 1500, "the length of the random run")
	randomSeed    = flag.Uint64("seed", 1, "the seed of the random run")
)

// act does one random thing that a user could do.
func (d *driver) act(random *rand.Rand, files []string) {
	somewhere := func() (x, y float64) {
		return float64(random.IntN(d.input.Size.X+20) - 10), float64(random.IntN(d.input.Size.Y+20) - 10)
	}
	switch choice := random.IntN(100); {
	case choice < 45:
		keys := strings.Fields(d.actions[random.IntN(len(d.actions))].Keys)
		d.press(keys[random.IntN(len(keys))])
	case choice < 48:
		d.input.Diving, d.input.Shift = true, random.IntN(3) == 0
		d.wait(random.IntN(6))
		d.input.Diving, d.input.Shift = false, false
	case choice < 52:
		d.press([]string{"Tab", "Down", "Right", "Right", "Enter", "Shift+Left", "Ctrl+A", "Ctrl+X", "Delete"}[random.IntN(9)])
	case choice < 55:
		buttons := []string{"Journey", "Add this place", "Play", "Pause", "Earlier", "Later", "Remove stop", "More", "New journey", "Save…", "Make a video…", "Next", "Back", "Start from a lesson",
			"Pins", "Round its bulb", "Along a line…", "To center", "To root", "Remove", "Clear", "Step", "Every branch", "Add a map", "Remove one", "Drag z₀ on the picture"}
		if found := d.texts(func(text string) bool { return slices.Contains(buttons, text) }); len(found) > 0 {
			at := found[random.IntN(len(found))]
			d.drag(input.Left, at, at)
		}
	case choice < 56:
		formulas := []string{"c*z*(1-z)", "newton(z^3 - a)", "z^2 + c - prev/2", "c sin z", "z^2.5 + c", "|z|z + c", "1/(z - z)", "z^2 + c; start = 1/c", "z^2 + (", "celtic",
			"frm:a { z = 0: z = fn1(z)*z + pixel + p1, |z| < 4 }", "frm:b { x = pixel: if (x < 0), x = 1/x, endif, x = x*x + rand, x < maxit }", "frm:c { 1 }"}
		d.press("Shift+F")
		d.input.Text = formulas[random.IntN(len(formulas))]
		d.press("Enter")
	case choice < 58:
		d.hover(pt(somewhere()))
	case choice < 61: // a pin, or a corner of a map
		from := pt(somewhere())
		if pin := d.at().Pin(); pin != nil {
			from = d.positionOf(*pin)
		} else if maps := d.drawn.Maps; len(maps) > 0 {
			from = maps[random.IntN(len(maps))][random.IntN(4)]
		}
		d.hold(from)
		d.hover(pt(somewhere()))
		d.act(random, files)
		d.letGo(pt(somewhere()))
	case choice < 70:
		d.input.Wheel = 3*random.NormFloat64() + 1
		d.tick()
	case choice < 79:
		d.input.Space = random.IntN(5) == 0
		d.drag(input.Button(random.IntN(3)), pt(somewhere()), pt(somewhere()))
	case choice < 89:
		at := pt(somewhere())
		d.drag(input.Button(random.IntN(3)/2), at, at)
	case choice < 92:
		d.input.Size = []image.Point{{1, 1}, {240, 150}, {240, 150}, {3, 200}, {200, 2}, {320, 200}, {400, 480}}[random.IntN(7)]
		d.input.Scale = []float64{1, 1, 1.25, 2}[random.IntN(4)]
		d.tick()
	case choice < 94:
		d.input.Dropped = files[random.IntN(len(files))]
		d.tick()
	case choice < 96:
		d.set(&d.answer, []string{"", "?", files[0], filepath.Join(d.folder, "out"), filepath.Join(d.folder, "no", "out.png")}[random.IntN(5)])
		d.set(&d.clipboard, []string{"", "0 1 1e400", "-2 0 1e30", "{", files[1]}[random.IntN(5)])
	case choice < 98:
		d.input.Text = []string{"-0.75 0.1 100", "0 1 1e320", "x", "90x60", "-1", "a = 0.1+0.6i"}[random.IntN(6)]
		d.press("Enter")
		d.wait(20) // and not for every job, since a search may be under way that takes minutes
	default:
		time.Sleep(20 * time.Millisecond)
		d.press("Esc")
	}
}

// calm stops what was started, and comes to rest somewhere that is quick to draw. Where a run has got to depends on
// its timing, so that may be anywhere: on a trip, in cycling colors, or at a formula whose automatic limit takes minutes.
func (d *driver) calm() (goroutines int, heap uint64) {
	d.input.Size, d.input.Scale = image.Pt(240, 150), 1
	d.until("the chores", func() bool {
		d.bare = false
		d.press("Esc")
		playing := d.autopilot.On() || d.guide.Active() || d.cycler.On()
		return !d.runner.Busy() && !d.modal.IsOpen() && !d.side.IsOpen() && !playing && !d.at().Pinned()
	})
	if d.at().Figure != nil && d.at().Figure.Played {
		d.press("+")
	} else if d.at().View.Zoom.Log2() > 12 {
		d.press("Home")
	}
	d.detail.SetLimit(100)
	d.rest()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return runtime.NumGoroutine(), stats.HeapAlloc
}

func TestRandomActions(t *testing.T) {
	before := runtime.NumGoroutine()
	d, random := drive(t, 240, 150), rand.New(rand.NewPCG(*randomSeed, 0))
	var files []string
	for i, text := range []string{"Re: 0\nIm: 1\nZoom: 1e40", "(view 0 0 1", "\x89PNG\r\n\x1a\nxx", "a {\nangle 4\naxiom f\nf=f+f\n}\nb {\naxiom d\n}", "1 2 3\n9 99 199", "", string(assets.Read("lessons/5-julia.toml")),
		"a { type=spider inside=bof60 outside=tdis colors=000<254>zzz }\nb { type=newton }\nc { type=ant }"} {
		files = append(files, filepath.Join(d.folder, string(rune('a'+i))+".par"))
		if err := os.WriteFile(files[i], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	files = append(files, d.folder, filepath.Join(d.folder, "missing"))
	for n := 1; n <= *randomActions; n++ {
		d.act(random, files)
		if err := d.at().Validate(); err != nil || len(d.textures) > 24 {
			t.Fatalf("after %d actions: %v, with %d textures", n, err, len(d.textures))
		}
		if n%250 == 0 {
			goroutines, heap := d.calm()
			d.press("A") // back to the automatic limit
			t.Logf("%d actions: %d goroutines, %d MB", n, goroutines, heap>>20)
			if goroutines > before+60 || heap > 220<<20 { // the 16 recent views take up to 10 MB each, in huge pages
				t.Fatalf("after %d actions there are %d goroutines and %d MB", n, goroutines, heap>>20)
			}
		}
	}
	d.press("+", "S") // close in mid-render
	d.reopen()
	d.calm()
	d.until("the goroutines to end", func() bool { return runtime.NumGoroutine() <= before+len(d.panes()) })
	if leftovers, _ := filepath.Glob(filepath.Join(d.folder, ".*.part")); len(leftovers) > 0 {
		t.Errorf("left %v", leftovers)
	}
}
