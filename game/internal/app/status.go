package app

import (
	"fmt"
	"math"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/exact"
	"cardioid/internal/overlay"
	"cardioid/internal/picture"
)

// notice is a message that fades.
type notice struct {
	text  string
	shade canvas.Shade
	lasts time.Duration
	until time.Time // set when it is first drawn
}

const (
	fading    = 500 * time.Millisecond
	hintLasts = 9 * time.Second
	hint      = "Drag a box to zoom in. Hover to see a point's orbit. Press T for a tour, or ? for help."
)

func (a *App) say(text string) { a.post(text, canvas.Ink, 2*time.Second) }

func (a *App) complain(err error) {
	text := err.Error()
	if first, size := utf8.DecodeRuneInString(text); !strings.Contains(strings.SplitN(text, " ", 2)[0], ":") { // not a file's name
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	a.post(text, canvas.Alarm, 7*time.Second)
}

func (a *App) warn(warnings []string) {
	if len(warnings) > 0 {
		a.post("Opened, but "+strings.Join(warnings, "; and "), canvas.Accent, 6*time.Second)
	}
}

func (a *App) post(text string, shade canvas.Shade, lasts time.Duration) {
	text = strings.ToValidUTF8(text[:min(len(text), 600)], "")
	a.notice, a.dirty = notice{text: text, shade: shade, lasts: lasts + time.Duration(len(text))*30*time.Millisecond}, true
}

// animating reports whether the scene changes with time alone.
func (a *App) animating() bool {
	for _, c := range a.chores {
		if c.share() != c.shown {
			return true
		}
	}
	return a.notice.text != "" && a.notice.until.Sub(a.in.Now) < fading
}

func (a *App) drawNotices(s *canvas.Sheet) {
	area := a.area()
	bottom := area.Y + area.H - 10*s.Scale
	card := func(rows []canvas.Row, extra, opacity float64) canvas.Rect {
		r := s.CardSize(rows)
		r.W += extra
		r.X, r.Y = math.Round((area.W-r.W)/2), bottom-r.H
		bottom = r.Y - 6*s.Scale
		s.Card(r, rows, opacity)
		return r
	}
	for _, c := range a.chores {
		c.shown = c.share()
		r := card([]canvas.Row{{Text: fmt.Sprintf("%s… %2.0f%%", c.name, 100*c.shown), Font: s.Regular(14), Shade: canvas.Ink}}, 76*s.Scale, 1)
		s.Box(canvas.Rect{X: r.X + 6*s.Scale, Y: r.Y + r.H - 3*s.Scale, W: (r.W - 84*s.Scale) * c.shown, H: 2 * s.Scale}, 0, canvas.Accent.Color())
		a.textButton(s, canvas.Point{X: r.X + r.W - 3*s.Scale, Y: r.Center().Y - 13*s.Scale}, "Cancel", canvas.Muted, func() { a.cancelChore(c) })
	}
	n := &a.notice
	if n.until.IsZero() {
		n.until = a.in.Now.Add(n.lasts)
	}
	if left := n.until.Sub(a.in.Now); left <= 0 {
		n.text = ""
	} else if n.text != "" {
		card(s.Paragraph(n.text, s.Regular(14), n.shade, area.W-60*s.Scale), 0, float64(left)/float64(fading))
	}
}

func (a *App) drawStatus(s *canvas.Sheet) {
	all, v, font := a.bounds(), a.camera.shown, s.Regular(12.5)
	bar := canvas.Rect{Y: all.H - statusHeight*s.Scale, W: all.W, H: statusHeight * s.Scale}
	point, label := v.Center, "center "
	if a.overPicture() {
		point, label = a.cursorPoint(), ""
	}
	s.Box(bar, 0, canvas.Panel.Color())
	a.hotspots = append(a.hotspots, hotspot{Rect: bar})

	facts := []string{"zoom " + zoomText(v.Zoom)}
	if degrees := math.Round(a.at.View.Rotation); degrees != 0 {
		facts = append(facts, fmt.Sprintf("turned %.0f°", degrees))
	}
	if a.at.Figure == nil {
		facts = append(facts, exact.Grouped(a.limit())+" iterations"+map[bool]string{true: " (auto)"}[a.at.Automatic])
	}
	right, top := strings.Join(facts, "   ·   "), bar.Center().Y-font.Height()/2
	x := all.W - 10*s.Scale - s.Width(right, font)
	s.Text(canvas.Point{X: x, Y: top}, right, font, canvas.Muted.Color())
	if work, share := a.progress(); work != "" {
		x -= s.Width(work, font) + 24*s.Scale
		s.Text(canvas.Point{X: x, Y: top}, work, font, canvas.Accent.Faded(0.85))
		s.Box(canvas.Rect{Y: bar.Y, W: all.W * share, H: 2 * s.Scale}, 0, canvas.Accent.Faded(0.8))
	}
	s.Text(canvas.Point{X: 10 * s.Scale, Y: top}, s.Fit(label+point.Short(overlay.Places(v)), font, x-24*s.Scale), font, canvas.Ink.Color())
}

func (a *App) progress() (work string, share float64) {
	switch status := a.display.status; {
	case status.Stage == stream.Done && status.Undecided > 0:
		return "about " + picture.Percent(status.Undecided) + " undecided", 0
	case status.Stage == stream.Done:
		return "", 0
	case status.Stage == stream.Failed:
		return "not drawn", 0
	case status.Stage == stream.Smoothing:
		return fmt.Sprintf("smoothing %.0f%%", 100*status.Share), 0
	case status.Stage == stream.Deepening:
		return "following the undecided black", status.Share
	case status.Reference > 0:
		return "reference orbit " + exact.Grouped(int64(status.Reference)), min(1, float64(status.Reference)/float64(a.limit()))
	default:
		return fmt.Sprintf("rendering %.0f%%", 100*status.Share), status.Share
	}
}
