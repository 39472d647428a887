package input

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/internal/canvas"
)

func TestANotchIsANotchOnEverySystem(t *testing.T) {
	if Notches("linux", -1) != -1 || Notches("darwin", -0.100006103515625) != -1 || Notches("darwin", 0.1) != 0.025 {
		t.Error("a slow notch is not a whole one, or a trackpad's one point is")
	}
}

func TestRepeatFollowsTheClock(t *testing.T) {
	for _, hertz := range []int{30, 60, 144, 240} {
		var r Repeater
		var fired []time.Duration
		for tick := range hertz {
			held := time.Duration(tick) * time.Second / time.Duration(hertz)
			if r.Fires(true, time.Unix(1, 0).Add(held)) {
				fired = append(fired, held)
			}
		}
		if len(fired) < 7 || len(fired) > 10 || fired[0] < repeatDelay {
			t.Errorf("at %d Hz it fires at %v", hertz, fired)
		}
	}
}

func TestTheSystemsRepeatsAreToldFromStrokes(t *testing.T) {
	var typist Typist
	first, held := typist.Repeated('s', true), typist.Repeated('s', true)
	typist.Stroke()
	if again := typist.Repeated('s', true); first || !held || again {
		t.Errorf("first %v, held %v, struck again %v", first, held, again)
	}
}

func TestLettingGoOfAModifierIsNoNewStroke(t *testing.T) {
	var typist Typist
	typist.Shortcut('S')
	if !typist.Repeated('s', true) {
		t.Error("the letter of Ctrl+S acts by itself")
	}
	typist.Stroke()
	if typist.Repeated('S', true) || !typist.Repeated('s', true) {
		t.Error("Shift+S does not act just once")
	}
}

func TestAShortcutsKeyIsNotHeldForItsOwnSake(t *testing.T) {
	var z Holder
	for i, tick := range []struct{ held, control, acts bool }{
		{control: true},
		{held: true, control: true},
		{held: true},
		{held: true},
		{},
		{held: true, acts: true},
	} {
		if acts := z.Acts(tick.held, tick.control); acts != tick.acts {
			t.Errorf("tick %d: it acts: %v", i, acts)
		}
	}
}

func TestKeysOfOneTickActInTheLikelyOrder(t *testing.T) {
	for listed, want := range map[string]string{
		"Delete Home":         "Home Delete",
		"Backspace Shift+End": "Shift+End Backspace",
		"Enter 7 5":           "7 5 Enter",
		"Enter Tab +":         "+ Tab Enter",
		"Up Enter Esc E":      "Esc E Up Enter",
	} {
		keys := strings.Fields(listed)
		if SortStrokes(keys); !slices.Equal(keys, strings.Fields(want)) {
			t.Errorf("%s act as %v", listed, keys)
		}
	}
}

func TestTheWindowLeavesRoomOnTheMonitor(t *testing.T) {
	usual := image.Pt(1280, 720)
	if got := FitWindow(usual, usual); got.Y > 640 || got.X*9/16 != got.Y {
		t.Errorf("on 1080p at 150%% it is %v", got)
	}
	if got := FitWindow(usual, image.Pt(1920, 1080)); got != usual {
		t.Errorf("on 1080p it is %v", got)
	}
}

func TestACursorElsewhereIsIgnored(t *testing.T) {
	at := func(x float64, away bool) Input {
		return Input{Size: image.Pt(100, 100), Cursor: canvas.Point{X: x, Y: 5}, Away: away}
	}
	if at(200, false).Moved(at(300, false)) || at(20, true).Moved(at(30, true)) || !at(200, false).Moved(at(30, false)) {
		t.Error("only moves on the window, and leaving it, count")
	}
}
