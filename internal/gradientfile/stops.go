package gradientfile

import "image/color"

// Stop is a color at a position from 0 to 1.
type Stop struct {
	At    float64
	Color color.RGBA
}

// Through returns evenly spaced colors that run straight through stops, which are in order.
func Through(stops []Stop) []color.RGBA {
	colors := make([]color.RGBA, 512)
	for i := range colors {
		at := float64(i) / float64(len(colors))
		for len(stops) > 1 && stops[1].At <= at {
			stops = stops[1:]
		}
		colors[i] = stops[0].Color
		if len(stops) > 1 && at > stops[0].At {
			colors[i] = mix(stops[0].Color, stops[1].Color, (at-stops[0].At)/(stops[1].At-stops[0].At))
		}
	}
	return colors
}
