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
	card := func(rows []canvas.Row, extraWidth, opacity float64) canvas.Rect {
		r := ui.CardSize(rows)
		r.W += extraWidth
		r.X, r.Y = math.Round((area.W-r.W)/2), bottom-r.H
		bottom = r.Y - 6*ui.Scale
		ui.Card(r, rows, opacity)
		return r
	}
	m.shown = m.shown[:0]
	for _, task := range m.Tasks.All() {
		share := task.Share()
		m.shown = append(m.shown, share)
		r := card([]canvas.Row{{Text: fmt.Sprintf("%s… %2.0f%%", task.Name, 100*share), Font: ui.Regular(14), Shade: canvas.Ink}}, 76*ui.Scale, 1)
		ui.Box(canvas.Rect{X: r.X + 6*ui.Scale, Y: r.Y + r.H - 3*ui.Scale, W: (r.W - 84*ui.Scale) * share, H: 2 * ui.Scale}, 0, canvas.Accent.Color())
		ui.TextButton(canvas.Point{X: r.X + r.W - 3*ui.Scale, Y: r.Center().Y - 13*ui.Scale}, "Cancel", canvas.Muted, func() { m.Tasks.Cancel(task) })
	}
	if text, shade, opacity := m.Notices.Show(now); text != "" {
		card(ui.Paragraph(text, ui.Regular(14), shade, area.W-60*ui.Scale), 0, opacity)
	}
}
