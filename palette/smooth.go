package palette

// Smooth is the coloring that suits any view.
const Smooth Coloring = "smooth"

func smoothRule() rule { return rule{name: Smooth, ground: ground{density: 1}} }

// findSmoothPositions gives each lane its position in the smooth coloring. That has waves of every length, so that
// some suit any view, however high and however narrow its range of counts.
// The terms are in internal/engine/kernel/gen/samples.go.
func (b *batch) findSmoothPositions(density float64) {
	const (
		shortestWave = 96 // in counts
		waveRatio    = 3.5
		waveOnset    = 64 // a wave is added from the count at which this many would fill it
		mostFraction = 2
	)
	b.Density.Set(density)
	b.kernels.SmoothStart(&b.SampleBatch)
	highest := (float64(b.highest-b.style.Dialect.Lag) + mostFraction) * density
	for length := float64(shortestWave); length < waveOnset*highest; length *= waveRatio {
		b.Length.Set(length)
		b.Frequency.Set(1 / length)
		b.Onset.Set(length / waveOnset)
		b.kernels.SmoothWave(&b.SampleBatch)
	}
}

// calm is the smooth coloring at half its density, as a ground for a texture, which may shift it.
func calm() ground {
	const start = 0.15 // past the dark end of the gradient, where a texture would not show
	return ground{density: 0.5, start: start}
}
