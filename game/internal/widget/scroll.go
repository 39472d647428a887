package widget

import "cardioid/internal/canvas"

// scroller is how far something that is taller than its area has been moved up.
type scroller struct {
	offset float64
	most   float64 // as last drawn
	// Between begin and end, the items and hotspots from these on are those that scroll.
	firstItem, firstHotspot int
}

// scrollbarRoom is the width that a scrollbar takes, to the right of its area.
const scrollbarRoom = 12 // in units

// begin starts on what scrolls in an area, and gives it the wheel. It returns the top of that.
func (s *scroller) begin(ui *UI, area canvas.Rect) (top float64) {
	const notch = 48 // in units
	s.firstItem, s.firstHotspot = len(ui.Items), len(ui.hotspots)
	ui.OnWheel(area.Inset(-scrollbarRoom*ui.Scale), func(notches float64) { s.moveTo(s.offset - notches*notch*ui.Scale) })
	return area.Y - s.offset
}

// end cuts off what lies outside the area, and adds a scrollbar if there is any.
func (s *scroller) end(ui *UI, area canvas.Rect, height float64) {
	band := area.Inset(-4 * ui.Scale) // room for the ring of the keyboard
	ui.Trim(s.firstItem, band)
	for i := s.firstHotspot; i < len(ui.hotspots); i++ {
		ui.hotspots[i].Rect = ui.hotspots[i].Intersect(band)
	}
	s.bound(area, height)
	if height > area.H {
		s.drawBar(ui, area, height)
	}
}

// bound takes back any scrolling beyond an end.
func (s *scroller) bound(area canvas.Rect, height float64) {
	s.most = max(0, height-area.H)
	s.moveTo(s.offset)
}

func (s *scroller) moveTo(offset float64) { s.offset = min(max(offset, 0), s.most) }

// reveal scrolls as little as brings a rectangle into the area.
func (s *scroller) reveal(r, area canvas.Rect) { s.offset += r.Y - r.Within(area).Y }

func (s *scroller) drawBar(ui *UI, area canvas.Rect, height float64) {
	track := canvas.Rect{X: area.X + area.W + 4*ui.Scale, Y: area.Y, W: 5 * ui.Scale, H: area.H}
	thumb := track
	thumb.H = max(area.H*area.H/height, min(24*ui.Scale, area.H/2))
	rate := (height - area.H) / (track.H - thumb.H) // of the contents, for a pixel of the thumb
	thumb.Y += s.offset / rate
	ui.Box(track, track.W/2, canvas.Ink.Faded(0.08))
	ui.Box(thumb, track.W/2, canvas.Muted.Faded(0.7))
	ui.OnPress(track.Inset(-3*ui.Scale), func(at canvas.Point) Drag {
		held := at.Y - thumb.Y
		if held < 0 || held > thumb.H {
			held = thumb.H / 2
		}
		return func(to canvas.Point) { s.moveTo(rate * (to.Y - held - track.Y)) }
	})
}
