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
	Pages []Page
	Form  widget.Form
	open  bool
	page  int
	enter bool // give the keyboard to the first control, once it is drawn
}

const sideWidth, tabsHeight = 288, 38 // in units

// IsOpen reports whether it is unfolded.
func (s *Side) IsOpen() bool { return s.open }

// Width returns the pixels that it takes from a window's width.
func (s *Side) Width(window int, scale float64) int {
	if !s.open {
		return 0
	}
	return min(int(sideWidth*scale), window*3/4)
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

// Enter unfolds it at a page and gives it the keyboard, or folds it away if it is there already.
func (s *Side) Enter(page Page) {
	i := slices.Index(s.Pages, page)
	if s.open && s.page == i && s.Form.HasKeyboard() {
		s.Close()
		return
	}
	s.turnTo(i)
	s.open, s.enter = true, true
}

func (s *Side) turnTo(page int) {
	s.Form.Focus("")
	s.Form.Rewind()
	s.page = page
}

// Draw draws it in a rectangle, and reports whether it must be drawn again.
func (s *Side) Draw(ui *widget.UI, r canvas.Rect) (again bool) {
	const edge = 14
	ui.Box(r, 0, canvas.Solid.Color())
	ui.OnClick(r, func() { s.Form.Focus("") })
	top := (tabsHeight + 10) * ui.Scale
	s.Form.Begin(ui, canvas.Rect{X: r.X + edge*ui.Scale, Y: top, W: r.W - 2*edge*ui.Scale, H: r.H - top - 4*ui.Scale})
	s.Pages[s.page].Fill(&s.Form)
	again = s.Form.End()
	s.drawTabs(ui, canvas.Rect{X: r.X, W: r.W, H: tabsHeight * ui.Scale})
	if s.enter {
		s.enter, again = false, true
		s.Form.Step(1)
	}
	return again
}

// drawTabs also hides the controls that have scrolled under them.
func (s *Side) drawTabs(ui *widget.UI, bar canvas.Rect) {
	ui.Box(bar, 0, canvas.Solid.Color())
	ui.Box(canvas.Rect{X: bar.X, Y: bar.H - ui.Scale, W: bar.W, H: ui.Scale}, 0, canvas.Muted.Faded(0.25))
	ui.Cover(bar)
	font, letters := ui.Bold(11.5), 0.0
	for _, page := range s.Pages {
		letters += ui.Width(page.Title(), font)
	}
	tab, room := canvas.Rect{X: bar.X + 3*ui.Scale, Y: 4 * ui.Scale, H: bar.H - 8*ui.Scale}, bar.W-6*ui.Scale
	for i, page := range s.Pages {
		tab.X, tab.W = tab.X+tab.W, ui.Width(page.Title(), font)+(room-letters)/float64(len(s.Pages))
		shade := canvas.Muted
		if i == s.page {
			shade = canvas.Accent
			ui.Box(canvas.Rect{X: tab.X + 4*ui.Scale, Y: bar.H - 2*ui.Scale, W: tab.W - 8*ui.Scale, H: 2 * ui.Scale}, 0, shade.Color())
		}
		ui.Button(tab, func() { s.turnTo(i) })
		ui.Centered(tab.Center(), ui.Fit(page.Title(), font, tab.W), font, shade.Color())
	}
}
