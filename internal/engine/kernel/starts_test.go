package kernel

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func randomComplex(random *rand.Rand) complex128 {
	return complex(2*random.Float64()-1, 2*random.Float64()-1)
}

func TestPlaceAndClosedForms(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) StartBatch {
		var b StartBatch
		for lane := range b.Slots {
			b.Slots[lane] = random.Int64N(CheckedLanes * CheckedLanes)
		}
		right, down, center := randomComplex(random), randomComplex(random), randomComplex(random)
		const corner, origin, stride, scale, base = 128 + 64i, -300.25 - 200i, 2, 1.0 / 128, -0.5
		b.First.Set(1000)
		b.Pitch.Set(1920)
		b.Stride.Set(stride)
		b.CScale.Set(scale)
		b.CBaseX.Set(base)
		b.ZBaseY.Set(3)
		b.Taken.Set(7)
		SetPair(&b.CornerX, &b.CornerY, corner)
		SetPair(&b.OriginX, &b.OriginY, origin)
		SetPair(&b.RightX, &b.RightY, right)
		SetPair(&b.DownX, &b.DownY, down)
		SetPair(&b.CenterX, &b.CenterY, center)
		b.Use(CheckedLanes)
		s.Place(&b)
		s.ClosedForms(&b)
		for lane, slot := range b.Slots {
			column, row := slot%CheckedLanes, slot/CheckedLanes
			at := (corner+complex(float64(column), float64(row)))*stride + origin
			want := (complex(real(at), 0)*right+complex(imag(at), 0)*down+center)*scale + base
			c := complex(b.CX[lane], b.CY[lane])
			if cmplx.Abs(c-want) > 1e-14 || b.Indices[lane] != 1000+1920*row+column || b.Y[lane] != 3 || b.Before[lane] != 7 {
				t.Fatalf("%s: slot %d has the index %d and c = %v, want %v", s.Name, slot, b.Indices[lane], c, want)
			}
			attracts := cmplx.Abs(1-cmplx.Sqrt(1-4*c)) < 1 || cmplx.Abs(4*(c+1)) < 1
			if (b.Inside>>lane&1 != 0) != attracts {
				t.Fatalf("%s: the closed forms are wrong at %v", s.Name, c)
			}
		}
		return b
	})
}

func TestSeries(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) StartBatch {
		var b StartBatch
		fill(random, 2, b.MantissaX[:], b.MantissaY[:])
		SetPair(&b.MiddleX, &b.MiddleY, 0.5+0.25i)
		b.PerRadius.Set(0.25)
		for k := range SeriesTerms {
			b.Terms[k], b.DerivativeTerms[k] = randomComplex(random), randomComplex(random)
		}
		b.Use(CheckedLanes)
		s.Series(&b)
		s.SeriesDerivative(&b)
		for lane := range CheckedLanes {
			w := (complex(b.MantissaX[lane], b.MantissaY[lane]) - (0.5 + 0.25i)) / 4
			sum := func(terms []complex128) (total complex128) {
				for k, term := range terms {
					total += term * cmplx.Pow(w, complex(float64(k), 0))
				}
				return total
			}
			d, slope := b.Derivative(lane), sum(b.DerivativeTerms[:SeriesTerms-1])
			if cmplx.Abs(complex(b.X[lane], b.Y[lane])-sum(b.Terms[:]))+cmplx.Abs(d.D-slope)+cmplx.Abs(d.E-1i*slope) > 1e-13 {
				t.Fatalf("%s: the series is wrong at %v", s.Name, w)
			}
		}
		return b
	})
}

func TestCoastingChangesNoCount(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) [CheckedLanes]int64 {
		const limit = 50
		b := CheckedBatch{Bailout2: 100, One: 1}
		fill(random, 0.02, b.CY[:])
		fill(random, 0.02, b.CX[:])
		for lane := range b.CX {
			b.CX[lane] += 0.27
		}
		b.Inside2.Set(100)
		b.Outside2.Set(math.Nextafter(100, 101))
		b.Limit.Set(limit)
		s.Coast(&b)
		s.Coast(&b)
		s.Checked(&b)
		s.Count(&b)
		for lane := range CheckedLanes {
			var x, y float64
			var n int64
			for ; n <= limit && Norm2(x, y) <= 100; n++ {
				x, y = Square(x, y, b.CX[lane], b.CY[lane])
			}
			escaped, moved := b.Escaped>>lane&1 != 0, b.Moved>>lane&1 != 0
			if escaped != (n <= limit) || escaped && b.Counts[lane] != n || moved != (n > 2*CoastSteps) {
				t.Fatalf("%s: lane %d has the count %d, escaped %t, moved %t; want %d", s.Name, lane, b.Counts[lane], escaped, moved, n)
			}
		}
		return b.Counts
	})
}
