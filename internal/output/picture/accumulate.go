package picture

import (
	"cmp"
	"context"
	"slices"

	"cardioid/render"
)

// MaxSamples is the most samples along each side of a pixel.
const MaxSamples = 16

// Sampling says how the passes of a picture are rendered.
type Sampling struct {
	Renderer *render.Renderer
	View     render.View
	Options  render.Options // Jitter, Only and Previous are set for each pass; Recycle may be a spare frame
	Samples  int            // along each side of a pixel
	// OnPass is lent each pass's frame once it is in the buffer. An error from it ends the work.
	OnPass func(frame *render.Frame) error
}

// Accumulate renders the passes that the rough pixels still lack, and adds them. If it fails or is canceled, the
// passes that it finished stay, and another call goes on from there. It returns a frame to recycle, or nil.
func (b *SampleBuffer) Accumulate(ctx context.Context, s Sampling) (spare *render.Frame, err error) {
	o := s.Options
	spare = o.Recycle
	all := Jitters(s.Samples)
	if b.Passes() >= len(all) {
		return spare, nil
	}
	o.Only = b.roughMask()
	var wanted runs
	if b.KeepSamples {
		wanted = runsOf(o.Only)
	}
	for _, jitter := range all[b.Passes():] {
		further := b.Passes() - 1
		o.Jitter = jitter
		o.Recycle = spare
		o.Previous = b.keptFrame(further)
		frame, err := s.Renderer.Render(ctx, s.View, o)
		if frame == nil {
			return spare, err
		}
		if err == nil {
			err = b.addPass(ctx, frame)
		}
		spare = b.keep(further, frame, wanted, err == nil)
		if err != nil {
			return spare, err
		}
		if err := s.OnPass(frame); err != nil {
			return spare, err
		}
	}
	return spare, nil
}

// keep stores the wanted samples of a further pass, if there is room. It returns a frame to recycle, or nil.
func (b *SampleBuffer) keep(further int, frame *render.Frame, wanted runs, finished bool) (spare *render.Frame) {
	switch {
	case !b.KeepSamples || further >= len(b.kept):
		return frame
	case (further+1)*wanted.count > maxKeptSamples:
		b.kept[further] = nil
		return frame
	case !finished: // a slow pass is worth going on with, but whatever canceled it must not wait for packing
		b.kept[further] = keepWhole(frame)
		return nil
	}
	b.kept[further], spare = pack(frame, wanted)
	return spare
}

// Jitters returns the offsets, in pixels, of a square grid of samples from the middle of their pixel.
// The nearest to the middle come first, and those equally near are in reading order.
func Jitters(side int) [][2]float64 {
	// Offsets are whole numbers of half the grid's spacing, so that equal distances compare as equal.
	var grid [][2]int
	for y := 1 - side; y < side; y += 2 {
		for x := 1 - side; x < side; x += 2 {
			grid = append(grid, [2]int{x, y})
		}
	}
	squaredDistance := func(p [2]int) int { return p[0]*p[0] + p[1]*p[1] }
	slices.SortStableFunc(grid, func(p, q [2]int) int { return cmp.Compare(squaredDistance(p), squaredDistance(q)) })
	all := make([][2]float64, len(grid))
	for i, p := range grid {
		all[i] = [2]float64{float64(p[0]) / float64(2*side), float64(p[1]) / float64(2*side)}
	}
	return all
}
