package video

import (
	"context"
	"image"
	"math"

	"cardioid/internal/output/picture"
)

// zoom is the script of a video with one place: a steady dive from the whole set.
type zoom struct{ Video }

// startLevel is log₂ of the first frame's zoom, which holds the set around any of its points.
const startLevel = -0.3

func (z zoom) doublings() float64 { return max(0, z.View.Zoom.Log2()-startLevel) }

func (z zoom) frames() float64 { return math.Ceil(z.doublings()/z.Speed*float64(z.FPS)) + 1 }

func (z zoom) pictures() int { return int(math.Ceil(z.doublings())) + 1 }

func (z zoom) painter(m *picture.Maker) painter {
	keys := newKeyframes(z.Location, z.Samples, m)
	last := z.frames() - 1
	return func(ctx context.Context, frame *image.RGBA, n int) error {
		return keys.compose(ctx, frame, z.doublings()*(last-float64(n))/max(last, 1))
	}
}
