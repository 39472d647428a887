package app

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
	"cardioid/internal/format"
	"cardioid/palette"
)

func TestLooksAreShownChosenAndKept(t *testing.T) {
	d := drive(t, 500, 560)
	d.press("Ctrl+K")
	d.until("the thumbnails", func() bool {
		pictures := slices.DeleteFunc(slices.Clone(d.scene.Items), func(item canvas.Item) bool { return item.Image == nil })
		return len(pictures) == len(format.Looks())
	})
	d.clickText("Gold leaf")
	d.press(".")
	want := d.at().Style
	d.clickText("Keep these colors as a look…")
	d.enter("Mine/../x")
	d.expectText("Mine/../x")
	d.press("1")
	d.reopen()
	d.press("Ctrl+K")
	d.clickText("Mine/../x")
	if d.rest(); want.Shading != palette.Lit || !d.at().Style.Equal(want) {
		t.Errorf("the look is\n%s", format.Text(d.at()))
	}
}

func TestTheGradientEditor(t *testing.T) {
	d := drive(t, 600, 760)
	d.press("U")
	d.clickText("Gradient")
	d.clickText("More")
	d.set(&d.clipboard, "#000000, #ffffff")
	d.clickText("Paste hex")
	at := func(position float64) color.RGBA { return d.at().Style.Gradient.At(position) }
	d.until("the paste", func() bool { return at(0.5).B == 255 && at(0).B == 0 })
	strip := func(share float64) canvas.Point { return pt(320+260*share, d.expectText("Markers").Y+24) }
	d.drag(input.Left, strip(0.25), strip(0.75))
	d.fill("Its color", 120, 0, "f00")
	red := color.RGBA{255, 0, 0, 255}
	if at(0.75) != red {
		t.Fatalf("the new stop is %v", at(0.75))
	}
	d.clickText("Reverse")
	d.slide("Hue", 1.0/3)
	if at(0.25).G < 250 {
		t.Errorf("reversed and turned, it is %v", at(0.25))
	}
	for _, button := range []string{"Remove", "Add", "Surprise me"} {
		d.clickText(button)
	}
	d.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
	if at(0.75) != red {
		t.Errorf("undone, it is %v", at(0.75))
	}
	d.clickText("Keep…")
	d.enter("Fire")
	d.until("the file", func() bool { return strings.HasSuffix(d.notices.Text(), "Fire.map") })
	d.press("1")
	d.reopen()
	d.until("the gradients", func() bool { return len(d.colors.Gradients()) == 8 })
	if d.press("8"); at(0.75) != red {
		t.Errorf("kept, it is %v", at(0.75))
	}
}

func TestCyclingRendersNothingAndKeepsWhereItStops(t *testing.T) {
	d := drive(t, 300, 200)
	d.press(";")
	d.until("the cycle", func() bool { return d.scene.Cycle != nil })
	cycle, start := d.scene.Cycle, d.scene.Shift
	d.wait(120)
	if d.scene.Cycle != cycle || math.Abs(d.scene.Shift-start-0.25) > 0.01 {
		t.Errorf("two seconds moved it by %g", d.scene.Shift-start)
	}
	d.press(";")
	if d.rest(); math.Abs(d.at().Style.Offset-start-0.25) > 0.01 || d.scene.Cycle != nil {
		t.Errorf("it stops at %g", d.at().Style.Offset)
	}
}

func TestFittingAndTheLight(t *testing.T) {
	d := drive(t, 500, 1000)
	d.press("Ctrl+F", "U")
	d.rest()
	d.clickText("Coloring")
	d.clickText("lit")
	d.clickText("More")
	dial := d.expectText("Light, from 135°").Plus(233, 0)
	d.drag(input.Left, dial, dial.Plus(0, -20))
	d.clickText("multiplier")
	if d.rest(); d.at().Style.Offset == 0 || math.Abs(d.at().Style.Light+45) > 3 || d.at().Style.Inside != palette.ByMultiplier {
		t.Errorf("the style is\n%s", format.Text(d.at()))
	}
}

func TestEscStopsTheColors(t *testing.T) {
	d := drive(t, 240, 150)
	d.press(";")
	d.until("the colors to move", func() bool { return d.cycler.Shift() > 0 })
	if d.press("Esc"); d.cycler.On() || d.at().Style.Offset == 0 {
		t.Errorf("they still run, or have gone back to %g", d.at().Style.Offset)
	}
}

func TestEnterOnAChosenLookPinsNothing(t *testing.T) {
	d := drive(t, 800, 600)
	before := d.at().Style
	if d.press("Ctrl+K", "Down", "Right", "Enter"); d.at().Pinned() || d.at().Style.Equal(before) {
		t.Errorf("the center is pinned, or the colors are still %v", d.at().Style.Coloring)
	}
}
