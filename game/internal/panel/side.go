package panel

import (
	"slices"

	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
)

// Page is one page of the side panel.
type Page interface {
	Title() string
	// Fill adds the controls that apply to the subject in view.
	Fill(f *widget.Form)
}

// Side is the panel of controls beside the picture.
type Side struct {
	Pages   []Page
	Form    widget.Form
	Undo    func()
	CanUndo func() bool
	open    bool
	page    int
	enter   bool   // give the keyboard to the first control, once it is drawn
	enterAt string // or to the one of this name
}

const sideWidth, tabsHeight = 300, 36 // in units

// IsOpen reports whether it is unfolded.
func (s *Side) IsOpen() bool { return s.open }

// Shows reports whether it is unfolded at a page.
func (s *Side) Shows(page Page) bool { return s.open && s.Pages[s.page] == page }

// Width returns the pixels that it takes from a window's width. They are even, so the picture keeps its middle.
func (s *Side) Width(window int, scale float64) int {
	if !s.open {
		return 0
	}
	return min(int(sideWidth*scale), window*3/4) &^ 1
}

// Close folds it away.
func (s *Side) Close() {
	s.Form.Focus("")
	s.open = false
}

// Toggle unfolds it at the last page, or folds it away.
func (s *Side) Toggle() {
	if s.open {
		s.Close()
		return
	}
	s.open = true
}

// Enter unfolds it at a page, or folds it away if it is there already. Opened by a key, the page takes the keyboard.
func (s *Side) Enter(page Page, byKey bool) {
	if s.Shows(page) && (s.Form.HasKeyboard() || !byKey) {
		s.Close()
		return
	}
	s.turnTo(slices.Index(s.Pages, page))
	s.open, s.enter = true, byKey
}

// EnterAt unfolds it at a page, and gives one of its controls the keyboard.
func (s *Side) EnterAt(page Page, control string) {
	s.turnTo(slices.Index(s.Pages, page))
	s.open, s.enterAt = true, control
}

func (s *Side) turnTo(page int) {
	s.Form.Focus("")
	s.Form.Rewind()
	s.page = page
}

// Draw draws it in a rectangle, on a ground that goes on behind the bars, and reports whether it must be drawn again.
func (s *Side) Draw(ui *widget.UI, r canvas.Rect) (again bool) {
	const edge = 14
	column := canvas.Rect{X: r.X, W: r.W, H: ui.Clip.H}
	ui.Box(column, 0, canvas.Solid.Color())
	ui.OnClick(column, func() { s.Form.Focus("") })
	area := r.Inset(edge * ui.Scale)
	area.Y = r.Y + (tabsHeight+10)*ui.Scale
	area.H = max(0, r.Y+r.H-area.Y-6*ui.Scale)
	s.Form.Begin(ui, area)
	s.Pages[s.page].Fill(&s.Form)
	again = s.Form.End()
	s.drawTabs(ui, canvas.Rect{X: r.X, Y: r.Y, W: r.W, H: tabsHeight * ui.Scale})
	if s.enter {
		s.enter, again = false, true
		s.Form.Step(1)
	}
	if s.enterAt != "" {
		s.Form.Focus(s.enterAt)
		s.enterAt, again = "", true
	}
	return again
}

// drawTabs draws them, and Undo at their end.
func (s *Side) drawTabs(ui *widget.UI, bar canvas.Rect) {
	bottom := bar.Y + bar.H
	ui.Box(canvas.Rect{X: bar.X, Y: bottom - ui.Scale, W: bar.W, H: ui.Scale}, 0, canvas.Muted.Faded(0.25))
	side := bar.H - 10*ui.Scale
	bar.W -= side
	shade := canvas.Muted
	if s.CanUndo() {
		shade = canvas.Ink
	}
	corner := canvas.Rect{X: bar.X + bar.W - 3*ui.Scale, Y: bar.Center().Y - side/2, W: side, H: side}
	ui.IconButton(corner, widget.IconUndo, "Undo", shade, s.Undo)

	font, letters := ui.Bold(11.5), 0.0
	for _, page := range s.Pages {
		letters += ui.Width(page.Title(), font)
	}
	tab, room := canvas.Rect{X: bar.X + 3*ui.Scale, Y: bar.Y + 4*ui.Scale, H: bar.H - 8*ui.Scale}, bar.W-6*ui.Scale
	for i, page := range s.Pages {
		tab.X, tab.W = tab.X+tab.W, ui.Width(page.Title(), font)+(room-letters)/float64(len(s.Pages))
		shade := canvas.Muted
		if i == s.page {
			shade = canvas.Accent
			ui.Box(canvas.Rect{X: tab.X + 4*ui.Scale, Y: bottom - 2*ui.Scale, W: tab.W - 8*ui.Scale, H: 2 * ui.Scale}, 0, shade.Color())
		}
		ui.Button(tab, func() { s.turnTo(i) })
		ui.Centered(tab.Center(), ui.Fit(page.Title(), font, tab.W), font, shade.Color())
	}
}
