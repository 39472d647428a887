package dynamics

import (
	"cmp"
	"context"
	"math"
	"slices"

	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// Component is a bulb or a minibrot's cardioid.
type Component struct {
	Nucleus render.Point
	Period  int64
	// Size maps the whole set onto a minibrot: the main cardioid's is 1. A bulb's is about its
	// diameter. Either way it points from the nucleus to the root.
	Size render.Offset
}

// Explorer answers questions about views of the Mandelbrot set, keeping one reference between them.
// The zero value is ready. It is not safe for concurrent use.
type Explorer struct{ references reference.Cache }

func (e *Explorer) walker(ctx context.Context, v render.View, limit int64) (reference.Walker, error) {
	return e.references.Walker(ctx, reference.Covering(exactOf(v.Center), wide.Complex(PixelOf(v)), v.Width, v.Height, limit))
}

// PixelOf returns the offset of one pixel to the right.
func PixelOf(v render.View) render.Offset {
	return v.Offset(float64(v.Width)/2+1, float64(v.Height)/2)
}

// Survey returns the components that it finds in view, largest first. It runs Newton's method
// on each step at which the orbit of a point on a grid comes near 0.
func (e *Explorer) Survey(ctx context.Context, v render.View, limit int64) ([]Component, error) {
	walker, err := e.walker(ctx, v, limit)
	if err != nil {
		return nil, err
	}
	samples := 30_000.0
	if walker.Table != nil {
		samples = 1000
	}
	area := float64(v.Width) * float64(v.Height)
	columns := int(math.Ceil(float64(v.Width) / math.Sqrt(area/samples)))
	rows := int(math.Ceil(float64(v.Height) / math.Sqrt(area/samples)))
	dx, dy := float64(v.Width)/float64(columns), float64(v.Height)/float64(rows)
	s := survey{view: v, walker: walker, cell: wide.Complex(PixelOf(v).Times(complex(max(dx, dy), 0))), byPeriod: map[int64][]wide.Complex{}}
	for i := 0; i < columns*rows && ctx.Err() == nil; i++ {
		s.sample(ctx, wide.Complex(v.Offset((float64(i%columns)+0.5)*dx, (float64(i/columns)+0.5)*dy)), limit)
	}
	slices.SortStableFunc(s.found, func(a, b Component) int { return cmp.Compare(b.Size.Level(), a.Size.Level()) })
	return s.found, ctx.Err()
}

type survey struct {
	view     render.View
	walker   reference.Walker
	cell     wide.Complex
	byPeriod map[int64][]wide.Complex // offsets of the nuclei met so far
	found    []Component
}

func (s *survey) sample(ctx context.Context, c wide.Complex, limit int64) {
	attempts := 0
	s.walker.Walk(ctx, wide.Complex{}, c, limit, reference.Watch{Ball: s.cell, See: func(t reference.Trace) bool {
		step := t.Z.Div(t.Slope)
		if step.Level() < s.cell.Level()+0.5 {
			attempts++
			if guess := c.Sub(step); !s.seen(t.N, guess, step.Level()-2) {
				s.converge(ctx, guess, t.N)
			}
		}
		return attempts < 3
	}})
}

func (s *survey) seen(period int64, c wide.Complex, within float64) bool {
	return slices.ContainsFunc(s.byPeriod[period], func(known wide.Complex) bool { return known.Sub(c).Level() < within })
}

func (s *survey) converge(ctx context.Context, c wide.Complex, period int64) {
	fine, start := s.cell.Level()-14, c
	for range 12 {
		t := s.walker.Walk(ctx, wide.Complex{}, c, period, reference.Watch{})
		step := t.Z.Div(t.Slope)
		c = c.Sub(step)
		if t.Escaped || !(c.Sub(start).Level() < s.cell.Level()+2) {
			return
		}
		if step.Level() >= fine {
			continue
		}
		if s.seen(period, c, fine+3) {
			return
		}
		s.byPeriod[period] = append(s.byPeriod[period], c)
		x, y := s.view.Position(render.Offset(c))
		if x >= 0 && y >= 0 && x <= float64(s.view.Width) && y <= float64(s.view.Height) && !s.hasShorterPeriod(ctx, c, period, fine+3) {
			s.found = append(s.found, Component{s.view.Center.Plus(render.Offset(c)), period, render.Offset(sizeOf(t))})
		}
		return
	}
}

func (s *survey) hasShorterPeriod(ctx context.Context, c wide.Complex, period int64, within float64) (shorter bool) {
	s.walker.Walk(ctx, wide.Complex{}, c, period/2, reference.Watch{See: func(t reference.Trace) bool {
		shorter = period%t.N == 0 && t.Z.Div(t.Slope).Level() < within
		return !shorter
	}})
	return shorter
}

// sizeOf rescales f^period, which near a nucleus is gain·z² + slope·c, to z² + c.
func sizeOf(t reference.Trace) wide.Complex { return wide.From(1).Div(t.Gain.Mul(t.Slope)) }

// exactOf returns a point as the engine takes it.
func exactOf(p render.Point) exact.Point {
	return exact.Point{Re: exact.Number(p.Re), Im: exact.Number(p.Im)}
}
