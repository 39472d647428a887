// Package picture turns a location into finished pixels: colored, antialiased and overlaid.
package picture

import (
	"context"
	"math"

	"cardioid/internal/dynamics"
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

// Fit returns the location's style with the offset and density that suit its view.
func (s *Studio) Fit(ctx context.Context, l place.Location) (palette.Style, error) {
	const samples = 12_000
	if !l.Has(place.Counted) {
		return l.Style, nil
	}
	o := s.Options(l)
	o.Stride = max(1, int(math.Sqrt(float64(l.View.Width)*float64(l.View.Height)/samples)))
	frame, err := s.Renderer.Render(ctx, l.View, o)
	if err != nil {
		return l.Style, err
	}
	return l.Style.Fitted(frame), nil
}

// ResolveInPassing is Resolve for one frame of many. It stops once a longer search has settled hardly any more of the picture.
func (s *Studio) ResolveInPassing(ctx context.Context, l place.Location) (place.Location, error) {
	const hardlyAny = 0.01
	if !l.Automatic {
		return l, nil
	}
	search := s.Renderer.Search(l.View, s.Options(l))
	for before := 2.0; ; {
		verdict, err := search.Step(ctx)
		if stalled := verdict.Undecided < 1 && before-verdict.Undecided < hardlyAny; err != nil || verdict.Final || stalled {
			l.Iterations, l.Automatic = verdict.Limit, false
			return l, err
		}
		before = verdict.Undecided
	}
}
