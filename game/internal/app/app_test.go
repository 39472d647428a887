package app

import (
	"bytes"
	"image/png"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cardioid/game/internal/input"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
)

func pt(x, y float64) canvas.Point { return canvas.Point{X: x, Y: y} }

func (d *driver) expectAt(center complex128, zoom float64) {
	d.t.Helper()
	d.rest()
	if v := d.navigator.Shown().View; cmplx.Abs(v.Center.Float()-center) > 1e-9 || math.Abs(v.Zoom.Log2()-math.Log2(zoom)) > 1e-9 {
		d.t.Fatalf("at %v zoom %s, want %v zoom %g", v.Center.Float(), v.Zoom, center, zoom)
	}
}

func TestMoves(t *testing.T) {
	d := drive(t, 400, 300)
	const pixel = 4 / 1.4 / 300
	d.drag(input.Left, pt(200, 100), pt(240, 160)) // taller than the window's shape, so its height decides
	boxed := complex(-0.7+20*pixel, 20*pixel)
	d.expectAt(boxed, 1.4*5)
	d.drag(input.Middle, pt(100, 100), pt(130, 90))
	d.expectAt(boxed+complex(-30, -10)*pixel/5, 1.4*5)
	d.press("Backspace")
	d.expectAt(boxed, 1.4*5)
	d.press("MouseBack", "Ctrl+Y")
	d.expectAt(boxed, 1.4*5)

	d.press("Home")
	d.rest()
	d.hover(pt(300, 150))
	for range 4 {
		d.input.Wheel = 0.5
		d.tick()
		if got := d.navigator.Shown().View.At(300, 150).Float(); cmplx.Abs(got-(-0.7+100*pixel)) > 1e-9 {
			t.Fatal("the wheel left the cursor's point")
		}
	}
	d.expectAt(-0.7+50*pixel, 2.8)
	d.drag(input.Right, pt(300, 150), pt(300, 150))
	d.expectAt(-0.7, 1.4)
	d.press("Backspace", "Backspace") // the four turns of the wheel are one step
	d.expectAt(-0.7, 1.4)
	d.press("+", "Right", "R", "R", "Shift+R")
	d.expectAt(-0.7+15*pixel, 2.8)
	if d.at().View.Rotation != 15 {
		t.Errorf("the rotation is %g", d.at().View.Rotation)
	}

	d.input.Pressed[input.Left], d.input.Held[input.Left] = true, true
	d.hover(pt(100, 100))
	d.hover(pt(200, 200))
	d.press("Esc")
	d.input.Held[input.Left] = false
	d.expectAt(-0.7+15*pixel, 2.8)
}

func TestReadoutsAndPin(t *testing.T) {
	d := drive(t, 800, 500)
	for c, want := range map[complex128]string{0.1i: "period 1", -1: "period 2", -0.1226 + 0.7449i: "period 3", -0.5043 + 0.5628i: "period 5", -0.56 + 0.66i: "escapes after 21 steps"} {
		d.hover(d.spot(c))
		d.expectText(want)
	}
	d.drag(input.Left, d.spot(-1), d.spot(-1))
	d.hover(d.spot(0.1i))
	d.press("+", "+")
	d.rest()
	d.expectText("period 2")
	d.press("O")
	if slices.ContainsFunc(d.scene.Items, func(i canvas.Item) bool { return i.Text == "c" }) {
		t.Error("O does not hide the orbit")
	}
}

func TestLabelsOfTheWholeSet(t *testing.T) {
	for _, size := range [][2]int{{1280, 720}, {800, 500}} {
		d := drive(t, size[0], size[1])
		d.press("L")
		d.rest()
		for c, period := range map[complex128]string{
			0: "1", -1: "2", -1.3107: "4", -1.7549: "3", -0.1226 + 0.7449i: "3", -0.1134 + 0.8606i: "6", -0.2107 + 0.8046i: "9",
			-0.5043 + 0.5628i: "5", -0.5330 + 0.6024i: "10", -0.5478 + 0.5560i: "15",
		} {
			if !slices.ContainsFunc(d.scene.Items, func(i canvas.Item) bool { return i.Text == period && i.Center.Distance(d.spot(c)) < 90 }) {
				t.Errorf("%v: no label %s near %v", size, period, c)
			}
		}
	}
}

func TestJuliaAndItsInset(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("+", "I")
	d.rest()
	d.hover(d.spot(-1))
	d.expectText("Julia set: connected")
	d.hover(d.spot(-1 + 0.5i))
	d.expectText("Julia set: dust")
	d.press("J")
	d.rest()
	if !d.at().View.Julia || cmplx.Abs(d.at().View.C.Float()-(-1+0.5i)) > 1e-9 {
		t.Fatalf("c is %v", d.at().View.C.Float())
	}
	d.drag(input.Left, d.insetRect().Center().Plus(9, 9), d.insetRect().Center())
	d.rest()
	if d.at().View.C.Float() != -0.7 {
		t.Errorf("c was dragged to %v", d.at().View.C.Float())
	}
	d.press("J")
	d.expectAt(-0.7, 2.8)
}

