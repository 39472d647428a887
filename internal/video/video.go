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

	"cardioid/internal/export"
	"cardioid/internal/location"
	"cardioid/internal/picture"
	"cardioid/internal/safefile"
)

// Video describes a zoom.
type Video struct {
	location.Location         // where it ends
	FPS               int     // frames a second
	Speed             float64 // doublings a second
	Samples           int     // along each side of a keyframe's pixel
}

// Limits and defaults of a Video.
const (
	DefaultFPS, DefaultSpeed = 30, 1.5
	maxSide                  = 8192
	maxFrames                = 10_000_000
	startLevel               = -0.3    // log₂ of the first frame's zoom, which holds the set around any of its points
	leastLimit               = 1 << 16 // for the views on the way, when the limit is automatic
)

// Validate returns an error that names what is wrong with v, if anything is.
func (v Video) Validate() error {
	switch {
	case v.Figure != nil:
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
	return v.Location.Validate()
}

func (v Video) doublings() float64 { return max(0, v.View.Zoom.Log2()-startLevel) }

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
	if err := v.claim(folder); err != nil {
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
		if err := safefile.Write(path, func(w io.Writer) error { return export.EncodePNG(w, frame, "") }); err != nil {
			return err
		}
	}
	progress(1)
	return nil
}

const manifestName = "video.toml"

// claim marks the folder as this video's, or finds that it is already.
func (v Video) claim(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return safefile.Explain("create", folder, err)
	}
	if v.Overlays, v.Pin = 0, nil; v.Automatic {
		v.Iterations = 0
	}
	path := filepath.Join(folder, manifestName)
	manifest := fmt.Sprintf("%s\n[video]\nversion = 1\nfps = %d\nspeed = %g\nsamples = %d\n", v.Text(), v.FPS, v.Speed, v.Samples)
	_, framesErr := os.Stat(filepath.Join(folder, fmt.Sprintf(framePattern, 0)))
	switch old, err := os.ReadFile(path); {
	case errors.Is(err, os.ErrNotExist) && framesErr != nil:
		return safefile.WriteText(path, manifest)
	case string(old) != manifest:
		return fmt.Errorf("%s holds the frames of another video; remove it or choose another name", folder)
	}
	return nil
}

// keyframes are pictures at twice the video's size, one for each doubling, counted back from the last.
type keyframes struct {
	Video
	studio *picture.Studio
	light  *picture.Light
	held   map[int]*keyframe
	ready  bool
}

// keyframe is one rendering painted twice, since colors drift with the zoom: for its own, and for the next one's.
type keyframe struct{ own, closer *image.RGBA }

func (k *keyframes) location(back int) location.Location {
	l := k.Location
	l.Overlays = 0
	l.View.Zoom, l.View.Width, l.View.Height = l.View.Zoom.Scaled(float64(-back)), 2*l.View.Width, 2*l.View.Height
	return l
}

// prepare fixes one limit and computes the deepest reference, which then serves
// every keyframe. So a frame is the same whichever run or shard makes it.
func (k *keyframes) prepare(ctx context.Context) error {
	deepest, err := k.studio.Resolve(ctx, k.location(0), k.studio.Options(k.Location))
	if err != nil {
		return err
	}
	if k.Automatic {
		k.Iterations, k.Automatic = max(deepest.Iterations, leastLimit), false
	}
	o := k.studio.Options(k.Location)
	o.Region, k.ready = image.Rect(0, 0, 1, 1), true
	_, err = k.studio.Renderer.Render(ctx, deepest.View, o)
	return err
}

func (k *keyframes) get(ctx context.Context, back int) (key *keyframe, err error) {
	if !k.ready {
		if err = k.prepare(ctx); err != nil {
			return nil, err
		}
	}
	for old := range k.held {
		if old > back+1 {
			delete(k.held, old)
		}
	}
	if key = k.held[back]; key == nil {
		key = &keyframe{closer: image.NewRGBA(image.Rect(0, 0, 2*k.View.Width, 2*k.View.Height))}
		key.own, err = k.studio.Image(ctx, picture.Job{Location: k.location(back), Samples: k.Samples, Closer: key.closer})
		k.held[back] = key
	}
	return key, err
}
