package format

import (
	"errors"
	"fmt"
	"image/color"

	"cardioid/internal/format/textfile"
	"cardioid/internal/format/typed"
	"cardioid/palette"
)

// maxColors is the most colors in a gradient.
const maxColors = typed.MaxColors

func triples(lines []textfile.Line) (colors []color.RGBA, err error) {
	for _, line := range lines {
		words := line.Fields(3)
		if len(words) < 3 {
			return nil, line.Fault("expected red, green and blue, with spaces between")
		}
		c, err := channels(words[0], words[1], words[2])
		if err != nil {
			return nil, err
		}
		colors = append(colors, c)
	}
	return colors, checkCount(len(colors))
}

func channels(r, g, b textfile.Line) (color.RGBA, error) {
	var values [3]uint8
	for i, word := range []textfile.Line{r, g, b} {
		value, err := word.Whole(0, 256) // some real maps were rounded up
		if err != nil {
			return color.RGBA{}, err
		}
		values[i] = uint8(min(value, 255))
	}
	return color.RGBA{values[0], values[1], values[2], 255}, nil
}

func checkCount(colors int) error {
	switch {
	case colors == 0:
		return errors.New("the gradient has no colors")
	case colors > maxColors:
		return fmt.Errorf("the gradient has more than the limit of %d colors", maxColors)
	}
	return nil
}

// colorStop is a color at a position from 0 to 1.
type colorStop struct {
	At    float64
	Color color.RGBA
}

// through returns evenly spaced colors that run straight through stops, which are in order.
func through(stops []colorStop) []color.RGBA {
	colors := make([]color.RGBA, 512)
	for i := range colors {
		at := float64(i) / float64(len(colors))
		for len(stops) > 1 && stops[1].At <= at {
			stops = stops[1:]
		}
		colors[i] = stops[0].Color
		if len(stops) > 1 && at > stops[0].At {
			colors[i] = palette.Blend(stops[0].Color, stops[1].Color, (at-stops[0].At)/(stops[1].At-stops[0].At))
		}
	}
	return colors
}
