package render

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math/cmplx"
	"runtime"
)

// Limits and defaults of Options.
const (
	MaxIterations   = 1_000_000_000_000_000
	DefaultBailout  = 256
	MaxModulusAfter = 1000
	maxBailout      = 1e30
	maxThreads      = 4096
	maxSamples      = 1 << 28 // in one frame; larger pictures are rendered a Region at a time
)

// Options say how to render a view. The zero value renders all of it, with an automatic limit.
type Options struct {
	Iterations int64   // the limit; 0 chooses one that suits the view
	Bailout    float64 // the escape radius, at least 2; 0 means the formula's, which is DefaultBailout unless it is typed
	Threads    int     // 0 means every core; it never changes the result
	CountsOnly bool    // leave out Frame.Fractions
	// ModulusAfter, if not 0, asks for Frame.Moduli: |z| after that many steps, at most MaxModulusAfter. A script has none.
	ModulusAfter int
	// Distances asks for Frame.Distances, which takes about twice the time.
	Distances bool
	// Texture, if set, asks for Frame.Textures. It cannot go with CountsOnly, and is 0 for a formula with prev.
	Texture Texture
	// Attractors asks for Frame.Attractors, which a hybrid cannot give. A named formula is then iterated as a typed one,
	// with the limits of those on speed and depth. A formula that Converges has them anyway, unless CountsOnly is set.
	Attractors bool

	Stride int             // take one sample for each square of this many pixels; 0 means 1
	Jitter [2]float64      // move each sample right and down by this many pixels
	Region image.Rectangle // the samples to take; empty means all
	// RingRows, if not 0, lays the samples out as a ring of an exponential map, which is one doubling of a zoom. So many rows
	// go in from the circle that touches the view's top to that of half its radius, and RingAspect times as many columns go
	// once round, clockwise from the right. Jitter is then in columns and rows. The view should be a square that holds
	// the Region, with pixels no larger than the samples: 6 for each row suit.
	RingRows int
	// Only, if set, marks the samples to take, by Frame.Index. The others are left with any value,
	// and are not used if the frame is given as Previous. It has no effect with CountsOnly.
	// They start from the cycles that the renderer found in a whole frame of the view, so fewer may stay Undecided.
	Only []bool

	// Source, if set, is raw data: a frame of all the pixels of a nearby view. Each sample is then taken from the pixel in which
	// it lies, and nothing is iterated. One that lies outside has no count. It needs a limit, and what it lacks is an error.
	Source *Frame

	Focus [2]float64 // work starts this many pixels right of and below the center
	// Previous is an earlier frame, even a canceled one. Its samples are used where they lie at the wanted points,
	// as they do after a pan by whole pixels, or a change of size that keeps the size of a pixel.
	Previous *Frame
	Recycle  *Frame // a frame that is no longer needed, other than Previous, whose memory is used
	// Resumable keeps the state of samples that meet the limit, 40 bytes each and 160 MB at most.
	// Given the frame as Previous, a render of the same view with a higher limit goes on from there.
	// It has no effect with Distances or a Texture.
	Resumable bool

	// OnTile is called as each part of the frame is finished, from several goroutines at once.
	// It may read that part alone.
	OnTile func(f *Frame, part image.Rectangle)
	// OnReference is called now and then while a deep view's reference orbit grows.
	OnReference func(steps int)
	// OnReferenceShare is then told a rough guess at the share of it that is done. It often ends sooner.
	OnReferenceShare func(share float64)
}

// Validate returns an error that names what is wrong with rendering v so, if anything is.
func (o Options) Validate(v View) error {
	bailout, widest := cmp.Or(o.Bailout, v.Formula.Bailout()), max(maxBailout, v.Formula.Bailout())
	switch {
	case o.Iterations < 0 || o.Iterations > MaxIterations:
		return fmt.Errorf("the iteration limit %d is not between 1 and 1e15", o.Iterations)
	case !(bailout >= 2 && bailout <= widest):
		return fmt.Errorf("the bailout %g is not between 2 and %g", o.Bailout, widest)
	case o.Attractors && v.Formula.Expression() == "":
		return errors.New("a script, or a formula of several steps, has no fixed points to give as attractors")
	case v.Julia && !v.Formula.Typed() && cmplx.Abs(v.C.Float()) > bailout*(bailout-1):
		return errors.New("the bailout is too small for this Julia constant: an orbit could pass it and return")
	case o.Threads < 0 || o.Threads > maxThreads:
		return fmt.Errorf("the number of threads %d is not between 1 and %d", o.Threads, maxThreads)
	case o.ModulusAfter < 0 || o.ModulusAfter > MaxModulusAfter:
		return fmt.Errorf("the number of steps %d is not between 1 and %d", o.ModulusAfter, MaxModulusAfter)
	case o.Stride < 0:
		return fmt.Errorf("the stride %d is negative", o.Stride)
	case o.CountsOnly && o.Texture.Kind != NoTexture:
		return errors.New("a texture needs more than the counts")
	}
	if o.Source != nil {
		return cmp.Or(o.validateRing(), o.Source.checkServes(o), v.Validate())
	}
	return cmp.Or(o.validateRing(), o.Texture.validate(), v.Validate())
}

func (o Options) withDefaults(v View) Options {
	o.Bailout, o.Stride = cmp.Or(o.Bailout, v.Formula.Bailout()), cmp.Or(o.Stride, 1)
	o.Attractors = o.Attractors || v.Formula.Converges() && !o.CountsOnly
	if v.Formula.Scripted() {
		o.ModulusAfter = 0
	} else if o.Texture.Kind == Modes {
		o.Texture = Texture{}
	}
	o.Threads = cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	if o.Region.Empty() && o.RingRows > 0 {
		o.Region = image.Rect(0, 0, RingAspect*o.RingRows, o.RingRows)
	} else if o.Region.Empty() {
		o.Region = image.Rect(0, 0, (v.Width+o.Stride-1)/o.Stride, (v.Height+o.Stride-1)/o.Stride)
	}
	return o
}

func (o Options) reportReference(steps int, share float64) {
	if o.OnReference != nil {
		o.OnReference(steps)
	}
	if o.OnReferenceShare != nil {
		o.OnReferenceShare(share)
	}
}
