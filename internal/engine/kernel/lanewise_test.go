package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"cardioid/render/formula"
)

func TestFractionsAndDistances(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) [2]Measures {
		var b CheckedBatch
		fill(random, 1e4, b.EndX[:], b.EndY[:])
		fill(random, math.Exp2(300*random.Float64()-150), b.DX[:], b.DY[:], b.EX[:], b.EY[:])
		b.DX[0], b.DY[0], b.EX[0], b.EY[0] = 0, 0, 0, 0
		b.DX[1] = math.Inf(1)
		for i := range b.Norm {
			b.Norm[i] = Norm2(b.EndX[i], b.EndY[i])
			b.PerLogPower[i] = 0.5
		}
		b.NormLevel.Set(20)
		b.PerLogBailout.Set(1.0 / 16)
		b.RightX.Set(1)
		b.DownY.Set(-1)
		b.Use(CheckedLanes)
		s.Fractions(&b)
		s.Distances(&b)
		withBothColumns := b.Measures
		s.QuadraticDistances(&b)
		for i, norm := range b.Norm {
			logNorm := math.Log2(norm) + 20
			if !(math.Abs(float64(b.Fractions[i])-(1-math.Log2(logNorm/16)/2)) < 2e-7) {
				t.Fatalf("%s: the fraction of %g is %g", s.Name, norm, b.Fractions[i])
			}
			want := math.Sqrt(norm) * logNorm * math.Ln2 / 2 / math.Hypot(b.DX[i], b.DY[i])
			want = min(max(want, 1e-30), 1e30)
			if got := math.Hypot(b.AwayX[i], b.AwayY[i]); !(math.Abs(got/want-1) < 1e-7) {
				t.Fatalf("%s: the distance of lane %d is %g, want %g", s.Name, i, got, want)
			}
		}
		return [2]Measures{withBothColumns, b.Measures}
	})
}

func TestSamples(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) SampleBatch {
		var b SampleBatch
		least, spread := random.Int64N(1<<random.IntN(50)), int64(1)<<random.IntN(12)
		for _, counted := range []*Counted{&b.Own, &b.Left, &b.Right, &b.Up, &b.Down} {
			*counted = Counted{make([]int64, BatchLanes), make([]float32, BatchLanes)}
			for i := range BatchLanes {
				counted.Counts[i], counted.Fractions[i] = least+random.Int64N(spread), random.Float32()
				if random.IntN(4) == 0 {
					counted.Counts[i] = -1
				}
			}
		}
		fill(random, 5, b.AwayX[1:], b.AwayY[1:], b.Texture[:])
		for _, shared := range []*Broadcast{
			&b.Scale, &b.Lag, &b.FractionShare, &b.Density, &b.Frequency, &b.Onset,
			&b.Phase, &b.Shift, &b.Lift, &b.Gain, &b.Bias, &b.Width, &b.TowardX, &b.TowardY, &b.Start, &b.DistanceUnit,
		} {
			shared.Set(2 * random.Float64())
		}
		b.Length.Set(336)
		b.Use(BatchLanes)
		for _, run := range []func(*SampleBatch){
			s.Slopes, s.SmoothStart, s.SmoothWave, s.Ripple, s.Filaments, s.Relief, s.Outline, s.Lamp, s.Hues, s.Tones,
		} {
			run(&b)
		}
		for i, count := range b.Own.Counts {
			hue := uint64(int64(math.Floor((b.Position[i]+b.Start[0])*4096)) & 4095)
			want := hue | uint64(math.Float32bits(float32(b.Light[i])))<<32
			if count < 0 {
				want = 4096
			}
			if b.Tones[i] != want || (count < 0) != math.IsInf(float64(b.Distances[i]), 1) {
				t.Fatalf("%s: lane %d has the tone %x and distance %g, want the tone %x", s.Name, i, b.Tones[i], b.Distances[i], want)
			}
		}
		return b
	})
}

func randomTails(random *rand.Rand) (b TailBatch) {
	fill(random, math.Exp2(42*random.Float64()-40), b.X[:], b.Y[:])
	fill(random, 1, b.CX[:], b.CY[:], b.Share[:])
	fill(random, 1.0/TailSteps, b.Fraction[:])
	b.Age.Set(random.Float64())
	b.Use(BatchLanes)
	return b
}

func TestTailStepsRetraceTheDirectKernels(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) [2]Lanes {
		b := randomTails(random)
		before := b
		step := formula.Step{Power: uint8(2 + random.IntN(15)), Before: formula.Fold(random.IntN(16)), After: formula.Fold(random.IntN(16))}
		power := &Compile([]formula.Step{step}).Steps[0]
		s.TailSquare(&b)
		s.StepPower(&b, power)
		for i := range BatchLanes {
			z := complex(Square(before.X[i], before.Y[i], b.CX[i], b.CY[i]))
			if got, want := complex(b.X[i], b.Y[i]), power.Apply(z, complex(b.CX[i], b.CY[i])); got != want {
				t.Fatalf("%s: %v gives %v, want %v", s.Name, step, got, want)
			}
		}
		return [2]Lanes{b.X, b.Y}
	})
}

func TestTailTerms(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) TailBatch {
		b := randomTails(random)
		b.X[0], b.Y[0], b.X[1], b.Y[2] = 0, 0, 0, 0
		stripes := float64(1 + random.IntN(64))
		b.Parameter.Set(stripes)
		s.Stripes(&b)
		for i := 1; i < BatchLanes; i++ {
			age := b.Age[0] + b.Fraction[i]
			want := math.Sin(stripes*math.Atan2(b.Y[i], b.X[i])) * (1 - age*age) * (1 - age*age) * b.Share[i]
			if !(math.Abs(b.Sum[i]-want) < 3e-4+stripes*2e-5) {
				t.Fatalf("%s: %g stripes at %g, %g give %g, want %g", s.Name, stripes, b.X[i], b.Y[i], b.Sum[i], want)
			}
		}
		b.Parameter.Set(0.1)
		s.NearZero(&b)
		s.NearAxes(&b)
		s.NearCircle(&b)
		s.TailAverage(&b)
		b.Age.Set(0)
		s.TailFadeIn(&b)
		return b
	})
}

// Slopes reads a frame's own memory, with no check of bounds, and stores as many lanes as it reads.
func TestNoKernelTakesMoreThanTheWidestTurn(t *testing.T) {
	for _, s := range Available() {
		var b SampleBatch
		for _, counted := range []*Counted{&b.Own, &b.Left, &b.Right, &b.Up, &b.Down} {
			*counted = Counted{make([]int64, BatchLanes), make([]float32, BatchLanes)}
		}
		b.Value[WidestTurn], b.Tones[WidestTurn] = 7, 7
		b.Use(1)
		s.Slopes(&b)
		s.Tones(&b)
		if b.Value[WidestTurn] != 7 || b.Tones[WidestTurn] != 7 {
			t.Errorf("%s takes more than %d lanes at once", s.Name, WidestTurn)
		}
	}
}
