package stream

import "time"

// Cost is what the window's picture took, from which others can be estimated. The zero value gives estimates of 0.
type Cost struct {
	First float64 // seconds for the first sample of a pixel
	More  float64 // and for each further one, which only the rough pixels take
	paint float64 // to resolve a pixel, which measures this machine
}

// Relative to resolving a pixel with one sample.
const compressCost, warpCost, levelsCost = 1.5, 3, 4

// Picture estimates the time to save one of the same view.
func (c Cost) Picture(pixels, samples int) time.Duration {
	return seconds(float64(pixels) * (c.First + c.More*float64(samples*samples-1) + compressCost*c.paint))
}

// recolor estimates the seconds to show a picture in other colors, which may need new tones.
func (c Cost) recolor(pixels int, newTones bool) float64 {
	const withSameTones, withNewTones = 1.5, 5
	if newTones {
		return withNewTones * c.paint * float64(pixels)
	}
	return withSameTones * c.paint * float64(pixels)
}

// Video estimates the time for a zoom into it. On the way down, a sample costs about half as much as one of the view.
func (c Cost) Video(pixels, samples, rings, frames int) time.Duration {
	const ringPixels = 2.7 // the samples of a ring, for each pixel of a frame
	ring := ringPixels * float64(samples*samples) * (c.First/2 + levelsCost*c.paint)
	return seconds(float64(pixels) * (ring*float64(rings) + (warpCost+compressCost)*c.paint*float64(frames)))
}

func seconds(s float64) time.Duration {
	const mostSeconds = 1e9
	return time.Duration(min(s, mostSeconds) * float64(time.Second))
}
