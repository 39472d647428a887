package video

import (
	"context"
	"image"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// keyframes are pictures at twice the video's size, one for each doubling, counted back from the last.
type keyframes struct {
	Video
	studio *picture.Studio
	light  *picture.Light
	held   map[int]*keyframe

	ready          bool
	lastLimit      int64 // of the last keyframe
	referenceSteps int   // as the last keyframe left them
}

// keyframe is one rendering painted twice, since colors drift with the zoom: for its own, and for the next one's.
type keyframe struct {
	own, closer *image.RGBA
	limit       int64
}

func (k *keyframes) location(back int) place.Location {
	l := k.Location
	l.Overlays = place.Overlays{}
	l.View.Zoom, l.View.Width, l.View.Height = l.View.Zoom.Scaled(float64(-back)), 2*l.View.Width, 2*l.View.Height
	return l
}

// prepare computes the deepest reference, which then serves every keyframe.
// So a frame is the same whichever run or shard makes it.
func (k *keyframes) prepare(ctx context.Context) error {
	k.studio.Renderer = render.Renderer{CacheFolder: k.studio.Renderer.CacheFolder, Repeatable: true}
	deepest, err := k.studio.Resolve(ctx, k.location(0), k.studio.Options(k.Location))
	if err != nil {
		return err
	}
	o := k.studio.Options(k.Location)
	o.Iterations, o.Region = deepest.Iterations, image.Rect(0, 0, 1, 1)
	_, err = k.studio.Renderer.Render(ctx, deepest.View, o)
	k.ready, k.lastLimit, k.referenceSteps = true, deepest.Iterations, k.studio.Renderer.ReferenceSteps()
	return err
}

func (k *keyframes) get(ctx context.Context, back int) (key *keyframe, err error) {
	for old := range k.held {
		if old > back+1 {
			delete(k.held, old)
		}
	}
	if k.held[back] == nil {
		k.held[back], err = k.draw(ctx, back)
	}
	return k.held[back], err
}

func (k *keyframes) draw(ctx context.Context, back int) (key *keyframe, err error) {
	if !k.ready || k.studio.Renderer.ReferenceSteps() != k.referenceSteps { // another keyframe lengthened it
		if err = k.prepare(ctx); err != nil {
			return nil, err
		}
	}
	l := k.location(back)
	if l.Style.UsesLimit() { // its colors would flicker as the limit changed
		l.Iterations = k.lastLimit
	} else if l, err = k.studio.Resolve(ctx, l, k.studio.Options(l)); err != nil {
		return nil, err
	}
	key = &keyframe{closer: image.NewRGBA(image.Rect(0, 0, l.View.Width, l.View.Height)), limit: l.Iterations}
	key.own, err = k.studio.Image(ctx, picture.Job{Location: l, Samples: k.Samples, Closer: key.closer})
	return key, err
}
