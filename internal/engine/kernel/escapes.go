package kernel

// Escapes is the lanewise kernels that describe the lanes of a checked batch that have passed the bailout R.
type Escapes struct {
	// Overshoots sets LogNorm and Overshoot.
	Overshoots func(b *CheckedBatch)
	// Distances then sets Away to ln|z|/|∇ln|z||, as a vector along that gradient, in pixels right and down. Its length
	// is kept from 1e-30 to 1e30, within float32's range. End and the derivative may share any unit.
	// QuadraticDistances is the same for z² + c, whose kernels carry only the column D.
	Distances, QuadraticDistances func(b *CheckedBatch)
}

// Measures is what those add to a CheckedBatch.
type Measures struct {
	LogNorm      [CheckedLanes]float64 // out: log₂|z|², to 1e-7
	Overshoot    [CheckedLanes]float64 // out: log₂(log|z|/log R)
	AwayX, AwayY [CheckedLanes]float64 // out

	NormLevel     Broadcast // |z|² is Norm·2^NormLevel
	PerLogBailout Broadcast // 1/log₂ R²
	// These are the directions in the plane of a pixel's two sides, in units of the derivative's pixel.
	RightX, RightY, DownX, DownY Broadcast
}
