package palette

import (
	"math"
	"math/cmplx"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// A sample that has converged is colored as one that escaped, with the steps that it took to settle as its count.
// Only the ground differs: its hue tells where the orbit ends, and its light how soon.

func hasConverged(f *render.Frame, i int) bool {
	return f.Attractors != nil && f.Fractions != nil && !math.IsNaN(real(f.Attractors[i]))
}

// settlingAt returns that of a sample as a count and a fraction. The count is −1 unless the sample has converged.
func settlingAt(f *render.Frame, i int) (count int64, fraction float32) {
	if !hasConverged(f, i) {
		return -1, 0
	}
	count = int64(f.Settling[i])
	return count, float32(f.Settling[i] - float64(count))
}

// drifts reports whether the frame's pixels are values of c, with which an attractor drifts.
func (r *Reader) drifts() bool { return !r.frame.View.Julia && r.frame.View.Formula.HasC() }

// toneConverged replaces the tones of those of some samples, at most a batch, that have converged.
func (b *batch) toneConverged(tones []Tone, r *Reader, indices []int32) {
	var places [kernel.BatchLanes]int  // in tones, of each lane
	var taken [kernel.BatchLanes]int32 // in the frame
	b.used = 0
	for place, i := range indices {
		if hasConverged(r.frame, int(i)) {
			places[b.used], b.attractors[b.used] = place, r.frame.Attractors[i]
			taken[b.used] = i
			b.room.copyAtEdge(r, b.used, int(i), settlingAt)
			b.used++
		}
	}
	if b.used == 0 {
		return
	}
	b.useRoom()
	b.Use(b.used)
	b.kernels.Slopes(&b.SampleBatch)
	b.unwind(r, taken[:b.used])
	var found [kernel.BatchLanes]Tone
	b.findConvergedTones(found[:b.used], r.drifts())
	for lane, place := range places[:b.used] {
		tones[place] = found[lane]
	}
}

// findConvergedTones is findTones for lanes that have their slopes and attractors. A frame has no distances for such
// samples, so those come from the slopes.
func (b *batch) findConvergedTones(tones []Tone, drifting bool) {
	for lane := range b.used {
		length := -b.Distance[lane] * min(1, b.Scale[0]) / (math.Hypot(b.SlopeX[lane], b.SlopeY[lane]) + 1e-30)
		b.AwayX[lane], b.AwayY[lane] = length*b.SlopeX[lane], length*b.SlopeY[lane]
	}
	b.highest = highestOf(b.counts())
	b.textured, b.converged, b.drifting = false, true, drifting
	b.findTones(tones)
	b.converged = false
}

// findBasins is the ground of such lanes. The light falls as the steps grow, and comes back in ever longer waves, so that
// it still varies in a deep view. It also falls beside the edge of a basin, at any depth.
func (b *batch) findBasins(density float64) {
	const (
		quickest, wavesPerRoot = 1.6, 0.3 // the root of the fewest usual steps, and the waves in each unit of that root
		lightest, depth, edge  = 0.2, 0.6, 0.4
	)
	var last complex128
	position := positionOfAttractor(last)
	for lane, z := range b.attractors[:b.used] {
		if math.Abs(real(z-last))+math.Abs(imag(z-last)) > 1e-5 { // neighbors mostly share theirs
			last, position = z, positionOfAttractor(z)
		}
		slowness := math.Sin(math.Pi * wavesPerRoot * (math.Sqrt(b.Value[lane]*density) - quickest))
		b.Position[lane] = position - b.rule.ground.start
		b.Light[lane] = lightest - depth*slowness*slowness - edge*smoothstep(b.Steepness[lane], 0.02, 1.5)
	}
}

// shiftByAttractors follows the smooth coloring in a parameter plane. There the attractor drifts with c, and hardly changes
// across a close view, so the steps must make the picture.
func (b *batch) shiftByAttractors() {
	const farthest = 0.3 // in cycles of the gradient
	for lane, z := range b.attractors[:b.used] {
		b.Position[lane] += farthest * real(z) / (1 + math.Sqrt(wide.Abs2(z)))
	}
}

// findGround sets each position, and perhaps its light.
func (b *batch) findGround() {
	if b.converged && !b.drifting {
		b.findBasins(b.style.Density)
		return
	}
	b.findSmoothPositions(b.style.Density * b.rule.ground.density)
	if b.converged {
		b.shiftByAttractors()
	}
}

// positionOfAttractor goes through the gradient once round 0, so that the roots of unity are evenly spread over it, and
// goes on with the distance from 0, so that those on one line differ too.
func positionOfAttractor(z complex128) float64 {
	const ofOne, ofZero, perDoubling, nearZero = 0.56, 0.78, 0.35, 1e-4
	size, angle := cmplx.Polar(z)
	if size < nearZero {
		return ofZero
	}
	return 1 + ofOne + angle/(2*math.Pi) + perDoubling*(math.Log2(1+size)-1)
}
