package app

import (
	"slices"
	"strings"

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

// table lists all that the user can do. A test holds docs/keys.md to it.
func (a *App) table() action.Table {
	n := a.navigator
	zoom := func(doublings float64) func() {
		return func() {
			inUse := a.paneInUse().navigator
			inUse.Zoom(doublings, inUse.Bounds().Center())
		}
	}
	tune := func(degrees, scale float64) func() { return func() { a.detail.Tune(degrees, scale) } }
	pan := func(dx, dy float64) func() { return a.settingMouseAside(func() { n.Nudge(dx, dy) }) }
	explains := func() bool { return a.side.Shows(a.pages.explain) }
	return slices.Concat(action.Table{
		{Group: moving, Name: "Show it whole", Keys: "Home", Words: "reset start", Icon: widget.IconHome, Run: n.Home},
		{Group: moving, Name: "Back", Keys: "Backspace MouseBack", Icon: widget.IconBack, Run: n.Back},
		{Group: moving, Name: "Forward", Keys: "Shift+Backspace MouseForward", Run: n.Forward},
		{Group: moving, Name: "Undo", Keys: "Ctrl+Z", Run: a.undo},
		{Group: moving, Name: "Redo", Keys: "Ctrl+Y Ctrl+Shift+Z", Run: a.redo},
		{Group: moving, Name: "Zoom in", Keys: "+ =", Repeats: true, RunsWith: "zoom", Run: zoom(1)},
		{Group: moving, Name: "Zoom out", Keys: "- _", Repeats: true, RunsWith: "zoom", Run: zoom(-1)},
		{Group: moving, Name: "Dive while held; Shift rises", Keys: "Z", Words: "zoom", Run: a.explainDiving},
		{Group: moving, Name: "Autopilot", Keys: "V", Words: "dive", Run: a.autopilot.Toggle},
		{Group: moving, Name: "Pan left", Keys: "Left", RunsWith: "pan", Run: pan(-1, 0)},
		{Group: moving, Name: "Pan right", Keys: "Right", RunsWith: "pan", Run: pan(1, 0)},
		{Group: moving, Name: "Pan up", Keys: "Up", RunsWith: "pan", Run: pan(0, -1)},
		{Group: moving, Name: "Pan down", Keys: "Down", RunsWith: "pan", Run: pan(0, 1)},
		{Group: moving, Name: "Turn clockwise", Keys: "R", Words: "rotate", Repeats: true, RunsWith: "turn", Run: with(n.Rotate, 15)},
		{Group: moving, Name: "Turn counterclockwise", Keys: "Shift+R", Words: "rotate", Repeats: true, RunsWith: "turn", Run: with(n.Rotate, -15)},
		{Group: moving, Name: "Remove the skew", Keys: "/", Words: "stretch unskew", Run: a.unskew},
		{Group: moving, Name: "Go to coordinates", Keys: "Ctrl+G Ctrl+L", Words: "angle ray address", Run: a.opener.AskPlace},
		{Group: moving, Name: "Place controls", Keys: "Ctrl+P", Words: "center coordinates", Run: a.enterPage(a.pages.place)},

		{Group: explaining, Name: "Explanations", Keys: "Ctrl+E", Words: "overlays", Icon: widget.IconExplain, Label: "Explain", Run: a.enterPage(a.pages.explain), Lit: explains},
	}, a.overlayActions(), action.Table{
		{Group: explaining, Name: "Pin the center's orbit", Keys: "Enter", Run: a.confirm},
		{Group: explaining, Name: "Type a pin", Keys: "Ctrl+Enter", Words: "add point value", Run: a.settingMouseAside(a.askPin)},
		{Group: explaining, Name: "Remove the pin", Keys: "Delete", Run: a.removePin},
		{Group: explaining, Name: "Pin controls", Keys: "Ctrl+I", Words: "name color snap center root travel line edge animate", Run: a.enterPins},
		{Group: explaining, Name: "Copy the table", Keys: "Ctrl+Shift+C", Words: "spreadsheet pins", Run: a.copyTable},
		{Group: explaining, Name: "Play the pinned orbit", Keys: "Q", Words: "pause step", Run: a.settingMouseAside(a.player.Toggle)},
		{Group: explaining, Name: "Orbit: one step on", Keys: ")", Repeats: true, Run: with(a.player.Move, 1)},
		{Group: explaining, Name: "Orbit: one step back", Keys: "(", Repeats: true, Run: with(a.player.Move, -1)},
		{Group: explaining, Name: "Julia set, and back", Keys: "J", Icon: widget.IconJulia, Label: "Julia", Run: a.swapJulia, Lit: func() bool { return n.At().Has(place.Constant) }},
		{Group: explaining, Name: "Find the minibrot", Keys: "F", Words: "nucleus lost empty detail", Icon: widget.IconFind, Label: "Find", Run: a.findNearCursor},
		{Group: explaining, Name: "Misiurewicz point", Keys: "Ctrl+M", Words: "repeat find spiral tip self-similar", Run: a.findMisiurewicz},
		{Group: explaining, Name: "Double the pattern", Keys: "Ctrl+J", Words: "julia morph", Run: a.morph},
		{Group: explaining, Name: "Take the tour", Keys: "T", Run: a.toggleTour},
		{Group: explaining, Name: "Lessons", Keys: "Shift+T", Words: "tour teach pi chaos feigenbaum", Icon: widget.IconTour, Label: "Lessons", Run: a.showLessons, Lit: a.onLesson},
		{Group: explaining, Name: "Show the stop's answer", Keys: "Shift+A", Words: "lesson hide", Run: a.guide.ToggleAnswer},
		{Group: explaining, Name: "Next stop", Keys: "PageDown", Run: with(a.stepJourney, 1)},
		{Group: explaining, Name: "Previous stop", Keys: "PageUp", Run: with(a.stepJourney, -1)},
		{Group: explaining, Name: "Play the journey", Keys: "F5", Words: "tour pause slide show", Run: a.togglePlay},
		{Group: explaining, Name: "Add a stop to your journey", Keys: "Ctrl+N", Words: "tour lesson", Run: func() { a.journey.Add(a.here()) }},
		{Group: explaining, Name: "Journey controls", Keys: "Ctrl+T", Words: "tour lesson film caption", Run: a.enterPage(a.pages.journey)},
		{Group: explaining, Name: "Gallery", Keys: "G", Words: "figures formulas tree koch fern burning ship tricorn power", Icon: widget.IconGallery, Label: "Gallery", Run: func() { a.modal.Show(panel.Gallery(n, a.previews)) }},

		{Group: coloring, Name: "Color controls", Keys: "U", Words: "palette gradient", Run: a.enterPage(a.pages.color)},
		{Group: coloring, Name: "Next gradient", Keys: "P", Words: "palette", Run: with(a.colors.StepGradient, 1)},
		{Group: coloring, Name: "Previous gradient", Keys: "Shift+P", Run: with(a.colors.StepGradient, -1)},
		{Group: coloring, Name: "Gradient by number", Keys: "1 2 3 4 5 6 7 8 9", RunKey: func(key string) { a.colors.ChooseGradient(int(key[0] - '1')) }},
		{Group: coloring, Name: "Textbook colorings", Keys: "C", Run: a.colors.StepColoring},
		{Group: coloring, Name: "Filament or relief shading", Keys: "H", Run: a.colors.StepShading},
		{Group: coloring, Name: "Looks", Keys: "Ctrl+K", Words: "presets styles", Run: a.enterLooks},
		{Group: coloring, Name: "Fit the colors to this view", Keys: "Ctrl+F", Words: "dark automatic", Run: a.fitColors},
		{Group: coloring, Name: "Cycle the colors", Keys: ";", Words: "animate", Run: a.cycler.Toggle},
		{Group: coloring, Name: "Shift colors back", Keys: ",", Repeats: true, Run: with(a.colors.Shift, -1)},
		{Group: coloring, Name: "Shift colors on", Keys: ".", Repeats: true, Run: with(a.colors.Shift, 1)},
		{Group: coloring, Name: "Sparser colors", Keys: "<", Repeats: true, Run: with(a.colors.ScaleDensity, -1)},
		{Group: coloring, Name: "Denser colors", Keys: ">", Repeats: true, Run: with(a.colors.ScaleDensity, 1)},

		{Group: detail, Name: "Detail controls", Keys: "Y", Words: "iterations limit depth", Run: a.enterPage(a.pages.detail)},
		{Group: detail, Name: "Type a formula", Keys: "Shift+F", Words: "expression equation newton parameter start", Run: a.enterFormula},
		{Group: detail, Name: "Lower limit or depth", Keys: "[", Words: "iterations", Repeats: true, Run: with(a.detail.Step, -1)},
		{Group: detail, Name: "Higher limit or depth", Keys: "]", Words: "iterations", Repeats: true, Run: with(a.detail.Step, 1)},
		{Group: detail, Name: "Automatic limit", Keys: "A", Words: "iterations", Run: a.detail.Automatic},
		{Group: detail, Name: "Tree: wider angle", Keys: "W", Repeats: true, Run: tune(3, 0)},
		{Group: detail, Name: "Tree: narrower angle", Keys: "Shift+W", Repeats: true, Run: tune(-3, 0)},
		{Group: detail, Name: "Tree: longer branches", Keys: "K", Repeats: true, Run: tune(0, 0.01)},
		{Group: detail, Name: "Tree: shorter branches", Keys: "Shift+K", Repeats: true, Run: tune(0, -0.01)},

		{Group: keeping, Name: "Screenshot", Keys: "S", Words: "save picture png", Icon: widget.IconScreenshot, Label: "Screenshot", Run: func() { a.saver.Screenshot(a.shot()) }},
		{Group: keeping, Name: "Save as", Keys: "Ctrl+S", Run: func() { a.saver.SaveAs(a.shot()) }},
		{Group: keeping, Name: "Export a picture or video", Keys: "E", Words: "poster film mp4 size", Run: a.enterPage(a.pages.export)},
		{Group: keeping, Name: "Open a file", Keys: "Ctrl+O", Run: a.opener.AskFile},
		{Group: keeping, Name: "Back to the archive", Keys: "Ctrl+Shift+O", Words: "folder entries browse par", Run: a.archive.Reopen},
		{Group: keeping, Name: "Bookmarks", Keys: "D", Run: a.bookmarks.Show},
		{Group: keeping, Name: "Add a bookmark", Keys: "Ctrl+D", Run: a.bookmarks.Add},
		{Group: keeping, Name: "Copy the place", Keys: "Ctrl+C", Words: "location", Run: a.copyPlace},
		{Group: keeping, Name: "Paste a place", Keys: "Ctrl+V", Words: "location", Run: a.opener.PastePlace},

		{Group: general, Name: "Controls", Keys: "N", Words: "side panel", Icon: widget.IconControls, Label: "Controls", Run: a.toggleSide, Lit: a.side.IsOpen},
		{Group: general, Name: "Help", Keys: "? F1", Icon: widget.IconHelp, Label: "Help", Run: func() { a.modal.Show(panel.Help(a.actions, &a.desk)) }},
		{Group: general, Name: "Show only the picture", Keys: "Tab", Words: "hide", Run: a.toggleControls},
		{Group: general, Name: "Larger text and controls", Keys: "Ctrl++ Ctrl+=", Words: "size font projector", Run: with(a.size.Step, 1)},
		{Group: general, Name: "Smaller text and controls", Keys: "Ctrl+-", Words: "size font", Run: with(a.size.Step, -1)},
		{Group: general, Name: "Usual text and controls", Keys: "Ctrl+0", Words: "size font", Run: with(a.size.Set, 1)},
		{Group: general, Name: "Full screen", Keys: "F11", Run: func() { a.out.ToggleFullScreen = true }},
		{Group: general, Name: "Cancel", Keys: "Esc", Run: a.escape},
		{Group: general, Name: "Quit", Keys: "Ctrl+Q", Words: "exit", Run: func() { a.out.Quit = true }},
	})
}

// overlayActions has a switch for each overlay, or pair of overlays that share a key.
func (a *App) overlayActions() (table action.Table) {
	for _, k := range explain.Kinds() {
		switch i := slices.IndexFunc(table, func(x action.Action) bool { return x.Keys == k.Key }); {
		case k.Key == "":
		case i >= 0:
			table[i].Name += ", or " + strings.ToLower(k.Title)
		default:
			table = append(table, action.Action{Group: explaining, Name: k.Title, Keys: k.Key, Words: k.About, Run: func() { a.toggleOverlay(k.Key) }})
		}
	}
	return table
}

// toggleOverlay switches the overlay of a key, with what else the user needs to begin with it.
func (a *App) toggleOverlay(key string) {
	before := a.navigator.At()
	after, err := explain.Toggled(before, key)
	if err != nil {
		a.notices.Complain(err)
		return
	}
	opens := func(name string) bool { return after.Overlays.Has(name) && !before.Overlays.Has(name) }
	switch {
	case opens(place.Table):
		after = readyToMeasure(after)
	case opens(place.SideBySide) && after.Pin() == nil:
		after.Pins = after.Pins.Moved(a.firstConstant())
		a.notices.Say("Drag c, and its Julia set follows. Each half has its own zoom.")
	}
	a.navigator.ChangeOverlays(func(l *place.Location) { *l = after })
}

func (a *App) switchOff(overlay string) {
	a.navigator.ChangeOverlays(func(l *place.Location) { *l = l.Switched(overlay, false) })
}

func (a *App) toggleMultipliers() {
	a.history.Note()
	a.overlays.Multipliers = !a.overlays.Multipliers
}

// explainDiving answers the action when it comes without a key being held.
func (a *App) explainDiving() {
	if !a.in.Diving {
		a.notices.Say("Hold Z, or the left button without moving it, to dive toward the cursor. With Shift you rise.")
	}
}

func (a *App) unskew() { a.finder.Unskew(a.display.WithLimit(a.navigator.At())) }

func (a *App) fitColors() { a.colors.Fit(a.framed(), a.saver.NewMaker(), &a.tasks) }

func (a *App) toggleSide() {
	a.bare = false
	a.side.Toggle()
}

// confirm is the Enter key.
func (a *App) confirm() {
	if a.guide.Active() {
		a.guide.Step(1)
		return
	}
	a.poke(a.navigator.At().View.Center)
}

func (a *App) copyPlace() {
	l := a.framed()
	a.desk.Copy("Place", func() string { return format.Text(l) })
}

func (a *App) toggleControls() {
	a.side.Form.Focus("")
	a.bare = !a.bare
	a.notices.Clear()
	if a.bare && a.in.Pressed[input.Left] {
		a.notices.Say("Press Tab, or click at the top edge, to bring the controls back.")
	}
}
