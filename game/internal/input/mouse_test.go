package input

import (
	"testing"

	"cardioid/internal/canvas"
)

func TestSplitKeepsEachEventAtItsOwnPosition(t *testing.T) {
	a, b, c := canvas.Point{X: 1}, canvas.Point{X: 2}, canvas.Point{X: 3}
	in := Input{Cursor: c, Wheel: 2, Keys: []string{"S"}}
	ticks := in.Split([]MouseEvent{{At: a, Down: true}, {At: b}, {At: a, Wheel: true}, {At: b, Wheel: true}}, false)
	if len(ticks) != 4 {
		t.Fatalf("there are %d ticks", len(ticks))
	}
	press, release, wheel, last := ticks[0], ticks[1], ticks[2], ticks[3]
	if press.Cursor != a || !press.Pressed[Left] || !press.Held[Left] || press.HasKeys() || press.Wheel != 0 {
		t.Errorf("the press is %+v", press)
	}
	if release.Cursor != b || release.Pressed[Left] || release.Held[Left] {
		t.Errorf("the release is %+v", release)
	}
	if wheel.Cursor != a || wheel.Wheel != 2 || last.Cursor != c || last.Wheel != 0 || !last.HasKeys() {
		t.Errorf("the wheel is %+v, and the rest %+v", wheel, last)
	}
	if ticks = in.Split([]MouseEvent{{At: a, Down: true}}, true); !ticks[0].HasKeys() || ticks[2].HasKeys() {
		t.Error("a click takes the keyboard from a field before what was typed has reached it")
	}
}
