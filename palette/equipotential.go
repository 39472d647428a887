package palette

import "math"

// Equipotential draws bands between curves of equal potential, as a map draws heights.
const Equipotential Coloring = "equipotential"

func equipotentialRule() rule {
	return rule{
		name:   Equipotential,
		grain:  "Line width",
		ground: calm(nil),
		light:  contours,
	}
}

// contours draws a line at each whole count. Where those would crowd, every other one fades, and so on.
func contours(style *Style, s *Sample) float32 {
	const leastSpacing = 7 // in standard pixels
	steepness := float64(s.slope.steepness) + 1e-9
	level, fading := math.Modf(max(0, math.Log2(leastSpacing*steepness)+1))
	at := func(interval float64) float64 {
		_, phase := math.Modf(style.value(s) / interval)
		fromLine := min(phase, 1-phase) * interval / steepness
		band := 0.14 - 0.28*phase
		return band - (0.75+band)*float64(1-smoothstep(float32(fromLine), 0, float32(1.1*style.grain())))
	}
	interval := math.Exp2(level)
	return float32((1-fading)*at(interval)+fading*at(2*interval)) * (1 - smoothstep(s.slope.steepness, 1, 6))
}
