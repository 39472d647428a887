// Package stream renders for the window: in the background, from coarse to fine, and always the newest view.
package stream

import (
	"cmp"
	"context"
	"image"
	"sync"
	"sync/atomic"
	"time"

	"cardioid/internal/canvas"
	"cardioid/internal/engine/solve"
	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/render"
)

// Layer is one pass over one view. The window keeps a texture for each, and draws finer over coarser.
type Layer struct {
	Of     place.Location
	Stride int // pixels of the view in one of its own
	Size   image.Point
	Job    int // counts up
}

// Patch is new pixels for part of a layer. They are in tight rows, and are never changed.
type Patch struct {
	Layer  *Layer
	Pixels *image.RGBA
	Fills  bool // the layer now has every pixel
}

// Stage is how far a job has come.
type Stage int

// The stages, in order.
const (
	Rendering Stage = iota
	Deepening       // there is a whole picture, and its undecided pixels are being followed further
	Smoothing       // every pixel is computed, and more samples are being added
	Done
	Failed
)

// Status describes the newest job.
type Status struct {
	Stage          Stage
	Share          float64         // of the stage that is done
	Reference      int             // steps of the reference orbit, while it grows
	ReferenceShare float64         // a guess at how much of it that is
	Limit          int64           // once it is chosen
	Undecided      float64         // the share that the automatic limit leaves so, from Smoothing on
	Picture        *image.RGBA     // from Smoothing on; never changed
	Left           time.Duration   // an estimate for the stage, if it is slow
	Empty          scout.Emptiness // from Smoothing on
	Cost           Cost            // from Smoothing on
	Cycle          *Cycle          // once it is Done, if that was asked for
	Facts          *figure.Facts
	Err            error
	// Iterated is how many samples the renderer has set out to iterate, in the stream's whole life. It takes in
	// previews, further passes and the search for a limit, but no reference orbit and no cycle of the interior.
	Iterated int64
}

// advance adds to the share done, and estimates the rest from the time that the stage has taken.
func (s *Status) advance(share float64, elapsed time.Duration) {
	s.Share += share
	s.Reference = 0
	s.Left = cmp.Or(picture.TimeLeft(s.Share, elapsed), s.Left) // at first, the estimate from a coarse pass is better
}

// ReadsAs reports whether the status line would be the same for both.
func (s Status) ReadsAs(t Status) bool {
	return s.Stage == t.Stage && s.Share == t.Share && s.Reference == t.Reference &&
		s.Limit == t.Limit && s.Left == t.Left
}

// Request is a picture that is wanted.
type Request struct {
	place.Location
	Focus canvas.Point // where new detail is wanted first
	// Passing says that it is one frame of a movement. It gets one sample a pixel, and the first limit that will do.
	Passing bool
	Cycling bool // asks for Status.Cycle
}

type job struct {
	Request
	number int
}

// Stream is safe for concurrent use, and none of its methods waits for rendering.
type Stream struct {
	mutex   sync.Mutex
	next    *job
	number  int
	cancel  context.CancelFunc
	patches []Patch
	status  Status
	wake    chan struct{}
	stopped chan struct{}

	iterated atomic.Int64
}

// New starts a stream.
// Slow references are kept in a folder, if one is given.
func New(threads int, references string) *Stream {
	s := &Stream{cancel: func() {}, wake: make(chan struct{}, 1), stopped: make(chan struct{})}
	w := &worker{stream: s}
	w.maker.Threads = threads
	w.maker.Renderer.CacheFolder = references
	go func() {
		defer close(s.stopped)
		for range s.wake {
			if ctx, j := s.begin(); j != nil {
				w.run(ctx, *j)
			}
		}
	}()
	return s
}

// Show drops the work in hand for a new picture. It returns the job's number.
func (s *Stream) Show(r Request) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.cancel()
	s.number++
	s.next = &job{r, s.number}
	s.status = Status{Limit: s.status.Limit}
	s.patches = s.patches[:s.affordable()]
	select {
	case s.wake <- struct{}{}:
	default:
	}
	return s.number
}

func (s *Stream) begin() (ctx context.Context, j *job) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.cancel()
	ctx, s.cancel = context.WithCancel(solve.WithTally(context.Background(), &s.iterated))
	j, s.next = s.next, nil
	return ctx, j
}

// tickBytes is as much as is copied to the GPU in about a millisecond.
const tickBytes = 4 << 20

func (s *Stream) affordable() (count int) {
	for bytes := 0; count < len(s.patches) && bytes < tickBytes; count++ {
		bytes += len(s.patches[count].Pixels.Pix)
	}
	return count
}

// Poll returns the patches for one tick. A job is not Done while some still wait.
func (s *Stream) Poll() ([]Patch, Status) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	count := s.affordable()
	status := s.status
	status.Iterated = s.iterated.Load()
	taken := append([]Patch(nil), s.patches[:count]...)
	clear(s.patches[:count])
	s.patches = s.patches[count:]
	if len(s.patches) > 0 && status.Stage == Done {
		status.Stage = Smoothing
	}
	return taken, status
}

// Close ends the work and waits for it.
func (s *Stream) Close() {
	s.mutex.Lock()
	s.cancel()
	s.next = nil
	s.mutex.Unlock()
	close(s.wake)
	<-s.stopped
}

// report changes the status and adds patches, unless the job has been replaced.
func (s *Stream) report(j job, change func(*Status), patches ...Patch) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if j.number == s.number {
		change(&s.status)
		s.patches = append(s.patches, patches...)
	}
}

func (j job) layer(stride int) *Layer {
	size := image.Pt((j.View.Width+stride-1)/stride, (j.View.Height+stride-1)/stride)
	return &Layer{Of: j.Location, Stride: stride, Size: size, Job: j.number}
}

func bounds(v render.View) image.Rectangle { return image.Rect(0, 0, v.Width, v.Height) }

// timeOfFullPass estimates it from the time of one sample.
func (j job) timeOfFullPass(perSample time.Duration) time.Duration {
	return perSample * time.Duration(j.View.Width*j.View.Height)
}

// whole cuts a picture of a whole layer into patches.
func whole(layer *Layer, picture *image.RGBA) (patches []Patch) {
	rows := max(1, tickBytes/4/picture.Stride)
	for top := 0; top < layer.Size.Y; top += rows {
		bottom := min(top+rows, layer.Size.Y)
		strip := &image.RGBA{
			Pix:    picture.Pix[top*picture.Stride : bottom*picture.Stride],
			Stride: picture.Stride,
			Rect:   image.Rect(0, top, layer.Size.X, bottom),
		}
		patches = append(patches, Patch{layer, strip, bottom == layer.Size.Y})
	}
	return patches
}
