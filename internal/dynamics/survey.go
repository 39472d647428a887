package dynamics

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"cardioid/internal/number/wide"
	"cardioid/render"
)

// Component is a bulb or a minibrot's cardioid.
type Component struct {
	Nucleus render.Point
	Period  int64
	// Size maps the whole set onto a minibrot: the main cardioid's is 1. A bulb's is about its
	// diameter. Either way it points from the nucleus to the root.
	Size  render.Offset
	shape wide.Matrix // of a folded formula's minibrot: it maps the whole set onto that, but for its scale
}

// Survey returns the components that it finds in view, largest first. It runs Newton's method
// on each step at which the orbit of a point on a grid comes near 0.
func (e *Explorer) Survey(ctx context.Context, v render.View, limit int64) ([]Component, error) {
	if checkCritical(v.Formula, v.Center) != nil {
		return nil, nil //nolint:nilerr // there are none to find
	}
	s, err := e.surveyOf(ctx, v, limit, math.Inf(1))
	if err != nil {
		return nil, err
	}
	for i := 0; i < s.columns*s.rows && ctx.Err() == nil; i++ {
		s.sample(ctx, s.point(i), limit)
	}
	slices.SortStableFunc(s.found, larger)
	return s.found, ctx.Err()
}

func larger(a, b Component) int { return cmp.Compare(b.Size.Level(), a.Size.Level()) }

// lowest is Survey for the lowest period, which comes first. It uses every core, and each stops at the best that it has so far.
func (e *Explorer) lowest(ctx context.Context, v render.View, limit int64) ([]Component, error) {
	const (
		parts      = 8    // whatever the processor, so that the answer is the same on each
		mostSteps  = 4e7  // of all the samples together
		longOrbit  = 4096 // beyond which that bound applies
		scattering = 7919 // a prime, so that early samples are spread over the view
	)
	samples := math.Inf(1)
	if limit > longOrbit {
		samples = mostSteps / float64(limit)
	}
	whole, err := e.surveyOf(ctx, v, limit, samples)
	if err != nil {
		return nil, err
	}
	var found [parts][]Component
	var group sync.WaitGroup
	for part := range parts {
		group.Go(func() {
			s, best, count := whole, limit, whole.columns*whole.rows
			s.byPeriod = map[int64][]wide.Complex{}
			for i := part; i < count && ctx.Err() == nil; i += parts {
				if s.sample(ctx, s.point(i*scattering%count), best); len(s.found) > 0 {
					best = min(best, s.found[len(s.found)-1].Period)
				}
			}
			found[part] = s.found
		})
	}
	group.Wait()
	all := slices.Concat(found[:]...)
	slices.SortStableFunc(all, func(a, b Component) int { return cmp.Or(cmp.Compare(a.Period, b.Period), larger(a, b)) })
	return all, ctx.Err()
}

// surveyOf lays a grid over a view, with about so many samples at most.
func (e *Explorer) surveyOf(ctx context.Context, v render.View, limit int64, most float64) (survey, error) {
	const least = 200
	plane, err := e.planeOf(ctx, v, limit)
	if err != nil {
		return survey{}, err
	}
	samples := min(30_000, max(most, least))
	if plane.Table != nil {
		samples = 1000
	} else if !plane.Kind.Quadratic {
		samples = 6000
	}
	width, height := float64(v.Width), float64(v.Height)
	side := math.Sqrt(width * height / samples)
	s := survey{view: v, plane: plane, columns: int(math.Ceil(width / side)), rows: int(math.Ceil(height / side)), byPeriod: map[int64][]wide.Complex{}}
	s.pixels = max(width/float64(s.columns), height/float64(s.rows))
	s.cell = wide.Complex(PixelOf(v).Times(complex(s.pixels, 0)))
	return s, nil
}

// point returns the middle of a cell, as an offset.
func (s *survey) point(i int) wide.Complex {
	x, y := (float64(i%s.columns)+0.5)/float64(s.columns), (float64(i/s.columns)+0.5)/float64(s.rows)
	return wide.Complex(s.view.Offset(x*float64(s.view.Width), y*float64(s.view.Height)))
}

type survey struct {
	view          render.View
	plane         plane
	columns, rows int
	cell          wide.Complex
	pixels        float64                  // in a cell
	byPeriod      map[int64][]wide.Complex // offsets of the nuclei met so far
	found         []Component
}

func (s *survey) sample(ctx context.Context, c wide.Complex, limit int64) {
	attempts := 0
	s.plane.approaches(ctx, c, s.cell, limit, func(a approach) bool {
		if s.cells(a.step) < 0.5 {
			attempts++
			if guess := c.Sub(a.step); !s.seen(a.period, guess, s.cells(a.step)-2) {
				s.converge(ctx, guess, a.period)
			}
		}
		return attempts < 3
	})
}

// cells returns the level of an offset in cells of the grid, which a stretch distorts.
func (s *survey) cells(offset wide.Complex) float64 {
	if s.view.Stretch == 0 {
		return offset.Level() - s.cell.Level()
	}
	x, y := s.view.Position(render.Offset(offset))
	return math.Log2(math.Hypot(x-float64(s.view.Width)/2, y-float64(s.view.Height)/2) / s.pixels)
}

func (s *survey) seen(period int64, c wide.Complex, within float64) bool {
	return slices.ContainsFunc(s.byPeriod[period], func(known wide.Complex) bool { return s.cells(known.Sub(c)) < within })
}

func (s *survey) converge(ctx context.Context, c wide.Complex, period int64) {
	const fine = -14
	start := c
	for range 12 {
		a, ok := s.plane.at(ctx, c, period)
		c = c.Sub(a.step)
		if !ok || !(s.cells(c.Sub(start)) < 2) {
			return
		}
		if s.cells(a.step) >= fine {
			continue
		}
		if s.seen(period, c, fine+3) {
			return
		}
		s.byPeriod[period] = append(s.byPeriod[period], c)
		x, y := s.view.Position(render.Offset(c))
		if shows(s.view, x, y) && !s.hasShorterPeriod(ctx, c, period, fine+3) {
			nucleus := s.view.Center.Plus(render.Offset(c))
			s.found = append(s.found, Component{Nucleus: nucleus, Period: period, Size: render.Offset(a.size), shape: a.shape})
		}
		return
	}
}

func (s *survey) hasShorterPeriod(ctx context.Context, c wide.Complex, period int64, within float64) (shorter bool) {
	s.plane.approaches(ctx, c, wide.Complex{}, period/2, func(a approach) bool {
		shorter = period%a.period == 0 && s.cells(a.step) < within
		return !shorter
	})
	return shorter
}
