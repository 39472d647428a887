package video

import (
	"context"
	"image"

	"cardioid/internal/journey"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// crew films a journey. Whichever frames it has made before, each comes out the same.
type crew struct {
	timeline
	keys     *keyframes
	keysStop int
	stills   map[still]*image.RGBA // of the two nearest stops
	spare    *image.RGBA
}

// still is a stop's picture, bare or with its caption and overlays.
type still struct {
	stop    int
	dressed bool
}

func (t timeline) painter(s *picture.Maker) painter {
	c := &crew{timeline: t, stills: map[still]*image.RGBA{}, spare: t.newFrame()}
	c.keys, c.keysStop = newKeyframes(t.Location, t.Samples, s), -1
	return c.paint
}

func (c *crew) paint(ctx context.Context, frame *image.RGBA, n int) error {
	stop, flown := c.locate(n)
	for held := range c.stills {
		if held.stop < stop-1 {
			delete(c.stills, held)
		}
	}
	for i := max(0, stop-1); i <= stop; i++ {
		if err := c.settle(ctx, i); err != nil {
			return err
		}
	}
	if flown < 1 {
		return c.fly(ctx, frame, stop, flown)
	}
	return c.stay(ctx, frame, stop, n)
}

// settle fixes the limit of a stop whose colors depend on it, which would else flicker on the way.
func (c *crew) settle(ctx context.Context, stop int) (err error) {
	if l := &c.route.Stops[stop].Location; l.Automatic && l.Style.UsesLimit() {
		c.keys.forget()
		*l, err = c.keys.maker.ChooseLimit(ctx, *l, c.keys.maker.Options(*l))
		l.Automatic = false
	}
	return err
}

func (c *crew) keysOf(stop int) *keyframes {
	if stop != c.keysStop {
		c.keys.moveTo(c.route.Stops[stop].Location)
		c.keysStop = stop
	}
	return c.keys
}

func (c *crew) fly(ctx context.Context, frame *image.RGBA, stop int, flown float64) error {
	f := c.route.FlightTo(stop)
	f.Seconds = (c.arrivals[stop] - c.departures[stop-1]) / float64(c.FPS)
	m, near := f.At(flown), stop-1
	if m.Late {
		near = stop
	}
	var err error
	switch {
	case m.Phase == journey.Fading:
		return c.fade(ctx, frame, stop, m.Mix)
	case m.Phase != journey.Crossing && m.From.Has(place.Counted):
		err = c.keysOf(near).compose(ctx, frame, m.Back)
	default:
		if err = c.draw(ctx, frame, near, m.From); err == nil && m.Mix > 0 {
			err = c.draw(ctx, c.spare, near, m.To)
			mix(frame, c.spare, m.Mix)
		}
	}
	if err != nil {
		return err
	}
	return c.carryOverlays(ctx, frame, m.Nearest(), stop)
}

// draw draws any view near a stop. A figure is antialiased as it is, and its lines have a width in pixels.
func (c *crew) draw(ctx context.Context, frame *image.RGBA, near int, l place.Location) error {
	if l.Has(place.Counted) {
		return c.keysOf(near).drawAside(ctx, frame, l)
	}
	whole, err := c.keys.maker.Image(ctx, picture.Job{Location: l, Samples: 1})
	copy(frame.Pix, whole.Pix)
	return err
}

func (c *crew) fade(ctx context.Context, frame *image.RGBA, stop int, share float64) error {
	from, err := c.still(ctx, still{stop: stop - 1})
	if err != nil {
		return err
	}
	to, err := c.still(ctx, still{stop: stop})
	if err == nil {
		copy(frame.Pix, from.Pix)
		mix(frame, to, share)
	}
	return err
}

// carryOverlays draws those that stay on during the flight to a stop.
func (c *crew) carryOverlays(ctx context.Context, frame *image.RGBA, l place.Location, stop int) error {
	const enoughForAnInset = 1 << 10
	if !c.Overlaid || stop < 1 || stop >= len(c.route.Stops) {
		return nil
	}
	l = l.Unpinned()
	if l.Overlays = c.route.FlightTo(stop).Carried(); l.Overlays == (place.Overlays{}) {
		return nil
	}
	if l.Automatic {
		l.Iterations = enoughForAnInset
	}
	return picture.DrawOverlays(ctx, frame, l)
}

func (c *crew) stay(ctx context.Context, frame *image.RGBA, stop, n int) error {
	share := c.dressed(n, stop)
	if !c.Captions && !c.Overlaid {
		share = 0
	}
	if share < 1 {
		bare, err := c.still(ctx, still{stop: stop})
		if err != nil {
			return err
		}
		copy(frame.Pix, bare.Pix)
		flight := stop // the nearer in time
		if 2*float64(n) > c.arrivals[stop]+c.departures[stop] || stop == 0 {
			flight = min(stop+1, len(c.arrivals)-1)
		}
		if err = c.carryOverlays(ctx, frame, c.route.Stops[stop].Location, flight); err != nil || share == 0 {
			return err
		}
	}
	dressed, err := c.still(ctx, still{stop, true})
	if err == nil {
		mix(frame, dressed, share)
	}
	return err
}

func (c *crew) still(ctx context.Context, s still) (frame *image.RGBA, err error) {
	if frame = c.stills[s]; frame != nil {
		return frame, nil
	}
	l := c.route.Stops[s.stop].Location
	switch frame = c.newFrame(); {
	case s.dressed && c.Overlaid:
		frame, err = c.overlaid(ctx, l)
	case l.Has(place.Counted):
		err = c.keysOf(s.stop).compose(ctx, frame, 0)
	default:
		err = c.draw(ctx, frame, s.stop, l)
	}
	if err != nil {
		return nil, err
	}
	if s.dressed && c.Captions {
		drawCaption(frame, c.route.Stops[s.stop], c.Overlaid)
	}
	c.stills[s] = frame
	return frame, nil
}

// overlaid renders a stop anew, since the period map colors the picture itself.
func (c *crew) overlaid(ctx context.Context, l place.Location) (*image.RGBA, error) {
	maker := &picture.Maker{Threads: c.keys.maker.Threads}
	maker.Renderer.CacheFolder, maker.Renderer.Repeatable = c.keys.maker.Renderer.CacheFolder, true
	l, err := maker.ChooseLimit(ctx, l, maker.Options(l))
	if err != nil {
		return nil, err
	}
	return maker.Image(ctx, picture.Job{Location: l, Samples: min(2*c.Samples, picture.MaxSamples), Overlaid: true})
}
