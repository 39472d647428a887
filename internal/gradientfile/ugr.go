package gradientfile

import (
	"image/color"
	"maps"
	"math"
	"slices"

	"cardioid/internal/textfile"
)

// UGR reads one entry of an Ultra Fractal collection: stops at indices in a cycle of 400.
func UGR(block textfile.Block) ([]color.RGBA, error) {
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
			colors[(from+step)%cycle] = mix(stops[from], stops[to], float64(step)/float64(length))
		}
	}
	return colors, nil
}
