package widget

import (
	"slices"
	"strings"
	"unicode/utf8"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// typeQuery gives a tick's typing to the search, and returns the keys that are left for the menu.
func (m *Menu) typeQuery(in input.Input) (left []string) {
	before := m.query.String()
	empty := len(m.query.text) == 0
	if empty && slices.Contains(strings.Fields(m.CloseKeys), in.Text) {
		return in.Keys
	}
	if in.Text != "" {
		m.query.insert(in.Text)
	}
	for _, key := range in.Keys {
		isCharacter := utf8.RuneCountInString(strings.TrimPrefix(key, "Shift+")) == 1
		if !isCharacter && (empty || !m.query.key(key, m.Search)) {
			left = append(left, key)
		}
	}
	if m.query.String() != before {
		m.selected = 0
		m.scroller.offset = 0
		m.cells = nil
	}
	return left
}

// matching returns the items that have every word of a query: first any that is named just so, then those that
// have the words in their labels, then in their other words, and last in what is said about them.
func matching(items []Item, query string) []Item {
	query = strings.ToLower(query)
	has := func(text string) bool {
		text = strings.ToLower(text)
		return !slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(text, word) })
	}
	var same, named, related, mentioned []Item
	for _, item := range items {
		switch words := item.Label + " " + item.Hint + " " + item.Words; {
		case item.Heading:
		case strings.EqualFold(item.Label, query):
			same = append(same, item)
		case has(item.Label):
			named = append(named, item)
		case has(words):
			related = append(related, item)
		case has(words + " " + item.About):
			mentioned = append(mentioned, item)
		}
	}
	return slices.Concat(same, named, related, mentioned)
}

func (m *Menu) drawQuery(ui *UI, box canvas.Rect, found int) {
	font := ui.Regular(13)
	left := max(70*ui.Scale, min(ui.Width(m.Title, ui.Bold(16))+34*ui.Scale, box.W/2))
	r := canvas.Rect{X: box.X + left, Y: box.Y + 9*ui.Scale, W: max(20*ui.Scale, min(260*ui.Scale, box.W-left-80*ui.Scale))}
	r = ui.lineEditor(&m.query, r, font)
	hint := ""
	if len(m.query.text) == 0 {
		hint = "Type to search"
	} else if found == 0 {
		hint = "nothing found"
	}
	hint = ui.Fit(hint, font, r.W)
	ui.Text(canvas.Point{X: r.X + r.W - ui.Width(hint, font) - 8*ui.Scale, Y: r.Center().Y - font.Height()/2}, hint, font, canvas.Muted.Faded(0.8))
}
