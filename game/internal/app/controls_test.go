package app

import (
	"image"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"cardioid/internal/place"
	"cardioid/palette"
)

func TestThePlacePage(t *testing.T) {
	d := drive(t, 800, 500)
	d.clickText("Controls")
	d.rest()
	if d.at().View.Width != 800-300 || d.toResume().View.Width != 800 {
		t.Fatalf("beside the panel the picture is %d wide", d.at().View.Width)
	}
	d.fill("Center, real part", 0, 24, "-1.5")
	d.fill("Center, imaginary part", 0, 24, "0.02i")
	d.fill("Zoom", 120, 0, "10^3")
	d.clickText("More")
	d.fill("Rotation", 120, 0, "30°")
	d.expectAt(-1.5+0.02i, 1000)
	d.fill("Zoom", 120, 0, "-4")
	if mistakes := d.texts(func(text string) bool { return strings.Contains(text, "-4") }); len(mistakes) < 2 || d.at().View.Rotation != 30 {
		t.Errorf("a wrong zoom is not shown with its cause, or the rotation is %g", d.at().View.Rotation)
	}
	d.press("Esc", "J")
	d.fill("c, real part", 0, 24, "-1")
	d.clickText("Copy the place")
	d.until("the copy", func() bool { return strings.Contains(d.get(&d.clipboard), "julia = ['-1', ") })
	d.press("N")
	d.rest()
	if d.at().View.Width != 800 {
		t.Error("the panel does not fold away")
	}
}

func TestTheDetailPageKeepsToTheSubject(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Y")
	d.clickText("More")
	d.turn(-2, pt(700, 300))
	d.fill("Exact limit", 120, 0, "1,500")
	if _, hasAngle := d.text("Angle"); d.at().Iterations != 1500 || d.at().Automatic || hasAngle {
		t.Errorf("the limit is %d; an angle is offered: %v", d.at().Iterations, hasAngle)
	}
	d.turn(2, pt(700, 300))
	d.slide("Limit", 0)
	d.press("Right", "Right")
	if d.at().Iterations != 4 {
		t.Errorf("the slider gives %d", d.at().Iterations)
	}
	d.clickText("Automatic limit")
	d.press("G", "Enter")
	d.slide("Depth", 0.25)
	d.slide("Angle", 0.5)
	d.slide("Scale", 0.5)
	if f := d.at().Figure; f.Depth != 6 || f.Angle != 90 || f.Scale != 0.5 {
		t.Errorf("depth %d, angle %g, scale %g", f.Depth, f.Angle, f.Scale)
	}
	if _, hasLimit := d.text("Limit"); hasLimit {
		t.Error("a figure is offered a limit")
	}
}

func TestTheColorPageByMouseAndByKeyboard(t *testing.T) {
	d := drive(t, 600, 1000)
	d.press("U")
	d.tick()
	d.press("Right", "Down", "Right", "Down", "Right", "Right", "Tab", "Left")
	if s := d.at().Style; s.Gradient.Name != "ember" || s.Offset != 1.0/16 || s.Density != math.Exp2(-0.25) {
		t.Errorf("the keys give %s, offset %g, density %g", s.Gradient.Name, s.Offset, s.Density)
	}
	d.slide("Offset", 0.5)
	d.slide("Density", 1)
	d.click(d.expectText("Offset").Plus(160, -52))
	d.clickText("Coloring")
	d.clickText("relief")
	if s := d.at().Style; s.Gradient.Name != "lagoon" || s.Offset != 0.5 || s.Density != 32 || s.Shading != palette.Relief {
		t.Errorf("the mouse gives %s, offset %g, density %g, %s", s.Gradient.Name, s.Offset, s.Density, s.Shading)
	}
	d.clickText("More")
	d.clickText("modulus")
	d.slide("Steps", 0)
	d.rest()
	if d.at().Style.Steps != 1 {
		t.Errorf("%d steps", d.at().Style.Steps)
	}
}

func TestTheExplainPageAndThePlayer(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("Ctrl+E")
	for _, title := range []string{"Orbit", "Period labels", "Period map", "Julia inset", "Bifurcation diagram", "Axes and grid"} {
		d.clickText(title)
	}
	d.rest()
	if d.at().Overlays != place.OverlaysOf("labels", "periods", "inset", "bifurcation", "axes") {
		t.Errorf("the overlays are %v", d.at().Overlays)
	}
	if bottom := d.spot(-0.1 - 1.1i).Y; bottom > 0.7*500 {
		t.Errorf("the set reaches down to %g, under the diagram", bottom)
	}
	d.press("B", "N")
	d.expectAt(-0.7, 1.4)
	d.hover(d.spot(1))
	d.press("Q")
	d.expectText("Step 1: square, then add c")
	d.clickText("Pause")
	d.clickText("Step")
	d.press(")", ")")
	d.expectText("(2)²")
	d.expectText("5")
	d.expectText("Step 3: past 2, so it escapes")
}

func TestTheExportPageMakesAVideo(t *testing.T) {
	d := drive(t, 800, 500)
	d.set(&d.answer, filepath.Join(d.folder, "film"))
	d.press("E")
	d.clickText("Video")
	d.clickText("More")
	d.fill("Pixels", 120, 0, "48x32")
	d.slide("Speed", 1)
	d.clickText("60")
	if d.rest(); !d.shows("about ") {
		t.Error("there is no estimate")
	}
	d.turn(-3, pt(700, 300))
	d.clickText("Save frames…")
	d.rest()
	if manifest, _ := os.ReadFile(filepath.Join(d.folder, "film", "video.toml")); !regexp.MustCompile(`(?s)width = 48.*fps = 60\nspeed = 32`).Match(manifest) {
		t.Errorf("the video is\n%s", manifest)
	}
}

func TestHelpRunsWhatItFinds(t *testing.T) {
	d := drive(t, 800, 500)
	d.press("?")
	d.input.Text = "rotate counter"
	d.press("R")
	d.press("Enter")
	d.rest()
	if d.at().View.Rotation != -15 || d.modal.IsOpen() {
		t.Errorf("the rotation is %g", d.at().View.Rotation)
	}
}

func TestAHeldKeyRepeatsOnlyWhatShould(t *testing.T) {
	d := drive(t, 400, 300)
	d.input.Repeats = []string{"S", "+", "S"}
	d.expectAt(-0.7, 2.8)
	if shots, _ := filepath.Glob(filepath.Join(d.folder, "*.png")); len(shots) > 0 {
		t.Errorf("a held S wrote %v", shots)
	}
}

func TestFullScreenIsNotTheSizeToReopenAt(t *testing.T) {
	d := drive(t, 400, 300)
	d.input.FullScreen, d.input.Size = true, image.Pt(640, 480)
	d.tick()
	if d.toResume().View.Width != 400 {
		t.Errorf("it would reopen %d wide", d.toResume().View.Width)
	}
}
