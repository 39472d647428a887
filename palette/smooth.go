package palette

import (
	"math"
)

// Smooth is the coloring that suits any view.
const Smooth Coloring = "smooth"

func smoothRule() rule { return rule{name: Smooth, ground: ground{density: 1}} }

// The kernels have these too, in internal/engine/kernel/gen/samples.go.
const (
	cyclesPerDoubling = 0.13  // of the count
	nearness          = 0.045 // cycles for each halving of the distance to the set
	shortestWave      = 96    // in counts; each further wave is waveRatio times longer
	waveRatio         = 3.5
	waveOnset         = 64  // a wave is added from the count at which this many would fill it
	waveHeight        = 0.3 // in cycles of the gradient
	finestWave        = 14  // in standard pixels: a wave fades out as it narrows to this
)

// positionLift is whole cycles that keep a position above 0, so that it is always rounded the same way.
const positionLift = 1024

// smoothPosition is a logarithm, which suits shallow views, plus waves of every length, of which some
// suit any deep one, however high and however narrow its range of counts. A wave that would be
// too fine to see at this steepness fades to its mean, so that it adds no noise.
func smoothPosition(value, steepness, density float64) float64 {
	quarters := value / 4
	if quarters < 0.25 {
		quarters = 0.25
	}
	position := cyclesPerDoubling * density * quickLog2(quarters)
	value, steepness = value*density, steepness*density
	// Around thin filaments the count hardly changes, but its steepness does.
	position += nearness * value / (value + 64) * quickLog2((steepness+1.0/256)/(steepness+1))
	sharpness := 1 / (finestWave*steepness + 1e-9)
	for length, frequency := float64(shortestWave), 1.0/shortestWave; length < waveOnset*value; length, frequency = length*waveRatio, frequency*(1/waveRatio) {
		strength := length*sharpness - 1
		if strength <= 0 {
			position += waveHeight / 2
			continue
		}
		if strength > 1 {
			strength = 1
		}
		phase := value * frequency
		u := 2 * math.Abs(phase-float64(int64(phase+0.5)))
		position += waveHeight * (0.5 + strength*(u*u*(3-2*u)-0.5))
	}
	return position + positionLift
}

// quickLog2 is a cubic in the mantissa with a continuous slope, good to 0.006.
func quickLog2(x float64) float64 {
	bits := math.Float64bits(x)
	m := float64(int64(bits&(1<<52-1))) * 0x1p-52
	return float64(int64(bits>>52)-1023) + m*(10.0/7+m*(-4.0/7+m*(1.0/7)))
}

// calm is the smooth coloring at half its density, as a ground for a texture, which may shift it.
func calm(shift func(style *Style, s *Sample) float64) ground {
	const start = 0.15 // past the dark end of the gradient, where a texture would not show
	return ground{density: 0.5, start: start, shift: shift}
}
