// Package picture turns a location into finished pixels: colored, antialiased and overlaid.
package picture

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"runtime"
	"sync"
	"sync/atomic"

	"cardioid/internal/dynamics"
	"cardioid/internal/explain"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Studio keeps reference orbits from one picture to the next. It makes one picture at a time.
type Studio struct {
	Renderer render.Renderer
	Threads  int // 0 means every core
	// OnUndecided, if set, is told the share of a picture that its automatic limit leaves undecided.
	OnUndecided func(share float64)
	explorer    dynamics.Explorer
}

// Options returns how the studio renders a location.
func (s *Studio) Options(l place.Location) render.Options {
	o := l.Options()
	o.Threads = s.Threads
	return o
}

// Resolve returns the location with its automatic limit chosen.
func (s *Studio) Resolve(ctx context.Context, l place.Location, o render.Options) (place.Location, error) {
	if !l.Automatic || !l.Has(place.Counted) {
		return l, nil
	}
	verdict, err := s.Renderer.Judge(ctx, l.View, o)
	if verdict.Undecided > 0 && s.OnUndecided != nil {
		s.OnUndecided(verdict.Undecided)
	}
	l.Iterations = verdict.Limit
	return l, err
}

// Percent returns a share that was estimated from a sample, in no more digits than that gives.
func Percent(share float64) string {
	if share < 0.0095 {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// Brush colors the frames of one location.
type Brush struct {
	painter *palette.Painter
	periods *dynamics.PeriodMap // nil unless the period map is on
	threads int
}

// Brush returns the brush for a resolved location.
func (s *Studio) Brush(ctx context.Context, l place.Location) (b *Brush, err error) {
	b = &Brush{painter: palette.NewPainter(l.Style), threads: s.Threads}
	if explain.MapsPeriods(l) {
		b.periods, err = s.explorer.PeriodMap(ctx, l.View, l.Iterations)
	}
	return b, err
}

// Paint colors dst's bounds, reading no samples outside finished.
func (b *Brush) Paint(ctx context.Context, dst *image.RGBA, f *render.Frame, finished image.Rectangle) {
	b.painter.Paint(dst, f, finished)
	if b.periods != nil {
		b.periods.Each(ctx, f, dst.Rect, func(x, y int, period int64, multiplier float64) {
			dst.SetRGBA(x, y, color.RGBA(explain.PeriodColor(period, multiplier)))
		})
	}
}

// PaintAll colors dst's bounds from a finished frame, on every core, and adds them to average if there is one.
func (b *Brush) PaintAll(ctx context.Context, dst *image.RGBA, f *render.Frame, average *Average) error {
	return EachStrip(ctx, dst, b.threads, func(strip *image.RGBA) {
		b.Paint(ctx, strip, f, f.Rect)
		if average != nil {
			average.blend(strip)
		}
	})
}

// EachStrip shares the rows of a picture among threads.
func EachStrip(ctx context.Context, dst *image.RGBA, threads int, work func(strip *image.RGBA)) error {
	const rows = 8
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	for range threads {
		workers.Go(func() {
			for ctx.Err() == nil {
				top := dst.Rect.Min.Y + rows*int(next.Add(1)-1)
				if top >= dst.Rect.Max.Y {
					return
				}
				work(dst.SubImage(image.Rect(dst.Rect.Min.X, top, dst.Rect.Max.X, top+rows)).(*image.RGBA))
			}
		})
	}
	workers.Wait()
	return ctx.Err()
}
