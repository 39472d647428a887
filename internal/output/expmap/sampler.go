package expmap

import (
	"context"
	"math"

	"cardioid/internal/engine/solve"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// sampler takes the samples of a map's rings.
type sampler struct {
	place.Location // the last frame's
	layout
	maker  *picture.Maker
	limits map[int]int64 // that have been chosen, by the doublings out from the place
	frame  *render.Frame // to recycle

	ready          bool
	referenceSteps int // as Prepare left them
}

// viewOf returns the square around a ring, with pixels about as large as its finest samples.
func (s *sampler) viewOf(key ringKey) render.View {
	const pixelsPerRow = 6
	v := s.View
	v.Height = pixelsPerRow * s.rowsAt(key.halvings)
	v.Width = v.Height
	v.Zoom = v.Zoom.Scaled(-float64(key.number + 1))
	return v
}

// Forget leaves the maker as a new run would find it.
func (s *sampler) Forget() {
	s.maker.Renderer = render.Renderer{CacheFolder: s.maker.Renderer.CacheFolder, Repeatable: true}
	s.ready = false
}

// Prepare computes the place's own reference, which then serves every picture that has the place in view.
// So a frame is the same whichever run or shard makes it.
func (s *sampler) Prepare(ctx context.Context) error {
	if s.ready && s.maker.Renderer.ReferenceSteps() == s.referenceSteps { // no other picture has lengthened it
		return nil
	}
	s.Forget()
	o := s.maker.Options(s.Location)
	last, err := s.maker.ChooseLimit(ctx, s.Location, o)
	if err != nil {
		return err
	}
	s.limits[0], o.Iterations = last.Iterations, last.Iterations
	innermost := -int(math.Log2(float64(s.height)/innermostRadius)) - 2
	err = s.maker.Renderer.Prepare(ctx, s.viewOf(s.keyOf(innermost, s.coarsest())), o)
	s.ready = err == nil
	s.referenceSteps = s.maker.Renderer.ReferenceSteps()
	return err
}

// limitAt returns that of the frame which lies some doublings out from the place.
func (s *sampler) limitAt(ctx context.Context, back int) (int64, error) {
	if !s.Automatic {
		return s.Iterations, nil
	}
	if back < 0 || s.Style.UsesLimit() { // whose colors would change with the limit
		back = 0
	}
	if limit, ok := s.limits[back]; ok {
		return limit, nil
	}
	if err := s.Prepare(ctx); err != nil || back == 0 {
		return s.limits[0], err
	}
	l := s.Location
	l.View.Zoom = l.View.Zoom.Scaled(float64(-back))
	l, err := s.maker.ChooseLimit(ctx, l, s.maker.Options(l))
	if err == nil {
		s.limits[back] = l.Iterations
	}
	return l.Iterations, err
}

// locationOf returns the place of a ring, with a limit.
func (s *sampler) locationOf(key ringKey, limit int64) place.Location {
	l := s.Location
	l.View, l.Iterations = s.viewOf(key), limit
	return l
}

// sample takes one pass of a ring, with some options of the maker's. The frame is good until the next.
func (s *sampler) sample(ctx context.Context, key ringKey, jitter [2]float64, o render.Options) (*render.Frame, error) {
	// Each edge has the limit of about the last frame that shows it.
	outer, err := s.limitAt(ctx, key.number)
	if err != nil {
		return nil, err
	}
	inner, err := s.limitAt(ctx, key.number-1)
	if err != nil {
		return nil, err
	}
	if err := s.Prepare(ctx); err != nil {
		return nil, err
	}
	l := s.locationOf(key, max(outer, inner))
	o.Iterations, o.RingRows, o.Region = picture.FrameLimit(l), s.rowsAt(key.halvings), s.regionOf(key)
	o.Jitter, o.Recycle = jitter, s.frame
	f, err := s.maker.Renderer.Render(ctx, l.View, o)
	if err != nil {
		return nil, err
	}
	if s.frame == nil || cap(f.Counts) >= cap(s.frame.Counts) {
		s.frame = f
	}
	if outer != inner {
		slideLimit(f, float64(outer), float64(inner))
	}
	return f, nil
}

// slideLimit gives each row of a ring a limit between those of its edges. One limit for all would show as a circle, where
// the black ends.
func slideLimit(f *render.Frame, outer, inner float64) {
	for y := f.Rect.Min.Y; y < f.Rect.Max.Y; y++ {
		share := min(max((float64(y)+0.5)/float64(f.RingRows), 0), 1)
		limit := int64(outer * math.Pow(inner/outer, share))
		for i := f.Index(0, y); i < f.Index(0, y+1); i++ {
			if f.Counts[i] > limit {
				f.Counts[i], f.Fractions[i] = -1, solve.Undecided.Fraction()
			}
		}
	}
}

// colorLocation returns the place by which a ring's samples are colored.
func (s *sampler) colorLocation(key ringKey, f *render.Frame) place.Location {
	if s.Automatic {
		return s.locationOf(key, f.Limit)
	}
	return s.locationOf(key, s.Iterations) // the frame's may take in the fringe
}
