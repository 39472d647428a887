package picture

import (
	"context"
	"image"
	"slices"

	"cardioid/palette"
	"cardioid/render"
)

// SampleBuffer holds the samples of a picture: one for each pixel, and more for those that are rough.
// The zero value is ready for Start. It is not safe for concurrent use.
type SampleBuffer struct {
	// KeepSamples asks it to keep samples as well as their tones, which Recolor needs.
	// It keeps the first of each pixel, and up to maxKeptSamples more.
	KeepSamples bool

	colorer *Colorer
	light   *Light
	rect    image.Rectangle
	limit   int64 // on iterations

	first pass    // indexed by pixel
	rough []int32 // the indices of the rough pixels, rising
	more  []pass  // each is indexed like rough
	toned int     // how many passes, the first included, have tones in the colorer's style

	// Whenever more has maxHeldPasses, they are summed and dropped.
	sums   []palette.RGB // in linear light, indexed like rough
	summed int           // how many passes are in the sums
}

// pass is one sample in each of some pixels.
type pass struct {
	samples []palette.Sample // empty unless they are kept
	tones   []palette.Tone
}

const (
	maxKeptSamples = 10 << 20 // about 400 MB with their tones
	maxHeldPasses  = 16       // bounds the memory of tones, and is more than the window takes
)

// resized returns a slice of a length, in the old one's memory if that is enough. Its contents are stale.
func resized[T palette.Sample | palette.Tone | palette.RGB | uint8](old []T, length int) []T {
	return slices.Grow(old[:0], length)[:length]
}

// Start empties the buffer, and takes a frame as its first pass.
func (b *SampleBuffer) Start(ctx context.Context, c *Colorer, frame *render.Frame) error {
	if b.light == nil {
		b.light = NewLight()
	}
	b.colorer = c
	b.rect = frame.Rect
	b.limit = frame.Limit
	b.SetRough(nil)
	everyPixel := func(i int) int32 { return int32(i) }
	return b.read(ctx, &b.first, frame, len(frame.Counts), everyPixel, b.KeepSamples)
}

// Passes returns how many samples a rough pixel has.
func (b *SampleBuffer) Passes() int { return 1 + b.summed + len(b.more) }

// addPass takes another sample of each rough pixel, from a frame that has the pixels of roughMask.
func (b *SampleBuffer) addPass(ctx context.Context, frame *render.Frame) error {
	if len(b.more) == maxHeldPasses {
		b.sumHeldPasses()
	}
	keep := b.KeepSamples && (len(b.more)+1)*len(b.rough) <= maxKeptSamples
	roughPixel := func(i int) int32 { return b.rough[i] }
	var p pass
	if err := b.read(ctx, &p, frame, len(b.rough), roughPixel, keep); err != nil {
		return err
	}
	b.more = append(b.more, p)
	b.toned++
	return nil
}

// read fills a pass with count samples of a frame. The i-th is that of the pixel whose index is pixel(i).
func (b *SampleBuffer) read(
	ctx context.Context, p *pass, frame *render.Frame, count int, pixel func(i int) int32, keep bool,
) error {
	p.tones = resized(p.tones, count)
	p.samples = p.samples[:0]
	if keep {
		p.samples = resized(p.samples, count)
	}
	return eachRun(ctx, count, b.colorer.threads, func(from, to int) {
		read := b.colorer.reader(ctx, frame, frame.Rect)
		width := int32(b.rect.Dx())
		sample := new(palette.Sample)
		for i := from; i < to; i++ {
			if keep {
				sample = &p.samples[i]
			}
			at := pixel(i)
			read(sample, b.rect.Min.X+int(at%width), b.rect.Min.Y+int(at/width))
			p.tones[i] = b.colorer.painter.Tone(sample, b.limit)
		}
	})
}

// sumHeldPasses adds the light of the passes after the first to the sums, and drops those passes.
func (b *SampleBuffer) sumHeldPasses() {
	if b.summed == 0 {
		b.sums = resized(b.sums, len(b.rough))
		clear(b.sums)
	}
	for _, p := range b.more {
		for i, tone := range p.tones {
			b.sums[i] = b.light.add(b.sums[i], b.colorer.painter.Color(tone))
		}
	}
	b.summed += len(b.more)
	b.more = nil
	b.toned = 1
}
