package picture

import (
	"context"
	"math"

	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Maker makes pictures, and keeps reference orbits from one to the next.
// The zero value is ready. It is not safe for concurrent use.
type Maker struct {
	Renderer render.Renderer
	Threads  int // 0 means every core
	// OnUndecided, if set, is told the share of a picture that its automatic limit leaves undecided.
	OnUndecided func(share float64)
	explorer    dynamics.Explorer
}

// Options returns how the maker renders a location.
func (m *Maker) Options(l place.Location) render.Options {
	o := l.Options()
	o.Threads = m.Threads
	return o
}

// ChooseLimit returns the location with its automatic iteration limit chosen. A limit that was given stays.
func (m *Maker) ChooseLimit(ctx context.Context, l place.Location, o render.Options) (place.Location, error) {
	if !l.Automatic || !l.Has(place.Counted) {
		return l, nil
	}
	verdict, err := m.Renderer.Judge(ctx, l.View, o)
	if verdict.Undecided > 0 && m.OnUndecided != nil {
		m.OnUndecided(verdict.Undecided)
	}
	l.Iterations = verdict.Limit
	return l, err
}

// ChooseLimitQuickly is ChooseLimit for one frame of many. It stops once a round of the search has settled hardly
// any more of the picture. The location that it returns is no longer automatic, so nothing searches again.
func (m *Maker) ChooseLimitQuickly(ctx context.Context, l place.Location) (place.Location, error) {
	const hardlyAny = 0.01 // of the picture
	if !l.Automatic {
		return l, nil
	}
	search := m.Renderer.Search(l.View, m.Options(l))
	undecidedBefore := math.Inf(1)
	for {
		verdict, err := search.Step(ctx)
		// While nothing at all has settled, the limit is merely too low, and the search goes on.
		stalled := verdict.Undecided < 1 && undecidedBefore-verdict.Undecided < hardlyAny
		if err != nil || verdict.Final || stalled {
			l.Iterations = verdict.Limit
			l.Automatic = false
			return l, err
		}
		undecidedBefore = verdict.Undecided
	}
}

// Fit returns the location's style with the offset and density that suit its view.
func (m *Maker) Fit(ctx context.Context, l place.Location) (palette.Style, error) {
	const samples = 12_000 // enough to show how the counts are spread, whatever the picture's size
	if !l.Has(place.Counted) {
		return l.Style, nil
	}
	pixels := float64(l.View.Width) * float64(l.View.Height)
	o := m.Options(l)
	o.Stride = max(1, int(math.Sqrt(pixels/samples)))
	frame, err := m.Renderer.Render(ctx, l.View, o)
	if err != nil {
		return l.Style, err
	}
	return l.Style.Fitted(frame), nil
}
