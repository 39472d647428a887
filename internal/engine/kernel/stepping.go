package kernel

// Steppers is the lanewise kernels that go between two runs of a typed formula's tape. Its orbits may come back from
// afar, and may end on a fixed point, so every step is tested. A lane runs until one of the tests stops it.
type Steppers struct {
	// StepEnter stops the lanes that are past the bailout, and clears Steps.
	StepEnter func(b *Stepping)
	// StepCarry moves the point of each running lane to Old, and Next in its place.
	StepCarry func(b *Stepping)
	// StepAccept does that, counts the step, stops the lanes that are then past the bailout, and Marks those that still run.
	// StepAcceptUnchecked leaves Old and Steps alone, and the point of a lane that has stopped loses its meaning.
	// StepAcceptConverging also keeps GapBefore, and stops the lanes whose gap is within their Closeness.
	StepAccept, StepAcceptUnchecked, StepAcceptConverging func(b *Stepping)

	// These two make a count continuous whatever the rate at which it is reached, by interpolating log log between the
	// last two steps. StepEscapeRates sets Norm and Gap, and Share to 1/log₂ p for the power p that the last step seemed to have.
	// StepSettlingShares sets Share to that of the last step which it took to come within Closeness, and spoils GapBefore.
	StepEscapeRates, StepSettlingShares func(b *Stepping)
	// StepMarkZeros Marks the lanes whose X is 0, as it is where a script's test fails.
	StepMarkZeros func(b *Stepping)
}

// Stepping is the arrays on which Steppers work. A gap is the square of a step's length.
type Stepping struct {
	X, Y, OldX, OldY, NextX, NextY []float64
	Running                        []float64 // 1 or 0
	Steps, Norm, Share             []float64
	Gap, GapBefore, Closeness      []float64
	Bailout2                       Broadcast
	Marks                          uint64
	InUse
}
