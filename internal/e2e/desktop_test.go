//go:build linux

package e2e

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/launch"
	"cardioid/internal/place"
	"cardioid/render"
)

// desktop is a screen of our own, with a window manager and the explorer filling it.
type desktop struct {
	t         *testing.T
	folder    string
	display   string
	size      image.Point
	app       *exec.Cmd
	ended     <-chan struct{}
	questions io.Writer // to the explorer; see launch.ReportVariable
	reports   chan launch.Report
}

// With no bindings the window manager grabs no input, and so cannot hold any back.
const bareWindows = `<openbox_config xmlns="http://openbox.org/3.4/rc"><theme><keepBorder>no</keepBorder></theme>` +
	`<mouse></mouse><keyboard></keyboard><applications><application class="*"><decor>no</decor></application></applications></openbox_config>`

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
	d.t.Helper()
	d.app = command(d.folder, "cardioid --screenshots shots "+arguments, d.display, launch.ReportVariable+"=1")
	d.app.Stderr = os.Stderr
	d.questions, _ = d.app.StdinPipe()
	answers, _ := d.app.StdoutPipe()
	d.ended = start(d.t, d.app)
	reports := make(chan launch.Report, 1)
	d.reports = reports
	go func() {
		for decoder := json.NewDecoder(answers); ; {
			var r launch.Report
			if decoder.Decode(&r) != nil {
				return
			}
			reports <- r
		}
	}()
	d.waitForTitle("zoom")
	d.do("getactivewindow windowmove 0 0")
	eventually(d.t, func() error { // the window manager moves it in its own time
		if where := output(d.t, d.command("xdotool getactivewindow getwindowgeometry")); !strings.Contains(where, "Position: 0,0") {
			return errors.New(where)
		}
		return nil
	})
	d.do("mousemove 3 3")
	d.idle()
}

// report returns the explorer's state, once it has taken all the input so far.
func (d *desktop) report() (r launch.Report) {
	d.t.Helper()
	fmt.Fprintln(d.questions)
	select {
	case r = <-d.reports:
	case <-d.ended:
		d.t.Fatal("the explorer ended:", d.app.ProcessState)
	case <-time.After(patience):
		d.t.Fatal("the explorer does not answer")
	}
	return r
}

// idle waits until the explorer says that it has nothing left to do.
func (d *desktop) idle() (r launch.Report) {
	d.t.Helper()
	eventually(d.t, func() error {
		if r = d.report(); !r.Idle {
			return errors.New("the explorer is still busy")
		}
		return nil
	})
	return r
}

// do runs xdotool commands, and waits for the explorer to take each.
func (d *desktop) do(lines ...string) {
	d.t.Helper()
	for _, line := range lines {
		output(d.t, d.command("xdotool "+line))
		d.report()
	}
}

// inOneTick holds the explorer still while a command runs, so that it finds all of that input at once.
func (d *desktop) inOneTick(line string) {
	d.t.Helper()
	_ = d.app.Process.Signal(syscall.SIGSTOP) // if it has ended, the report says so
	output(d.t, d.command("xdotool "+line))
	_ = d.app.Process.Signal(syscall.SIGCONT)
	d.report()
}

func moveTo(p image.Point) string { return fmt.Sprint("mousemove ", p.X, p.Y) }

// find returns where a text is on the screen, once it is there.
func (d *desktop) find(text string) (at image.Point) {
	d.t.Helper()
	eventually(d.t, func() error {
		texts := d.report().Texts
		i := slices.IndexFunc(texts, func(t launch.Text) bool { return t.Text == text })
		if i < 0 {
			return fmt.Errorf("there is no %q among %v", text, texts)
		}
		at = image.Pt(texts[i].X, texts[i].Y)
		return nil
	})
	return at
}

func (d *desktop) placeOf(r launch.Report) place.Location {
	d.t.Helper()
	doc, err := format.ReadPasted(r.Place)
	if err != nil {
		d.t.Fatal(err)
	}
	return doc.Entries[0].Location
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

// waitFor waits until the explorer's place is such as is wanted.
func (d *desktop) waitFor(what string, holds func(place.Location) bool) (l place.Location) {
	d.t.Helper()
	eventually(d.t, func() error {
		if l = d.placeOf(d.report()); !holds(l) {
			return fmt.Errorf("waiting for %s, at\n%.600s", what, format.Text(l))
		}
		return nil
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

// settle returns the screen once the explorer is idle.
func (d *desktop) settle() *image.RGBA {
	d.t.Helper()
	d.idle()
	d.report() // by then the last frame has been shown
	return d.screen()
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

func (d *desktop) hover(p image.Point) { d.do(moveTo(p)) }
