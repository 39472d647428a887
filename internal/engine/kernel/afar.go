package kernel

import (
	"math"
	"math/bits"
	"math/cmplx"

	"cardioid/internal/expression"
	"cardioid/internal/number/wide"
)

// Beside a pole, Newton's method throws an orbit so far out that its next step would overflow on the way. But out there
// that step is z ← κ·z to the last bits, so the way back is taken in one leap.

// stopAt returns the square of the radius past which a lane is stopped.
func (o *TapeOrbits) stopAt(bailout2 float64) float64 {
	if o.tapes.Afar > 0 && bailout2 >= expression.NoBailout*expression.NoBailout/2 {
		return o.tapes.Afar * o.tapes.Afar
	}
	return bailout2
}

// leap takes those of some stopped lanes that are afar back within that radius, or else past the bailout. It returns them.
func (o *TapeOrbits) leap(stopped uint64) (leapt uint64) {
	const mostSteps = 1 << 20
	afar, points := o.tapes.Afar, o.inputs[expression.Z]
	for ; stopped != 0; stopped &= stopped - 1 {
		lane := bits.TrailingZeros64(stopped)
		z := points.At(lane)
		if !(wide.Abs2(z) > afar*afar && wide.Norm(z) < math.MaxFloat64/2) {
			continue
		}
		probe := cmplx.Rect(afar, cmplx.Phase(z))
		logFactor, goal := cmplx.Log(o.tapes.Step.At(probe, o.inputs[expression.C].At(lane), 0)/probe), afar
		if real(logFactor) >= 0 {
			goal = expression.NoBailout
		}
		steps := min(math.Floor((math.Log(goal)-real(cmplx.Log(z)))/real(logFactor))+1, mostSteps)
		if !(steps >= 1) {
			continue
		}
		factor := cmplx.Exp(wide.Along(steps, logFactor))
		for i := range 1 + len(o.columns) {
			now := o.inputs[expression.Z+expression.Input(i)]
			now.Set(lane, factor*now.At(lane))
		}
		o.inputs[expression.Prev].Set(lane, points.At(lane)*cmplx.Exp(-logFactor))
		o.z.Steps[lane] += steps
		leapt |= 1 << lane
	}
	return leapt
}
