package app

import (
	"time"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/input"
	"cardioid/game/internal/panel"
	"cardioid/game/internal/stream"
	"cardioid/game/internal/widget"
	"cardioid/internal/figure"
	"cardioid/internal/place"
)

// pages are those of the side panel, in the order of their tabs.
type pages struct {
	place, detail panel.Page
	color         *panel.ColorPage
	explain       *panel.ExplainPage
	journey       panel.Page
	export        *panel.ExportPage
}

func (a *App) makePages() {
	n := a.navigator
	restyler := panel.Restyler{Navigator: n, Previews: a.previews}
	now := func() time.Time { return a.in.Now }
	a.pages = pages{
		place: &panel.PlacePage{
			Navigator:   n,
			Unskew:      a.unskew,
			Buttons:     []widget.Button{{Label: "Bookmarks…", Run: a.bookmarks.Show}, {Label: "Open a file…", Run: a.opener.AskFile}},
			MoreButtons: []widget.Button{{Label: "Copy the place", Run: a.copyPlace}, {Label: "Paste a place", Run: a.opener.PastePlace}},
		},
		detail: &panel.DetailPage{
			Detail:  a.detail,
			Formula: panel.FormulaPart{Navigator: n, Previews: a.previews, Expression: panel.ExpressionPart{Navigator: n}},
			Figure:  panel.FigurePart{Figures: a.figures, Gallery: figure.Gallery(), ToggleMaps: func() { a.toggleOverlay("M") }},
		},
		color: &panel.ColorPage{
			Looks: panel.LooksPart{Restyler: restyler, Colors: a.colors, Desk: &a.desk},
			Gradient: panel.GradientPart{
				Navigator: n,
				Colors:    a.colors,
				Cycler:    &a.cycler,
				Fit:       a.fitColors,
				Editor:    panel.GradientEditor{Navigator: n, Editor: adjust.Editor{Colors: a.colors}, Saver: a.saver, Now: now},
			},
			Coloring: panel.ColoringPart{Restyler: restyler, Colors: a.colors},
		},
		explain: &panel.ExplainPage{
			Navigator:         n,
			Toggle:            a.toggleOverlay,
			Player:            &a.player,
			Setting:           &a.overlays.Setting,
			ToggleMultipliers: a.toggleMultipliers,
			Pins:              panel.PinsPart{Traveler: &a.traveler, Ask: a.askPin, AlongLine: a.sendAlongLine, RoundBulb: a.sendRoundBulb},
		},
		journey: &panel.JourneyPage{
			Editor:     a.journey,
			Guide:      &a.guide,
			Here:       a.here,
			Open:       a.openJourney,
			Save:       a.saveJourney,
			FromLesson: a.startFromLesson,
			Handout:    a.saveHandout,
			Video:      a.enterVideo,
		},
		export: &panel.ExportPage{
			Journey: &a.journey.Journey,
			Saver:   a.saver,
			Now:     func() (place.Location, time.Time) { return a.framed(), a.in.Now },
			Cost:    func() stream.Cost { return a.display.Status().Cost },
		},
	}
	a.side.Undo, a.side.CanUndo = a.undo, a.history.CanUndo
	a.side.Form.OnCommit = func() { a.begin("", 0) } // the click that took the keyboard is another step
	a.side.Pages = []panel.Page{a.pages.place, a.pages.detail, a.pages.color, a.pages.explain, a.pages.journey, a.pages.export}
}

// enterPage returns the action that opens a page.
func (a *App) enterPage(page panel.Page) func() {
	return func() {
		a.bare = false
		a.side.Enter(page, !a.in.Pressed[input.Left])
	}
}

func (a *App) enterLooks() {
	a.pages.color.ShowLooks()
	a.enterPage(a.pages.color)()
}

func (a *App) enterPins() {
	a.pages.explain.ShowPins()
	a.enterPage(a.pages.explain)()
}
