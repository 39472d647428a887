package app

import (
	"time"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/panel"
	"cardioid/game/internal/stream"
	"cardioid/game/internal/widget"
	"cardioid/internal/place"
)

// pages are those of the side panel, in the order of their tabs.
type pages struct {
	place, detail    panel.Page
	color            *panel.ColorPage
	explain, journey panel.Page
	export           *panel.ExportPage
}

func (a *App) makePages() {
	at := &a.navigator.At
	a.pages = pages{
		place: &panel.PlacePage{Navigator: a.navigator, Unskew: a.unskew, Buttons: [][]widget.Button{
			{{Label: "Copy the place", Run: a.copyPlace}, {Label: "Paste a place", Run: a.opener.PastePlace}},
			{{Label: "Bookmarks…", Run: a.bookmarks.Show}, {Label: "Open a file…", Run: a.opener.AskFile}},
		}},
		detail: &panel.DetailPage{Detail: a.detail, Navigator: a.navigator},
		color: &panel.ColorPage{
			Style:    panel.StylePart{At: at, Colors: a.colors, Fit: a.fitColors, Cycler: &a.cycler},
			Looks:    panel.LooksPart{At: at, Colors: a.colors, Desk: &a.desk, Settled: a.settled, Maker: a.saver.NewMaker()},
			Gradient: panel.GradientPart{At: at, Editor: adjust.Editor{Colors: a.colors}, Saver: a.saver, Now: func() time.Time { return a.in.Now }},
		},
		explain: &panel.ExplainPage{At: at, Toggle: a.toggleOverlay, Player: &a.player},
		journey: &panel.JourneyPage{Editor: a.journey, Guide: &a.guide, Here: a.here, Open: a.openJourney, Save: a.saveJourney, Film: a.enterFilm},
		export: &panel.ExportPage{
			Journey: &a.journey.Journey,
			Saver:   a.saver,
			Now:     func() (place.Location, time.Time) { return a.withLimit(), a.in.Now },
			Cost:    func() stream.Cost { return a.display.Status().Cost },
		},
	}
	a.side.Pages = []panel.Page{a.pages.place, a.pages.detail, a.pages.color, a.pages.explain, a.pages.journey, a.pages.export}
}

// enterPage returns the action that opens a page for the keyboard.
func (a *App) enterPage(page panel.Page) func() {
	return func() {
		a.bare = false
		a.side.Enter(page)
	}
}

func (a *App) enterLooks() {
	a.pages.color.ShowLooks()
	a.enterPage(a.pages.color)()
}

// settled returns the place with its limit, and whether its picture has every pixel.
func (a *App) settled() (place.Location, bool) {
	return a.withLimit(), a.display.Finished(a.navigator.At) != nil
}
