package panel

import (
	"context"
	"image"
	"slices"

	"cardioid/game/internal/work"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// Previews draws the small pictures of the controls, one at a time in the background, and keeps them.
// A control asks for its picture each time that it is drawn.
type Previews struct {
	runner *work.Runner
	job    work.Latest
	ofHere bool // the job is for Here, and so is of no use once the user has moved
	slots  map[string]preview
	here   place.Location // the user's place, with its limit
	drawn  bool           // the window's own picture of it is far enough along to share the cores

	// These belong to the job.
	maker  *picture.Maker
	frames []previewFrame // the newest last
}

type preview struct {
	of      place.Location
	picture *image.RGBA
}

// previewFrame is kept, so that choices which differ only in their colors are iterated once between them.
type previewFrame struct {
	of    place.Location
	frame *render.Frame
}

// A choice's picture has twice as many pixels as units, which the screen averages.
const previewWidth, previewHeight, previewUnits = 176, 132, 65

// NewPreviews returns previews that are made by a maker of their own.
func NewPreviews(runner *work.Runner, maker *picture.Maker) *Previews {
	return &Previews{runner: runner, maker: maker, slots: map[string]preview{}}
}

// Follow takes in where the user is, and whether the window has drawn that.
func (p *Previews) Follow(here place.Location, drawn bool) {
	if p.ofHere && !here.View.Equal(p.here.View) {
		p.job.Stop()
	}
	p.here, p.drawn = here, drawn
}

// Here returns the picture of the user's place with some change. Until that is drawn, it is the slot's last one.
func (p *Previews) Here(slot string, change func(l place.Location) place.Location) *image.RGBA {
	if !p.drawn {
		return p.slots[slot].picture
	}
	l := p.here.Resized(previewWidth, previewHeight)
	l.Automatic = false
	return p.of(slot, change(l), true)
}

// Whole returns the picture of a place that shows a whole subject, and so is quick to draw.
func (p *Previews) Whole(slot string, l place.Location) *image.RGBA {
	const limit = 250
	l.Iterations = limit
	l.Automatic = !l.Has(place.Counted)
	return p.of(slot, l, false)
}

func (p *Previews) of(slot string, l place.Location, here bool) *image.RGBA {
	l.Overlays = place.Overlays{}
	known, ok := p.slots[slot]
	if p.job.Running() || ok && picture.Same(l, known.of) {
		return known.picture
	}
	p.ofHere = here
	p.job.Start(p.runner, func(ctx context.Context) func() {
		drawn, _ := p.draw(ctx, l) // one that fails is blank
		return func() { p.slots[slot] = preview{l, drawn} }
	})
	return known.picture
}

func (p *Previews) draw(ctx context.Context, l place.Location) (*image.RGBA, error) {
	const mostFrames = 24
	if !l.Has(place.Counted) {
		return drawSmall(ctx, l), nil
	}
	colorer, err := p.maker.Colorer(ctx, l)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(p.frames, func(f previewFrame) bool { return picture.SameSamples(l, f.of) }); i >= 0 {
		return colorer.Image(ctx, p.frames[i].frame)
	}
	o := p.maker.Options(l)
	o.Iterations = picture.FrameLimit(l)
	frame, err := p.maker.Renderer.Render(ctx, l.View, o)
	if err != nil {
		return nil, err
	}
	p.frames = append(p.frames[max(0, len(p.frames)+1-mostFrames):], previewFrame{l, frame})
	return colorer.Image(ctx, frame)
}
