package kernel

// Lanewise is the kernels that take samples from their last iteration toward their colors. Each computes the same
// expressions in every lane. ./gen describes those once, and writes the portable twins too.
type Lanewise struct {
	Escapes
	Tails
	// Slopes turns the four steps into SlopeX, SlopeY and Steepness.
	Slopes func(b *SampleBatch)
	// SmoothStart begins the Position of the smooth coloring, and multiplies Value by Density.
	// SmoothWave then adds one wave to it.
	SmoothStart, SmoothWave func(b *SampleBatch)
}

// ChooseLanewise returns those of the set that Choose does. If that fails, which rendering reports, they are portable.
func ChooseLanewise() Lanewise {
	if set, err := Choose(); err == nil {
		return set.Lanewise
	}
	return lanewisePortable()
}

// BatchLanes is the length of a lanewise batch. All its arrays then fit the first cache together.
const BatchLanes = 256

// Lanes is an array of one.
type Lanes = [BatchLanes]float64

// InUse says how many of a batch's lanes are. The kernels may work on a few more, whose values do not matter.
type InUse struct{ Bytes int64 }

// Use sets their number, which must be at least 1.
func (u *InUse) Use(lanes int) { u.Bytes = 8 * int64(lanes) }

// SampleBatch is samples on their way to a position in the gradient.
type SampleBatch struct {
	// These are the steps of the continuous count from the neighbor on the left or above, and to the one on the right
	// or below. A step is NaN if there is no such neighbor, or it has no count.
	Left, Right, Up, Down     Lanes
	SlopeX, SlopeY, Steepness Lanes // for a step of Scale samples
	Value                     Lanes // the continuous count
	Position                  Lanes // in cycles of the gradient
	Sharpness                 Lanes // scratch

	Scale, Density Broadcast
	// A wave has a Length in counts, whose reciprocal is its Frequency, and is added where Value is above its Onset.
	Length, Frequency, Onset Broadcast
	InUse
}

// chosen returns then if a ≤ b, and else otherwise.
func chosen(a, b, then, otherwise float64) float64 {
	if a <= b {
		return then
	}
	return otherwise
}
