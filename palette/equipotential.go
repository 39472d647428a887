package palette

import "math"

// Equipotential draws bands between curves of equal potential, as a map draws heights.
const Equipotential Coloring = "equipotential"

func equipotentialRule() rule {
	return rule{
		name:   Equipotential,
		grain:  "Line width",
		ground: calm(),
		detail: func(b *batch) {
			width := 1.1 * b.style.grain()
			for lane, count := range b.counts() {
				if count >= 0 {
					b.Light[lane] = contours(b.Value[lane], b.Steepness[lane], width)
				}
			}
		},
	}
}

// contours draws a line at each whole count. Where those would crowd, every other one fades, and so on.
func contours(value, steepness, width float64) float64 {
	const leastSpacing = 7 // in standard pixels
	steepness += 1e-9
	level, fading := math.Modf(max(0, math.Log2(leastSpacing*steepness)+1))
	at := func(interval float64) float64 {
		_, phase := math.Modf(value / interval)
		fromLine := min(phase, 1-phase) * interval / steepness
		band := 0.14 - 0.28*phase
		return band - (0.75+band)*(1-smoothstep(fromLine, 0, width))
	}
	interval := math.Exp2(level)
	return ((1-fading)*at(interval) + fading*at(2*interval)) * (1 - smoothstep(steepness, 1, 6))
}
