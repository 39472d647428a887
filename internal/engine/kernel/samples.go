package kernel

// Samples is the lanewise kernels that take samples from their counts to their tones. Their formulas, and the reasons
// for them, are in gen/samples.go and gen/shading.go.
type Samples struct {
	// Slopes turns the counts and fractions into Value, SlopeX, SlopeY, Steepness and Distance.
	Slopes func(b *SampleBatch)
	// SmoothStart begins the Position of the smooth coloring. SmoothWave then adds one wave to it.
	SmoothStart, SmoothWave func(b *SampleBatch)
	// Ripple adds Shift·s + Lift to Position, and sets Light to Gain·s + Bias, where s = sin 2π(Frequency·Texture + Phase).
	Ripple func(b *SampleBatch)
	// Each of these shades Light. Outline takes a Width, and Lamp a Toward.
	Filaments, Relief, Outline, Lamp func(b *SampleBatch)
	// Hues finds the entry of a gradient's table at each Position + Start.
	Hues func(b *SampleBatch)
	// Tones sets Tones from Hues and Light, and Distances to Distance·DistanceUnit. A sample without a count gets
	// the interior's tone, and an infinite distance.
	Tones func(b *SampleBatch)
}

// FarthestBySlope is the Distance of a sample with no slope.
const FarthestBySlope = 1e9

// Counted is the continuous counts of some samples. A sample that has none, or does not exist, has the count −1.
// The kernels read the lanes in use, rounded up to a multiple of WidestTurn.
type Counted struct {
	Counts    []int64
	Fractions []float32
}

// SampleBatch is the state of those.
type SampleBatch struct {
	Value                     Lanes // (count − Lag) + FractionShare·fraction, and at least 0
	SlopeX, SlopeY, Steepness Lanes // for a step of Scale samples
	Distance                  Lanes // to the set, by the steepness, in such steps
	AwayX, AwayY              Lanes // the same from the derivative, as a vector, or else 0
	Texture                   Lanes
	Position                  Lanes              // in cycles of the gradient
	Light                     Lanes              // from −1, black, to 1, white
	Dense, Sharpness          Lanes              // scratch for the waves
	Hues, Tones               [BatchLanes]uint64 // as package tone has them
	Distances                 [BatchLanes]float32

	Scale, Lag, FractionShare, Density Broadcast
	// A wave has a Length in counts, whose reciprocal is its Frequency, and is added where Value·Density is above its Onset.
	Length, Frequency, Onset       Broadcast
	Phase, Shift, Lift, Gain, Bias Broadcast
	Width, TowardX, TowardY        Broadcast
	Fade                           Broadcast // how soon detail fades as it gets finer than the samples, from 0, never, to 1
	Start, DistanceUnit            Broadcast

	Own, Left, Right, Up, Down Counted // each sample, and its neighbors
	InUse
}
