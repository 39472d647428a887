package widget

import (
	"image"
	"math"
	"strings"

	"cardioid/game/internal/action"
	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Item is one entry of a menu.
type Item struct {
	Label, Hint string
	Thumbnail   *image.RGBA
	Run         func() // nil for a heading, or for an entry that cannot be chosen
	Heading     bool
	Words       string // others by which a search finds it
	Remove      func()
}

// Menu is a list that flows down its columns, or with thumbnails a grid that flows along its rows.
type Menu struct {
	Title, Note string
	Items       []Item
	Width       float64 // of an item, in units
	Columns     int     // at most
	Thumbnails  bool
	CloseKeys   string // beside Esc
	// Search, if set, makes typing narrow the items down. It serves the field.
	Search   Clipboard
	Selected int

	query        editor
	all          []Item // before the search
	page         float64
	across, down int // as last drawn
	lastCursor   canvas.Point
}

// The size of an item's thumbnail, in pixels.
const ThumbnailWidth, ThumbnailHeight = 320, 200

func (m *Menu) choose(modal *Modal, i int) {
	if i >= len(m.Items) || m.Items[i].Run == nil {
		return
	}
	modal.Close()
	m.Items[i].Run()
}

func (m *Menu) perPage() int { return max(1, m.across*m.down) }

func (m *Menu) scroll(notches float64) {
	m.page = min(max(m.page-notches, 0), float64((len(m.Items)-1)/m.perPage()))
	if int(m.page) != m.Selected/m.perPage() {
		m.Selected = int(m.page) * m.perPage()
	}
}

func (m *Menu) handleKeys(in input.Input, modal *Modal, actions action.Table) {
	sideways, vertical := m.down, 1
	if m.Thumbnails {
		sideways, vertical = 1, m.across
	}
	moves := map[string]int{
		"Left": -sideways, "Right": sideways, "Up": -vertical, "Down": vertical, "Tab": 1, "Shift+Tab": -1,
		"PageUp": -m.perPage(), "PageDown": m.perPage(), "Home": -len(m.Items), "End": len(m.Items),
	}
	if m.Search != nil {
		in.Keys = m.typeQuery(in)
	}
	for _, key := range in.Keys {
		switch by, isMove := moves[key]; {
		case modal.dialog != m:
		case key == "Esc" || strings.Contains(" "+m.CloseKeys+" ", " "+key+" "):
			modal.Close()
		case isMove:
			m.Selected = max(0, min(m.Selected+by, len(m.Items)-1))
			m.page = float64(m.Selected / m.perPage())
		case key == "Enter":
			m.choose(modal, m.Selected)
		case key == "Delete" && m.Selected < len(m.Items) && m.Items[m.Selected].Remove != nil:
			m.Items[m.Selected].Remove()
		case actions.For(key) != nil: // any other command still works
			modal.Close()
			actions.For(key)()
		}
	}
}

// layOut fits the items into the window, and returns the panel and the size of one item.
func (m *Menu) layOut(ui *UI, head float64) (box canvas.Rect, cell canvas.Point) {
	room, edge := ui.Clip.Inset(6*ui.Scale), 10*ui.Scale
	cell = canvas.Point{X: m.Width * ui.Scale, Y: 20 * ui.Scale}
	if m.Columns == 1 {
		cell.Y = 26 * ui.Scale
	}
	m.across = max(1, min(m.Columns, int((room.W-2*edge)/(cell.X*0.85))))
	cell.X = min(cell.X, (room.W-2*edge)/float64(m.across))
	if m.Thumbnails {
		cell.Y = cell.X*ThumbnailHeight/ThumbnailWidth + 20*ui.Scale
	}
	m.down = max(1, min((max(len(m.Items), len(m.all))+m.across-1)/m.across, int((room.H-head-edge)/cell.Y)))
	box = canvas.Rect{W: float64(m.across)*cell.X + 2*edge, H: float64(m.down)*cell.Y + head + edge}
	box.X, box.Y = math.Round((ui.Clip.W-box.W)/2), math.Round((ui.Clip.H-box.H)/2)
	return box.Within(room), cell
}

func (m *Menu) draw(ui *UI, modal *Modal) {
	head := 42 * ui.Scale
	if m.Note != "" {
		head += 18 * ui.Scale
	}
	box, cell := m.layOut(ui, head)
	corner := ui.drawFrame(box, m.Title)
	ui.Text(canvas.Point{X: box.X + 16*ui.Scale, Y: box.Y + 37*ui.Scale}, ui.Fit(m.Note, ui.Regular(12), box.W-32*ui.Scale), ui.Regular(12), canvas.Muted.Color())
	corner = ui.TextButton(corner, "Close", canvas.Muted, modal.Close)
	first := m.Selected / m.perPage() * m.perPage()
	if first+m.perPage() < len(m.Items) {
		corner = ui.TextButton(corner, "More", canvas.Ink, func() { m.scroll(-1) })
	}
	if first > 0 {
		ui.TextButton(corner, "Earlier", canvas.Ink, func() { m.scroll(1) })
	}
	if m.Search != nil {
		m.drawQuery(ui, box)
	}
	cells := make([]canvas.Rect, min(m.perPage(), len(m.Items)-first))
	for i := range cells {
		column, row := i/m.down, i%m.down
		if m.Thumbnails {
			column, row = i%m.across, i/m.across
		}
		cells[i] = canvas.Rect{X: box.X + 10*ui.Scale + float64(column)*cell.X, Y: box.Y + head + float64(row)*cell.Y, W: cell.X, H: cell.Y}
		if !m.Thumbnails && column < m.across-1 {
			cells[i].W -= 16 * ui.Scale // so that a hint is not read with the next column
		}
		if ui.Cursor != m.lastCursor && m.lastCursor != (canvas.Point{}) && cells[i].Contains(ui.Cursor) {
			m.Selected = first + i
		}
	}
	m.lastCursor = ui.Cursor
	for i, r := range cells {
		m.drawItem(ui, modal, first+i, r)
	}
}

func (m *Menu) drawItem(ui *UI, modal *Modal, i int, r canvas.Rect) {
	it, font, shade := m.Items[i], ui.Regular(13), canvas.Ink
	ui.OnClick(r, func() { m.choose(modal, i) })
	switch {
	case it.Heading:
		font, shade = ui.Bold(13), canvas.Accent
	case it.Run == nil:
		shade = canvas.Muted
	}
	if i == m.Selected && !it.Heading {
		ui.Box(r, 5*ui.Scale, canvas.Ink.Faded(0.14))
	}
	line := r.Inset(6 * ui.Scale)
	if m.Thumbnails {
		frame := canvas.Rect{X: line.X, Y: line.Y, W: line.W, H: line.W * ThumbnailHeight / ThumbnailWidth}
		ui.Box(frame, 0, canvas.Casing.Color())
		ui.Picture(frame, it.Thumbnail)
		if it.Remove != nil && i == m.Selected {
			ui.Box(canvas.Rect{X: frame.X, Y: frame.Y, W: frame.W, H: 26 * ui.Scale}, 0, canvas.Panel.Color())
			ui.TextButton(canvas.Point{X: frame.X + frame.W, Y: frame.Y}, "Remove", canvas.Alarm, it.Remove)
		}
		line.Y, line.H = frame.Y+frame.H, r.Y+r.H-frame.Y-frame.H
	}
	label := ui.Fit(it.Label, font, line.W)
	hint := ui.Fit(it.Hint, ui.Regular(12), line.W-ui.Width(label, font)-8*ui.Scale)
	top := line.Center().Y - font.Height()/2
	ui.Text(canvas.Point{X: line.X, Y: top}, label, font, shade.Color())
	ui.Text(canvas.Point{X: line.X + line.W - ui.Width(hint, ui.Regular(12)), Y: top + ui.Scale}, hint, ui.Regular(12), canvas.Muted.Color())
}
