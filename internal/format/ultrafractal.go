package format

import (
	"errors"
	"image/color"
	"maps"
	"math"
	"slices"

	"cardioid/internal/format/textfile"
	"cardioid/palette"
)

// ultraGradient reads one entry of an Ultra Fractal collection: stops at indices in a cycle of 400.
func ultraGradient(block textfile.Block) ([]color.RGBA, error) {
	const cycle = 400
	settings, err := block.Settings()
	stops, index := map[int]color.RGBA{}, int64(0)
	for _, s := range settings {
		if err != nil || s.Key == "opacity:" || s.Key == "alpha:" {
			break
		}
		switch s.Key {
		case "index":
			index, err = s.Value.Whole(-1e6, 1e6)
		case "color":
			var v int64
			v, err = s.Value.Whole(math.MinInt32, math.MaxUint32)
			stops[int(index%cycle+cycle)%cycle] = color.RGBA{uint8(v), uint8(v >> 8), uint8(v >> 16), 255}
		}
	}
	if err == nil {
		err = block.Name.Wrap(checkCount(len(stops)))
	}
	if err != nil {
		return nil, err
	}
	colors, indices := make([]color.RGBA, cycle), slices.Sorted(maps.Keys(stops))
	for i, from := range indices {
		to := indices[(i+1)%len(indices)]
		length := (to-from+cycle-1)%cycle + 1
		for step := range length {
			colors[(from+step)%cycle] = palette.Blend(stops[from], stops[to], float64(step)/float64(length))
		}
	}
	return colors, nil
}

func readUGR(s source, block textfile.Block) Entry {
	colors, err := ultraGradient(block)
	return colorsOnly(s, block.Name.Text, colors, err)
}

// readUPR keeps the colors of an entry that it refuses.
func readUPR(s source, block textfile.Block) Entry {
	e := readUGR(s, block)
	e.Err = block.Name.Wrap(errors.New("this is a place of Ultra Fractal's, which Cardioid does not read; give its center with --re and --im, or take its colors with --gradient"))
	return e
}
