//go:build linux

package e2e

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

var soak = flag.Duration("soak", 12*time.Second, "how long to act at random in the real window")

func (d *desktop) usage() (megabytes, threads int) {
	status := string(contents(d.t, "/proc", strconv.Itoa(d.app.Process.Pid), "status"))
	number := func(name string) int {
		n, _ := strconv.Atoi(regexp.MustCompile(name + `:\s+(\d+)`).FindStringSubmatch(status)[1])
		return n
	}
	return number("VmRSS") >> 10, number("Threads")
}

// runsDialog reports whether a dialog's process is alive. On a busy machine it starts long before its window shows.
func (d *desktop) runsDialog() bool {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", d.app.Process.Pid))
	for _, list := range lists {
		children, _ := os.ReadFile(list) // a thread or a child may have just ended
		for child := range strings.FieldsSeq(string(children)) {
			command, _ := os.ReadFile(filepath.Join("/proc", child, "cmdline"))
			if strings.Contains(string(command), "file-dialog") {
				return true
			}
		}
	}
	return false
}

// dismiss closes every dialog and panel, and gives the explorer its size back.
func (d *desktop) dismiss(window string) {
	eventually(d.t, func() error {
		if out, err := d.command("xdotool search --onlyvisible --name ^(Save|Open|Export) windowkill %@").CombinedOutput(); err == nil {
			return fmt.Errorf("a dialog is open %s", out)
		}
		if d.runsDialog() {
			return errors.New("a dialog is still to open or to end")
		}
		return nil
	})
	d.do("mouseup 1 mouseup 2 mouseup 3 windowactivate "+window, "windowsize "+window+" 640 400 windowmove "+window+" 0 0", "key --repeat 14 --delay 40 Escape")
}

func TestRandomActionsInTheWindow(t *testing.T) {
	d, random := newDesktop(t, 640, 400, ""), rand.New(rand.NewPCG(2, 0))
	window := strings.TrimSpace(output(t, d.command("xdotool getactivewindow")))
	// Ctrl+Q is left out, and so is the help screen, where a click could find it.
	keys := strings.Fields("Home BackSpace shift+BackSpace plus plus minus Left Up r o l m i j b f t Next g Right p 3 c h comma greater " +
		"bracketleft bracketright a w k s d ctrl+c ctrl+v ctrl+g Tab Escape Escape Escape u y e n v z q x Down Return")
	somewhere := func() string { return fmt.Sprint("mousemove ", random.IntN(640), 45+random.IntN(355)) }
	for began, rounds := time.Now(), 1; time.Since(began) < *soak; rounds++ {
		for range 100 {
			button, line := 1+random.IntN(3), "key "+keys[random.IntN(len(keys))]
			switch random.IntN(30) {
			case 0, 1, 2, 3, 4:
				line = fmt.Sprint(somewhere(), " click --repeat 3 --delay 10 ", 4+random.IntN(4)/3)
			case 5, 6, 7, 8, 9:
				line = fmt.Sprint(somewhere(), " mousedown ", button, " sleep 0.04 ", somewhere(), " sleep 0.04 mouseup ", button)
			case 10:
				line = fmt.Sprint("windowsize ", window, " 1 1 sleep 0.1 windowsize ", window, " ", 300+random.IntN(340), " 400")
			case 11:
				line = "key Escape sleep 0.05 key e sleep 0.05 key Up Return"
			case 12:
				line = "windowactivate " + window
			}
			_ = d.command("xdotool " + line + " sleep 0.03").Run() // a window may have just gone
		}
		d.dismiss(window)
		select {
		case <-d.ended:
			t.Fatal("the explorer ended:", d.app.ProcessState)
		default:
		}
		if megabytes, threads := d.usage(); megabytes > 900 || threads > 80 {
			t.Fatalf("%d MB and %d threads after %d actions", megabytes, threads, 100*rounds)
		} else if rounds%8 == 0 {
			t.Logf("%d actions: %d MB, %d threads", 100*rounds, megabytes, threads)
		}
	}

	want := place.Home()
	want.View.Width, want.View.Height, want.Overlays, want.Automatic, want.Iterations = 640, 400, place.Overlays{}, false, 500
	copying := d.command("xclip -quiet -selection clipboard")
	copying.Stdin = strings.NewReader(format.Text(want))
	start(t, copying)
	// Xvfb draws the pointer into the screen, and a location does not set the controls, such as the locator.
	d.do("mousemove 3 3", "key Tab", "key ctrl+v")
	d.waitFor("the pasted location", func(l place.Location) bool { return picture.Same(want, l) })
	direct, _ := new(picture.Maker).Image(t.Context(), picture.Job{Location: want, Samples: 3})
	eventually(t, func() error { // a message takes its time to fade
		if screen := d.settle(); changed(screen, direct, screen.Rect.Inset(80)) > 0.001 {
			keep(t, "stale", screen)
			return errors.New("the screen is stale")
		}
		return nil
	})
}
