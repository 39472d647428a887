package picture

import "cardioid/render"

// FrameBytes returns about how much memory a frame's samples take.
func FrameBytes(f *render.Frame) int {
	outcomes := f.Rect.Dx() * f.Rect.Dy()
	floats := cap(f.Fractions) + cap(f.Moduli) + cap(f.Textures)
	return outcomes + 16*cap(f.Attractors) + 8*(cap(f.Counts)+cap(f.Distances)+cap(f.Settling)) + 4*floats
}

// Bytes returns about how much memory the buffer holds after Shrink, without the frame that it was started with.
func (b *SampleBuffer) Bytes() int {
	const toneBytes, indexBytes, runBytes = 8, 4, 8
	total := toneBytes*(cap(b.first)+len(b.more)*len(b.rough)) + indexBytes*cap(b.rough) + cap(b.near)
	mostRuns := 0 // the passes of one picture share theirs
	for _, p := range b.kept {
		if p != nil {
			total += FrameBytes(&p.frame)
			mostRuns = max(mostRuns, cap(p.runs.list))
		}
	}
	return total + runBytes*mostRuns
}

// Shrink lets go of the memory that the buffer only works in.
func (b *SampleBuffer) Shrink() {
	b.unpacked = render.Frame{}
	b.mask = nil
}

// Empty lets go of the picture, and keeps only the memory that SetFirstPass will use again.
func (b *SampleBuffer) Empty() {
	*b = SampleBuffer{KeepSamples: b.KeepSamples, first: b.first[:0], near: b.near[:0]}
}
