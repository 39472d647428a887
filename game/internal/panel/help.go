// Package panel is what the window shows beside the picture: a file for each panel.
package panel

import (
	"cardioid/game/internal/action"
	"cardioid/game/internal/widget"
)

func itemOf(x action.Action) widget.Item {
	return widget.Item{Label: x.Name, Hint: x.KeyText(), Run: x.Click}
}

// Help lists every action.
func Help(actions action.Table) *widget.Menu {
	m := &widget.Menu{
		Title:     "Cardioid",
		Note:      "Drag a box or turn the wheel to zoom. Right-drag to pan, right-click to zoom out. Click to pin an orbit. Drop a file to open it.",
		Width:     262,
		Columns:   3,
		CloseKeys: "? F1",
		Selected:  1,
	}
	for i, x := range actions {
		if i == 0 || x.Group != actions[i-1].Group {
			m.Items = append(m.Items, widget.Item{Label: x.Group, Heading: true})
		}
		if x.Icon != widget.IconHelp {
			m.Items = append(m.Items, itemOf(x))
		}
	}
	return m
}

// Group offers the actions of a group that have no button.
func Group(actions action.Table, group string) *widget.Menu {
	m := &widget.Menu{Title: group, Width: 250, Columns: 1, Stays: true}
	for _, x := range actions {
		switch {
		case x.Group != group:
		case x.Icon == "":
			m.Items = append(m.Items, itemOf(x))
		default:
			m.CloseKeys = x.Keys
		}
	}
	return m
}
