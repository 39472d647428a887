package app

import (
	"image"
	"math"
	"strings"

	"cardioid/internal/canvas"
)

// panel is a menu or a prompt. While one is open it takes all input, and a click outside closes it.
type panel interface {
	draw(a *App, s *canvas.Sheet)
	handleKeys(a *App)
	scroll(notches float64)
}

type item struct {
	label, hint string
	thumbnail   *image.RGBA
	run         func() // nil for a heading, or for an entry that cannot be chosen
	heading     bool
	remove      func()
}

// menu is a list that flows down its columns, or with thumbnails a grid that flows along its rows.
type menu struct {
	title, note string
	items       []item
	width       float64 // of an item, in units
	columns     int     // at most
	thumbnails  bool
	stays       bool   // open, and in a corner, so that each choice can be seen at work
	closeKeys   string // beside Esc

	selected     int
	page         float64
	across, down int // as last drawn
	lastCursor   canvas.Point
}

const thumbnailWidth, thumbnailHeight = 320, 200

func (m *menu) choose(a *App, i int) {
	if i >= len(m.items) || m.items[i].run == nil {
		return
	}
	if !m.stays {
		a.panel = nil
	}
	m.items[i].run()
}

func (m *menu) perPage() int { return max(1, m.across*m.down) }

func (m *menu) scroll(notches float64) {
	m.page = min(max(m.page-notches, 0), float64((len(m.items)-1)/m.perPage()))
	if int(m.page) != m.selected/m.perPage() {
		m.selected = int(m.page) * m.perPage()
	}
}

func (m *menu) handleKeys(a *App) {
	sideways, vertical := m.down, 1
	if m.thumbnails {
		sideways, vertical = 1, m.across
	}
	moves := map[string]int{
		"Left": -sideways, "Right": sideways, "Up": -vertical, "Down": vertical, "Tab": 1, "Shift+Tab": -1,
		"PageUp": -m.perPage(), "PageDown": m.perPage(), "Home": -len(m.items), "End": len(m.items),
	}
	for _, key := range a.in.Keys {
		switch by, isMove := moves[key]; {
		case a.panel != m:
		case key == "Esc" || strings.Contains(" "+m.closeKeys+" ", " "+key+" "):
			a.panel = nil
		case isMove:
			m.selected = max(0, min(m.selected+by, len(m.items)-1))
			m.page = float64(m.selected / m.perPage())
		case key == "Enter":
			m.choose(a, m.selected)
		case key == "Delete" && m.selected < len(m.items) && m.items[m.selected].remove != nil:
			m.items[m.selected].remove()
		case a.actionFor(key) != nil: // any other command still works
			if !m.stays {
				a.panel = nil
			}
			a.actionFor(key).run(a, key)
		}
	}
}

// layOut fits the items into the window, and returns the panel and the size of one item.
func (m *menu) layOut(s *canvas.Sheet, head float64) (box canvas.Rect, cell canvas.Point) {
	room, edge := s.Clip.Inset(6*s.Scale), 10*s.Scale
	cell = canvas.Point{X: m.width * s.Scale, Y: 20 * s.Scale}
	if m.columns == 1 {
		cell.Y = 26 * s.Scale
	}
	m.across = max(1, min(m.columns, int((room.W-2*edge)/(cell.X*0.85))))
	if cell.X = min(cell.X, (room.W-2*edge)/float64(m.across)); m.thumbnails {
		cell.Y = cell.X*thumbnailHeight/thumbnailWidth + 20*s.Scale
	}
	m.down = max(1, min((len(m.items)+m.across-1)/m.across, int((room.H-head-edge)/cell.Y)))
	box = canvas.Rect{W: float64(m.across)*cell.X + 2*edge, H: float64(m.down)*cell.Y + head + edge}
	box.X, box.Y = math.Round((s.Clip.W-box.W)/2), math.Round((s.Clip.H-box.H)/2)
	if m.stays {
		box.X, box.Y = room.W, (toolbarHeight+6)*s.Scale
	}
	return box.Within(room), cell
}

