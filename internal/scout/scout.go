// Package scout looks for detail, in pictures small enough to be made in passing.
package scout

import (
	"context"
	"image"

	"cardioid/palette"
	"cardioid/render"
)

// Emptiness says why a view has nothing to see.
type Emptiness int

// The kinds of emptiness.
const (
	NotEmpty Emptiness = iota
	Inside             // it is all black
	Outside            // the boundary is nowhere near
)

// nearSamples is the estimated distance, in samples, within which the boundary shows.
const nearSamples = 3

// stepsOf returns how many a sample took to escape or to converge, or −1.
func stepsOf(f *render.Frame, i int) int64 {
	if f.Settling != nil && f.Outcome(i) == render.Converged {
		return int64(f.Settling[i])
	}
	return f.Counts[i]
}

func isBlack(f *render.Frame, i int) bool { return stepsOf(f, i) < 0 }

// eachDetail calls see with the samples that have a color and lie at the boundary, until it returns false.
// It sweeps the frame many times, a few rows in each, so that it soon meets any detail that there is.
func eachDetail(f *render.Frame, see func(x, y int) bool) {
	reader, r := palette.NewReader(f, f.Rect), f.Rect
	near := nearSamples * float64(f.Stride) / float64(f.View.Height)
	black := func(x, y int) bool { return image.Pt(x, y).In(r) && isBlack(f, f.Index(x, y)) }
	const sweeps = 64
	for sweep := range sweeps {
		for y := r.Min.Y + sweep; y < r.Max.Y; y += sweeps {
			for x := r.Min.X; x < r.Max.X; x++ {
				s := reader.At(x, y)
				atBoundary := !black(x, y) && (s.Distance() < near || black(x-1, y) || black(x+1, y) || black(x, y-1) || black(x, y+1))
				if atBoundary && !see(x, y) {
					return
				}
			}
		}
	}
}

// EmptinessOf judges a finished frame.
func EmptinessOf(f *render.Frame) Emptiness {
	empty := Outside
	if isBlack(f, 0) {
		empty = Inside
	}
	eachDetail(f, func(int, int) bool {
		empty = NotEmpty
		return false
	})
	return empty
}

// Scout keeps a reference between its pictures. The zero value is ready. It is not safe for concurrent use.
type Scout struct{ renderer render.Renderer }

// side is that of a scout's pictures, in samples.
const side = 48

// look renders the square in the middle of a view.
func (s *Scout) look(ctx context.Context, v render.View, limit int64) (*render.Frame, error) {
	v.Width, v.Height = side, side
	return s.renderer.Render(ctx, v, render.Options{Iterations: limit, Threads: 1})
}
