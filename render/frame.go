package render

import (
	"cmp"
	"image"
	"math/cmplx"
	"slices"

	"cardioid/internal/engine/solve"
	"cardioid/internal/number/wide"
	"cardioid/internal/system/pages"
)

// Frame holds escape counts, not colors. Its slices are in rows, and cover Rect.
type Frame struct {
	View   View
	Limit  int64
	Stride int             // pixels of View between samples
	Rect   image.Rectangle // the samples that it holds
	// RingRows is that of its Options. If it is not 0, only Position says where in View a sample lies.
	RingRows int
	Jitter   [2]float64 // that of its Options

	// Counts has the first n with |z_n| past the bailout, or −1 if there is none within Limit.
	Counts []int64
	// Fractions, when added to Counts, give a value that is continuous across the picture. They are held
	// apart, so that they lose nothing beside a huge count. Where the count is −1, the fraction is 0 if the
	// sample is Undecided, and 1 for any other [Frame.Outcome]. They are nil with CountsOnly.
	Fractions []float32
	// Moduli has |z| after Options.ModulusAfter steps, or is nil.
	Moduli []float32
	// Distances, if asked for, has |z|·ln|z|/|D| at escape, where D is the derivative of z by one pixel. That is
	// about the distance to the set, in pixels, from 1e-30 to 1e30. It is a vector that points away from the set,
	// with its imaginary part downward.
	Distances []complex64
	// Textures has Options.Texture, or is nil. Like Distances, it has a meaning only where there is a count, but for Texture.Inside.
	Textures []float32
	Texture  Texture // which those are
	// Attractors has the fixed point on which a sample has Converged, within 1e-5, and else NaN. Settling then has its steps
	// until it had converged, made continuous. They are nil unless Options.Attractors applies.
	Attractors []complex128
	Settling   []float64

	// Undecided is the share of the view that an automatic limit left neither escaped nor shown
	// to be interior, as Verdict.Undecided has it. It is 0 if the limit was given.
	Undecided float64

	grid     grid
	pauses   pauses
	bailout  float64
	outcomes []solve.Outcome // nil with CountsOnly
	partial  bool            // it was rendered with Only
}

// Outcome is what became of a sample's orbit. Later releases may add others, for samples that have no count.
type Outcome uint8

// The outcomes.
const (
	Undecided = Outcome(solve.Undecided) // it met the limit
	Escaped   = Outcome(solve.Escaped)   // it has a count
	InCycle   = Outcome(solve.InCycle)   // it was shown to be drawn into an attracting cycle
	Converged = Outcome(solve.Converged) // it ends on an attracting fixed point; see Options.Attractors
)

// Outcome returns that of the sample at an index. With CountsOnly, each that has no count is Undecided.
// A sample that settles slowly is shown to be InCycle with the help of others. So whether it stays Undecided may depend
// on Options.Region, Only and OnTile.
func (f *Frame) Outcome(index int) Outcome {
	switch {
	case f.Counts[index] >= 0:
		return Escaped
	case f.Fractions == nil || f.Fractions[index] == 0:
		return Undecided
	case f.outcomes == nil: // the frame was not made by a Renderer
		return InCycle
	}
	return Outcome(f.outcomes[index])
}

// Index returns where sample (x, y) is in Counts and Fractions.
func (f *Frame) Index(x, y int) int { return (y-f.Rect.Min.Y)*f.Rect.Dx() + x - f.Rect.Min.X }

// Position returns the position in View that sample (x, y) was taken at.
func (f *Frame) Position(x, y int) (float64, float64) {
	if r := f.ring(); r.rows > 0 {
		at := wide.Along(r.radius(y), r.direction(x))
		return float64(f.View.Width)/2 + real(at), float64(f.View.Height)/2 + imag(at)
	}
	return (float64(x)+0.5)*float64(f.Stride) + f.Jitter[0], (float64(y)+0.5)*float64(f.Stride) + f.Jitter[1]
}

