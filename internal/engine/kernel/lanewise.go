package kernel

// Lanewise is the kernels that start pixels, run typed formulas, and take pixels from their last iteration to their colors.
// Each computes the same expressions in every lane. ./gen describes those once, and writes the portable twins too.
type Lanewise struct {
	Starts
	Escapes
	Tails
	Samples
	Rows
	Operations
	Steppers
	Taylors
}

// ChooseLanewise returns those of the set that Choose does. If that fails, which rendering reports, they are portable.
func ChooseLanewise() Lanewise {
	if set, err := Choose(); err == nil {
		return set.Lanewise
	}
	return PortableLanewise()
}

// BatchLanes is the length of a lanewise batch. The arrays that a kernel uses then fit the first cache together.
// A lane's number is a byte, so it can be no more.
const BatchLanes = 256

// Lanes holds one float64 for each lane.
type Lanes = [BatchLanes]float64

// WidestTurn is the most lanes that a kernel takes at once.
const WidestTurn = 32

// InUse says how many of a batch's lanes are in use. The kernels may work on a few more, whose values do not matter.
type InUse struct{ Bytes int64 }

// Use sets their number, which must be at least 1.
func (u *InUse) Use(lanes int) { u.Bytes = 8 * int64(lanes) }

// chosen returns then if a ≤ b, and else otherwise.
func chosen(a, b, then, otherwise float64) float64 {
	if a <= b {
		return then
	}
	return otherwise
}

// marked returns 1 if a ≤ b, and otherwise 0.
func marked(a, b float64) uint64 {
	if a <= b {
		return 1
	}
	return 0
}
