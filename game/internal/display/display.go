// Package display turns a place into layers of pixels. It asks the stream for pictures, and keeps the layers
// that are still worth drawing, so that old ones stand in until new ones come.
package display

import (
	"cmp"
	"image"
	"slices"
	"time"

	"cardioid/game/internal/stream"
	"cardioid/internal/canvas"
	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// Display is the picture in the window.
type Display struct {
	stream    *stream.Stream
	status    stream.Status
	facts     *figure.Facts
	asked     place.Location
	passing   bool // it is a frame of a movement
	cycling   bool
	askedAt   time.Time
	frameTime time.Duration // of the last such frames
	job       int
	answered  bool // the job has sent some pixels
	stretch   float64
	layers    []layer // oldest first
}

// patience is how long a job may run unanswered before the next replaces it.
// Without it a steady gesture would cancel each before it showed.
const patience = 50 * time.Millisecond

// A frame of a movement is finished if that takes no longer than this.
const longestPassing = 450 * time.Millisecond

// New returns an empty display, which must be closed.
func New(threads int, references string) *Display {
	return &Display{stream: stream.New(threads, references)}
}

// Close ends the rendering.
func (d *Display) Close() { d.stream.Close() }

// Status describes the newest picture.
func (d *Display) Status() stream.Status { return d.status }

// Answered reports whether the newest picture has begun to show.
func (d *Display) Answered() bool { return d.answered }

// Lead returns how far ahead a frame of a movement should be asked for, to be ready in time.
func (d *Display) Lead() time.Duration { return max(d.frameTime, patience) * 5 / 4 }

// Facts describe the figure on show, if there is one.
func (d *Display) Facts() *figure.Facts { return d.facts }

// Shows reports whether the newest picture is that of a location.
func (d *Display) Shows(l place.Location) bool {
	return d.job > 0 && !d.passing && picture.Same(l, d.asked)
}

// Finished returns a location's picture, or nil if some of its pixels are still to be computed.
func (d *Display) Finished(l place.Location) *image.RGBA {
	if !d.Shows(l) {
		return nil
	}
	return d.status.Picture
}

// LastDrawn returns the place of the newest layer that was filled, or the zero Location.
func (d *Display) LastDrawn() (l place.Location) {
	for _, layer := range d.layers {
		if layer.filled {
			l = layer.Of
		}
	}
	return l
}

// WithLimit returns a location with the iteration limit that is in force.
func (d *Display) WithLimit(l place.Location) place.Location {
	const beforeItIsChosen = 1 << 10
	if l.Automatic {
		l.Iterations = max(d.status.Limit, beforeItIsChosen)
	}
	return l
}

// News is what a tick brought.
type News struct {
	Patches []stream.Patch
	Changed bool  // there is something new to draw
	Failure error // once
}

// Poll takes in what the stream has made.
func (d *Display) Poll() News {
	old := d.status
	patches, status := d.stream.Poll()
	d.status, d.facts = status, cmp.Or(status.Facts, d.facts)
	for _, patch := range patches {
		d.receive(patch)
	}
	news := News{Patches: patches, Changed: len(patches) > 0 || !status.ReadsAs(old)}
	if status.Stage == stream.Failed && old.Stage != stream.Failed {
		news.Failure = status.Err
	}
	return news
}

// Ask starts on a picture, and reports whether it did. It does not if that is in hand, or the last one deserves more time.
func (d *Display) Ask(r stream.Request, now time.Time) bool {
	waited := now.Sub(d.askedAt)
	if r.Passing && d.passing {
		if d.status.Stage < stream.Done && (waited < longestPassing || !d.answered && waited < 2*longestPassing) {
			return false
		}
		d.frameTime = min(longestPassing, (d.frameTime+waited)/2)
	}
	samePassingFrame := d.passing && r.Passing && picture.Same(r.Location, d.asked)
	inHand := d.Shows(r.Location) && (d.cycling || !r.Cycling) || samePassingFrame
	if inHand || !d.answered && waited < patience {
		return false
	}
	if !r.SameSubject(d.asked) {
		d.facts = nil
	}
	bounds := canvas.Rect{W: float64(r.View.Width), H: float64(r.View.Height)}
	if !bounds.Contains(r.Focus) || d.job == 0 {
		r.Focus = bounds.Center()
	}
	d.job = d.stream.Show(r)
	d.cycling = r.Cycling
	d.asked, d.passing, d.askedAt, d.answered = r.Location, r.Passing, now, false
	d.status = stream.Status{Limit: d.status.Limit, Iterated: d.status.Iterated}
	return true
}

func (d *Display) receive(patch stream.Patch) {
	d.answered = d.answered || patch.Layer.Job == d.job
	i := slices.IndexFunc(d.layers, func(l layer) bool { return l.Layer == patch.Layer })
	if i < 0 {
		i = len(d.layers)
		d.layers = append(d.layers, layer{Layer: patch.Layer})
	}
	d.layers[i].filled = d.layers[i].filled || patch.Fills
}
