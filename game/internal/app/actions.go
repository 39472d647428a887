package app

import (
	"slices"

	"cardioid/game/internal/action"
	"cardioid/game/internal/input"
	"cardioid/game/internal/panel"
	"cardioid/game/internal/widget"
	"cardioid/internal/explain"
	"cardioid/internal/format"
	"cardioid/internal/place"
)

// The groups, in the order of the toolbar and the help screen.
const (
	moving     = "Move"
	explaining = "Explain"
	coloring   = "Color"
	detail     = "Detail"
	keeping    = "Files"
	general    = "Window"
)

func with[T int | float64](effect func(T), value T) func() { return func() { effect(value) } }

// table lists all that the user can do. A test holds docs/window.md to it.
func (a *App) table() action.Table {
	n := a.navigator
	zoom := func(doublings float64) func() { return func() { n.Zoom(doublings, n.Bounds().Center(), "keys") } }
	tune := func(degrees, scale float64) func() { return func() { a.detail.Tune(degrees, scale) } }
	pan := func(dx, dy float64) func() {
		return func() {
			a.pointer.Active = false
			n.Nudge(dx, dy)
		}
	}
	return slices.Concat(action.Table{
		{Group: moving, Name: "Show it whole", Keys: "Home", Icon: widget.IconHome, Run: n.Home},
		{Group: moving, Name: "Back", Keys: "Backspace Ctrl+Z MouseBack", Icon: widget.IconBack, Run: n.Back},
		{Group: moving, Name: "Forward", Keys: "Shift+Backspace Ctrl+Y Ctrl+Shift+Z MouseForward", Icon: widget.IconForward, Run: n.Forward},
		{Group: moving, Name: "Zoom in", Keys: "+ =", Icon: widget.IconZoomIn, Run: zoom(1)},
		{Group: moving, Name: "Zoom out", Keys: "- _", Icon: widget.IconZoomOut, Run: zoom(-1)},
		{Group: moving, Name: "Pan left", Keys: "Left", Run: pan(-1, 0)},
		{Group: moving, Name: "Pan right", Keys: "Right", Run: pan(1, 0)},
		{Group: moving, Name: "Pan up", Keys: "Up", Run: pan(0, -1)},
		{Group: moving, Name: "Pan down", Keys: "Down", Run: pan(0, 1)},
		{Group: moving, Name: "Turn clockwise", Keys: "R", Run: with(n.Rotate, 15)},
		{Group: moving, Name: "Turn counterclockwise", Keys: "Shift+R", Run: with(n.Rotate, -15)},
		{Group: moving, Name: "Go to coordinates", Keys: "Ctrl+G Ctrl+L", Run: a.opener.AskPlace},
	}, a.overlayActions(), action.Table{
		{Group: explaining, Name: "Pin the center's orbit", Keys: "Enter", Run: a.confirm},
		{Group: explaining, Name: "Julia set, and back", Keys: "J", Icon: widget.IconJulia, Run: a.swapJulia, Lit: func() bool { return n.At.Has(place.Constant) }},
		{Group: explaining, Name: "Find the minibrot", Keys: "F", Icon: widget.IconFind, Run: a.findNearCursor},
		{Group: explaining, Name: "Tour", Keys: "T", Icon: widget.IconTour, Run: a.tour.Toggle, Lit: a.tour.Active},
		{Group: explaining, Name: "Next stop", Keys: "PageDown", Run: with(a.tour.Step, 1)},
		{Group: explaining, Name: "Previous stop", Keys: "PageUp", Run: with(a.tour.Step, -1)},
		{Group: explaining, Name: "Gallery of figures", Keys: "G", Icon: widget.IconGallery, Run: func() { a.modal.Show(panel.Gallery(n, a.runner)) }},

		{Group: coloring, Name: "Color menu", Keys: "U", Icon: widget.IconColors, Run: func() { a.modal.Show(panel.Group(a.actions, coloring)) }},
		{Group: coloring, Name: "Next gradient", Keys: "P", Run: with(a.colors.StepGradient, 1)},
		{Group: coloring, Name: "Previous gradient", Keys: "Shift+P", Run: with(a.colors.StepGradient, -1)},
		{Group: coloring, Name: "Gradient by number", Keys: "1 2 3 4 5 6 7 8 9", RunKey: func(key string) { a.colors.ChooseGradient(int(key[0] - '1')) }},
		{Group: coloring, Name: "Textbook colorings", Keys: "C", Run: a.colors.StepColoring},
		{Group: coloring, Name: "Filament or relief shading", Keys: "H", Run: a.colors.StepShading},
		{Group: coloring, Name: "Shift colors back", Keys: ",", Run: with(a.colors.Shift, -1)},
		{Group: coloring, Name: "Shift colors on", Keys: ".", Run: with(a.colors.Shift, 1)},
		{Group: coloring, Name: "Sparser colors", Keys: "<", Run: with(a.colors.ScaleDensity, -1)},
		{Group: coloring, Name: "Denser colors", Keys: ">", Run: with(a.colors.ScaleDensity, 1)},

		{Group: detail, Name: "Detail menu", Keys: "Y", Icon: widget.IconDetail, Run: func() { a.modal.Show(panel.Group(a.actions, detail)) }},
		{Group: detail, Name: "Lower limit or depth", Keys: "[", Run: with(a.detail.Step, -1)},
		{Group: detail, Name: "Higher limit or depth", Keys: "]", Run: with(a.detail.Step, 1)},
		{Group: detail, Name: "Automatic limit", Keys: "A", Run: a.detail.Automatic},
		{Group: detail, Name: "Tree: wider angle", Keys: "W", Run: tune(3, 0)},
		{Group: detail, Name: "Tree: narrower angle", Keys: "Shift+W", Run: tune(-3, 0)},
		{Group: detail, Name: "Tree: longer branches", Keys: "K", Run: tune(0, 0.01)},
		{Group: detail, Name: "Tree: shorter branches", Keys: "Shift+K", Run: tune(0, -0.01)},

		{Group: keeping, Name: "Screenshot", Keys: "S", Icon: widget.IconScreenshot, Run: func() { a.saver.Screenshot(a.shot()) }},
		{Group: keeping, Name: "Save as", Keys: "Ctrl+S", Icon: widget.IconSave, Run: func() { a.saver.SaveAs(a.shot()) }},
		{Group: keeping, Name: "Export a poster or video", Keys: "E", Icon: widget.IconExport, Run: func() { a.modal.Show(panel.Exports(a.resolved(), a.saver, a.in.Now)) }},
		{Group: keeping, Name: "Open a file", Keys: "Ctrl+O", Icon: widget.IconOpen, Run: a.opener.AskFile},
		{Group: keeping, Name: "Bookmarks", Keys: "D", Icon: widget.IconBookmarks, Run: a.bookmarks.Show},
		{Group: keeping, Name: "Add a bookmark", Keys: "Ctrl+D", Run: a.bookmarks.Add},
		{Group: keeping, Name: "Copy the location", Keys: "Ctrl+C", Run: a.copyPlace},
		{Group: keeping, Name: "Paste a location", Keys: "Ctrl+V", Run: a.opener.PastePlace},

		{Group: general, Name: "Help, and every command", Keys: "? F1", Icon: widget.IconHelp, Run: func() { a.modal.Show(panel.Help(a.actions)) }},
		{Group: general, Name: "Hide the controls", Keys: "Tab", Run: a.toggleControls},
		{Group: general, Name: "Full screen", Keys: "F11", Run: func() { a.out.ToggleFullScreen = true }},
		{Group: general, Name: "Cancel", Keys: "Esc", Run: a.escape},
		{Group: general, Name: "Quit", Keys: "Ctrl+Q", Run: func() { a.out.Quit = true }},
	})
}

// overlayActions has a switch for each overlay.
func (a *App) overlayActions() (table action.Table) {
	at := &a.navigator.At
	for _, k := range explain.Kinds() {
		if k.Title == "" {
			continue
		}
		toggle := func() {
			var err error
			*at, err = explain.Toggled(*at, k.Key)
			a.notices.Complain(err)
		}
		lit := func() bool { return explain.KeyIsOn(*at, k.Key) }
		table = append(table, action.Action{Group: explaining, Name: k.Title, Keys: k.Key, Icon: k.Icon, Run: toggle, Lit: lit})
	}
	return table
}

// confirm is the Enter key.
func (a *App) confirm() {
	if a.tour.Active() {
		a.tour.Step(1)
		return
	}
	a.poke(a.navigator.Bounds().Center())
}

func (a *App) copyPlace() {
	l := a.resolved()
	a.desk.Copy("Location", func() string { return format.Text(l) })
}

func (a *App) toggleControls() {
	a.bare = !a.bare
	a.notices.Clear()
	if a.bare && a.in.Pressed[input.Left] {
		a.notices.Say("Press Tab, or click at the top edge, to bring the controls back.")
	}
}
