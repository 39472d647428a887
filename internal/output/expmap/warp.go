package expmap

import (
	"context"
	"image"
	"math"

	"cardioid/internal/system/pages"
	"cardioid/internal/system/parallel"
	"cardioid/render"
)

// warp says where on the map each pixel of a frame lies. A zoom adds the same depth to all.
type warp struct {
	layout
	spots  []spot                                  // in about the order of the map, so that its cells are read in streams
	depths [mostLevels]struct{ least, most int32 } // of the pixels that use each level
	// These are the first and the last level that any pixel uses.
	finest, last int
	blurred      [mostLevels][]light // memory
}

// spot is a pixel's place. Its depth is the halvings from half the frame's height to its radius.
type spot struct {
	depth  int32  // times 2^depthBits
	turn   uint32 // clockwise from the right, times 2^32
	pixel  int32  // its index in the frame
	level  uint16 // times wholeWeight
	circle uint16 // its radius, in steps of a few pixels
}

const (
	depthBits   = 20
	mostLevels  = 16
	circleWidth = 2 // pixels
	// innermostRadius, in pixels, stands in for that of a pixel at the very middle.
	innermostRadius = 0.5
)

func newWarp(size image.Point, l layout) *warp {
	w := &warp{layout: l, finest: mostLevels}
	spots := make([]spot, 0, size.X*size.Y)
	for level := range w.depths {
		w.depths[level].least, w.depths[level].most = math.MaxInt32, math.MinInt32
	}
	// One quarter is computed, and mirrored.
	for y := size.Y / 2; y < size.Y; y++ {
		for x := size.X / 2; x < size.X; x++ {
			u, v := float64(2*x+1-size.X)/2, float64(2*y+1-size.Y)/2
			radius := max(innermostRadius, math.Hypot(u, v))
			depth := int32(math.Round(math.Log2(float64(size.Y)/2/radius) * (1 << depthBits)))
			turn := uint32(math.Atan2(v, u) / (2 * math.Pi) * (1 << 32))
			level := uint16(l.levelAt(radius) * wholeWeight)
			add := func(x, y int, turn uint32) {
				spots = append(spots, spot{depth, turn, int32(y*size.X + x), level, uint16(radius / circleWidth)})
			}
			left, above := size.X-1-x, size.Y-1-y
			add(x, y, turn)
			if left != x {
				add(left, y, 1<<31-turn)
			}
			if above != y {
				add(x, above, -turn)
			}
			if left != x && above != y {
				add(left, above, 1<<31+turn)
			}
			w.use(int(level)/wholeWeight, depth)
			w.use((int(level)+wholeWeight-1)/wholeWeight, depth)
		}
	}
	w.spots = inMapOrder(spots)
	return w
}

// inMapOrder sorts spots by their circles, and then by sectors, by counting.
func inMapOrder(spots []spot) []spot {
	const sectorBits = 10
	keyOf := func(p spot) int { return int(p.circle)<<sectorBits | int(p.turn>>(32-sectorBits)) }
	outermost := spots[len(spots)-1].circle // a corner's
	next := make([]int32, (int(outermost)+1)<<sectorBits+1)
	for _, p := range spots {
		next[keyOf(p)+1]++
	}
	for key := 1; key < len(next); key++ {
		next[key] += next[key-1]
	}
	sorted := pages.Make[spot](len(spots))
	for _, p := range spots {
		sorted[next[keyOf(p)]] = p
		next[keyOf(p)]++
	}
	return sorted
}

func (w *warp) use(level int, depth int32) {
	d := &w.depths[level]
	d.least, d.most = min(d.least, depth), max(d.most, depth)
	w.finest, w.last = min(w.finest, level), max(w.last, level)
}

// span is the rows of one level that a frame needs. They are counted inward from the radius 1.
type span struct {
	level, perRing int
	first, last    int
	reach          int // the rows at each end that are only there to be blurred into the rest
	rows           [][]light
	// A pixel lies at depth·perRing + offset, in rows times 2^depthBits, from the middle of the first that is not one of those.
	offset int64
}

// ringOf returns the number of the ring that has a row.
func (s *span) ringOf(row int) int { return -1 - int(math.Floor(float64(row)/float64(s.perRing))) }

// spans returns those of a frame that lies some doublings out from the place, and is blurred over some.
func (w *warp) spans(back, blur float64) (all []span) {
	for level := w.finest; level <= w.last; level++ {
		d := w.depths[level]
		if d.least > d.most { // a tiny frame can skip a level
			continue
		}
		s := span{level: level, perRing: w.rowsAt(level)}
		s.reach = int(math.Round(blur * float64(s.perRing) / 2))
		s.offset = int64(math.Round((-back*float64(s.perRing) - 0.5) * (1 << depthBits)))
		rowAt := func(depth int32) int { return int((int64(depth)*int64(s.perRing) + s.offset) >> depthBits) }
		s.first, s.last = rowAt(d.least)-s.reach, rowAt(d.most)+1+s.reach
		s.offset -= int64(s.first+s.reach) << depthBits
		all = append(all, s)
	}
	return all
}

// at interpolates between the four cells around a spot.
func (s *span) at(p *spot) light {
	const cellBits = 32
	columns := uint64(render.RingAspect * s.perRing)
	down := uint64(int64(p.depth)*int64(s.perRing) + s.offset)
	across := uint64(p.turn)*columns + columns<<cellBits - 1<<(cellBits-1) // from the middle of a cell, and a turn on
	x, y := across>>cellBits, down>>depthBits
	if x >= columns {
		x -= columns
	}
	right, below := across>>(cellBits-8)&255, down>>(depthBits-8)&255
	both := right * below >> 8
	outer, inner := s.rows[y][x:x+2], s.rows[y+1][x:x+2]
	return weighed((wholeWeight-right-below+both)*outer[0] + (right-both)*outer[1] + (below-both)*inner[0] + both*inner[1])
}

// paint draws a frame from its spans, which have their rows.
func (w *warp) paint(ctx context.Context, frame *image.RGBA, spans []span, g *gamma, threads int) error {
	const spotsAtOnce = 1 << 16
	var byLevel [mostLevels]span
	for _, s := range spans {
		if err := s.blur(ctx, &w.blurred[s.level], threads); err != nil {
			return err
		}
		byLevel[s.level] = s
	}
	return parallel.Deal(ctx, len(w.spots), spotsAtOnce, threads, func(from, to int) { paintRun(frame.Pix, w.spots[from:to], &byLevel, g) })
}

func paintRun(pixels []uint8, spots []spot, byLevel *[mostLevels]span, g *gamma) {
	for i := range spots {
		p := &spots[i]
		level, share := p.level/wholeWeight, light(p.level%wholeWeight)
		color := byLevel[level%mostLevels].at(p)
		if share > 0 {
			color = weighed((wholeWeight-share)*color + share*byLevel[(level+1)%mostLevels].at(p))
		}
		g.write(pixels[4*int(p.pixel):], color)
	}
}