func newFrame(v View, o Options) *Frame {
	f := &Frame{
		View: v, Limit: o.Iterations, Stride: o.Stride, Rect: o.Region, RingRows: o.RingRows,
		grid: grid{view: v}, bailout: o.Bailout, Jitter: o.Jitter, Texture: o.Texture,
	}
	samples := f.Rect.Dx() * f.Rect.Dy()
	old := cmp.Or(o.Recycle, &Frame{})
	f.Counts = pages.Resized(old.Counts, samples)
	if o.ModulusAfter > 0 {
		f.Moduli = pages.Resized(old.Moduli, samples)
	}
	if o.Distances {
		f.Distances = pages.Resized(old.Distances, samples)
	}
	if o.Texture.Kind != NoTexture {
		f.Textures = pages.Resized(old.Textures, samples)
	}
	if v.Formula.HasPrev() {
		clear(f.Textures)
	}
	if o.Attractors {
		f.Attractors, f.Settling = pages.Resized(old.Attractors, samples), pages.Resized(old.Settling, samples)
		for i := range f.Attractors {
			f.Attractors[i] = cmplx.NaN()
		}
	}
	if o.CountsOnly {
		return f
	}
	f.Fractions = pages.Resized(old.Fractions, samples)
	f.outcomes = slices.Grow(old.outcomes[:0], samples)[:samples] // too small to be worth huge pages
	clear(f.outcomes)
	if o.Previous != nil {
		f.inherit(o.Previous)
	}
	f.partial = o.Only != nil
	solve.Omit(f.outcomes, o.Only[:min(len(o.Only), samples)])
	return f
}

// inherit copies the samples that an earlier frame took at the same points.
func (f *Frame) inherit(old *Frame) {
	common, aligned := f.commonGrid(old)
	shift := common.shift.Sub(old.grid.shift)
	shared := f.Rect.Intersect(old.Rect.Sub(shift))
	if !aligned || shared.Empty() {
		return
	}
	f.grid = common
	width := shared.Dx()
	for y := shared.Min.Y; y < shared.Max.Y; y++ {
		to, from := f.Index(shared.Min.X, y), old.Index(shared.Min.X+shift.X, y+shift.Y)
		copy(f.Counts[to:to+width], old.Counts[from:])
		copy(f.Fractions[to:to+width], old.Fractions[from:])
		copy(f.outcomes[to:to+width], old.outcomes[from:])
		if f.Distances != nil {
			copy(f.Distances[to:to+width], old.Distances[from:])
		}
		if f.Textures != nil {
			copy(f.Textures[to:to+width], old.Textures[from:])
		}
		if f.Attractors != nil {
			copy(f.Attractors[to:to+width], old.Attractors[from:])
			copy(f.Settling[to:to+width], old.Settling[from:])
		}
		for i := to; old.partial && i < to+width; i++ {
			if f.outcomes[i] == solve.Omitted {
				f.outcomes[i] = solve.Pending
			}
		}
		for i := to; f.Limit != old.Limit && i < to+width; i++ {
			f.changeLimit(i, old.Limit)
		}
	}
}

// changeLimit brings a sample that was taken under another limit to the frame's own.
func (f *Frame) changeLimit(i int, old int64) {
	switch {
	case f.outcomes[i] == solve.Escaped && f.Counts[i] > f.Limit:
		f.outcomes[i] = solve.Undecided
		f.Counts[i] = -1
		f.Fractions[i] = solve.Undecided.Fraction()
	case f.outcomes[i] == solve.Converged && f.Attractors != nil && f.Settling[i] > float64(f.Limit):
		f.outcomes[i] = solve.Undecided
		f.Fractions[i] = solve.Undecided.Fraction()
		f.Attractors[i] = cmplx.NaN()
	case f.outcomes[i] == solve.Undecided && f.Limit > old:
		f.outcomes[i] = solve.Pending
	}
}

// commonGrid returns an earlier frame's grid as this one has it, if that frame's samples can serve.
func (f *Frame) commonGrid(old *Frame) (_ grid, aligned bool) {
	if old == nil || old.outcomes == nil || f.Stride != 1 || old.Stride != 1 || old.RingRows != 0 ||
		f.Jitter != old.Jitter || f.bailout != old.bailout {
		return grid{}, false
	}
	if f.View.Formula.Scripted() && !f.scriptServes(old) {
		return grid{}, false
	}
	if (f.Attractors == nil) != (old.Attractors == nil) {
		return grid{}, false
	}
	if f.Distances != nil && old.Distances == nil || f.Textures != nil && f.Texture != old.Texture {
		return grid{}, false
	}
	return old.grid.place(f.View, f.Rect)
}

func (f *Frame) tile(r image.Rectangle) solve.Tile {
	return solve.Tile{
		X: r.Min.X, Y: r.Min.Y, Width: r.Dx(), Height: r.Dy(),
		First: f.Index(r.Min.X, r.Min.Y), Pitch: f.Rect.Dx(),
		Counts: f.Counts, Outcomes: f.outcomes, Fractions: f.Fractions,
		Moduli: f.Moduli, Distances: f.Distances, Textures: f.Textures, Attractors: f.Attractors, Settling: f.Settling,
		Resumed: f.pauses.of(r), KeepsPauses: f.pauses.byTile != nil,
	}
}
