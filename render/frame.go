package render

import (
	"image"
	"math"

	"cardioid/internal/system/pages"
	"cardioid/render/internal/solve"
)

// Frame holds escape counts, not colors. Its slices are in rows, and cover Rect.
type Frame struct {
	View   View
	Limit  int64
	Stride int             // pixels of View between samples
	Rect   image.Rectangle // the samples that it holds

	// Counts has the first n with |z_n| past the bailout, or −1 if there is none within Limit.
	Counts []int64
	// Fractions, when added to Counts, give a value that is continuous across the picture. They are held
	// apart, so that they lose nothing beside a huge count. Where the count is −1, the fraction is 1 if the
	// orbit was shown to be drawn into a cycle, and 0 if it met the limit. They are nil with CountsOnly.
	Fractions []float32
	// Moduli has |z| after Options.ModulusAfter steps, or is nil.
	Moduli []float32
	// Distances, if asked for, has |z|·ln|z|/|D| at escape, where D is the derivative of z by one pixel: about the distance to the
	// set, in pixels, from 1e-30 to 1e30. It is a vector that points away from the set, with its imaginary part downward.
	Distances []complex64
	// Textures has Options.Texture, or is nil. Like Distances, it has a meaning only where there is a count.
	Textures []float32

	// Undecided is the share of the view that an automatic limit left neither escaped nor shown
	// to be interior, as Verdict.Undecided has it. It is 0 if the limit was given.
	Undecided float64

	pauses  pauses
	texture Texture
	bailout float64
	jitter  [2]float64
	known   []bool // nil with CountsOnly
	partial bool
}

// Index returns where sample (x, y) is in Counts and Fractions.
func (f *Frame) Index(x, y int) int { return (y-f.Rect.Min.Y)*f.Rect.Dx() + x - f.Rect.Min.X }

// Position returns the position in View that sample (x, y) was taken at.
func (f *Frame) Position(x, y int) (float64, float64) {
	return (float64(x)+0.5)*float64(f.Stride) + f.jitter[0], (float64(y)+0.5)*float64(f.Stride) + f.jitter[1]
}

func newFrame(v View, o Options) *Frame {
	f := &Frame{View: v, Limit: o.Iterations, Stride: o.Stride, Rect: o.Region, bailout: o.Bailout, jitter: o.Jitter, texture: o.Texture}
	samples, old := f.Rect.Dx()*f.Rect.Dy(), &Frame{}
	if o.Recycle != nil {
		old = o.Recycle
	}
	f.Counts = resized(old.Counts, samples)
	if o.ModulusAfter > 0 {
		f.Moduli = resized(old.Moduli, samples)
	}
	if o.Distances {
		f.Distances = resized(old.Distances, samples)
	}
	if o.Texture.Kind != NoTexture {
		f.Textures = resized(old.Textures, samples)
	}
	if !o.CountsOnly {
		f.Fractions, f.known = resized(old.Fractions, samples), resized(old.known, samples)
		clear(f.known)
		f.inherit(o.Previous)
		f.partial = o.Only != nil
		for i, wanted := range o.Only[:min(len(o.Only), samples)] {
			f.known[i] = f.known[i] || !wanted
		}
	}
	return f
}

func resized[T int64 | float32 | complex64 | bool](old []T, length int) []T {
	if cap(old) < length {
		return pages.Make[T](length)
	}
	return old[:length]
}

// inherit copies the samples that an earlier frame took at the same points.
func (f *Frame) inherit(old *Frame) {
	shift, aligned := f.shiftFrom(old)
	if !aligned {
		return
	}
	shared := f.Rect.Intersect(old.Rect.Sub(shift))
	for y := shared.Min.Y; y < shared.Max.Y; y++ {
		to, from, width := f.Index(shared.Min.X, y), old.Index(shared.Min.X+shift.X, y+shift.Y), shared.Dx()
		copy(f.Counts[to:to+width], old.Counts[from:])
		copy(f.Fractions[to:to+width], old.Fractions[from:])
		copy(f.known[to:to+width], old.known[from:])
		if f.Distances != nil {
			copy(f.Distances[to:to+width], old.Distances[from:])
		}
		if f.Textures != nil {
			copy(f.Textures[to:to+width], old.Textures[from:])
		}
		for i := to; f.Limit != old.Limit && i < to+width; i++ {
			if f.Counts[i] > f.Limit {
				f.Counts[i], f.Fractions[i] = -1, solve.Undecided
			} else if f.Counts[i] < 0 && f.Fractions[i] == solve.Undecided && f.Limit > old.Limit {
				f.known[i] = false
			}
		}
	}
}

func (f *Frame) shiftFrom(old *Frame) (shift image.Point, aligned bool) {
	if old == nil || old.known == nil || old.partial || f.Stride != 1 || old.Stride != 1 ||
		f.jitter != old.jitter || f.bailout != old.bailout || !f.View.sameGrid(old.View) {
		return shift, false
	}
	if f.Distances != nil && old.Distances == nil || f.Textures != nil && f.texture != old.texture {
		return shift, false
	}
	x, y := old.View.Locate(f.View.Center)
	x, y = x-float64(f.View.Width)/2, y-float64(f.View.Height)/2
	aligned = math.Hypot(x-math.Round(x), y-math.Round(y)) < 1e-7 && math.Hypot(x, y) < 2*MaxSide
	return image.Pt(int(math.Round(x)), int(math.Round(y))), aligned
}

func (f *Frame) tile(r image.Rectangle) solve.Tile {
	return solve.Tile{
		Resumed: f.pauses.of(r), KeepsPauses: f.pauses.byTile != nil,
		X: r.Min.X, Y: r.Min.Y, Width: r.Dx(), Height: r.Dy(), First: f.Index(r.Min.X, r.Min.Y), Pitch: f.Rect.Dx(),
		Counts: f.Counts, Fractions: f.Fractions, Known: f.known, Moduli: f.Moduli, Distances: f.Distances, Textures: f.Textures,
	}
}

func (f *Frame) markKnown(r image.Rectangle) {
	for y := r.Min.Y; y < r.Max.Y && f.known != nil; y++ {
		row := f.known[f.Index(r.Min.X, y):][:r.Dx()]
		for x := range row {
			row[x] = true
		}
	}
}
