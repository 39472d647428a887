package video

import (
	"context"
	"image"
	"math"

	"cardioid/internal/journey"
	"cardioid/internal/output/expmap"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// filmPainter paints the frames of a film, which is the video of a journey.
// Whichever frames it has painted before, each comes out the same.
type filmPainter struct {
	timeline
	maker  *picture.Maker
	expmap *expmap.Map
	mapped int                   // the stop that the map is about, or noStop
	stills map[still]*image.RGBA // of the two nearest stops
	spare  *image.RGBA           // for the second of two pictures that are mixed
}

const noStop = -1

// still names a picture of a stop, which every frame of the stay there uses.
type still struct {
	stop      int
	annotated bool // with its caption and overlays, as far as the video has those
}

func (t timeline) painter(m *picture.Maker) painter {
	p := &filmPainter{
		timeline: t,
		maker:    m,
		expmap:   expmap.New(t.Location, t.Samples, m),
		mapped:   noStop,
		stills:   map[still]*image.RGBA{},
		spare:    t.newFrame(),
	}
	return p.paint
}

func (p *filmPainter) paint(ctx context.Context, frame *image.RGBA, n int) error {
	stop, flown := p.locate(n)
	for held := range p.stills {
		if held.stop < stop-1 {
			delete(p.stills, held)
		}
	}
	for i := max(0, stop-1); i <= stop; i++ {
		if err := p.fixLimit(ctx, i); err != nil {
			return err
		}
	}
	if flown < 1 {
		return p.paintFlight(ctx, frame, stop, flown)
	}
	return p.paintStay(ctx, frame, stop, n)
}

// fixLimit chooses a stop's automatic limit once and for all, if its colors depend on the limit.
// They would otherwise flicker as the limit changed on the way there.
func (p *filmPainter) fixLimit(ctx context.Context, stop int) error {
	l := &p.route.Stops[stop].Location
	if !l.Automatic || !l.Style.UsesLimit() {
		return nil
	}
	p.expmap.Forget()
	fixed, err := p.maker.ChooseLimit(ctx, *l, p.maker.Options(*l))
	if err != nil {
		return err
	}
	fixed.Automatic = false
	*l = fixed
	return nil
}

// mapOf returns the exponential map about a stop. It replaces that of any other.
func (p *filmPainter) mapOf(stop int) *expmap.Map {
	if stop != p.mapped {
		p.expmap.MoveTo(p.route.Stops[stop].Location)
		p.mapped = stop
	}
	return p.expmap
}

// paintFlight paints the moment when a share of the flight to a stop is flown.
func (p *filmPainter) paintFlight(ctx context.Context, frame *image.RGBA, stop int, flown float64) error {
	flight := p.route.FlightTo(stop)
	flight.Seconds = (p.arrivals[stop] - p.departures[stop-1]) / float64(p.FPS)
	moment := flight.At(flown)
	near := stop - 1
	if moment.Late {
		near = stop
	}
	var err error
	switch {
	case moment.Phase == journey.Fading:
		return p.paintFade(ctx, frame, stop, moment.Mix)
	case moment.Phase != journey.Crossing && moment.From.Has(place.Counted): // a plain zoom about the near stop
		err = p.mapOf(near).Paint(ctx, frame, moment.Back, p.blurAt(flight, flown))
	default:
		err = p.paintView(ctx, frame, near, moment.From)
		if err == nil && moment.Mix > 0 {
			err = p.paintView(ctx, p.spare, near, moment.To)
			mix(frame, p.spare, moment.Mix)
		}
	}
	if err != nil {
		return err
	}
	return p.drawCarriedOverlays(ctx, frame, moment.Nearest(), stop)
}

// blurAt returns the doublings that a plain zoom goes while the shutter is open, when a share of its flight is flown.
func (p *filmPainter) blurAt(flight journey.Flight, flown float64) float64 {
	half := p.Blur / 2 / (flight.Seconds * float64(p.FPS))
	now, blur := flight.At(flown), 0.0
	for _, end := range []float64{flown - half, flown + half} {
		if then := flight.At(min(max(end, 0), 1)); then.Phase == now.Phase {
			blur += math.Abs(then.Back - now.Back)
		}
	}
	return blur
}

// paintView renders any view near a stop. A figure takes one sample, since it is antialiased already.
func (p *filmPainter) paintView(ctx context.Context, frame *image.RGBA, near int, l place.Location) (err error) {
	job := picture.Job{Location: l, Samples: 1}
	if l.Has(place.Counted) {
		job.Samples = p.pictureSamples()
		job.Location, err = p.readyFor(ctx, l, near)
	}
	if err != nil {
		return err
	}
	whole, err := p.maker.Image(ctx, job)
	if err != nil {
		return err
	}
	copy(frame.Pix, whole.Pix)
	return nil
}

// pictureSamples makes a picture about as smooth as a frame from the map.
func (p *filmPainter) pictureSamples() int { return min(2*p.Samples, picture.MaxSamples) }

// readyFor returns a view near a stop with its limit chosen, and without overlays. It leaves the maker as any run would have it.
func (p *filmPainter) readyFor(ctx context.Context, l place.Location, near int) (place.Location, error) {
	about := p.mapOf(near)
	l.Overlays = place.Overlays{}
	// A view is 4/zoom high, so the stop is in it if it is within 2/zoom of the center.
	inView := l.View.Center.Minus(about.View.Center).Log2() < 1-l.View.Zoom.Log2()
	sameSubject := l.SameSubject(about.Location)
	if !inView || !sameSubject {
		about.Forget()
	} else if err := about.Prepare(ctx); err != nil {
		return l, err
	}
	if !sameSubject { // a Julia constant is moving, and passes many values whose search would never finish
		return p.maker.ChooseLimitQuickly(ctx, l)
	}
	return p.maker.ChooseLimit(ctx, l, p.maker.Options(l))
}

// paintFade paints a share of the way from the picture of the stop before to that of a stop.
func (p *filmPainter) paintFade(ctx context.Context, frame *image.RGBA, stop int, share float64) error {
	from, err := p.still(ctx, still{stop: stop - 1})
	if err != nil {
		return err
	}
	to, err := p.still(ctx, still{stop: stop})
	if err != nil {
		return err
	}
	copy(frame.Pix, from.Pix)
	mix(frame, to, share)
	return nil
}

// drawCarriedOverlays draws the overlays that stay on during the flight to a stop.
func (p *filmPainter) drawCarriedOverlays(ctx context.Context, frame *image.RGBA, l place.Location, stop int) error {
	const enoughForAnInset = 1 << 10 // iterations, which saves a search for the limit in every frame
	if !p.Overlaid || stop < 1 || stop >= len(p.route.Stops) {
		return nil
	}
	l = l.Unpinned()
	l.Overlays = p.route.FlightTo(stop).Carried()
	if l.Overlays == (place.Overlays{}) {
		return nil
	}
	if l.Automatic {
		l.Iterations = enoughForAnInset
	}
	return picture.DrawOverlays(ctx, frame, l)
}

// paintStay paints the n-th frame, which is at a stop. Its annotations fade in on arrival, and out before leaving.
func (p *filmPainter) paintStay(ctx context.Context, frame *image.RGBA, stop, n int) error {
	opacity := 0.0
	if p.Captions || p.Overlaid {
		opacity = p.annotationOpacity(n, stop)
	}
	if opacity < 1 {
		bare, err := p.still(ctx, still{stop: stop})
		if err != nil {
			return err
		}
		copy(frame.Pix, bare.Pix)
		err = p.drawCarriedOverlays(ctx, frame, p.route.Stops[stop].Location, p.nearestFlight(n, stop))
		if err != nil {
			return err
		}
	}
	if opacity == 0 {
		return nil
	}
	annotated, err := p.still(ctx, still{stop: stop, annotated: true})
	if err != nil {
		return err
	}
	mix(frame, annotated, opacity)
	return nil
}

// still returns a picture of a stop, which it paints on first use.
func (p *filmPainter) still(ctx context.Context, s still) (*image.RGBA, error) {
	if held := p.stills[s]; held != nil {
		return held, nil
	}
	l := p.route.Stops[s.stop].Location
	frame := p.newFrame()
	var err error
	if s.annotated && p.Overlaid {
		frame, err = p.renderOverlaid(ctx, l)
	} else {
		err = p.paintView(ctx, frame, s.stop, l)
	}
	if err != nil {
		return nil, err
	}
	if s.annotated && p.Captions {
		drawCaption(frame, p.route.Stops[s.stop], p.Overlaid)
	}
	p.stills[s] = frame
	return frame, nil
}

// renderOverlaid renders a stop anew with its overlays, since one of them may color the interior.
// It takes a maker of its own, so that the map's reference orbit stays as it is.
func (p *filmPainter) renderOverlaid(ctx context.Context, l place.Location) (*image.RGBA, error) {
	maker := &picture.Maker{Threads: p.maker.Threads}
	maker.Renderer.CacheFolder = p.maker.Renderer.CacheFolder
	maker.Renderer.Repeatable = true
	l, err := maker.ChooseLimit(ctx, l, maker.Options(l))
	if err != nil {
		return nil, err
	}
	return maker.Image(ctx, picture.Job{Location: l, Samples: p.pictureSamples(), Overlaid: true})
}

// mix moves a picture a share of the way to another.
func mix(dst, other *image.RGBA, share float64) {
	const whole = 256
	weight := int(math.Round(whole * share))
	for i, value := range other.Pix {
		dst.Pix[i] = uint8((int(dst.Pix[i])*(whole-weight) + int(value)*weight + whole/2) / whole)
	}
}
