package video

import (
	"context"
	"image"
	"math"

	"cardioid/internal/output/expmap"
	"cardioid/internal/output/picture"
)

// zoom is the script of a video with one place: a steady dive from the whole set.
type zoom struct{ Video }

// startLevel is log₂ of the first frame's zoom, which holds the set around any of its points.
const startLevel = -0.3

func (z zoom) doublings() float64 { return max(0, z.View.Zoom.Log2()-startLevel) }

func (z zoom) frames() float64 { return math.Ceil(z.doublings()/z.Speed*float64(z.FPS)) + 1 }

// ringsOfAFrame is about as many whole ones as any frame needs.
const ringsOfAFrame = 4

func (z zoom) rings() int { return int(math.Ceil(z.doublings())) + ringsOfAFrame }

func (z zoom) painter(m *picture.Maker) painter {
	expMap := expmap.New(z.Location, z.Samples, m)
	last := z.frames() - 1
	step := z.doublings() / max(last, 1)
	isKept := z.RawFolder == ""
	return func(ctx context.Context, frame *image.RGBA, n int) error {
		if !isKept {
			if err := expMap.KeepIn(ctx, z.RawFolder); err != nil {
				return err
			}
			isKept = true
		}
		blur := z.Blur * step
		if n == 0 || float64(n) == last { // a player rests on these
			blur = 0
		}
		return expMap.Paint(ctx, frame, step*(last-float64(n)), blur)
	}
}
