package render

import (
	"context"
	"errors"
	"image"
	"math"

	"cardioid/internal/engine/solve"
	"cardioid/internal/number/wide"
	"cardioid/internal/system/parallel"
)

// This file makes a frame from the samples of another; see Options.Source.

// checkServes returns an error that names what a source lacks of some options.
func (f *Frame) checkServes(o Options) error {
	switch {
	case f.Stride != 1 || f.RingRows != 0 || f.Fractions == nil || f.Rect != image.Rect(0, 0, f.View.Width, f.View.Height):
		return errors.New("a source must have a count and a fraction for each pixel of its view")
	case o.Iterations == 0:
		return errors.New("no limit can be chosen from raw data")
	case o.Distances && f.Distances == nil:
		return errors.New("the raw data has no distance estimates, its channels DEX and DEY, which these colors need")
	case o.Texture.Kind == EscapeAngle && f.Texture.Kind != EscapeAngle:
		return errors.New("the raw data has no angles, its channel T, which these colors need")
	case o.Texture.Kind != NoTexture && o.Texture != f.Texture:
		return errors.New("the raw data has no channel with the texture that these colors need; it keeps only that of the colors in which it was saved")
	case o.ModulusAfter > 0 || o.Attractors:
		return errors.New("the raw data has no channel with the points of its orbits, which these colors need")
	}
	return nil
}

// resampler takes the samples of a frame from a source.
type resampler struct {
	to, from *Frame
	// Position (x, y) in the frame's view is origin + x·right + y·down in the source's.
	origin, right, down complex128
	back                wide.Matrix // takes a step in the source's view to one in the frame's
}

func newResampler(to, from *Frame) resampler {
	v, own := to.View, from.View
	middle := complex(float64(own.Width)/2, float64(own.Height)/2)
	step := func(dx, dy float64) complex128 {
		const many = 1 << 20 // pixels, so that the middle takes none of its digits
		return (complex(own.Position(v.Offset(float64(v.Width)/2+many*dx, float64(v.Height)/2+many*dy))) - middle) / many
	}
	r := resampler{to: to, from: from, right: step(1, 0), down: step(0, 1)}
	r.origin = complex(own.Locate(v.Center)) - wide.Along(float64(v.Width)/2, r.right) - wide.Along(float64(v.Height)/2, r.down)
	r.back = wide.Matrix{X: r.right, Y: r.down}.Inverse()
	return r
}

// resample is Render for options with a Source and their defaults.
func resample(ctx context.Context, v View, o Options) (*Frame, error) {
	o.Previous = nil
	f := newFrame(v, o)
	f.outcomes = nil // so that no frame that is iterated inherits from it
	r := newResampler(f, o.Source)
	tiles := tilesByDistance(f, float64(v.Width)/2+o.Focus[0], float64(v.Height)/2+o.Focus[1])
	return f, parallel.Deal(ctx, len(tiles), 1, o.Threads, func(i, _ int) {
		r.fill(tiles[i], o.Only)
		if o.OnTile != nil {
			o.OnTile(f, tiles[i])
		}
	})
}

func (r *resampler) fill(tile image.Rectangle, only []bool) {
	across, down := r.back.Apply(wide.From(1)).Float(), r.back.Apply(wide.From(1i)).Float()
	isEnlarged := wide.Abs2(r.right) < 0.99
	for y := tile.Min.Y; y < tile.Max.Y; y++ {
		for x := tile.Min.X; x < tile.Max.X; x++ {
			i := r.to.Index(x, y)
			if i < len(only) && !only[i] {
				continue
			}
			u, v := r.to.Position(x, y)
			at := r.origin + wide.Along(u, r.right) + wide.Along(v, r.down)
			nearest := r.take(i, at, isEnlarged)
			if nearest >= 0 && r.to.Distances != nil {
				away := complex128(r.from.Distances[nearest])
				r.to.Distances[i] = complex64(wide.Along(real(away), across) + wide.Along(imag(away), down))
			}
		}
	}
}

// take gives a sample the count and the texture at a position in the source. It returns the index of the pixel there, or −1.
func (r *resampler) take(i int, at complex128, isEnlarged bool) (nearest int) {
	to, from := r.to, r.from
	pixel := image.Pt(int(math.Floor(real(at))), int(math.Floor(imag(at))))
	nearest, count, fraction, texture := -1, int64(-1), solve.InCycle.Fraction(), float32(0)
	if pixel.In(from.Rect) {
		nearest = from.Index(pixel.X, pixel.Y)
		count, fraction = from.Counts[nearest], from.Fractions[nearest]
	}
	if nearest >= 0 && from.Textures != nil {
		texture = from.Textures[nearest]
	}
	if isEnlarged && count >= 0 {
		fraction += r.riseTo(at, nearest)
	}
	to.Counts[i] = count
	if to.Fractions != nil {
		to.Fractions[i] = fraction
	}
	if to.Textures != nil {
		to.Textures[i] = texture
	}
	return nearest
}

// riseTo returns how much the continuous count at a position exceeds that of the nearest pixel, by bilinear interpolation.
// Without it each pixel would be a terrace, whose edges relief would show. It is 0 beside the interior or the border.
func (r *resampler) riseTo(at complex128, nearest int) (rise float32) {
	f := r.from
	left, top := math.Floor(real(at)-0.5), math.Floor(imag(at)-0.5)
	for corner := range 4 {
		x, y := left+float64(corner%2), top+float64(corner/2)
		if !image.Pt(int(x), int(y)).In(f.Rect) || f.Counts[f.Index(int(x), int(y))] < 0 {
			return 0
		}
		i := f.Index(int(x), int(y))
		weight := (1 - math.Abs(real(at)-0.5-x)) * (1 - math.Abs(imag(at)-0.5-y))
		rise += float32(weight) * (float32(f.Counts[i]-f.Counts[nearest]) + f.Fractions[i] - f.Fractions[nearest])
	}
	return rise
}
