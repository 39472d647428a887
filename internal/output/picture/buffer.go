package picture

import (
	"context"
	"image"

	"cardioid/internal/system/pages"
	"cardioid/internal/tone"
	"cardioid/palette"
	"cardioid/render"
)

// SampleBuffer holds the samples of a picture: one for each pixel, and more for those that are rough.
// The zero value is ready for Reset or SetFirstPass. It is not safe for concurrent use, but for AddTile and TileImage.
type SampleBuffer struct {
	// KeepSamples asks it to keep the frames of its passes as well as their tones, which Recolor and Inherit need.
	// It keeps that of its first pass, which must then stay as it is, and up to maxKeptSamples more samples.
	KeepSamples bool

	colorer *Colorer
	rect    image.Rectangle

	first []palette.Tone   // indexed by pixel
	near  []bool           // likewise: the set is so close that the pixel may hide a filament
	mask  []bool           // likewise: the memory of roughMask
	rough []int32          // the indices of the rough pixels, rising
	more  [][]palette.Tone // one for each further pass, indexed like rough
	toned int              // how many passes, the first included, have tones in the colorer's style

	firstFrame *render.Frame
	// kept has a frame, or nil, for each further pass. For a pass in more, it is what that was read from.
	// For one that is still to come, it is an earlier frame of the same jitter, which may have some of its samples.
	kept     [maxHeldPasses]*packedFrame
	unpacked render.Frame // one of them at a time

	// Whenever more has maxHeldPasses, they are summed and dropped.
	sums   []palette.RGB // in linear light, indexed like rough
	summed int           // how many passes are in the sums
}

const (
	maxKeptSamples = 20 << 20 // about 400 MB with their tones
	maxHeldPasses  = 16       // bounds the memory of tones, and is more than the window takes
)

// Reset empties the buffer for a picture, whose first pass is still to come.
func (b *SampleBuffer) Reset(c *Colorer, bounds image.Rectangle) {
	b.colorer = c
	b.rect = bounds
	b.first = pages.Resized(b.first, bounds.Dx()*bounds.Dy())
	b.near = pages.Resized(b.near, len(b.first))
	b.SetRough(nil)
	clear(b.kept[:])
}

// SetFirstPass empties the buffer, and takes a finished frame as its first pass.
func (b *SampleBuffer) SetFirstPass(ctx context.Context, c *Colorer, frame *render.Frame) error {
	b.Reset(c, frame.Rect)
	b.keepFirst(frame)
	return eachRun(ctx, len(b.first), c.threads, func(from, to int) {
		var indices [runLength]int32
		b.toneFirst(c.toner(ctx, frame, frame.Rect), countUp(indices[:to-from], from))
	})
}

func (b *SampleBuffer) keepFirst(frame *render.Frame) {
	if b.KeepSamples {
		b.firstFrame = frame
	}
}

// toneFirst gives from 1 to runLength pixels their first tones, and notes which are near the set.
// Their indices must rise.
func (b *SampleBuffer) toneFirst(t toner, indices []int32) {
	var distances [runLength]float32
	start, count := int(indices[0]), len(indices)
	within := float32(nearPixels * float64(t.frame.Stride) / float64(t.frame.View.Height)) // in heights of the view
	if sideBySide := int(indices[count-1])-start == count-1; sideBySide {
		t.tone(b.first[start:], distances[:], indices)
		near := b.near[start:][:count]
		for k, distance := range distances[:count] {
			near[k] = distance < within
		}
		return
	}
	var tones [runLength]palette.Tone
	t.tone(tones[:], distances[:], indices)
	first, near := b.first, b.near
	for k, i := range indices[:min(count, runLength)] {
		first[i] = tones[k]
		near[i] = distances[k] < within
	}
}

// Passes returns how many samples a rough pixel has.
func (b *SampleBuffer) Passes() int { return 1 + b.summed + len(b.more) }

// Inherit takes the further passes of an earlier picture, so that Accumulate need not compute again the samples
// that the two have in common. The renderer decides which those are. It does nothing if the buffer HasFurther.
func (b *SampleBuffer) Inherit(earlier *SampleBuffer) {
	if !b.HasFurther() {
		b.kept = earlier.kept
	}
}

// HasFurther reports whether the buffer keeps samples beyond its first pass, of its own or inherited.
func (b *SampleBuffer) HasFurther() bool { return b.kept[0] != nil }

// keptFrame returns the frame that is kept for a further pass, or nil. It is good until the next call.
func (b *SampleBuffer) keptFrame(further int) *render.Frame {
	if further >= len(b.kept) || b.kept[further] == nil {
		return nil
	}
	b.kept[further].unpack(&b.unpacked)
	return &b.unpacked
}

// addPass takes another sample of each rough pixel, from a frame that has the pixels of roughMask.
func (b *SampleBuffer) addPass(ctx context.Context, frame *render.Frame) error {
	if len(b.more) == maxHeldPasses {
		b.sumHeldPasses()
	}
	tones := make([]palette.Tone, len(b.rough))
	err := eachRun(ctx, len(tones), b.colorer.threads, func(from, to int) {
		b.colorer.toner(ctx, frame, frame.Rect).tone(tones[from:to], nil, b.rough[from:to])
	})
	if err != nil {
		return err
	}
	b.more = append(b.more, tones)
	b.toned++
	return nil
}

// sumHeldPasses adds the light of the passes after the first to the sums, and drops those passes.
func (b *SampleBuffer) sumHeldPasses() {
	if b.summed == 0 {
		b.sums = pages.Resized(b.sums, len(b.rough))
		clear(b.sums)
	}
	colors := make([]tone.FixedRGB, len(b.rough))
	for _, tones := range b.more {
		b.colorer.color(colors, tones)
		b.colorer.light().addAll(b.sums, colors)
	}
	b.summed += len(b.more)
	b.more = nil
	b.toned = 1
}
