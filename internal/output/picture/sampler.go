package picture

import (
	"context"
	"image"

	"cardioid/render"
)

// bandSampler takes the samples of a job's bands, one band at a time and all in the same memory.
type bandSampler struct {
	job     Job
	maker   *Maker
	colorer *Colorer
	buffer  SampleBuffer
	closer  SampleBuffer  // the same samples as they are colored at twice the zoom, if the job asks for that
	spare   *render.Frame // to recycle
}

// sample fills the buffers with all the passes of a band.
func (s *bandSampler) sample(ctx context.Context, band image.Rectangle) error {
	o := s.options(band)
	first, err := s.maker.Renderer.Render(ctx, s.job.View, o)
	if err != nil {
		return err
	}
	if err := s.start(ctx, first); err != nil {
		return err
	}
	s.report(band)

	o.Recycle = first
	s.spare, err = s.buffer.Accumulate(ctx, Sampling{
		Renderer: &s.maker.Renderer,
		View:     s.job.View,
		Options:  o,
		Samples:  s.job.Samples,
		OnPass: func(frame *render.Frame) error {
			s.report(band)
			if s.job.Closer == nil {
				return nil
			}
			return s.closer.addPass(ctx, frame)
		},
	})
	return err
}

// options returns those of a band's first pass. It takes in a margin, so that bands meet without a seam.
func (s *bandSampler) options(band image.Rectangle) render.Options {
	o := s.maker.Options(s.job.Location)
	o.Iterations = FrameLimit(s.job.Location)
	o.OnReferenceShare = s.job.ReportReference
	o.Region = band.Inset(-sampleMargin).Intersect(s.job.bounds())
	o.Jitter = jitters(s.job.Samples)[0]
	o.Recycle = s.spare
	return o
}

// start gives the buffers their first pass, and tells them which pixels get more.
func (s *bandSampler) start(ctx context.Context, first *render.Frame) error {
	if err := s.buffer.Start(ctx, s.colorer, first); err != nil {
		return err
	}
	rough, err := s.chooseRough(ctx, first)
	if err != nil {
		return err
	}
	s.buffer.SetRough(rough)
	if s.job.Closer == nil {
		return nil
	}
	if err := s.closer.Start(ctx, s.colorer.atTwiceTheZoom(), first); err != nil {
		return err
	}
	s.closer.SetRough(rough)
	return nil
}

func (s *bandSampler) chooseRough(ctx context.Context, first *render.Frame) ([]int32, error) {
	if s.job.Samples == 1 {
		return nil, nil
	}
	if !s.job.Uniform {
		return s.buffer.FindRough(ctx)
	}
	all := make([]int32, len(first.Counts))
	for i := range all {
		all[i] = int32(i)
	}
	return all, nil
}

// report tells the job how much is done: the rows above a band, and the band's share of its passes.
func (s *bandSampler) report(band image.Rectangle) {
	passes := s.job.Samples * s.job.Samples
	rows := float64(band.Min.Y) + float64(band.Dy()*s.buffer.Passes())/float64(passes)
	s.job.Report(rows / float64(s.job.View.Height))
}

// resolve writes the band's pixels. If the job asks for the closer colors, it is lent those first.
func (s *bandSampler) resolve(ctx context.Context, band *image.RGBA) error {
	if s.job.Closer != nil {
		if err := s.closer.Resolve(ctx, band); err != nil {
			return err
		}
		if err := s.job.Closer(band); err != nil {
			return err
		}
	}
	return s.buffer.Resolve(ctx, band)
}
