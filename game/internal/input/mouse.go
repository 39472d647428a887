package input

import "cardioid/internal/canvas"

// MouseEvent is a press, a release or a turn of the wheel.
type MouseEvent struct {
	At     canvas.Point
	Wheel  bool
	Button Button
	Down   bool
}

// Split makes a tick with some events into several: one for each event, and a last one for where the cursor ended.
// So a gesture is the same whether it takes a second or lies within one tick. The tick's Held must be that from
// before the events, and its Wheel the sum of their turns. Its keys come last, unless they were typed into a field,
// which a click may take the keyboard from.
func (in Input) Split(events []MouseEvent, typing bool) (ticks []Input) {
	if typing && len(events) > 0 {
		first := in
		first.Cursor = events[0].At
		first.Wheel = 0
		ticks = append(ticks, first)
		in = in.withoutKeys()
	}
	for _, e := range events {
		if e.Wheel && in.Wheel == 0 {
			continue // the first turn has taken them all
		}
		tick := in.withoutKeys()
		tick.Cursor = e.At
		if e.Wheel {
			in.Wheel = 0
		} else {
			in.Held[e.Button] = e.Down
			tick.Held = in.Held
			tick.Pressed[e.Button] = e.Down
			tick.Wheel = 0
		}
		ticks = append(ticks, tick)
	}
	return append(ticks, in)
}

func (in Input) withoutKeys() Input {
	in.Keys, in.Repeats, in.Text, in.Dropped = nil, nil, "", ""
	return in
}

// PixelsPerDesktopUnit returns how many of the monitor's pixels the desktop counts as one.
func PixelsPerDesktopUnit(system string, scale float64) float64 {
	if system == "darwin" {
		return scale
	}
	return 1
}
