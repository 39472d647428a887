package stream

import (
	"slices"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// What may be kept beyond the present picture.
const (
	mostRecent  = 16
	recentBytes = 320 << 20
	// Buffers are several times the size of all else, so they get only a part. The rest is left for older views.
	bufferedBytes = recentBytes * 2 / 3
)

// recent keeps the results of recent views within a budget of memory, and recycles the memory of the others.
// The newest keep their buffers, and older ones only their frames and pixels. The zero value is ready.
type recent struct {
	results     []*result // the present one first, and then ever older ones
	spareFrames []*render.Frame
	spareBuffer *picture.SampleBuffer
}

// newest returns the present result, or nil.
func (c *recent) newest() *result {
	if len(c.results) == 0 {
		return nil
	}
	return c.results[0]
}

// find returns a result that has a location's whole frame at its final limit, or nil.
func (c *recent) find(l place.Location) *result {
	for _, r := range c.results {
		if r.final && r.shows(l) {
			return r
		}
	}
	return nil
}

// source returns the result that has the most of a location's first pass.
func (c *recent) source(l place.Location) source {
	return c.best(l, func(*result) bool { return true })
}

// furtherSource returns the result that has the most of a location's further passes.
func (c *recent) furtherSource(l place.Location) source {
	return c.best(l, func(r *result) bool { return r.buffer != nil && r.buffer.HasFurther() })
}

func (c *recent) best(l place.Location, eligible func(*result) bool) (best source) {
	for _, r := range c.results {
		if !eligible(r) {
			continue
		}
		if s := r.sourceFor(l); s.better(best, l) {
			best = s
		}
	}
	return best
}

// put makes a result the present one. It drops any that was only glimpsed, and any earlier start on the same view.
func (c *recent) put(present *result) {
	kept := []*result{present}
	for _, r := range c.results {
		switch {
		case r == present:
		case !r.final && r.shows(present.Location):
			present.stayed += r.stayed
			c.drop(r)
		case !r.smoothed && !r.rested():
			c.drop(r)
		default:
			kept = append(kept, r)
		}
	}
	c.results = kept
	c.trim()
}

// trim brings the older results within the budget. Those that the user rested on go before any that were passed.
func (c *recent) trim() {
	exempt := 1
	if !c.results[0].smoothed { // it has yet to inherit the further passes of the one before, however large those are
		exempt = min(2, len(c.results))
	}
	older := c.results[exempt:]
	rested := slices.DeleteFunc(slices.Clone(older), func(r *result) bool { return !r.rested() })
	passed := slices.DeleteFunc(slices.Clone(older), (*result).rested)
	count, bytes := 0, 0
	for _, r := range slices.Concat(rested, passed) {
		if r.buffer != nil && bytes+r.bytes()+r.buffer.Bytes() > bufferedBytes {
			c.dropBuffer(r)
		}
		if count == mostRecent || bytes+r.bytes() > recentBytes {
			c.drop(r)
			c.results = slices.DeleteFunc(c.results, func(other *result) bool { return other == r })
			continue
		}
		count++
		bytes += r.bytes()
		if r.buffer != nil {
			r.buffer.Shrink()
			bytes += r.buffer.Bytes()
		}
	}
}

func (c *recent) drop(r *result) {
	c.dropBuffer(r)
	c.recycle(r.frame)
}

func (c *recent) dropBuffer(r *result) {
	if r.buffer == nil {
		return
	}
	r.buffer.Empty()
	c.spareBuffer = r.buffer
	r.buffer = nil
	if !r.finished { // smoothing will have to start again, from its own first picture
		r.pixels = nil
	}
}

// recycle takes a frame that nothing uses any more, or nil.
func (c *recent) recycle(f *render.Frame) {
	const mostSpare = 2 // a movement renders into two frames by turns
	if f != nil && len(c.spareFrames) < mostSpare {
		c.spareFrames = append(c.spareFrames, f)
	}
}

// takeFrame returns a frame whose memory may be used, or nil.
func (c *recent) takeFrame() *render.Frame {
	if len(c.spareFrames) == 0 {
		return nil
	}
	f := c.spareFrames[0]
	c.spareFrames = slices.Delete(c.spareFrames, 0, 1)
	return f
}

// takeBuffer returns an empty buffer.
func (c *recent) takeBuffer() *picture.SampleBuffer {
	b := c.spareBuffer
	c.spareBuffer = nil
	if b == nil {
		return &picture.SampleBuffer{KeepSamples: true}
	}
	return b
}
