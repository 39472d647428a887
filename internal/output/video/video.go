// Package video renders a steady zoom from the whole set into a view, or a journey.
package video

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"

	"golang.org/x/sync/errgroup"

	"cardioid/internal/journey"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
)

// Video describes one.
type Video struct {
	place.Location         // where a zoom ends; a journey takes its size, and its colors where it has none
	FPS            int     // frames a second
	Speed          float64 // doublings a second
	Samples        int     // along each side of a sample of the exponential map
	Blur           float64 // the share of the time between frames for which the shutter is open
	RawFolder      string  // if set, the folder that keeps a zoom's raw data

	Journey            *journey.Journey // nil for a zoom
	Captions, Overlaid bool             // a journey's are drawn
}

// Limits and defaults of a Video.
const (
	DefaultFPS = 30
	UsualBlur  = 0.5 // a film camera's
	maxSide    = 8192
	maxFrames  = 10_000_000
)

// script says what each frame shows.
type script interface {
	frames() float64
	rings() int
	painter(m *picture.Maker) painter
}

// painter draws the n-th frame. It is quickest when they come in order.
type painter func(ctx context.Context, frame *image.RGBA, n int) error

func (v Video) script() script {
	if v.Journey != nil {
		return newTimeline(v)
	}
	return zoom{v}
}

// Validate returns an error that names what is wrong with v, if anything is.
func (v Video) Validate() error {
	switch err := journey.ValidateSpeed(v.Speed); {
	case v.Journey == nil && !v.Has(place.Counted):
		return errors.New("a zoom is of the Mandelbrot or a Julia set; for a video of a figure, make it a stop of a journey")
	case v.FPS < 1 || v.FPS > 240:
		return fmt.Errorf("the frame rate %d is not between 1 and 240", v.FPS)
	case err != nil:
		return err
	case !(v.Blur >= 0 && v.Blur <= 1):
		return fmt.Errorf("the blur %g is not between 0 and 1", v.Blur)
	case v.RawFolder != "" && v.Journey != nil:
		return errors.New("raw data is kept for a zoom into one place, and not for a journey, or with captions or overlays")
	case max(v.View.Width, v.View.Height) > maxSide:
		return fmt.Errorf("a video can be at most %d pixels a side", maxSide)
	case v.script().frames() > maxFrames:
		return fmt.Errorf("the video would have over %d frames; raise its speed", maxFrames)
	}
	return picture.Job{Location: v.Location, Samples: v.Samples}.Validate()
}

// Rings returns about how many are rendered. A frame that is rendered on its own counts as one.
func (v Video) Rings() int { return v.script().rings() }

// Frames returns the number of frames, or one more than is allowed.
func (v Video) Frames() int { return int(min(v.script().frames(), maxFrames+1)) }

func (v Video) newFrame() *image.RGBA {
	return image.NewRGBA(image.Rect(0, 0, v.View.Width, v.View.Height))
}

// Render writes the shard's frames into a folder, passing over those that are there already and whole.
func (v Video) Render(
	ctx context.Context, m *picture.Maker, folder string, shard pieces.Shard, progress func(done float64),
) error {
	if err := v.Validate(); err != nil {
		return err
	}
	v = v.asBegunIn(folder)
	frames := v.newFrameMaker(m)
	claimed, err := v.checkMark(ctx, folder, m)
	if err != nil {
		return err
	}
	kept := v.framesIn(folder)
	first, end := kept.Share(shard)
	var writer errgroup.Group // compresses and writes a frame while the next is painted
	for n := first; n < end && ctx.Err() == nil; n++ {
		progress(float64(n-first) / float64(end-first))
		if kept.Has(n) {
			continue
		}
		paintErr := frames.paint(ctx, frames.next, n)
		writeErr := writer.Wait() // even after an error; and only then may the last frame be replaced
		if err := cmp.Or(paintErr, writeErr); err != nil {
			return err
		}
		frames.advance()
		if !claimed { // only now, so that a video that fails at once leaves nothing in the way of the next
			if err := v.claim(ctx, folder, m); err != nil {
				return err
			}
			claimed = true
		}
		writer.Go(func() error { return kept.Write(n, frames.file()) })
	}
	if err := cmp.Or(writer.Wait(), ctx.Err()); err != nil {
		return err
	}
	progress(1)
	return nil
}

// frameMaker paints frames and compresses them. The next may be painted while the last is compressed.
type frameMaker struct {
	paint      painter
	next, last *image.RGBA
	png        []byte // of the last, once it is compressed
}

func (v Video) newFrameMaker(m *picture.Maker) *frameMaker {
	return &frameMaker{paint: v.script().painter(m), next: v.newFrame(), last: v.newFrame()}
}

// advance makes the next frame the last. Those of a still are compressed only once.
func (f *frameMaker) advance() {
	if !bytes.Equal(f.next.Pix, f.last.Pix) {
		f.next, f.last, f.png = f.last, f.next, nil
	}
}

// file returns that of the last frame.
func (f *frameMaker) file() []byte {
	if f.png == nil {
		var png bytes.Buffer
		_ = export.EncodePNG(&png, f.last, "") // a buffer cannot fail
		f.png = png.Bytes()
	}
	return f.png
}
