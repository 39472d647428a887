package widget

import (
	"image"
	"math"
	"slices"
	"strings"

	"cardioid/game/internal/action"
	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Item is one entry of a menu.
type Item struct {
	Label, Hint string
	Thumbnail   func() *image.RGBA // is asked only while the item is in view, and may have none yet
	Run         func()             // nil for an entry that is only to be read
	Heading     bool
	About       string // is shown at the menu's foot while the item is selected
	Words       string // others by which a search finds it
	Folded      bool   // it shows only in a search, or after "More"
	Remove      func()
}

// Menu is a grid of items that scrolls.
type Menu struct {
	Title, Note string
	Items       []Item
	Width       float64 // of an item, in units
	Columns     int     // at most
	Thumbnails  bool
	CloseKeys   string // beside Esc
	// Search, if set, makes typing narrow the items down. It serves the field.
	Search Clipboard

	query    editor
	searched string // the query for which these were found
	found    []Item
	unfolded bool
	selected int // among those shown
	scroller scroller

	// These are as last drawn.
	area       canvas.Rect
	cells      []canvas.Rect
	lastCursor canvas.Point
}

// The size of an item's thumbnail, in pixels.
const ThumbnailWidth, ThumbnailHeight = 320, 200

// shown returns the items that the search and the fold leave.
func (m *Menu) shown(modal *Modal) []Item {
	isFolded := func(item Item) bool { return item.Folded }
	if query := m.query.String(); query != "" {
		if query != m.searched { // thousands of items are slow to search at every tick
			m.searched, m.found = query, matching(m.Items, query)
		}
		return m.found
	}
	if m.unfolded || !slices.ContainsFunc(m.Items, isFolded) {
		return m.Items
	}
	unfold := func() {
		m.unfolded = true
		modal.Show(m)
	}
	more := Item{Label: "More: every command", Heading: true, Run: unfold}
	return append(slices.DeleteFunc(slices.Clone(m.Items), isFolded), more)
}

func (it Item) choose(modal *Modal) {
	if it.Run != nil {
		modal.Close()
		it.Run()
	}
}

func (it Item) selectable() bool { return !it.Heading || it.Run != nil }

func (m *Menu) handleKeys(in input.Input, modal *Modal, actions action.Table) {
	if m.Search != nil {
		in.Keys = m.typeQuery(in)
	}
	for _, key := range in.Keys {
		items := m.shown(modal)
		var selected Item
		if m.selected < len(items) {
			selected = items[m.selected]
		}
		switch command, isCommand := actions.For(key); {
		case modal.dialog != m:
		case key == "Esc" || slices.Contains(strings.Fields(m.CloseKeys), key):
			modal.Close()
		case m.moveSelection(key, items):
		case key == "Enter":
			selected.choose(modal)
		case key == "Delete" && selected.Remove != nil:
			selected.Remove()
		case isCommand: // any other command still works
			modal.Close()
			command.Press(key)
		}
	}
}

// moveSelection applies a key, and reports whether it is one that moves.
func (m *Menu) moveSelection(key string, items []Item) bool {
	byItems := map[string]int{"Left": -1, "Shift+Tab": -1, "Right": 1, "Tab": 1, "Home": -len(items), "End": len(items)}
	byPixels := map[string]float64{"Up": -1, "Down": 1, "PageUp": -m.area.H, "PageDown": m.area.H}
	to, direction := m.selected, 1
	if by, ok := byItems[key]; ok {
		to += by
	} else if by, ok := byPixels[key]; ok {
		to = m.cellBeyond(by, items)
	} else {
		return false
	}
	if to < m.selected {
		direction = -1
	}
	to = max(0, min(to, len(items)-1))
	if to > 0 && to < len(items)-1 && !items[to].selectable() {
		to += direction
	}
	m.selected = to
	if to < len(m.cells) {
		cell := m.cells[to]
		cell.Y -= m.scroller.offset
		m.scroller.reveal(cell, m.area)
	}
	return true
}

// cellBeyond returns the item that is nearest to being some pixels below the selected one, in another row.
func (m *Menu) cellBeyond(pixels float64, items []Item) (best int) {
	if len(m.cells) != len(items) || m.selected >= len(items) { // they are not drawn yet
		return m.selected + int(math.Copysign(1, pixels))
	}
	from := m.cells[m.selected]
	best, least := m.selected, math.Inf(1)
	for i, cell := range m.cells {
		miss := 1000*math.Abs(cell.Y-from.Y-pixels) + math.Abs(cell.X-from.X) // the row matters most
		if (cell.Y-from.Y)*pixels > 0 && items[i].selectable() && miss < least {
			best, least = i, miss
		}
	}
	return best
}
