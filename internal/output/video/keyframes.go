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
	back        int    // doublings out from the place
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
	k.Location = l
	k.ready = false
	for i := range k.held {
		k.held[i].drawn = false
	}
}

// doubled returns a location as a keyframe shows it: at twice the size, and without overlays.
func doubled(l place.Location) place.Location {
	l.Overlays = place.Overlays{}
	return l.Resized(2*l.View.Width, 2*l.View.Height)
}

// forget leaves the maker as a new run would find it.
func (k *keyframes) forget() {
	k.maker.Renderer = render.Renderer{CacheFolder: k.maker.Renderer.CacheFolder, Repeatable: true}
	k.ready = false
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
	o.Iterations = deepest.Iterations
	err = k.maker.Renderer.Prepare(ctx, deepest.View, o)
	k.ready = err == nil
	k.lastLimit = deepest.Iterations
	k.referenceSteps = k.maker.Renderer.ReferenceSteps()
	return err
}

// get returns the keyframe that lies some doublings out from the place, which it draws unless it is held.
func (k *keyframes) get(ctx context.Context, back int) (*keyframe, error) {
	key := &k.held[back%2]
	if key.drawn && key.back == back {
		return key, nil
	}
	if err := k.prepare(ctx); err != nil {
		return nil, err
	}
	l := k.Location
	l.View.Zoom = l.View.Zoom.Scaled(float64(-back))
	if l.Style.UsesLimit() { // its colors would flicker as the limit changed
		l.Iterations = k.lastLimit
		l.Automatic = false
	}
	err := k.draw(ctx, key, l, back > 0)
	key.back = back
	key.drawn = err == nil
	return key, err
}

// renderFrame renders a frame of any view near the place, as sharp as those that are composed from keyframes.
func (k *keyframes) renderFrame(ctx context.Context, frame *image.RGBA, l place.Location) (err error) {
	// A view is 4/zoom high, so the place is in it if it is within 2/zoom of the center.
	inView := l.View.Center.Minus(k.View.Center).Log2() < 1-l.View.Zoom.Log2()
	sameSubject := l.SameSubject(k.Location)
	if !inView || !sameSubject {
		k.forget()
	} else if err := k.prepare(ctx); err != nil {
		return err
	}
	if !sameSubject { // a Julia constant is moving, and passes many values whose search would never finish
		l, err = k.maker.ChooseLimitQuickly(ctx, l)
		if err != nil {
			return err
		}
	}
	key := &k.held[0] // only its memory is borrowed
	key.drawn = false
	if err := k.draw(ctx, key, l, false); err != nil {
		return err
	}
	return k.show(ctx, frame, key.halved)
}

// draw renders a location into a keyframe, and colors it for the next doubling too if closer is set.
func (k *keyframes) draw(ctx context.Context, key *keyframe, l place.Location, closer bool) error {
	size := image.Pt(l.View.Width, l.View.Height)
	if key.own == nil {
		key.own = newPlane(size.Mul(2))
		key.closer = newPlane(size.Mul(2))
		key.halved = newPlane(size)
	}
	large, err := k.maker.ChooseLimit(ctx, doubled(l), k.maker.Options(l))
	if err != nil {
		return err
	}
	key.limit = large.Iterations
	into := func(p *plane) func(*image.RGBA) error {
		return func(band *image.RGBA) error { return p.fill(ctx, k.gamma, band, k.maker.Threads) }
	}
	job := picture.Job{Location: large, Samples: k.samples}
	if closer {
		job.Closer = into(key.closer)
	}
	if err := k.maker.Bands(ctx, job, into(key.own)); err != nil {
		return err
	}
	key.halve()
	return nil
}

// halve resamples the keyframe to the video's size.
func (key *keyframe) halve() {
	size := key.halved.size
	across := taps(size.X, 2*size.X, 2)
	scratch := make([]light, 2*size.X+tapsPerPixel)
	for y, down := range taps(size.Y, 2*size.Y, 2) {
		key.own.resample(key.halved.row(y), scratch, down, across)
	}
}
