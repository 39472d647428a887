package picture

import (
	"context"
	"image"
	"slices"
	"sync"

	"cardioid/internal/canvas"
	"cardioid/render"
)

// bandSampler takes the samples of a job's bands, one band at a time and all in the same memory.
type bandSampler struct {
	job      Job
	maker    *Maker
	colorer  *Colorer
	progress *progress
	sampled  chan error // gets the result of the band that was last started

	buffer SampleBuffer
	spare  *render.Frame // to recycle
}

// start samples a band in the background.
func (s *bandSampler) start(ctx context.Context, running *sync.WaitGroup, band image.Rectangle) {
	s.sampled = make(chan error, 1)
	running.Go(func() { s.sampled <- s.sample(ctx, band) })
}

// finish waits for those samples, and writes the band's pixels with a sheet drawn over them.
func (s *bandSampler) finish(ctx context.Context, band *image.RGBA, sheet *canvas.Sheet) error {
	if err := <-s.sampled; err != nil {
		return err
	}
	if err := s.buffer.Resolve(ctx, band); err != nil {
		return err
	}
	return s.job.overlay(band, sheet, func(band16 *image.RGBA64) error { return s.buffer.resolve16(ctx, band16) })
}

// sample fills the buffer with all the passes of a band.
func (s *bandSampler) sample(ctx context.Context, band image.Rectangle) error {
	o := s.options(band)
	first, err := s.maker.Renderer.Render(ctx, s.job.View, o)
	if err != nil {
		return err
	}
	if err := s.takeFirstPass(ctx, first, band); err != nil {
		return err
	}
	s.progress.addPass(band)

	o.Recycle = first
	s.spare, err = s.buffer.Accumulate(ctx, Sampling{
		Renderer: &s.maker.Renderer,
		View:     s.job.View,
		Options:  o,
		Samples:  s.job.Samples,
		OnPass: func(*render.Frame) error {
			s.progress.addPass(band)
			return nil
		},
	})
	return err
}

// options returns those of a band's first pass. It takes in a margin, so that bands meet without a seam.
func (s *bandSampler) options(band image.Rectangle) render.Options {
	o := s.maker.Options(s.job.Location)
	o.Iterations = FrameLimit(s.job.Location)
	o.OnReferenceShare = s.progress.reportReference
	o.Region = band.Inset(-sampleMargin).Intersect(s.job.bounds())
	o.Jitter = Jitters(s.job.Samples)[0]
	o.Recycle = s.spare
	return o
}

// takeFirstPass gives the buffer its first pass, and tells it which pixels get more.
func (s *bandSampler) takeFirstPass(ctx context.Context, first *render.Frame, band image.Rectangle) error {
	if err := s.buffer.SetFirstPass(ctx, s.colorer, first); err != nil {
		return err
	}
	rough, err := s.chooseRough(ctx, first)
	if err != nil {
		return err
	}
	s.buffer.SetRough(within(rough, first, band))
	return nil
}

// within returns those of a frame's pixels that lie in a band's rows, and not in its margin.
func within(pixels []int32, f *render.Frame, band image.Rectangle) []int32 {
	from, _ := slices.BinarySearch(pixels, int32(f.Index(0, band.Min.Y)))
	to, _ := slices.BinarySearch(pixels, int32(f.Index(0, band.Max.Y)))
	return pixels[from:to]
}

func (s *bandSampler) chooseRough(ctx context.Context, first *render.Frame) ([]int32, error) {
	if s.job.Samples == 1 {
		return nil, nil
	}
	if !s.job.Uniform {
		return s.buffer.FindRough(ctx)
	}
	return countUp(make([]int32, len(first.Counts)), 0), nil
}
