package widget

import (
	"math"
	"strings"

	"cardioid/internal/canvas"
)

const (
	menuEdge, menuHead, menuNote = 14, 44, 18 // in units
	aboutSize, aboutLines        = 13, 4
)

// layOut places the items, as they lie before any scrolling, and returns the menu's box and their whole height.
// The top of the box does not depend on them, so nothing moves as they come and go.
func (m *Menu) layOut(ui *UI, items []Item) (box canvas.Rect, height float64) {
	const tallest = 660 // in units
	room, edge := ui.Clip.Inset(6*ui.Scale), menuEdge*ui.Scale
	cell := canvas.Rect{W: m.Width * ui.Scale, H: 22 * ui.Scale}
	across := max(1, min(m.Columns, int((room.W-2*edge)/(cell.W*0.85))))
	cell.W = min(cell.W, (room.W-2*edge)/float64(across))
	if m.Thumbnails {
		cell.H = cell.W*ThumbnailHeight/ThumbnailWidth + 20*ui.Scale
	}
	box = canvas.Rect{W: float64(across)*cell.W + 2*edge, H: min(room.H, tallest*ui.Scale)}
	box.X, box.Y = math.Round((ui.Clip.W-box.W)/2), math.Round((ui.Clip.H-box.H)/2)
	head, foot := menuHead*ui.Scale, edge
	if m.Note != "" {
		head += menuNote * ui.Scale
	}
	if m.Search != nil {
		foot += aboutLines*ui.Regular(aboutSize).Height() + edge
	}
	m.area = canvas.Rect{X: box.X + edge, Y: box.Y + head, W: box.W - 2*edge, H: max(0, box.H-head-foot)}

	m.cells = m.cells[:0]
	column := across // so that the first item starts a row
	for _, item := range items {
		if item.Heading || column == across {
			column = 0
			cell.Y = m.area.Y + height
			height += cell.H
		}
		cell.X = m.area.X + float64(column)*cell.W
		m.cells = append(m.cells, cell)
		column++
		if item.Heading {
			column = across
		}
	}
	if spare := m.area.H - height; spare > 0 && m.Search == nil {
		m.area.H -= spare
		box.H -= spare
	}
	return box, height
}

func (m *Menu) draw(ui *UI, modal *Modal) {
	items := m.shown(modal)
	box, height := m.layOut(ui, items)
	ui.drawFrame(box, m.Title, modal.Close)
	note := ui.Fit(m.Note, ui.Regular(12), box.W-32*ui.Scale)
	ui.Text(canvas.Point{X: box.X + 16*ui.Scale, Y: box.Y + 38*ui.Scale}, note, ui.Regular(12), canvas.Muted.Color())
	if m.Search != nil {
		m.drawQuery(ui, box, len(items))
	}
	if m.selected+1 < len(items) && !items[m.selected].selectable() {
		m.selected++
	}
	pointed := ui.Cursor != m.lastCursor && m.lastCursor != (canvas.Point{}) && m.area.Contains(ui.Cursor)
	m.lastCursor = ui.Cursor
	m.scroller.bound(m.area, height)
	for i, cell := range m.cells {
		if pointed && cell.Contains(ui.Cursor.Plus(0, m.scroller.offset)) && items[i].selectable() {
			m.selected = i
		}
	}
	m.scroller.begin(ui, m.area)
	for i, cell := range m.cells {
		cell.Y -= m.scroller.offset
		if cell.Overlaps(m.area) {
			m.drawItem(ui, modal, items[i], cell, i == m.selected)
		}
	}
	m.scroller.end(ui, m.area, height)
	if m.Search != nil && m.selected < len(items) {
		m.drawAbout(ui, items[m.selected].About)
	}
}

func (m *Menu) drawAbout(ui *UI, text string) {
	font := ui.Regular(aboutSize)
	at := canvas.Point{X: m.area.X + 6*ui.Scale, Y: m.area.Y + m.area.H + menuEdge*ui.Scale}
	ui.Box(canvas.Rect{X: m.area.X, Y: at.Y - 7*ui.Scale, W: m.area.W, H: ui.Scale}, 0, canvas.Muted.Faded(0.3))
	lines := ui.Wrap(text, font, m.area.W-12*ui.Scale)
	if len(lines) > aboutLines {
		lines = append(lines[:aboutLines-1], ui.Fit(strings.Join(lines[aboutLines-1:], " "), font, m.area.W-12*ui.Scale))
	}
	for i, line := range lines {
		ui.Text(at.Plus(0, float64(i)*font.Height()), line, font, canvas.Ink.Color())
	}
}

func (m *Menu) drawItem(ui *UI, modal *Modal, it Item, r canvas.Rect, selected bool) {
	font, shade := ui.Regular(13), canvas.Ink
	ui.OnClick(r, func() { it.choose(modal) })
	if it.Heading {
		font, shade = ui.Bold(13), canvas.Accent
	}
	if selected && it.selectable() {
		ui.Box(r, 5*ui.Scale, canvas.Ink.Faded(0.14))
	}
	line := r.Inset(6 * ui.Scale)
	if m.Thumbnails {
		frame := canvas.Rect{X: line.X, Y: line.Y, W: line.W, H: line.W * ThumbnailHeight / ThumbnailWidth}
		drawThumbnail(ui, it, frame, selected)
		line.Y = frame.Y + frame.H
		line.H = r.Y + r.H - line.Y
	} else {
		line.W -= 12 * ui.Scale // so that a hint is not read with the next column
	}
	label := ui.Fit(it.Label, font, line.W)
	top := line.Center().Y - font.Height()/2
	ui.Text(canvas.Point{X: line.X, Y: top}, label, font, shade.Color())
	font = ui.Regular(12)
	hint := ui.Fit(it.Hint, font, line.W-ui.Width(label, ui.Regular(13))-8*ui.Scale)
	ui.Text(canvas.Point{X: line.X + line.W - ui.Width(hint, font), Y: top + ui.Scale}, hint, font, canvas.Muted.Color())
}

func drawThumbnail(ui *UI, it Item, frame canvas.Rect, selected bool) {
	ui.Box(frame, 0, canvas.Casing.Color())
	if it.Thumbnail != nil {
		ui.Picture(frame, it.Thumbnail())
	}
	if it.Remove != nil && selected {
		r := canvas.Rect{X: frame.X + frame.W - 72*ui.Scale, Y: frame.Y, W: 72 * ui.Scale, H: ButtonHeight * ui.Scale}
		ui.Box(r, 6*ui.Scale, canvas.Panel.Color())
		ui.Buttons(r, Button{Label: "Remove", Run: it.Remove, Shade: canvas.Alarm})
	}
}
