// Package video renders a steady zoom from the whole set into a view.
package video

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"

	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

// Video describes a zoom.
type Video struct {
	place.Location         // where it ends
	FPS            int     // frames a second
	Speed          float64 // doublings a second
	Samples        int     // along each side of a keyframe's pixel
}

// Limits and defaults of a Video.
const (
	DefaultFPS, DefaultSpeed = 30, 1.5
	maxSide                  = 8192
	maxFrames                = 10_000_000
	startLevel               = -0.3 // log₂ of the first frame's zoom, which holds the set around any of its points
)

// Validate returns an error that names what is wrong with v, if anything is.
func (v Video) Validate() error {
	switch {
	case !v.Has(place.Counted):
		return errors.New("videos are of the Mandelbrot and Julia sets, not of figures")
	case v.FPS < 1 || v.FPS > 240:
		return fmt.Errorf("the frame rate %d is not between 1 and 240", v.FPS)
	case !(v.Speed >= 0.01 && v.Speed <= 1000):
		return fmt.Errorf("the speed %g is not between 0.01 and 1000 doublings a second", v.Speed)
	case max(v.View.Width, v.View.Height) > maxSide:
		return fmt.Errorf("a video can be at most %d pixels a side", maxSide)
	case v.doublings()/v.Speed*float64(v.FPS) > maxFrames:
		return fmt.Errorf("the video would have over %d frames; raise its speed", maxFrames)
	}
	return picture.Job{Location: v.Location, Samples: v.Samples}.Validate()
}

func (v Video) doublings() float64 { return max(0, v.View.Zoom.Log2()-startLevel) }

// Keyframes returns how many pictures are rendered, each at twice the size.
func (v Video) Keyframes() int { return int(math.Ceil(v.doublings())) + 1 }

// Frames returns the number of frames.
func (v Video) Frames() int { return int(math.Ceil(v.doublings()/v.Speed*float64(v.FPS))) + 1 }

// remaining returns the doublings from a frame to the last.
func (v Video) remaining(frame int) float64 {
	last := v.Frames() - 1
	return v.doublings() * float64(last-frame) / float64(max(last, 1))
}

// Shard is the I-th of N shares of the frames, counted from 1.
type Shard struct{ I, N int }

const framePattern = "frame-%06d.png"

// Render writes the shard's frames into a folder, passing over those already there.
func (v Video) Render(ctx context.Context, s *picture.Studio, folder string, shard Shard, progress func(done float64)) error {
	if err := v.Validate(); err != nil {
		return err
	}
	claimed, err := v.owns(folder)
	if err != nil {
		return err
	}
	keys := keyframes{Video: v, studio: s, light: picture.NewLight(), held: map[int]*keyframe{}}
	first, end := v.Frames()*(shard.I-1)/shard.N, v.Frames()*shard.I/shard.N
	frame := image.NewRGBA(image.Rect(0, 0, v.View.Width, v.View.Height))
	for n := first; n < end; n++ {
		path := filepath.Join(folder, fmt.Sprintf(framePattern, n))
		if info, err := os.Stat(path); err == nil && info.Size() > 0 {
			continue
		}
		progress(float64(n-first) / float64(end-first))
		if err := keys.compose(ctx, frame, v.remaining(n)); err != nil {
			return err
		}
		if !claimed { // only now, so that a video that fails at once leaves nothing in the way of the next
			if err := v.claim(folder); err != nil {
				return err
			}
			claimed = true
		}
		if err := safefile.Write(path, func(w io.Writer) error { return export.EncodePNG(w, frame, "") }); err != nil {
			return err
		}
	}
	progress(1)
	return nil
}
