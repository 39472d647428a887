package kernel

// TailSteps is the most points of an orbit that a texture is drawn from.
const TailSteps = 40

// Tails is the lanewise kernels that draw a texture from the last points of orbits that have escaped.
// A texture is the weighted sum of a term for each point. All lanes are at one age: the steps before their last point.
type Tails struct {
	// TailSquare takes a step of z² + c. A step of a power is TailFoldBefore, then TailMultiply once for each further
	// factor, and then TailFoldAfter, which adds c. They round as the direct kernels do, and so retrace their orbits.
	TailSquare                                  func(b *TailBatch)
	TailFoldBefore, TailMultiply, TailFoldAfter func(b *TailBatch)

	// TailFadeIn lowers the Share of the newest points, so that one has none just as it appears.
	TailFadeIn func(b *TailBatch)
	// TailAverage divides Sum by the root of Squares.
	TailAverage func(b *TailBatch)
	// Each of these adds its term to Sum, by the point's weight, and the square of that weight to Squares.
	// That of Stripes is sin(Parameter·arg z). Those of the others are 1/(1 + distance²/Parameter), by z's distance
	// from 0, the axes or the unit circle.
	Stripes, NearZero, NearAxes, NearCircle func(b *TailBatch)
}

// TailBatch is the state of those. A point's weight is Share·(1 − (Age + Fraction)²)².
type TailBatch struct {
	X, Y, CX, CY Lanes
	BaseX, BaseY Lanes // z, folded, while it is raised to a power
	Share        Lanes
	Fraction     Lanes // that of the count, over TailSteps
	Sum, Squares Lanes

	Age       Broadcast // over TailSteps
	Parameter Broadcast
	// These are the masks of a fold, as FoldMasks has them.
	KeepX, KeepY, NegateX, NegateY Broadcast
	InUse
}

// StepPower takes a step of a formula other than z² + c.
func (k *Tails) StepPower(b *TailBatch, s *PowerStep) {
	b.setFold(&s.Before)
	k.TailFoldBefore(b)
	for range s.Products + 1 {
		k.TailMultiply(b)
	}
	b.setFold(&s.After)
	k.TailFoldAfter(b)
}

func (b *TailBatch) setFold(f *FoldMasks) {
	b.KeepX, b.KeepY = f.Keep[0], f.Keep[1]
	b.NegateX, b.NegateY = f.Negate[0], f.Negate[1]
}
