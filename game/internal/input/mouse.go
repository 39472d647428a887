package input

import "cardioid/internal/canvas"

// MouseEvent is a press, a release or a turn of the wheel.
type MouseEvent struct {
	At     canvas.Point
	Wheel  bool
	Button Button
	Down   bool
}

// Split makes a tick with some events into several: one for each event, and a last one for the keys and for where
// the cursor ended. So a gesture is the same whether it takes a second or lies within one tick.
// The tick's Held must be that from before the events, and its Wheel the sum of their turns.
func (in Input) Split(events []MouseEvent) (ticks []Input) {
	for _, e := range events {
		if e.Wheel && in.Wheel == 0 {
			continue // the first turn has taken them all
		}
		tick := in
		tick.Keys, tick.Repeats, tick.Text, tick.Dropped = nil, nil, "", ""
		tick.Cursor = e.At
		tick.Wheel = 0
		if e.Wheel {
			tick.Wheel, in.Wheel = in.Wheel, 0
		} else {
			in.Held[e.Button] = e.Down
			tick.Held = in.Held
			tick.Pressed[e.Button] = e.Down
		}
		ticks = append(ticks, tick)
	}
	return append(ticks, in)
}

// PixelsPerDesktopUnit returns how many of the monitor's pixels the desktop counts as one.
func PixelsPerDesktopUnit(system string, scale float64) float64 {
	if system == "darwin" {
		return scale
	}
	return 1
}
