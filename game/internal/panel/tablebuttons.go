package panel

import (
	"slices"

	"cardioid/game/internal/pinning"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// TableButtons make the table of pins work.
type TableButtons struct {
	Pins             *pinning.Board
	Ask, Copy, Close func()
}

// Draw adds them to the table, if that was drawn. A click on a row takes its pin in hand.
func (t TableButtons) Draw(ui *widget.UI, drawn explain.Drawn) {
	for _, row := range drawn.Rows {
		if ui.Button(row.Rect, func() { t.Pins.Take(row.Pin) }) {
			end := canvas.Rect{X: row.X + row.W - row.H, Y: row.Y, W: row.H, H: row.H}
			ui.IconButton(end, widget.IconClose, "Remove this pin", canvas.Muted, func() { t.Pins.Remove(row.Pin) })
		}
	}
	if drawn.TableFoot.W == 0 {
		return
	}
	l := t.Pins.Navigator.At()
	snaps := snapsFor(l)
	next := snaps[(slices.Index(snaps, l.Pins.Snap)+1)%len(snaps)]
	ui.Buttons(drawn.TableFoot,
		widget.Button{Label: "Type…", Run: t.Ask},
		widget.Button{Label: snapLabel(l.Pins.Snap), Run: func() { t.Pins.ChooseSnap(next) }, Shade: canvas.Cool},
		widget.Button{Label: "Copy", Run: t.Copy},
		widget.Button{Label: "Clear", Run: t.Pins.Clear},
		widget.Button{Label: "Close", Run: t.Close, Shade: canvas.Muted},
	)
}

// snapsFor returns those that apply to a location. A Julia set has no bulbs.
func snapsFor(l place.Location) []place.Snap {
	if !l.Has(place.Parameters) {
		return []place.Snap{place.NoSnap, place.ToAxis}
	}
	return place.Snaps()
}

func snapLabel(snap place.Snap) string {
	if snap == place.NoSnap {
		return "No snap"
	}
	return "To " + string(snap)
}
