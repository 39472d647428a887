//go:build linux

package e2e

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/render"
)

// desktop is a screen of our own, with a window manager and the explorer filling it.
type desktop struct {
	t       *testing.T
	folder  string
	display string
	size    image.Point
	app     *exec.Cmd
	ended   <-chan struct{}
}

const bareWindows = `<openbox_config xmlns="http://openbox.org/3.4/rc"><theme><keepBorder>no</keepBorder></theme>` +
	`<applications><application class="*"><decor>no</decor></application></applications></openbox_config>`

func newDesktop(t *testing.T, width, height int, arguments string) *desktop {
	need(t, "Xvfb", "openbox", "xdotool", "xclip")
	d := &desktop{t: t, folder: t.TempDir(), size: image.Pt(width, height)}
	server := command(d.folder, fmt.Sprintf("Xvfb -displayfd 1 -nolisten tcp -noreset -fbdir . -screen 0 %dx%dx24", width, height))
	pipe, _ := server.StdoutPipe()
	start(t, server)
	number, err := bufio.NewReader(pipe).ReadString('\n')
	if err != nil || os.WriteFile(filepath.Join(d.folder, "rc.xml"), []byte(bareWindows), 0o600) != nil {
		t.Fatal("Xvfb did not start:", err)
	}
	d.display = "DISPLAY=:" + strings.TrimSpace(number)
	start(t, d.command("openbox --config-file rc.xml"))
	eventually(t, func() error { return d.command("xdotool get_num_desktops").Run() })
	d.open(fmt.Sprintf("--size %dx%d %s", width, height, arguments))
	return d
}

func (d *desktop) command(line string) *exec.Cmd { return command(d.folder, line, d.display) }

func (d *desktop) open(arguments string) {
	d.app = d.command("cardioid --screenshots shots " + arguments)
	d.app.Stderr = os.Stderr
	d.ended = start(d.t, d.app)
	d.waitForTitle("zoom")
	d.do("getactivewindow windowmove 0 0", "mousemove 3 3")
	d.settle()
}

// do runs xdotool commands, with a pause after each, since Ebitengine reads input once a frame.
func (d *desktop) do(lines ...string) {
	d.t.Helper()
	for _, line := range lines {
		output(d.t, d.command("xdotool "+line))
		time.Sleep(200 * time.Millisecond)
	}
}

func (d *desktop) drag(button int, from, to image.Point) {
	d.do(fmt.Sprint("mousemove ", from.X, from.Y), fmt.Sprint("mousedown ", button), fmt.Sprint("mousemove ", to.X, to.Y), fmt.Sprint("mouseup ", button))
}

// title is that of the active window, or empty while there is none.
func (d *desktop) title() string {
	out, _ := d.command("xdotool getactivewindow getwindowname").Output()
	return string(out)
}

func (d *desktop) waitForTitle(part string) {
	d.t.Helper()
	eventually(d.t, func() error {
		if title := d.title(); !strings.Contains(title, part) {
			return fmt.Errorf("the title is %q, without %q", title, part)
		}
		return nil
	})
}

// holdUntilZoom holds a key or a button until the title shows the zoom. How long that takes depends on the frame rate.
func (d *desktop) holdUntilZoom(press, release string, want float64) {
	d.t.Helper()
	d.do(press)
	eventually(d.t, func() error {
		title := d.title()
		_, figure, _ := strings.Cut(title, "zoom ")
		var zoom float64
		if _, err := fmt.Sscan(figure, &zoom); err != nil || zoom < want {
			return fmt.Errorf("after %s the title is %q, short of zoom %g", press, title, want)
		}
		return nil
	})
	d.do(release)
}

// waitFor reads where the explorer is from the file that it would reopen with.
func (d *desktop) waitFor(what string, holds func(place.Location) bool) (l place.Location) {
	d.t.Helper()
	eventually(d.t, func() error {
		doc, err := format.Open(filepath.Join(d.folder, ".config", "cardioid", "last.toml"))
		if err == nil {
			l = doc.Entries[0].Location
			if !holds(l) {
				err = fmt.Errorf("waiting for %s, at\n%.600s", what, format.Text(l))
			}
		}
		return err
	})
	return l
}

// screen reads Xvfb's frame buffer, which is an XWD file.
func (d *desktop) screen() *image.RGBA {
	data := contents(d.t, d.folder, "Xvfb_screen0")
	header, pitch, colors := binary.BigEndian.Uint32(data), binary.BigEndian.Uint32(data[48:]), binary.BigEndian.Uint32(data[76:])
	screen := image.NewRGBA(image.Rectangle{Max: d.size})
	for y := range d.size.Y {
		row := data[header+12*colors+uint32(y)*pitch:]
		for x := range d.size.X {
			screen.SetRGBA(x, y, color.RGBA{row[4*x+2], row[4*x+1], row[4*x], 255})
		}
	}
	return screen
}

// settle waits until the screen has something on it and has stopped changing.
func (d *desktop) settle() (screen *image.RGBA) {
	d.t.Helper()
	steady := 0
	eventually(d.t, func() error {
		last := screen
		screen, steady = d.screen(), steady+1
		if last == nil || changed(last, screen, screen.Rect) > 0 || colors(screen) < 8 {
			steady = 0
		}
		if steady < 7 {
			return errors.New("the screen is blank or still changing")
		}
		return nil
	})
	return screen
}

// changed returns the share of pixels in r that differ clearly.
func changed(a, b *image.RGBA, r image.Rectangle) float64 {
	count := 0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			if !near(a.RGBAAt(x, y), b.RGBAAt(x, y), 20) {
				count++
			}
		}
	}
	return float64(count) / float64(r.Dx()*r.Dy())
}

func near(a, b color.RGBA, within int) bool {
	apart := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B)) <= within
}

// colors counts those of the picture, away from the controls.
func colors(screen *image.RGBA) int {
	seen := map[color.RGBA]bool{}
	for y := 60; y < screen.Rect.Dy()-90; y += 5 {
		for x := 200; x < screen.Rect.Dx(); x += 5 {
			seen[screen.RGBAAt(x, y)] = true
		}
	}
	return len(seen)
}

func pixelOf(v render.View, c complex128) image.Point {
	x, y := v.Position(render.Offset{M: c - v.Center.Float()})
	return image.Pt(int(x+0.5), int(y+0.5))
}

func (d *desktop) hover(p image.Point) { d.do(fmt.Sprint("mousemove ", p.X, p.Y)) }
