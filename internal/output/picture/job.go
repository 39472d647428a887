package picture

import (
	"fmt"
	"image"
	"slices"

	"cardioid/internal/figure"
	"cardioid/internal/place"
)

// Job is a picture to make.
type Job struct {
	place.Location         // with its limit chosen
	Samples        int     // along each side of a pixel
	Overlaid       bool    // draw the overlays; one that colors the interior shows either way
	OverlayScale   float64 // pixels in one unit of their layout; 0 makes them cover the picture as they do a window
	Uniform        bool    // give every pixel all its samples, and not only the rough ones
	Channel        Channel // for a file of numbers
	// Emit16, if set, is lent each band in 16 bits a channel, before it is emitted in 8.
	Emit16 func(band *image.RGBA64) error
	DPI    int // the resolution that a file records, in pixels an inch; 0 for none
	// Wanted, if set, says which of its bands are to be made, from the top. See BandRows.
	Wanted      []bool
	SixteenBits bool // for a format that allows them
	// Progress, if set, is told the share done. It is 0 while a reference orbit grows. Like Preparing, it is called
	// from other goroutines, one call at a time, and perhaps while a band is being emitted.
	Progress func(done float64)
	// Preparing, if set, is then told a guess at how much of that orbit is done.
	Preparing func(share float64)
	// OnFacts, if set, is told what a figure came to.
	OnFacts func(figure.Facts)
	// OnWarnings, if set, is told what the picture cannot show, such as a character that no font has.
	OnWarnings func(warnings []string)
}

// Channel is which number of each pixel a file holds.
type Channel string

// The channels. The zero value is the count.
const (
	Count     Channel = "count"
	Distance  Channel = "distance"
	Attractor Channel = "attractor" // the fixed point on which the orbit settles
)

// Validate returns an error that names what is wrong with j, if anything is.
func (j Job) Validate() error {
	if j.Samples < 1 || j.Samples > MaxSamples {
		return fmt.Errorf("the number of samples %d is not between 1 and %d", j.Samples, MaxSamples)
	}
	if !slices.Contains([]Channel{"", Count, Distance, Attractor}, j.Channel) {
		return fmt.Errorf("the channel %.40q is not %s, %s or %s", j.Channel, Count, Distance, Attractor)
	}
	return j.Location.Validate()
}

// Report passes on the share done.
func (j Job) Report(done float64) {
	if j.Progress != nil {
		j.Progress(done)
	}
}

// ReportReference passes on the progress of a reference orbit.
func (j Job) ReportReference(share float64) {
	j.Report(0)
	if j.Preparing != nil {
		j.Preparing(share)
	}
}

func (j Job) bounds() image.Rectangle { return image.Rect(0, 0, j.View.Width, j.View.Height) }
