package stream

import (
	"image"
	"time"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/render"
)

// result is all that has been computed of one view, however far that has come.
type result struct {
	place.Location                       // with the limit of its frame, and the style of its pixels
	frame          *render.Frame         // the first sample of each pixel, perhaps unfinished
	known          image.Rectangle       // a part of the frame that is surely finished
	took           time.Duration         // to finish all of it, or 0 if it is unfinished
	pixels         *image.RGBA           // the best picture so far, or nil; never changed
	buffer         *picture.SampleBuffer // nil if the frame is unfinished or passing, or it was given up to save memory

	// These are set once the frame is finished at its final limit.
	final     bool
	undecided float64
	empty     scout.Emptiness
	cost      Cost
	finished  bool // the pixels have all their samples

	stayed     time.Duration // for how long the user has had this view
	smoothed   bool          // the user stayed long enough for smoothing to begin
	frameBytes int           // 0 until it is measured
}

// restingStay tells a view that the user rested on from one that was passed through, as between steps of the wheel.
const restingStay = 600 * time.Millisecond

func (r *result) rested() bool { return r.stayed >= restingStay }

// markFinal records that the frame is finished at its final limit.
func (r *result) markFinal(verdict render.Verdict, cost Cost) {
	r.final = true
	r.cost = cost
	r.empty = scout.EmptinessOf(r.frame)
	if verdict.Undecided > 0 { // the verdict may be that of a larger view, whose black lies elsewhere
		r.undecided = min(verdict.Undecided, undecided(r.frame))
	}
}

// shows reports whether the result has the very samples that a location needs, in whatever colors.
// Its zoom may differ in the last digit, as it does when a window has been resized and put back.
func (r *result) shows(l place.Location) bool {
	sameSize := l.View.Width == r.View.Width && l.View.Height == r.View.Height
	if shift, aligned := shiftBetween(r.View, l.View); !aligned || !sameSize || shift != (image.Point{}) {
		return false
	}
	l.View = r.View
	return picture.SameSamples(l, r.Location)
}

// measure records the memory of a frame that will not change again. It reads every sample.
func (r *result) measure() {
	if r.frameBytes > 0 {
		return
	}
	// A frame keeps the orbit of each sample that met the limit; see render.Options.Resumable.
	const orbitBytes, mostOrbitBytes = 40, 160 << 20
	const slackBytes = 6 << 20 // its slices are padded out to huge pages
	orbits := int(undecided(r.frame) * float64(len(r.frame.Counts)))
	r.frameBytes = picture.FrameBytes(r.frame) + slackBytes + min(orbitBytes*orbits, mostOrbitBytes)
}

// bytes returns about how much memory the result holds, without its buffer.
func (r *result) bytes() int {
	r.measure()
	if r.pixels == nil {
		return r.frameBytes
	}
	return r.frameBytes + len(r.pixels.Pix)
}
