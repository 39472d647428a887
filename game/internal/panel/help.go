// Package panel is what the window shows beside the picture: a file for each panel.
package panel

import (
	"cardioid/assets"
	"cardioid/game/internal/action"
	"cardioid/game/internal/widget"
	"cardioid/internal/format/textfile"
)

// topic is a gesture or a term, and what Help says about it.
type topic struct{ Name, Hint, About, Words string }

// Help has the gestures and our terms. Every command is under its fold, and a search finds them all.
func Help(actions action.Table, clipboard widget.Clipboard) *widget.Menu {
	var file struct{ Gesture, Term []topic }
	if err := textfile.StrictTOML(string(assets.Read("help.toml")), &file); err != nil {
		panic(err) // it is compiled in
	}
	m := &widget.Menu{Title: "Help", Width: 262, Columns: 3, CloseKeys: "? F1", Search: clipboard}
	section := func(heading string, topics []topic) {
		m.Items = append(m.Items, widget.Item{Label: heading, Heading: true})
		for _, t := range topics {
			m.Items = append(m.Items, widget.Item{Label: t.Name, Hint: t.Hint, About: t.About, Words: t.Words})
		}
	}
	section("To begin with", file.Gesture)
	section("What the words mean", file.Term)
	for i, x := range actions {
		if i == 0 || x.Group != actions[i-1].Group {
			m.Items = append(m.Items, widget.Item{Label: x.Group, Heading: true, Folded: true})
		}
		if x.Icon != widget.IconHelp {
			m.Items = append(m.Items, widget.Item{Label: x.Name, Hint: x.KeyText(), Words: x.Group + " " + x.Words, Run: x.Click, Folded: true})
		}
	}
	return m
}
