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
	if !empty || len(m.query.text) > 0 {
		m.narrow(left)
	}
	return left
}

// narrow keeps the items that have every word of the query, those that have it in their label first.
func (m *Menu) narrow(menuKeys []string) {
	if m.all == nil {
		m.all = m.Items
	}
	query := strings.ToLower(m.query.String())
	lacks := func(text string) bool {
		return slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(strings.ToLower(text), word) })
	}
	var named, related []Item
	for _, item := range m.all {
		switch {
		case item.Heading && query != "":
		case !lacks(item.Label):
			named = append(named, item)
		case !lacks(item.Label + " " + item.Hint + " " + item.Words):
			related = append(related, item)
		}
	}
	m.Items = slices.Concat(named, related)
	if len(menuKeys) == 0 || m.Selected >= len(m.Items) {
		m.Selected, m.page = 0, 0
	}
}

func (m *Menu) drawQuery(ui *UI, box canvas.Rect) {
	font := ui.Regular(13)
	r := canvas.Rect{X: box.X + 100*ui.Scale, Y: box.Y + 9*ui.Scale, W: max(20*ui.Scale, min(260*ui.Scale, box.W-330*ui.Scale))}
	r = ui.lineEditor(&m.query, r, font)
	hint := ""
	if len(m.query.text) == 0 {
		hint = "Type to search"
	} else if len(m.Items) == 0 {
		hint = "nothing found"
	}
	hint = ui.Fit(hint, font, r.W)
	ui.Text(canvas.Point{X: r.X + r.W - ui.Width(hint, font) - 8*ui.Scale, Y: r.Center().Y - font.Height()/2}, hint, font, canvas.Muted.Faded(0.8))
}
