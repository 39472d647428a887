package picture

import (
	"cardioid/internal/system/pages"
	"cardioid/render"
)

// packedFrame is the frame of a further pass, without the samples that the pass left out. Those are most of
// a frame, and may have any value, so unpacking gives a frame as good as the first. It is never changed,
// and buffers may share it.
type packedFrame struct {
	frame  render.Frame // its slices hold only the runs, end to end
	runs   runs
	length int // of the slices before they were packed
}

// runs is a set of indices.
type runs struct {
	list  []run
	count int // of indices
}

// run is the indices from one up to another.
type run struct{ from, to int32 }

// runsOf returns the indices that a mask marks.
func runsOf(mask []bool) (r runs) {
	for i, marked := range mask {
		if !marked {
			continue
		}
		if i == 0 || !mask[i-1] {
			r.list = append(r.list, run{from: int32(i)})
		}
		r.list[len(r.list)-1].to = int32(i + 1)
		r.count++
	}
	return r
}

// pack copies the wanted samples of a frame. The packed frame keeps all else that the renderer put in the frame,
// so only the returned spare may be recycled, and not the frame itself.
func pack(f *render.Frame, wanted runs) (packed *packedFrame, spare *render.Frame) {
	packed = &packedFrame{frame: *f, runs: wanted, length: len(f.Counts)}
	packed.frame.Counts = gather(f.Counts, wanted)
	packed.frame.Fractions = gather(f.Fractions, wanted)
	packed.frame.Moduli = gather(f.Moduli, wanted)
	packed.frame.Distances = gather(f.Distances, wanted)
	packed.frame.Textures = gather(f.Textures, wanted)
	packed.frame.Attractors = gather(f.Attractors, wanted)
	packed.frame.Settling = gather(f.Settling, wanted)
	return packed, &render.Frame{
		Counts: f.Counts, Fractions: f.Fractions, Moduli: f.Moduli, Distances: f.Distances, Textures: f.Textures,
		Attractors: f.Attractors, Settling: f.Settling,
	}
}

// keepWhole takes over a frame as it is, which costs no time.
func keepWhole(f *render.Frame) *packedFrame {
	length := len(f.Counts)
	return &packedFrame{frame: *f, runs: runs{[]run{{0, int32(length)}}, length}, length: length}
}

// unpack overwrites a frame, in its own memory if that is enough. The result must not be recycled.
func (p *packedFrame) unpack(into *render.Frame) {
	old := *into
	*into = p.frame
	into.Counts = scatter(old.Counts, p.frame.Counts, p.runs, p.length)
	into.Fractions = scatter(old.Fractions, p.frame.Fractions, p.runs, p.length)
	into.Moduli = scatter(old.Moduli, p.frame.Moduli, p.runs, p.length)
	into.Distances = scatter(old.Distances, p.frame.Distances, p.runs, p.length)
	into.Textures = scatter(old.Textures, p.frame.Textures, p.runs, p.length)
	into.Attractors = scatter(old.Attractors, p.frame.Attractors, p.runs, p.length)
	into.Settling = scatter(old.Settling, p.frame.Settling, p.runs, p.length)
}

// channel is what one of a frame's slices holds.
type channel interface {
	int64 | float32 | float64 | complex64 | complex128
}

func gather[T channel](whole []T, wanted runs) []T {
	if whole == nil {
		return nil
	}
	packed := make([]T, 0, wanted.count)
	for _, r := range wanted.list {
		packed = append(packed, whole[r.from:r.to]...)
	}
	return packed
}

func scatter[T channel](memory, packed []T, held runs, length int) []T {
	if packed == nil {
		return nil
	}
	whole := pages.Resized(memory, length)
	for _, r := range held.list {
		packed = packed[copy(whole[r.from:r.to], packed):]
	}
	return whole
}
