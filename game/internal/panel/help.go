// Package panel is what the window shows beside the picture: a file for each panel.
package panel

import (
	"cardioid/game/internal/action"
	"cardioid/game/internal/widget"
)

func itemOf(x action.Action) widget.Item {
	return widget.Item{Label: x.Name, Hint: x.KeyText(), Words: x.Group + " " + x.Words, Run: x.Click}
}

// Help lists every action.
func Help(actions action.Table, clipboard widget.Clipboard) *widget.Menu {
	m := &widget.Menu{
		Title:     "Cardioid",
		Note:      "Drag a box or turn the wheel to zoom. Hold the button to dive. Right-drag to pan. Click to pin an orbit. Drop a file to open it.",
		Width:     262,
		Columns:   3,
		CloseKeys: "? F1",
		Search:    clipboard,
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
