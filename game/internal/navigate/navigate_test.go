package navigate

import (
	"testing"
	"time"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/undo"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

func TestAFlightKeepsItsGoalInViewAndBackRetracesIt(t *testing.T) {
	now := time.Unix(0, 0)
	history := new(undo.History)
	n := New(place.Home(), history, new(notice.Board))
	history.Capture = n.Capture
	history.Begin("go", 0, now)
	n.SetClock(now)
	deep := n.At()
	deep.View.Center, deep.View.Zoom = render.PointOf(0, 1), render.Zoom{}.Scaled(2000)
	n.Travel(deep)
	for last := 0.0; n.Moving(); {
		now = now.Add(time.Second / 60)
		n.SetClock(now)
		n.Advance()
		v := n.Shown().View
		x, y := v.Locate(deep.View.Center)
		if !n.Bounds().Contains(canvas.Point{X: x, Y: y}) || v.Zoom.Log2() < last {
			t.Fatalf("at zoom %s the goal is at %g, %g", v.Zoom, x, y)
		}
		last = v.Zoom.Log2()
	}
	if !n.Shown().View.Equal(deep.View) {
		t.Errorf("it ended at zoom %s", n.Shown().View.Zoom)
	}
	n.Back()
	if !n.At().View.Equal(place.Home().View) {
		t.Errorf("Back gives zoom %s", n.At().View.Zoom)
	}
}
