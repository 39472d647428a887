// Package expmap paints the frames of a zoom from one exponential map, as zoomasm does.
//
// The map has its samples at center + e^(s + iθ), on an even grid of s and θ. A ring is the part of it for one doubling
// of the radius. A zoom only slides along s, so every frame is the same warp of another part of the map.
//
// The map is as fine as a pixel at a frame's corner, and twice as fine for each halving of the way to the middle.
// So each ring is colored at several levels, each with half the rows and columns of the last. A cell of a level averages
// the light of the samples under it, in the colors that they have where that cell is about as large as a pixel.
// A pixel blends the two levels that are nearest to its size, so that no edge shows.
package expmap

import (
	"context"
	"fmt"
	"image"
	"math"
	"sync"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// Map is that about one place. A frame is the same whichever it has painted before. It is not safe for concurrent use.
type Map struct {
	sampler
	raw   *rawFolder // nil unless the samples are kept
	gamma *gamma
	warp  *warp // made for the first frame

	rings map[ringKey]*ring
	spare map[int][][]light // planes that no ring has now, by their rows
	bands sync.Pool
}

// New returns the map for frames of a location's size. It takes the square of samples for each of its own.
func New(l place.Location, samples int, maker *picture.Maker) *Map {
	m := &Map{gamma: newGamma(), rings: map[ringKey]*ring{}, spare: map[int][][]light{}}
	m.maker, m.layout = maker, layoutFor(l.View.Width, l.View.Height, samples)
	m.bands.New = func() any {
		return &band{colorer: picture.RingColorer{Height: l.View.Height, PerPixel: math.Exp2(sharpening)}}
	}
	m.MoveTo(l)
	return m
}

// MoveTo starts on another place, of the same size, in the same memory.
func (m *Map) MoveTo(l place.Location) {
	l.Overlays = place.Overlays{}
	m.Location = l
	m.limits = map[int]int64{}
	m.ready = false
	m.release(func(ringKey) bool { return true })
}

// mostBlur is the most doublings over which a frame is blurred.
const mostBlur = 0.5

// Paint draws the frame that lies some doublings out from the place, as the mean of those over some doublings around that.
func (m *Map) Paint(ctx context.Context, frame *image.RGBA, back, blur float64) error {
	if m.warp == nil {
		m.warp = newWarp(frame.Rect.Size(), m.layout)
	}
	spans := m.warp.spans(back, min(blur, mostBlur))
	needed := map[ringKey]bool{}
	for _, s := range spans {
		for n := s.ringOf(s.first); n >= s.ringOf(s.last); n-- {
			needed[m.keyOf(n, s.level)] = true
		}
	}
	m.release(func(key ringKey) bool { return !needed[key] })
	for i := range spans {
		if err := m.gather(ctx, &spans[i]); err != nil {
			return err
		}
	}
	return m.warp.paint(ctx, frame, spans, m.gamma, m.maker.Threads)
}

// gather gives a span its rows.
func (m *Map) gather(ctx context.Context, s *span) error {
	for y := s.first; y <= s.last; y++ {
		n := s.ringOf(y)
		r, err := m.ring(ctx, m.keyOf(n, s.level))
		if err != nil {
			return err
		}
		s.rows = append(s.rows, r.levels[s.level].row(y+(n+1)*s.perRing))
	}
	return nil
}

// ring returns one, which it makes unless it is held.
func (m *Map) ring(ctx context.Context, key ringKey) (*ring, error) {
	if held := m.rings[key]; held != nil {
		return held, nil
	}
	if err := m.checkZoom(key); err != nil {
		return nil, err
	}
	r := &ring{levels: map[int]plane{}}
	for level := max(m.finestOf(key), m.warp.finest); level <= m.coarsestOf(key); level++ {
		r.levels[level] = m.newPlane(m.rowsAt(level))
	}
	if err := m.fill(ctx, r, key); err != nil {
		return nil, err
	}
	m.rings[key] = r
	return r, nil
}

func (m *Map) checkZoom(key ringKey) error {
	if own := m.viewOf(key).Zoom; math.Abs(m.View.Zoom.Log2()-own.Log2()-float64(key.number+1)) > 1e-6 {
		return fmt.Errorf("a video needs zooms beyond %s, which is the last that there is", own)
	}
	return nil
}

// release gives up some rings, and keeps their memory for the next.
func (m *Map) release(which func(ringKey) bool) {
	for key, r := range m.rings {
		if !which(key) {
			continue
		}
		for _, p := range r.levels {
			m.spare[p.rows] = append(m.spare[p.rows], p.cells)
		}
		delete(m.rings, key)
	}
}

func (m *Map) newPlane(rows int) plane {
	spare := m.spare[rows]
	if len(spare) == 0 {
		return newPlane(rows, nil)
	}
	m.spare[rows] = spare[:len(spare)-1]
	return newPlane(rows, spare[len(spare)-1])
}
