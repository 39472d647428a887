package palette

import (
	"math"

	"cardioid/render"
)

// Fitted returns the style with the offset and density that show a frame best: with both light and dark
// in it, the most of it neither, and no finer than a picture can resolve. A small frame of the view will do.
func (s Style) Fitted(f *render.Frame) Style {
	var escaped []int32
	for i, count := range f.Counts {
		if count >= 0 {
			escaped = append(escaped, int32(i))
		}
	}
	if !s.UsesGradient() || s.rule().indexesGradient || len(escaped) == 0 {
		return s
	}
	reader, tones := NewReader(f, f.Rect), make([]Tone, len(escaped))
	var lightness [fitBins]float64
	for i := range lightness {
		lightness[i] = labOf(s.Gradient.At((float64(i) + 0.5) / fitBins))[0]
	}
	best, bestScore := s, math.Inf(-1)
	painter := NewPainter(s)
	for _, level := range s.densitiesToTry() {
		painter.style.Density = math.Exp2(level)
		painter.Tones(tones, nil, reader, escaped, f.Limit)
		shares, roughness := survey(tones)
		for offset := range fitBins {
			if score := contrast(shares, lightness, offset) - roughness - 0.004*math.Abs(level); score > bestScore {
				bestScore, best.Density, best.Offset = score, painter.style.Density, float64(offset)/fitBins
			}
		}
	}
	return best
}

const fitBins = 32

// densitiesToTry returns their logarithms. The colorings of other explorers need a far wider range.
func (s Style) densitiesToTry() (levels []float64) {
	low, high := -2.0, 2.0
	if Transfers(s.Coloring) {
		low, high = -20, 14
	}
	for level := low; level <= high; level += 0.5 {
		levels = append(levels, level)
	}
	return levels
}

// survey returns how some tones are spread over the gradient, and a penalty for big steps between neighbors.
func survey(tones []Tone) (shares [fitBins]float64, roughness float64) {
	count, last := 0.0, 0
	for _, t := range tones {
		place, _ := t.parts()
		hue := int(place)
		step := math.Abs(math.Remainder(float64(hue-last)/tableSize, 1))
		shares[hue*fitBins/tableSize]++
		count, roughness, last = count+1, roughness+step, hue
	}
	for i := range shares {
		shares[i] /= count
	}
	return shares, 1.2 * roughness / count
}

// contrast is the spread of the lightness at an offset, less how far its mean is from a middle gray.
func contrast(shares, lightness [fitBins]float64, offset int) float64 {
	mean, squares := 0.0, 0.0
	for i, share := range shares {
		l := lightness[(i+offset)%fitBins]
		mean, squares = mean+share*l, squares+share*l*l
	}
	return math.Sqrt(max(0, squares-mean*mean)) - 0.6*math.Abs(mean-0.55)
}
