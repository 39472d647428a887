package video

import (
	"context"
	"image"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// keyframes are pictures at twice the video's size, one for each doubling, counted out from a place.
type keyframes struct {
	place.Location // at the video's size
	samples        int
	maker          *picture.Maker
	gamma          *gamma
	held           [2]keyframe // by the parity of their number, since a frame needs two neighbors

	ready          bool
	lastLimit      int64 // of the place itself
	referenceSteps int   // as that left them
}

// keyframe is one rendering painted twice, since colors drift with the zoom: for its own, and for the next one's.
type keyframe struct {
	own, closer *plane
	halved      *plane // own, at the video's size
	back        int
	drawn       bool
	limit       int64
}

func newKeyframes(l place.Location, samples int, maker *picture.Maker) *keyframes {
	k := &keyframes{samples: samples, maker: maker, gamma: newGamma()}
	k.moveTo(l)
	return k
}

// moveTo starts on another place, in the same memory.
func (k *keyframes) moveTo(l place.Location) {
	k.Location, k.ready, k.held[0].drawn, k.held[1].drawn = l, false, false, false
}

func doubled(l place.Location) place.Location {
	l.Overlays = place.Overlays{}
	return l.Resized(2*l.View.Width, 2*l.View.Height)
}

// forget leaves the maker as a new run would find it.
func (k *keyframes) forget() {
	k.maker.Renderer, k.ready = render.Renderer{CacheFolder: k.maker.Renderer.CacheFolder, Repeatable: true}, false
}

// prepare computes the place's own reference, which then serves every picture that has the place in view.
// So a frame is the same whichever run or shard makes it.
func (k *keyframes) prepare(ctx context.Context) error {
	if k.ready && k.maker.Renderer.ReferenceSteps() == k.referenceSteps { // no other picture has lengthened it
		return nil
	}
	k.forget()
	deepest, err := k.maker.ChooseLimit(ctx, doubled(k.Location), k.maker.Options(k.Location))
	if err != nil {
		return err
	}
	o := k.maker.Options(k.Location)
	o.Iterations, o.Region = deepest.Iterations, image.Rect(0, 0, 1, 1)
	_, err = k.maker.Renderer.Render(ctx, deepest.View, o)
	k.ready, k.lastLimit, k.referenceSteps = err == nil, deepest.Iterations, k.maker.Renderer.ReferenceSteps()
	return err
}

func (k *keyframes) get(ctx context.Context, back int) (key *keyframe, err error) {
	if key = &k.held[back%2]; key.drawn && key.back == back {
		return key, nil
	}
	if err = k.prepare(ctx); err != nil {
		return nil, err
	}
	l := k.Location
	l.View.Zoom = l.View.Zoom.Scaled(float64(-back))
	if l.Style.UsesLimit() { // its colors would flicker as the limit changed
		l.Iterations, l.Automatic = k.lastLimit, false
	}
	err = k.draw(ctx, key, l, back > 0)
	key.back, key.drawn = back, err == nil
	return key, err
}

// drawAside draws a frame of any view near the place, as sharp as those that are composed.
func (k *keyframes) drawAside(ctx context.Context, frame *image.RGBA, l place.Location) (err error) {
	inView := l.View.Center.Minus(k.View.Center).Log2() < 1-l.View.Zoom.Log2()
	if !inView || !l.SameSubject(k.Location) {
		k.forget()
	} else if err := k.prepare(ctx); err != nil {
		return err
	}
	if !l.SameSubject(k.Location) { // the constant is on its way, and would meet many that no search can finish
		if l, err = k.maker.ChooseLimitQuickly(ctx, l); err != nil {
			return err
		}
	}
	key := &k.held[0]
	key.drawn = false
	if err := k.draw(ctx, key, l, false); err != nil {
		return err
	}
	return k.show(ctx, frame, key.halved)
}

func (k *keyframes) draw(ctx context.Context, key *keyframe, l place.Location, twice bool) (err error) {
	size, threads := image.Pt(l.View.Width, l.View.Height), k.maker.Threads
	if key.own == nil {
		key.own, key.closer, key.halved = newPlane(size.Mul(2)), newPlane(size.Mul(2)), newPlane(size)
	}
	job := picture.Job{Samples: k.samples}
	if job.Location, err = k.maker.ChooseLimit(ctx, doubled(l), k.maker.Options(l)); err != nil {
		return err
	}
	if key.limit = job.Iterations; twice {
		job.Closer = func(band *image.RGBA) error { return key.closer.fill(ctx, k.gamma, band, threads) }
	}
	if err = k.maker.Bands(ctx, job, func(band *image.RGBA) error { return key.own.fill(ctx, k.gamma, band, threads) }); err != nil {
		return err
	}
	across, scratch := taps(size.X, 2*size.X, 2), make([]light, 2*size.X+tapsPerPixel)
	for y, down := range taps(size.Y, 2*size.Y, 2) {
		key.own.resample(key.halved.row(y), scratch, down, across)
	}
	return nil
}
