package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// spreadOut fills arrays with positive numbers of every size from 2^−20 to 2^40.
func spreadOut(random *rand.Rand, arrays ...*Lanes) {
	for _, array := range arrays {
		for i := range array {
			array[i] = math.Exp2(60*random.Float64() - 20)
		}
	}
}

func TestLog2(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) Lanes {
		var b LogBatch
		spreadOut(random, &b.X)
		b.Scale.Set(3)
		b.Use(BatchLanes)
		before := b.X
		s.Log2(&b)
		for i, x := range before {
			if !(math.Abs(b.X[i]-math.Log2(3*x)) < 1e-7) || b.X[i] != Log2(3*x) {
				t.Fatalf("%s: log₂ of %g is %g", s.Name, 3*x, b.X[i])
			}
		}
		return b.X
	})
}

func TestSlopesAndTheSmoothPosition(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) [5]Lanes {
		var b SampleBatch
		spreadOut(random, &b.Value)
		for _, steps := range []*Lanes{&b.Left, &b.Right, &b.Up, &b.Down} {
			fill(random, math.Exp2(12*random.Float64()-6), steps[:])
			for range BatchLanes / 3 {
				steps[random.IntN(BatchLanes)] = math.NaN()
			}
		}
		b.Scale.Set(1.5)
		b.Density.Set(2 * random.Float64())
		b.Length.Set(336)
		b.Frequency.Set(1.0 / 336)
		b.Onset.Set(336.0 / 64)
		b.Use(BatchLanes)
		s.Slopes(&b)
		s.SmoothStart(&b)
		s.SmoothWave(&b)
		return [5]Lanes{b.SlopeX, b.SlopeY, b.Steepness, b.Value, b.Position}
	})
}

func TestTails(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) TailBatch {
		var b TailBatch
		fill(random, math.Exp2(80*random.Float64()-40), b.X[:], b.Y[:])
		fill(random, 1, b.CX[:], b.CY[:], b.Fraction[:])
		fill(random, 4, b.Start[:], b.Count[:])
		b.Age.Set(float64(random.IntN(3)))
		b.Size2.Set(0.1)
		b.Use(BatchLanes)
		s.TailStep(&b)
		s.Direction(&b)
		for i := range BatchLanes {
			if length := math.Hypot(b.UnitX[i], b.UnitY[i]); !(math.Abs(length-1) < 1e-9) {
				t.Fatalf("%s: the direction of %g, %g is %g long", s.Name, b.X[i], b.Y[i], length)
			}
		}
		for _, term := range []func(*TailBatch){s.SquareTerm, s.TurnTerm, s.NearZero, s.NearAxes, s.NearCircle} {
			term(&b)
			s.TailWeigh(&b)
		}
		return b
	})
}
