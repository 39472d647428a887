package stream

import (
	"context"
	"image"
	"sync"
	"time"

	"cardioid/internal/output/picture"
	"cardioid/render"
)

// tileShower takes the tiles of a full pass into a buffer as they are finished. If the pass takes a while, it also
// shows them. It is safe for concurrent use.
type tileShower struct {
	stream *Stream
	job    job
	layer  *Layer
	buffer *picture.SampleBuffer
	start  time.Time

	mutex sync.Mutex
	all   []image.Rectangle
	shown int // how many of them
}

func (t *tileShower) add(ctx context.Context, f *render.Frame, tile image.Rectangle) {
	t.buffer.AddTile(ctx, f, tile)
	for _, due := range t.takeDue(tile) {
		share := float64(due.Dx()*due.Dy()) / float64(len(f.Counts))
		advance := func(s *Status) { s.advance(share, time.Since(t.start)) }
		t.stream.report(t.job, advance, Patch{t.layer, t.buffer.TileImage(due), false})
	}
}

// takeDue notes a finished tile, and returns those that are to be shown now.
func (t *tileShower) takeDue(tile image.Rectangle) []image.Rectangle {
	hidden := quickFrame / 2 // for so long, finished tiles are held back
	if t.job.Passing {       // the frame is of where the view will be, so its tiles would come too early
		hidden = passingFrame
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.all = append(t.all, tile)
	if time.Since(t.start) < hidden {
		return nil
	}
	due := t.all[t.shown:]
	t.shown = len(t.all)
	return due
}
