package video

import (
	"math"
	"sort"

	"cardioid/internal/journey"
)

// timeline is the script of a journey. Each flight and stay takes whole frames, so that one falls on every stop.
type timeline struct {
	Video
	route                journey.Journey // at the video's size
	arrivals, departures []float64       // the first and the last frame at each stop
}

func newTimeline(v Video) timeline {
	t := timeline{Video: v, route: v.Journey.SeenBy(v.View.Width, v.View.Height, v.Style)}
	t.route.Speed = v.Speed
	frame := 0.0
	for i, stop := range t.route.Stops {
		if i > 0 {
			frame += max(1, math.Round(t.route.FlightTo(i).Seconds*float64(v.FPS)))
		}
		t.arrivals = append(t.arrivals, frame)
		frame += math.Round(stop.StaySeconds() * float64(v.FPS))
		t.departures = append(t.departures, frame)
	}
	return t
}

func (t timeline) frames() float64 { return t.departures[len(t.departures)-1] + 1 }

// locate returns the stop that a frame is at or bound for, and the share of the flight there that is done.
func (t timeline) locate(frame int) (stop int, flown float64) {
	n := float64(frame)
	stop = sort.SearchFloat64s(t.departures, n)
	if n >= t.arrivals[stop] {
		return stop, 1
	}
	return stop, (n - t.departures[stop-1]) / (t.arrivals[stop] - t.departures[stop-1])
}

// nearestFlight takes a frame of the stay at a stop, and returns where the flight that is nearest in time leads.
func (t timeline) nearestFlight(frame, stop int) int {
	middle := (t.arrivals[stop] + t.departures[stop]) / 2
	if stop > 0 && float64(frame) <= middle {
		return stop
	}
	return min(stop+1, len(t.arrivals)-1)
}

// annotationOpacity returns how far a stop's caption and overlays have faded in, from 0 to 1.
// Those of the first stop are there when the video starts, and those of the last stay to its end.
func (t timeline) annotationOpacity(frame, stop int) float64 {
	const fadeSeconds = 0.4
	since := float64(frame) - t.arrivals[stop]
	until := t.departures[stop] - float64(frame)
	stay := since + until
	if stay == 0 {
		return 0
	}
	fade := max(1, min(fadeSeconds*float64(t.FPS), stay/3)) // in frames; a short stay has a third between its fades
	if stop == 0 {
		since = fade
	}
	if stop == len(t.arrivals)-1 {
		until = fade
	}
	return min(since, until, fade) / fade
}

// rings estimates from a sample of each flight.
func (t timeline) rings() int {
	const samples = 16
	total := float64(ringsOfAFrame)
	for stop := 1; stop < len(t.arrivals); stop++ {
		f := t.route.FlightTo(stop)
		frames := t.arrivals[stop] - t.departures[stop-1]
		crossing := 0.0 // frames, each of which is rendered
		for i := range samples {
			if f.PhaseAt((float64(i)+0.5)/samples) == journey.Crossing {
				crossing += frames / samples
			}
		}
		total += ringsOfAFrame + crossing + min(f.Length(), ringsOfAFrame*(frames-crossing))
	}
	return int(total)
}
