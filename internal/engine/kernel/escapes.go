package kernel

// Escapes is the lanewise kernels that find which lanes of a checked batch pass the bailout R, and describe those.
type Escapes struct {
	// Coast takes CoastSteps unchecked steps of z² + c, without the derivative. A lane that would escape in them stays
	// where it is. The others add them to Before, and are marked as Moved.
	Coast func(b *CheckedBatch)
	// Count follows a checked block. It sets Counts, and marks the lanes that have Escaped within the Limit.
	Count func(b *CheckedBatch)
	// Fractions sets LogNorm and Fractions.
	Fractions func(b *CheckedBatch)
	// Distances then sets Away to ln|z|/|∇ln|z||, as a vector along that gradient, in pixels right and down. Its length
	// is kept from 1e-30 to 1e30, within float32's range. End and the derivative may share any unit.
	// QuadraticDistances is the same for z² + c, whose kernels carry only the column D.
	Distances, QuadraticDistances func(b *CheckedBatch)
}

// CoastSteps is half a block, so that the checked block which follows mostly ends early.
const CoastSteps = 16

// Measures is what those add to a CheckedBatch.
type Measures struct {
	Counts       [CheckedLanes]int64   // out: Before + Steps
	LogNorm      [CheckedLanes]float64 // out: log₂|z|², to 1e-7
	Fractions    [CheckedLanes]float32 // out: 1 − log_p(log|z|/log R)
	AwayX, AwayY [CheckedLanes]float64 // out
	PerLogPower  [CheckedLanes]float64 // 1/log₂ p, for the power p of the last step

	Inside2, Outside2 Broadcast // the greatest |z|² that has not escaped, and the least that has
	Limit             Broadcast
	NormLevel         Broadcast // |z|² is Norm·2^NormLevel
	PerLogBailout     Broadcast // 1/log₂ R²
	// These are the directions in the plane of a pixel's two sides, in units of the derivative's pixel.
	RightX, RightY, DownX, DownY Broadcast

	Moved, Escaped uint64    // out: a bit for each lane
	_              [6]uint64 // so that the vectors which follow start on a cache line
}
