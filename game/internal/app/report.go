package app

import (
	"slices"

	"cardioid/internal/format"
	"cardioid/internal/launch"
)

// idle reports whether nothing is moving or being worked on, so that only input or a clock can change the screen.
func (a *App) idle() bool {
	busy := func(p *pane) bool { return !p.atRest() }
	return !slices.ContainsFunc(a.panes(), busy) && !a.runner.Busy() && !a.dirty && a.player.StepLeft() == 0
}

// Report describes the window to a test.
func (a *App) Report() launch.Report {
	r := launch.Report{Idle: a.idle(), Place: format.Text(a.framed())}
	for _, item := range a.ui.Items {
		if item.Text != "" {
			middle := item.Center.Plus(a.ui.Width(item.Text, item.Font)/2, item.Font.Height()/2)
			r.Texts = append(r.Texts, launch.Text{Text: item.Text, X: int(middle.X), Y: int(middle.Y)})
		}
	}
	return r
}
