package kernel

// TailSteps is the most points of an orbit that a texture is drawn from.
const TailSteps = 40

// Tails is the lanewise kernels that draw a texture from the last points of orbits that have escaped.
// A texture is the weighted sum of a term for each point. All lanes are at one age: the steps before their last point.
type Tails struct {
	// TailStep takes a step of z² + c to the point of this Age, in the lanes whose Start is older.
	TailStep func(b *TailBatch)
	// TailWeigh adds TermY to Sum, by its weight, and the square of that to Squares.
	TailWeigh func(b *TailBatch)

	// Direction makes Unit and Term z/|z|. SquareTerm squares Term, and TurnTerm multiplies it by Unit.
	Direction, SquareTerm, TurnTerm func(b *TailBatch)
	// These make TermY 1/(1 + distance²/Size2), by z's distance from 0, the axes or the unit circle.
	NearZero, NearAxes, NearCircle func(b *TailBatch)
}

// TailBatch is the state of those.
type TailBatch struct {
	X, Y, CX, CY    Lanes
	Start           Lanes // the age of the point from which a lane steps
	Count, Fraction Lanes // an orbit has no point as old as its count
	UnitX, UnitY    Lanes
	TermX, TermY    Lanes
	Sum, Squares    Lanes

	Age, Size2 Broadcast
	InUse
}
