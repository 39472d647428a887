package app

import (
	"slices"
	"strings"

	"cardioid/internal/location"
)

// action is something that the user can do. This table drives the keyboard, the toolbar,
// the menus and the help screen, and a test holds docs/window.md to it.
type action struct {
	group string
	name  string
	keys  string // with spaces between; the first is the one shown
	icon  string // if it has a button on the toolbar; see drawIcon
	run   func(a *App, key string)
	shows location.Overlays // the button is lit while this is on
}

// The groups, in the order of the toolbar and the help screen.
const (
	moving     = "Move"
	explaining = "Explain"
	coloring   = "Color"
	detail     = "Detail"
	keeping    = "Files"
	general    = "Window"
)

func do(effect func(*App)) func(*App, string) { return func(a *App, _ string) { effect(a) } }

func with[T int | float64](effect func(*App, T), value T) func(*App, string) {
	return func(a *App, _ string) { effect(a, value) }
}

func overlayAction(name, key, icon string, o location.Overlays) action {
	return action{explaining, name, key, icon, func(a *App, _ string) { a.toggle(o) }, o}
}

func actions() []action {
	pan := func(dx, dy float64) func(*App, string) { return func(a *App, _ string) { a.nudge(dx, dy) } }
	zoom := func(doublings float64) func(*App, string) {
		return func(a *App, _ string) { a.zoom(doublings, a.middle(), "keys") }
	}
	tune := func(degrees, scale float64) func(*App, string) {
		return func(a *App, _ string) { a.tune(degrees, scale) }
	}
	return []action{
		{group: moving, name: "Show it whole", keys: "Home", icon: iconHome, run: do((*App).goHome)},
		{group: moving, name: "Back", keys: "Backspace Ctrl+Z MouseBack", icon: iconBack, run: do((*App).back)},
		{group: moving, name: "Forward", keys: "Shift+Backspace Ctrl+Y Ctrl+Shift+Z MouseForward", icon: iconForward, run: do((*App).forward)},
		{group: moving, name: "Zoom in", keys: "+ =", icon: iconZoomIn, run: zoom(1)},
		{group: moving, name: "Zoom out", keys: "- _", icon: iconZoomOut, run: zoom(-1)},
		{group: moving, name: "Pan left", keys: "Left", run: pan(-1, 0)},
		{group: moving, name: "Pan right", keys: "Right", run: pan(1, 0)},
		{group: moving, name: "Pan up", keys: "Up", run: pan(0, -1)},
		{group: moving, name: "Pan down", keys: "Down", run: pan(0, 1)},
		{group: moving, name: "Turn clockwise", keys: "R", run: with((*App).rotate, 15.0)},
		{group: moving, name: "Turn counterclockwise", keys: "Shift+R", run: with((*App).rotate, -15.0)},
		{group: moving, name: "Go to coordinates", keys: "Ctrl+G Ctrl+L", run: do((*App).askPlace)},

		overlayAction("Orbit", "O", iconOrbit, location.Orbit),
		{group: explaining, name: "Pin the center's orbit", keys: "Enter", run: do((*App).confirm)},
		overlayAction("Period labels", "L", iconLabels, location.Labels),
		overlayAction("Period map, or a figure's maps", "M", iconPeriods, location.Periods|location.Maps),
		overlayAction("Julia inset", "I", iconInset, location.Inset),
		{group: explaining, name: "Julia set, and back", keys: "J", icon: iconJulia, run: do((*App).swapJulia)},
		overlayAction("Bifurcation diagram", "B", iconBifurcation, location.Bifurcation),
		{group: explaining, name: "Find the minibrot", keys: "F", icon: iconFind, run: do((*App).findNearCursor)},
		{group: explaining, name: "Tour", keys: "T", icon: iconTour, run: do((*App).toggleTour)},
		{group: explaining, name: "Next stop", keys: "PageDown", run: with((*App).stepTour, 1)},
		{group: explaining, name: "Previous stop", keys: "PageUp", run: with((*App).stepTour, -1)},
		{group: explaining, name: "Gallery of figures", keys: "G", icon: iconGallery, run: do((*App).showGallery)},

		{group: coloring, name: "Color menu", keys: "U", icon: iconColors, run: func(a *App, _ string) { a.showGroup(coloring) }},
		{group: coloring, name: "Next gradient", keys: "P", run: with((*App).stepGradient, 1)},
		{group: coloring, name: "Previous gradient", keys: "Shift+P", run: with((*App).stepGradient, -1)},
		{group: coloring, name: "Gradient by number", keys: "1 2 3 4 5 6 7 8 9", run: func(a *App, key string) { a.chooseGradient(int(key[0] - '1')) }},
		{group: coloring, name: "Textbook colorings", keys: "C", run: do((*App).stepColoring)},
		{group: coloring, name: "Filament or relief shading", keys: "H", run: do((*App).stepShading)},
		{group: coloring, name: "Shift colors back", keys: ",", run: with((*App).shiftColors, -1.0)},
		{group: coloring, name: "Shift colors on", keys: ".", run: with((*App).shiftColors, 1.0)},
		{group: coloring, name: "Sparser colors", keys: "<", run: with((*App).scaleDensity, -1.0)},
		{group: coloring, name: "Denser colors", keys: ">", run: with((*App).scaleDensity, 1.0)},

		{group: detail, name: "Detail menu", keys: "Y", icon: iconDetail, run: func(a *App, _ string) { a.showGroup(detail) }},
		{group: detail, name: "Lower limit or depth", keys: "[", run: with((*App).stepDepth, -1)},
		{group: detail, name: "Higher limit or depth", keys: "]", run: with((*App).stepDepth, 1)},
		{group: detail, name: "Automatic limit", keys: "A", run: func(a *App, _ string) { a.at.Automatic = true; a.say("Automatic iteration limit") }},
		{group: detail, name: "Tree: wider angle", keys: "W", run: tune(3, 0)},
		{group: detail, name: "Tree: narrower angle", keys: "Shift+W", run: tune(-3, 0)},
		{group: detail, name: "Tree: longer branches", keys: "K", run: tune(0, 0.01)},
		{group: detail, name: "Tree: shorter branches", keys: "Shift+K", run: tune(0, -0.01)},

		{group: keeping, name: "Screenshot", keys: "S", icon: iconScreenshot, run: do((*App).screenshot)},
		{group: keeping, name: "Save as", keys: "Ctrl+S", icon: iconSave, run: do((*App).saveAs)},
		{group: keeping, name: "Export a poster or video", keys: "E", icon: iconExport, run: do((*App).showExports)},
		{group: keeping, name: "Open a file", keys: "Ctrl+O", icon: iconOpen, run: do((*App).askOpen)},
		{group: keeping, name: "Bookmarks", keys: "D", icon: iconBookmarks, run: do((*App).showBookmarks)},
		{group: keeping, name: "Add a bookmark", keys: "Ctrl+D", run: do((*App).askBookmark)},
		{group: keeping, name: "Copy the location", keys: "Ctrl+C", run: do((*App).copyPlace)},
		{group: keeping, name: "Paste a location", keys: "Ctrl+V", run: do((*App).pastePlace)},

		{group: general, name: "Help, and every command", keys: "? F1", icon: iconHelp, run: do((*App).showHelp)},
		{group: general, name: "Hide the controls", keys: "Tab", run: do((*App).toggleControls)},
		{group: general, name: "Full screen", keys: "F11", run: func(a *App, _ string) { a.out.ToggleFullScreen = true }},
		{group: general, name: "Cancel", keys: "Esc", run: do((*App).escape)},
		{group: general, name: "Quit", keys: "Ctrl+Q", run: func(a *App, _ string) { a.out.Quit = true }},
	}
}

// actionFor returns the action of a key. Shift is ignored where it has no meaning of its own.
func (a *App) actionFor(key string) *action {
	for _, key := range []string{key, strings.Replace(key, "Shift+", "", 1)} {
		if i := slices.IndexFunc(a.actions, func(action action) bool { return slices.Contains(strings.Fields(action.keys), key) }); i >= 0 {
			return &a.actions[i]
		}
	}
	return nil
}

func (x action) firstKey() string {
	first, _, _ := strings.Cut(x.keys, " ")
	return first
}

// confirm is the Enter key.
func (a *App) confirm() {
	switch {
	case a.tour.active:
		a.stepTour(1)
	case a.at.Figure != nil:
		a.stepDepth(1)
	default:
		a.togglePin(a.middle())
	}
}

func (a *App) toggleControls() {
	if a.bare, a.notice = !a.bare, (notice{}); a.bare && a.in.Pressed[Left] {
		a.say("Press Tab, or click at the top edge, to bring the controls back.")
	}
}