func (m *menu) draw(a *App, s *canvas.Sheet) {
	head := 42 * s.Scale
	if m.note != "" {
		head += 18 * s.Scale
	}
	box, cell := m.layOut(s, head)
	corner := a.drawPanel(s, box, m.title, !m.stays)
	s.Text(canvas.Point{X: box.X + 16*s.Scale, Y: box.Y + 37*s.Scale}, s.Fit(m.note, s.Regular(12), box.W-32*s.Scale), s.Regular(12), canvas.Muted.Color())
	corner = a.textButton(s, corner, "Close", canvas.Muted, func() { a.panel = nil })
	first := m.selected / m.perPage() * m.perPage()
	if first+m.perPage() < len(m.items) {
		corner = a.textButton(s, corner, "More", canvas.Ink, func() { m.scroll(-1) })
	}
	if first > 0 {
		a.textButton(s, corner, "Earlier", canvas.Ink, func() { m.scroll(1) })
	}
	cells := make([]canvas.Rect, min(m.perPage(), len(m.items)-first))
	for i := range cells {
		column, row := i/m.down, i%m.down
		if m.thumbnails {
			column, row = i%m.across, i/m.across
		}
		cells[i] = canvas.Rect{X: box.X + 10*s.Scale + float64(column)*cell.X, Y: box.Y + head + float64(row)*cell.Y, W: cell.X, H: cell.Y}
		if !m.thumbnails && column < m.across-1 {
			cells[i].W -= 16 * s.Scale // so that a hint is not read with the next column
		}
		if a.in.Cursor != m.lastCursor && m.lastCursor != (canvas.Point{}) && cells[i].Contains(a.in.Cursor) {
			m.selected = first + i
		}
	}
	m.lastCursor = a.in.Cursor
	for i, r := range cells {
		m.drawItem(a, s, first+i, r)
	}
}

func (m *menu) drawItem(a *App, s *canvas.Sheet, i int, r canvas.Rect) {
	it, font, shade := m.items[i], s.Regular(13), canvas.Ink
	a.hotspots = append(a.hotspots, hotspot{r, func() { m.choose(a, i) }})
	switch {
	case it.heading:
		font, shade = s.Bold(13), canvas.Accent
	case it.run == nil:
		shade = canvas.Muted
	}
	if i == m.selected && !it.heading {
		s.Box(r, 5*s.Scale, canvas.Ink.Faded(0.14))
	}
	line := r.Inset(6 * s.Scale)
	if m.thumbnails {
		frame := canvas.Rect{X: line.X, Y: line.Y, W: line.W, H: line.W * thumbnailHeight / thumbnailWidth}
		s.Box(frame, 0, canvas.Casing.Color())
		s.Picture(frame, it.thumbnail)
		if it.remove != nil && i == m.selected {
			s.Box(canvas.Rect{X: frame.X, Y: frame.Y, W: frame.W, H: 26 * s.Scale}, 0, canvas.Panel.Color())
			a.textButton(s, canvas.Point{X: frame.X + frame.W, Y: frame.Y}, "Remove", canvas.Alarm, it.remove)
		}
		line.Y, line.H = frame.Y+frame.H, r.Y+r.H-frame.Y-frame.H
	}
	label := s.Fit(it.label, font, line.W)
	hint := s.Fit(it.hint, s.Regular(12), line.W-s.Width(label, font)-8*s.Scale)
	top := line.Center().Y - font.Height()/2
	s.Text(canvas.Point{X: line.X, Y: top}, label, font, shade.Color())
	s.Text(canvas.Point{X: line.X + line.W - s.Width(hint, s.Regular(12)), Y: top + s.Scale}, hint, s.Regular(12), canvas.Muted.Color())
}

// drawPanel draws a panel's ground and title, and returns the corner for its first button.
func (a *App) drawPanel(s *canvas.Sheet, box canvas.Rect, title string, dimmed bool) canvas.Point {
	if dimmed {
		s.Box(s.Clip, 0, canvas.Casing.Faded(0.5))
	}
	s.Box(box.Inset(-s.Scale), 11*s.Scale, canvas.Muted.Faded(0.3))
	s.Box(box, 10*s.Scale, canvas.Solid.Color())
	a.hotspots = append(a.hotspots, hotspot{Rect: box})
	s.Text(canvas.Point{X: box.X + 16*s.Scale, Y: box.Y + 11*s.Scale}, s.Fit(title, s.Bold(16), max(box.W*0.6, box.W-240*s.Scale)), s.Bold(16), canvas.Ink.Color())
	return canvas.Point{X: box.X + box.W - 10*s.Scale, Y: box.Y + 8*s.Scale}
}
