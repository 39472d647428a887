// Package app wires the window's parts together: it takes one Input a tick, and describes what to draw.
// It knows no window, so tests can drive it.
package app

import (
	"cmp"
	"context"
	"image"
	"time"

	"cardioid/game/internal/action"
	"cardioid/game/internal/adjust"
	"cardioid/game/internal/display"
	"cardioid/game/internal/files"
	"cardioid/game/internal/input"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/notice"
	"cardioid/game/internal/overlays"
	"cardioid/game/internal/panel"
	"cardioid/game/internal/pinning"
	"cardioid/game/internal/touring"
	"cardioid/game/internal/undo"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/format"
	"cardioid/internal/launch"
	"cardioid/internal/place"
	"cardioid/render"
)

// App is the explorer. Its methods must be called from one goroutine.
type App struct {
	notices notice.Board
	runner  *work.Runner
	tasks   work.Tasks

	history   undo.History
	pane                 // the user's place
	half      *juliaHalf // nil unless that is split
	threads   int
	pointer   navigate.Pointer
	pins      pinning.Board
	traveler  pinning.Traveler
	autopilot navigate.Autopilot
	finder    navigate.Finder
	guide     touring.Guide
	lessons   []*touring.Course // nil until they are asked for
	journey   *touring.Editor
	colors    *adjust.Colors
	cycler    adjust.Cycler
	detail    adjust.Detail
	figures   adjust.Figures
	size      *adjust.InterfaceSize

	desk      files.Desk
	opener    files.Opener
	archive   panel.Archive
	saver     files.Saver
	lastPlace files.LastPlace

	actions     action.Table
	ui          widget.UI
	typesetter  canvas.Typesetter
	modal       widget.Modal
	messages    panel.Messages
	bookmarks   panel.Bookmarks
	previews    *panel.Previews
	stopCard    canvas.Rect   // as last drawn
	drawn       explain.Drawn // likewise
	side        panel.Side
	pages       pages
	locator     panel.Locator
	compass     panel.Compass
	player      panel.Player
	bare        bool               // the controls are hidden
	picking     func(render.Point) // waits for a click
	clicks      clicks
	lensOnPlane bool // the inset showed where c lies, when its lens was set

	opened   time.Time
	windowed image.Point // the size in units, when last not full screen
	in       input.Input
	out      Output
	dirty    bool // the scene must be composed again
}

// New returns an explorer that has not yet drawn anything.
func New(o launch.Options, host files.Host) *App {
	a := &App{runner: work.NewRunner(), threads: o.Threads}
	a.display = display.New(o.Threads, o.References)
	a.typesetter.Background = func(search func(context.Context) func()) { a.runner.Go(search) }
	a.tasks = work.Tasks{Runner: a.runner, Notices: &a.notices}
	a.lastPlace = files.LastPlace{Store: o.Settings, Runner: a.runner, Notices: &a.notices}
	a.navigator = navigate.New(a.start(o), &a.history, &a.notices)
	a.diver = navigate.Diver{Navigator: a.navigator}
	a.autopilot = navigate.Autopilot{Navigator: a.navigator, Runner: a.runner}
	a.finder = navigate.Finder{Navigator: a.navigator, Tasks: &a.tasks}
	a.guide = touring.Guide{Navigator: a.navigator, History: &a.history, OnVisit: a.beforeVisit}
	a.journey = touring.NewEditor(o.Settings, &a.history, a.runner, &a.notices)
	a.overlays = overlays.New(a.runner)
	a.colors = adjust.NewColors(a.navigator, &a.notices, o.Settings, a.runner)
	a.cycler = adjust.Cycler{Navigator: a.navigator, History: &a.history}
	limit := func() int64 { return a.framed().Iterations }
	a.detail = adjust.Detail{Navigator: a.navigator, Notices: &a.notices, Limit: limit}
	a.figures = adjust.Figures{Navigator: a.navigator, Notices: &a.notices, Facts: a.display.Facts}
	a.pins = pinning.Board{Navigator: a.navigator, Tasks: &a.tasks, Notices: &a.notices, Limit: limit}
	a.traveler = pinning.Traveler{Board: &a.pins}
	a.size = adjust.NewInterfaceSize(o.Settings, a.runner, &a.notices)
	a.history.Capture = a.capture

	a.desk = files.Desk{Host: host, Folder: cmp.Or(o.Screenshots, host.Pictures, "."), Runner: a.runner, Notices: &a.notices, Modal: &a.modal}
	a.archive = panel.Archive{Desk: &a.desk, Here: a.navigator.At}
	a.opener = files.Opener{
		Desk: &a.desk, Navigator: a.navigator, Finder: &a.finder, Tasks: &a.tasks,
		OnOpen: a.onOpen, OnJourney: a.openJourney, OnArchive: a.archive.Browse,
	}
	a.saver = files.Saver{Desk: &a.desk, Tasks: &a.tasks, NewMaker: o.NewMaker}

	a.messages = panel.Messages{Tasks: &a.tasks, Notices: &a.notices}
	a.bookmarks = panel.Bookmarks{Desk: &a.desk, Store: o.Settings, Tasks: &a.tasks, Shot: a.shot, Travel: a.navigator.Travel}
	a.previews = panel.NewPreviews(a.runner, o.NewMaker())
	a.locator = panel.Locator{Navigator: a.navigator, Previews: a.previews}
	a.compass = panel.Compass{Runner: a.runner, Leave: func() { a.finder.ToDetail(a.framed()) }}
	a.player = panel.Player{Navigator: a.navigator, Pin: a.withPin}
	a.ui.Clipboard, a.windowed = &a.desk, a.Size()
	a.makePages()
	a.actions = a.table()

	a.notices.Warn("Opened", o.Warnings)
	if o.Choices != nil {
		a.opener.Offer(*o.Choices)
	}
	return a
}

// start returns where to open, and greets the user.
func (a *App) start(o launch.Options) place.Location {
	a.notices.Hint("Drag a box to zoom in. Hover to see a point's orbit. Press T for a tour, or ? for help.")
	last := a.lastPlace.Restore()
	if last == nil || !o.Resume {
		return o.Start
	}
	if last.View.Zoom.Log2() > 1 || !last.SameSubject(place.Home()) {
		a.notices.Say("This is where you left off. Home shows it whole, and ? gives help.")
	}
	return *last
}

// capture returns a function that brings back all that the user can change, as it is now.
func (a *App) capture() (restore func()) {
	parts := []func(){a.navigator.Capture(), a.journey.Capture(), a.guide.Capture(), a.cycler.Capture()}
	multipliers := a.overlays.Multipliers
	return func() {
		for _, restore := range parts {
			restore()
		}
		a.overlays.Multipliers = multipliers
	}
}

func (a *App) onOpen(e format.Entry) {
	if !e.IsCoordinates() && e.Angle == "" { // those only move the view, as a lesson may ask
		a.guide.Leave()
	}
	if e.HasColors {
		a.colors.Offer(e.Style.Gradient)
	}
}

// Size returns the size that the window should open at, in units of layout.
func (a *App) Size() image.Point {
	return image.Pt(a.navigator.At().View.Width, a.navigator.At().View.Height)
}

// toResume returns the place at the size that the next window opens at.
func (a *App) toResume() place.Location { return a.framed().Resized(a.windowed.X, a.windowed.Y) }

// Close cancels what is running, waits for it, and records where the user was.
func (a *App) Close() {
	a.closeHalf()
	a.display.Close()
	a.runner.Close()
	if !a.in.Now.IsZero() {
		a.lastPlace.SaveNow(a.toResume())
	}
}
