package figure

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/number/wide"
)

// piece is a copy of the whole attractor, and the share of all points that fall in it.
type piece struct {
	affine
	weight float64
}

const (
	pieceSize  = 96 // in pixels
	mostPieces = 200_000
	// mostDots is the most points that are drawn one by one. More become a density.
	mostDots = 1 << 14
)

// pieces covers the visible part of the attractor with small copies of itself. Playing the
// game through each of them puts every point on screen, however far the view is zoomed in.
func (s *system) pieces(ctx context.Context) (small []piece) {
	large := []piece{{s.screen.affine, 1}}
	for level := 0; len(large) > 0 && level < 2000 && ctx.Err() == nil; level++ {
		if len(small)+len(large)*len(s.maps) > mostPieces {
			break
		}
		var next []piece
		for _, p := range large {
			for i, m := range s.maps {
				child := piece{p.after(m), p.weight * s.weights[i]}
				switch visible, size := s.extent(child.affine); {
				case !visible || child.weight == 0 || !(size < 1e30):
				case size < pieceSize:
					small = append(small, child)
				case child.area() == 0:
					small = append(small, s.flatten(child))
				default:
					next = append(next, child)
				}
			}
		}
		large = next
	}
	return append(small, large...)
}

// flatten cuts a piece that is squashed onto a line, such as a fern's stem, down to the part on screen.
// Splitting it instead would never end, since its own pieces lie on top of one another.
func (s *system) flatten(p piece) piece {
	var ends box
	for _, corner := range s.bounds.corners() {
		ends.include(p.apply(corner))
	}
	length, diagonal := cmplx.Abs(ends.high-ends.low), math.Hypot(s.screen.width, s.screen.height)
	if length <= diagonal {
		return p
	}
	direction := p.right
	if cmplx.Abs(p.up) > cmplx.Abs(direction) {
		direction = p.up
	}
	direction = wide.Along(1/cmplx.Abs(direction), direction)
	middle := wide.Along(0.5, ends.low+ends.high)
	along := real((complex(s.screen.width/2, s.screen.height/2) - middle) / direction)
	along = min(max(along, (diagonal-length)/2), (length-diagonal)/2)
	k := diagonal / length
	p.affine = affine{wide.Along(k, p.right), wide.Along(k, p.up), wide.Along(k, p.origin-middle) + middle + wide.Along(along, direction)}
	p.weight *= k
	return p
}

// play sends count points through the pieces, more to the larger ones, each with its share of the weight.
func (s *system) play(ctx context.Context, pieces []piece, count, next int, plot func(p complex128, weight float64)) {
	size, total := s.bounds.high-s.bounds.low, 0.0
	room := make([]float64, len(pieces))
	for i, p := range pieces {
		_, length := s.extent(p.affine)
		room[i] = min(p.area()*real(size)*imag(size)+2*length, s.screen.width*s.screen.height) + 1e-9
		total += room[i]
	}
	owed := 0.0
	for i, p := range pieces {
		due := room[i] / total * float64(count)
		for owed += due; owed >= 1; owed-- {
			plot(p.apply(s.points[next%gameLength]), p.weight/due)
			next++
		}
		if i%64 == 0 && ctx.Err() != nil {
			return
		}
	}
}

// scatter draws a random figure as dots, or as a density if the pen can take one.
func (s *system) scatter(ctx context.Context, pen Pen) {
	count := 1 << s.Depth
	raster, isRaster := pen.(*Raster)
	switch {
	case count <= mostDots && s.screen.magnified <= 1:
		s.dots(pen, count)
	case isRaster && count > mostDots:
		s.shade(ctx, raster, count)
	default:
		s.play(ctx, s.pieces(ctx), min(count, 8*mostDots), 0, func(p complex128, _ float64) {
			if s.screen.shows(p, 0, 0) {
				pen.Dot(p, 0.6, 0.4)
			}
		})
	}
}

// dots draws the first points of the game, and while they are few, the last jump toward its map's fixed point.
func (s *system) dots(pen Pen, count int) {
	radius := s.screen.height / 720 * max(0.8, 4.5-math.Log2(float64(count))/3)
	for _, z := range s.points[:count] {
		pen.Dot(s.screen.apply(z), radius, 0.3)
	}
	if count > 64 || !s.Played {
		return
	}
	from, to := s.points[max(0, count-2)], s.points[count-1]
	for _, m := range s.maps {
		corner := m.fixedPoint()
		pen.Dot(s.screen.apply(corner), 1.6*radius, 1)
		if count > 1 && m.apply(from) == to {
			pen.Line(s.screen.apply(from), s.screen.apply(corner), 0.75)
		}
	}
	pen.Dot(s.screen.apply(to), 1.6*radius, 0.65)
}

func (s *system) shade(ctx context.Context, r *Raster, count int) {
	width, height := int(s.screen.width), int(s.screen.height)
	density, pieces := make([]float32, width*height), s.pieces(ctx)
	heaviest := 0.0
	for _, p := range pieces {
		heaviest = max(heaviest, p.weight)
	}
	count = min(count*max(1, width*height>>20), 1<<28)
	const rounds = 4
	for round := range rounds {
		s.play(ctx, pieces, count/rounds, round*gameLength/rounds, func(p complex128, weight float64) {
			if x, y := real(p), imag(p); x >= 0 && y >= 0 && x < s.screen.width && y < s.screen.height {
				density[int(y)*width+int(x)] += float32(weight/heaviest + 1e-30)
			}
		})
		if ctx.Err() == nil && (round == rounds-1 || r.due()) {
			r.tone(density)
		}
	}
}

// tone shades each pixel by its density's logarithm, relative to the median.
func (r *Raster) tone(density []float32) {
	var sample []float32
	for i := 0; i < len(density); i += 7 {
		if density[i] > 0 {
			sample = append(sample, density[i])
		}
	}
	slices.Sort(sample)
	median := float32(1)
	if len(sample) > 0 {
		median = sample[len(sample)/2]
	}
	r.clear()
	for i, d := range density {
		if d > 0 {
			level := math.Log2(float64(d / median))
			r.blend(i%r.Image.Rect.Dx(), i/r.Image.Rect.Dx(), 0.3+level/24, min(1, max(0.3, 0.85+level/8)))
		}
	}
	r.show()
}
