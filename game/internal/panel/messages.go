package panel

import (
	"fmt"
	"math"
	"slices"
	"time"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/canvas"
)

// Messages shows the tasks under way and the notice, stacked at the bottom of the picture.
type Messages struct {
	Tasks   *work.Tasks
	Notices *notice.Board
	shown   []float64 // the tasks' shares, as last drawn
}

// Changing reports whether they must be drawn again.
func (m *Messages) Changing(now time.Time) bool {
	asShown := func(t *work.Task, share float64) bool { return t.Share() == share }
	return !slices.EqualFunc(m.Tasks.All(), m.shown, asShown) || m.Notices.Changing(now)
}

// Draw draws them within an area.
func (m *Messages) Draw(ui *widget.UI, area canvas.Rect, now time.Time) {
	bottom := area.Y + area.H - 10*ui.Scale
	stacked := func(r canvas.Rect) canvas.Rect {
		r.X, r.Y = math.Round((area.W-r.W)/2), bottom-r.H
		bottom = r.Y - 6*ui.Scale
		return r
	}
	font := ui.Regular(14)
	m.shown = m.shown[:0]
	for _, task := range m.Tasks.All() {
		const buttonWidth = 66 // in units
		share := task.Share()
		m.shown = append(m.shown, share)
		rows := []canvas.Row{{Text: task.Name + "… 100%", Font: font, Shade: canvas.Ink}}
		r := ui.CardSize(rows) // at its widest, so that the button holds still
		barWidth := r.W - 12*ui.Scale
		r.W += buttonWidth * ui.Scale
		r = stacked(r)
		rows[0].Text = fmt.Sprintf("%s… %.0f%%", task.Name, 100*share)
		ui.Card(r, rows, 1)
		ui.Cover(r)
		ui.Box(canvas.Rect{X: r.X + 6*ui.Scale, Y: r.Y + r.H - 3*ui.Scale, W: barWidth * share, H: 2 * ui.Scale}, 0, canvas.Accent.Color())
		cancel := widget.Button{Label: "Cancel", Run: func() { m.Tasks.Cancel(task) }, Shade: canvas.Muted}
		ui.Buttons(endButton(ui, r, buttonWidth), cancel)
	}
	if text, shade, opacity := m.Notices.Show(now); text != "" {
		rows := ui.Paragraph(text, font, shade, area.W-60*ui.Scale)
		r := stacked(ui.CardSize(rows))
		if ui.Hovers(r) { // a notice takes no input, so it shows what the cursor is really on
			opacity = min(opacity, 0.3)
		}
		ui.Card(r, rows, opacity)
	}
}

// endButton returns the place of a button at the right end of a card, given its width in units.
func endButton(ui *widget.UI, card canvas.Rect, width float64) canvas.Rect {
	r := canvas.Rect{W: width * ui.Scale, H: widget.ButtonHeight * ui.Scale}
	r.X, r.Y = card.X+card.W-r.W-4*ui.Scale, card.Center().Y-r.H/2
	return r
}
