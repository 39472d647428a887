package kernel

// Starts is the lanewise kernels that give the pixels of a tile their first points.
type Starts struct {
	// Place finds each slot's index and mantissa, and from those its z and c. It sets Before to Taken.
	Place func(b *StartBatch)
	// ClosedForms marks the lanes whose c is Inside the Mandelbrot set's cardioid or its disc of period 2.
	ClosedForms func(b *StartBatch)
	// Series sets z to the polynomial of Terms, at w = (Mantissa − Middle)·PerRadius.
	// SeriesDerivative sets the derivative's column D to that of DerivativeTerms, and E to i·D.
	Series, SeriesDerivative func(b *StartBatch)
}

// SeriesTerms is the length of those polynomials.
const SeriesTerms = 16

// StartBatch is a checked batch of pixels that have just set out.
type StartBatch struct {
	CheckedBatch
	Slots [CheckedLanes]int64 // row·CheckedLanes + column, in the tile
	// A mantissa is u·Right + v·Down, where (u, v) = (Corner + (column, row))·Stride + Origin.
	MantissaX, MantissaY [CheckedLanes]float64

	First, Pitch                 Broadcast // an index is First + row·Pitch + column
	CornerX, CornerY, Stride     Broadcast
	OriginX, OriginY             Broadcast
	RightX, RightY, DownX, DownY Broadcast
	CenterX, CenterY             Broadcast // z is (Mantissa + Center)·ZScale + ZBase, and c likewise
	ZScale, ZBaseX, ZBaseY       Broadcast
	CScale, CBaseX, CBaseY       Broadcast
	Taken                        Broadcast
	MiddleX, MiddleY, PerRadius  Broadcast
	Terms, DerivativeTerms       [SeriesTerms]complex128
	Inside                       uint64
	InUse                        // for the kernels of Starts. It hides that of the CheckedBatch, which is for those that follow a block
}

// SetPair gives two of them the parts of z.
func SetPair(x, y *Broadcast, z complex128) {
	x.Set(real(z))
	y.Set(imag(z))
}