func TestDeepPlaceSurvivesEveryWayOfKeepingIt(t *testing.T) {
	d := drive(t, 480, 300)
	d.press("Ctrl+G")
	d.enter("0 1 1e200")
	d.rest()
	d.press("F")
	d.rest()
	d.press("3", "H", "Right")
	d.rest()
	want := d.at()
	if want.View.Zoom.Log10() < 390 {
		t.Fatalf("the finder reached only %s", want.View.Zoom)
	}
	d.press("S", "S", "Ctrl+C", "Ctrl+D")
	d.enter("Mine")
	d.rest()
	shots, _ := filepath.Glob(filepath.Join(d.folder, "*.png"))
	if len(shots) != 2 {
		t.Fatalf("two screenshots in one second gave %v", shots)
	}
	for name, back := range map[string]func(){
		"history":    func() { d.press("Backspace") },
		"clipboard":  func() { d.press("1", "Ctrl+V") },
		"screenshot": func() { d.press("1"); d.input.Dropped = shots[0] },
		"bookmark":   func() { d.press("1", "D"); d.clickText("Mine") },
		"reopening":  func() { d.press("Backspace"); d.reopen() },
	} {
		d.press("Home")
		back()
		d.until("the way back by "+name, func() bool { return picture.Same(d.at(), want) })
	}
}

func TestScreenshotIsThePictureAsShown(t *testing.T) {
	d := drive(t, 400, 300)
	d.press("O")
	d.rest()
	shown := d.display.Status().Picture
	d.set(&d.answer, filepath.Join(d.folder, "plain"))
	d.press("Ctrl+S")
	d.rest()
	data, _ := os.ReadFile(filepath.Join(d.folder, "plain.png"))
	saved, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for y := range 300 {
		for x := range 400 {
			if saved.At(x, y) != shown.At(x, y) {
				t.Fatalf("pixel %d,%d differs", x, y)
			}
		}
	}
	d.press("Ctrl+S")
	d.rest()
	if !strings.Contains(d.notices.Text(), "exists already") {
		t.Errorf("a name without its extension replaced a file: %q", d.notices.Text())
	}
	d.set(&d.answer, "?")
	d.press("Ctrl+S")
	d.expectText("Save the picture")
	d.enter("plain.png/inside.png")
	d.rest()
	if !strings.Contains(d.notices.Text(), "Cannot write") {
		t.Errorf("a folder that cannot be written gives %q", d.notices.Text())
	}
}

func TestExportAndOpen(t *testing.T) {
	d := drive(t, 600, 400)
	path := filepath.Join(d.folder, "poster.png")
	d.set(&d.answer, path)
	d.press("E")
	d.clickText("2 ×")
	d.clickText("Save picture…")
	d.rest()
	if doc, err := format.Open(path); err != nil || doc.Entries[0].View.Width != 1200 {
		t.Fatal(err)
	}
	d.press("Esc")
	d.set(&d.clipboard, "a { type=lambda }\nb { type=mandel center-mag=-1/0/2 }")
	d.press("Ctrl+V")
	d.clickText("b")
	d.expectAt(-1, 4)
	d.set(&d.clipboard, "Re: 1\nIm: x\nZoom: 1")
	d.press("Ctrl+V")
	d.until("the complaint", func() bool { return strings.Contains(d.notices.Text(), "Line 2") })
	d.expectAt(-1, 4)
}

func TestFigures(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("G")
	d.clickText("Koch curve")
	d.press("[", "[", "[", "[", "[", "[")
	d.drag(input.Left, pt(400, 400), pt(400, 400))
	d.expectText("depth 2 · 16 segments · dimension 1.2619")
	for range 50 {
		d.press("+")
	}
	d.rest()
	if !strings.Contains(d.notices.Text(), "end at zoom 1e11") || math.Abs(d.at().View.Zoom.Log10()-11) > 1e-6 {
		t.Errorf("at zoom %s: %q", d.at().View.Zoom, d.notices.Text())
	}
}

func TestEveryActionIsWithinReachOfTheMouse(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("?")
	d.clickText("More: every command")
	for _, x := range d.actions {
		for notches := 0; x.Icon != widget.IconHelp; notches++ {
			if _, ok := d.text(x.Name); ok {
				break
			}
			if notches == 3 {
				t.Fatalf("help does not show %q whole", x.Name)
			}
			d.input.Wheel = -1
			d.tick()
		}
	}
}

func TestDocsListEveryKey(t *testing.T) {
	page, err := os.ReadFile("../../../docs/keys.md")
	if err != nil {
		t.Fatal(err)
	}
	var documented, bound []string
	for _, row := range regexp.MustCompile("(?m)^\\| (`.*`) \\| (.*?) \\|").FindAllStringSubmatch(string(page), -1) {
		documented = append(documented, strings.ReplaceAll(row[1], "`", "")+": "+row[2])
	}
	owner := map[string]string{}
	for _, x := range drive(t, 1, 1).actions {
		bound = append(bound, x.Keys+": "+x.Name)
		for key := range strings.FieldsSeq(x.Keys) {
			if owner[key] != "" {
				t.Errorf("%s is both %q and %q", key, owner[key], x.Name)
			}
			owner[key] = x.Name
		}
	}
	if !slices.Equal(documented, bound) {
		t.Errorf("docs/keys.md lists\n%s\nbut the keys are\n%s", strings.Join(documented, "\n"), strings.Join(bound, "\n"))
	}
}
