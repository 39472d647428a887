package widget

import "cardioid/internal/canvas"

// List is a choice among many names, which scroll in a height that does not depend on their number.
type List struct {
	scroller scroller
	revealed int // the one that was chosen when it last scrolled by itself
}

// Rows are what a list shows.
type Rows struct {
	Count  int
	Label  func(i int) string
	Chosen int
	Choose func(i int)
}

// List adds one. It takes the height that the form has left, but for some units that are to follow.
func (f *Form) List(l *List, rows Rows, toFollow float64) {
	const rowHeight, leastRows = 24, 3
	ui, font := f.ui, f.ui.Regular(labelSize)
	chosen, choose := rows.Chosen, rows.Choose
	left := (f.area.H - f.filled()) / ui.Scale
	frame := f.row(max(left-toFollow, leastRows*rowHeight))
	key := func(key string) bool {
		if next := chosen + sideways(key); next != chosen && next >= 0 && next < rows.Count {
			choose(next)
		}
		return sideways(key) != 0
	}
	if f.add(control{name: "list", key: key}, frame) {
		f.ring(frame)
	}
	ui.Box(frame, 6*ui.Scale, canvas.Ink.Faded(0.05))
	area := frame.Inset(5 * ui.Scale)
	area.W -= (scrollbarRoom - 4) * ui.Scale
	pitch := rowHeight * ui.Scale
	rowAt := func(i int) canvas.Rect {
		return canvas.Rect{X: area.X, Y: area.Y - l.scroller.offset + float64(i)*pitch, W: area.W, H: pitch}
	}
	if chosen != l.revealed {
		l.scroller.reveal(rowAt(chosen), area)
		l.revealed = chosen
	}
	height := float64(rows.Count) * pitch
	l.scroller.bound(area, height)
	l.scroller.begin(ui, area)
	for i := range rows.Count {
		r, shade := rowAt(i), canvas.Ink
		if !r.Overlaps(area) {
			continue
		}
		if i == chosen {
			ui.Box(r, 5*ui.Scale, canvas.Accent.Color())
			shade = canvas.Solid
		}
		ui.Button(r, func() {
			f.Focus("")
			l.revealed = i // it must not move from under the pointer
			choose(i)
		})
		corner := canvas.Point{X: r.X + 7*ui.Scale, Y: r.Center().Y - font.Height()/2}
		ui.Text(corner, ui.Fit(rows.Label(i), font, r.W-14*ui.Scale), font, shade.Color())
	}
	l.scroller.end(ui, area, height)
	f.row(6)
}
