package scout

import (
	"context"
	"errors"
	"image"
	"math"
	"math/rand/v2"

	"cardioid/palette"
	"cardioid/render"
)

// ErrNoDetail reports a view with nothing to aim at.
var ErrNoDetail = errors.New("there is no detail in view")

// Aim picks a point of the boundary to dive at, near the last one, in the square of a view around it.
// It prefers busy places and high counts, which make the richer patterns. Counts too high for the depth count against one, and so does black.
func (s *Scout) Aim(ctx context.Context, v render.View, limit int64, random *rand.Rand) (render.Point, error) {
	affordable := 150 + 25*max(0, v.Zoom.Log2())
	frame, err := s.look(ctx, v, max(limit, int64(16*affordable)))
	if err != nil {
		return v.Center, err
	}
	var detail [side][side]bool
	eachDetail(frame, func(x, y int) bool {
		detail[y][x] = true
		return true
	})
	reader := palette.NewReader(frame, frame.Rect)
	chance, pull := 0.4, 2.5
	if v.Zoom.Log2() < 3 { // near the top, so that flights part ways
		chance, pull = 2, 0.5
	}
	best, aim := math.Inf(-1), v.Center
	for i := range side * side {
		x, y := i%side, i/side
		if !detail[y][x] {
			continue
		}
		busy, black := surroundings(frame, &detail, x, y)
		sample, slowness := reader.At(x, y), math.Log2(float64(stepsOf(frame, i)+1)/affordable)
		away := math.Hypot(float64(x-side/2), float64(y-side/2)) / side
		score := busy + chance*random.Float64() - 4*max(0, black-0.15) - pull*away - 0.3*sample.Distance()*side - max(4*slowness, -slowness/3)
		if score > best {
			best, aim = score, frame.View.At(frame.Position(x, y))
		}
	}
	if math.IsInf(best, -1) {
		return aim, ErrNoDetail
	}
	return aim, nil
}

// surroundings returns the shares of the samples around one that are detail, and that are black.
func surroundings(f *render.Frame, detail *[side][side]bool, x, y int) (busy, black float64) {
	const reach = 4
	around := image.Rect(x-reach, y-reach, x+reach+1, y+reach+1).Intersect(f.Rect)
	share := 1 / float64(around.Dx()*around.Dy())
	for row := around.Min.Y; row < around.Max.Y; row++ {
		for column := around.Min.X; column < around.Max.X; column++ {
			if detail[row][column] {
				busy += share
			} else if isBlack(f, f.Index(column, row)) {
				black += share
			}
		}
	}
	return busy, black
}
