// Package game is the explorer's window. It reads Ebitengine's input into a plain value once a tick,
// and draws what the state in internal/app describes. It holds no mathematics.
package game

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/assets"
	"cardioid/game/internal/app"
	"cardioid/game/internal/files"
	"cardioid/game/internal/input"
	_ "cardioid/game/internal/nogamepads" // for a quick start
	"cardioid/internal/launch"
)

// ErrNoDisplay reports that there is no screen to open a window on.
var ErrNoDisplay = errors.New("there is no display to open a window on")

type window struct {
	done     <-chan struct{}
	app      *app.App
	screen   *screen
	input    reader
	title    string
	reporter reporter
	pacer
}

// Run opens the window, and returns when it is closed or ctx ends. It can be called once, from the main goroutine.
func Run(ctx context.Context, o launch.Options) error {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		return ErrNoDisplay
	}
	// With spare slots the window's loop is woken by the system at once, not queued behind a worker.
	o.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 4)

	w := &window{done: ctx.Done(), app: app.New(o, files.NativeHost()), screen: newScreen(), reporter: newReporter()}
	defer w.app.Close()
	defer w.stopPacing()
	configure(w.app.Size(), o.Sized)
	err := ebiten.RunGameWithOptions(w, &ebiten.RunGameOptions{X11ClassName: "Cardioid", X11InstanceName: "cardioid", ColorSpace: ebiten.ColorSpaceSRGB})
	if err != nil && w.input.Now.IsZero() { // it never came to the first tick
		return fmt.Errorf("%w (%w)", ErrNoDisplay, err)
	}
	return err
}

func configure(size image.Point, asked bool) {
	if monitor := ebiten.Monitor(); monitor != nil {
		if room := image.Pt(monitor.Size()); !asked || size.X > room.X || size.Y > room.Y {
			size = input.FitWindow(size, room)
		}
	}
	ebiten.SetWindowSize(size.X, size.Y)
	ebiten.SetWindowTitle("Cardioid")
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetScreenClearedEveryFrame(false) // a resting window then draws nothing
	ebiten.SetTPS(ebiten.SyncWithFPS)
	if icon, err := png.Decode(bytes.NewReader(assets.Read("icon.png"))); err == nil {
		ebiten.SetWindowIcon([]image.Image{icon})
	}
}

func (w *window) Update() error {
	select {
	case <-w.done:
		return ebiten.Termination
	default:
	}
	busy := false
	for _, in := range w.input.read() {
		out := w.app.Update(in)
		if err := w.obey(out); err != nil {
			return err
		}
		busy = busy || out.Scene != nil || out.Awake
	}
	err := w.reporter.tick(w.app.Report)
	w.pace(busy || w.reporter.waiting())
	return err
}

func (w *window) obey(out app.Output) error {
	if out.Quit {
		return ebiten.Termination
	}
	if out.ToggleFullScreen {
		ebiten.SetFullscreen(!ebiten.IsFullscreen())
	}
	if out.Scene != nil && out.Scene.Title != w.title {
		w.title = out.Scene.Title
		ebiten.SetWindowTitle(w.title)
	}
	if out.Scene != nil {
		w.input.keyboard.caret = out.Scene.Caret
	}
	return w.screen.take(out)
}

func (w *window) Draw(dst *ebiten.Image) { w.screen.draw(dst) }

// LayoutF makes one pixel of the picture one pixel of the monitor.
func (w *window) LayoutF(width, height float64) (float64, float64) {
	scale := 1.0
	if monitor := ebiten.Monitor(); monitor != nil {
		scale = monitor.DeviceScaleFactor()
		across, down := monitor.Size()
		w.input.Monitor = image.Pt(int(float64(across)*scale), int(float64(down)*scale))
	}
	width, height = max(1, math.Round(width*scale)), max(1, math.Round(height*scale))
	w.input.Size, w.input.Scale = image.Pt(int(width), int(height)), scale
	return width, height
}

// Layout is never called, since LayoutF is there.
func (w *window) Layout(width, height int) (int, int) { return width, height }
