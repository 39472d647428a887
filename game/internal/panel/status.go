package panel

import (
	"fmt"
	"math"
	"strings"
	"time"

	"cardioid/game/internal/stream"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/number/exact"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// StatusHeight is in units.
const StatusHeight = 26

// Status is the line at the bottom of the window.
type Status struct {
	At        place.Location // with the limit in force
	Shown     render.View
	Cursor    *render.Point // if it is on the picture
	Moving    bool          // its frames come and go too fast to report
	Rendering stream.Status
	Locator   *Locator
}

// Draw draws it at the foot of the picture.
func (s Status) Draw(ui *widget.UI, bounds canvas.Rect) {
	font := ui.Regular(12.5)
	bar := canvas.Rect{Y: bounds.H - StatusHeight*ui.Scale, W: bounds.W, H: StatusHeight * ui.Scale}
	ui.Box(bar, 0, canvas.Panel.Color())
	ui.Cover(bar)
	right := bar.W - s.Locator.Draw(ui, bar)
	facts := s.facts()
	if narrow := bar.W < 640*ui.Scale; narrow {
		facts = strings.ReplaceAll(facts, "   ·   ", " · ")
	}
	at := canvas.Point{X: right - 10*ui.Scale - ui.Width(facts, font), Y: bar.Center().Y - font.Height()/2}
	ui.Text(at, facts, font, canvas.Muted.Color())
	if doing, share := s.progress(); doing != "" {
		if left := s.Rendering.Left; left > 2*time.Second && s.Rendering.Stage <= stream.Deepening {
			doing += ", about " + picture.Duration(left) + " left"
		}
		at.X -= ui.Width(doing, font) + 24*ui.Scale
		ui.Text(at, doing, font, canvas.Accent.Faded(0.85))
		ui.Box(canvas.Rect{Y: bar.Y, W: bar.W * share, H: 2 * ui.Scale}, 0, canvas.Accent.Faded(0.8))
	}
	ui.Text(canvas.Point{X: 10 * ui.Scale, Y: at.Y}, ui.Fit(s.point(), font, at.X-24*ui.Scale), font, canvas.Ink.Color())
}

func (s Status) point() string {
	places := explain.Places(s.Shown)
	switch {
	case s.Cursor == nil:
		return "center " + s.Shown.Center.Short(places)
	case s.At.Pin() != nil && !s.At.KeepsPins() && !explain.InView(s.Shown, *s.At.Pin()):
		return s.Cursor.Short(places) + "   ·   pinned out of view; Esc lets go"
	}
	return s.Cursor.Short(places)
}

func (s Status) facts() string {
	facts := []string{"zoom " + ZoomText(s.Shown.Zoom)}
	if degrees := math.Round(s.At.View.Rotation); degrees != 0 {
		facts = append(facts, fmt.Sprintf("turned %.0f°", degrees))
	}
	if stretch := math.Abs(s.At.View.Stretch); stretch > 0.05 {
		facts = append(facts, fmt.Sprintf("stretched %.3g×", math.Exp2(2*stretch)))
	}
	if s.At.Has(place.Counted) {
		limit := "limit " + exact.Grouped(s.At.Iterations)
		if s.At.Automatic {
			limit += " (auto)"
		}
		if s.At.ShowsRaw() {
			limit = "raw data"
		}
		facts = append(facts, limit)
	}
	return strings.Join(facts, "   ·   ")
}

func (s Status) progress() (doing string, share float64) {
	switch status := s.Rendering; {
	case status.Stage == stream.Done && status.Undecided > 0:
		return "about " + picture.Percent(status.Undecided) + " undecided", 0
	case status.Stage == stream.Done || s.Moving && status.Reference == 0:
		return "", 0
	case status.Stage == stream.Failed:
		return "not drawn", 0
	case status.Stage == stream.Smoothing:
		return fmt.Sprintf("smoothing %.0f%%", 100*status.Share), 0
	case status.Stage == stream.Deepening:
		return "following the undecided black", status.Share
	case status.Reference > 0:
		return "reference orbit " + exact.Grouped(int64(status.Reference)), status.ReferenceShare
	default:
		return fmt.Sprintf("rendering %.0f%%", 100*status.Share), status.Share
	}
}

// ZoomText returns a zoom to three digits.
func ZoomText(z render.Zoom) string {
	log := z.Log10()
	if log > -2 && log < 3-1e-3 {
		return fmt.Sprintf("%.3g", math.Pow(10, log))
	}
	exponent := math.Floor(log + 2e-3)
	return fmt.Sprintf("%.2fe%.0f", math.Pow(10, log-exponent), exponent)
}
