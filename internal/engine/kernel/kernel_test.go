package kernel

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"cardioid/render/formula"
)

// againstTwin runs each vector set on the same random state as the portable one.
func againstTwin[T any](t *testing.T, run func(Set, *rand.Rand) T) {
	sets := Available()
	if len(sets) == 1 {
		t.Skip("this processor has no vector kernels")
	}
	for _, plain := range sets[:len(sets)-1] {
		t.Run(plain.Name, func(t *testing.T) {
			for seed := range uint64(200) {
				set, twin := plain, sets[len(sets)-1]
				if seed%2 == 1 {
					set, twin = set.WithDerivative(), twin.WithDerivative()
				}
				got, want := run(set, rand.New(rand.NewPCG(seed, 0))), run(twin, rand.New(rand.NewPCG(seed, 0)))
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
				}
			}
		})
	}
}

func fill(random *rand.Rand, scale float64, arrays ...[]float64) {
	for _, array := range arrays {
		for i := range array {
			array[i] = scale * (2*random.Float64() - 1)
		}
	}
}

func TestChecked(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) CheckedBatch {
		b := CheckedBatch{Bailout2: 4 + 1000*random.Float64(), One: 1}
		fill(random, 0.3+3*random.Float64(), b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:], b.DY[:])
		b.Pixel.Set(random.Float64())
		s.Checked(&b)
		for i, norm := range b.Norm {
			if norm > b.Bailout2 {
				b.X[i], b.Y[i] = 0, 0
			}
		}
		return b
	})
}

func TestUnchecked(t *testing.T) {
	type result struct {
		events uint64
		batch  UncheckedBatch
	}
	againstTwin(t, func(s Set, random *rand.Rand) result {
		b := UncheckedBatch{Bytes: 8 * UncheckedLanes, Bailout2: 65536, Tolerance2: 1e-20, BlockSteps: Block}
		fill(random, 0.2+0.1*random.Float64(), b.CX[:], b.CY[:])
		for i := range b.Due {
			b.Due[i] = float64(100 + random.IntN(10000))
		}
		if lane := random.IntN(2 * UncheckedLanes); lane < UncheckedLanes {
			b.CX[lane], b.CY[lane], b.SavedX[lane] = -0.75, 0, -0.5
			b.X[lane] = -0.5 // a fixed point, so it repeats
		}
		b.Pixel.Set(random.Float64())
		events := s.Unchecked(&b, 1+random.Int64N(20))
		for i := range b.X {
			if b.Escaped(i) { // the sign of a NaN is the processor's own
				b.X[i], b.Y[i], b.DX[i], b.DY[i] = 0, 0, 0, 0
			}
		}
		return result{events, b}
	})
}

func TestExtended(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) UncheckedBatch {
		b := UncheckedBatch{Bytes: 8 * UncheckedLanes, Bailout2: 65536, Tolerance2: -1, BlockSteps: Block}
		fill(random, 0.17, b.X[:], b.Y[:], b.CX[:], b.CY[:])
		for i := range b.Due {
			b.Due[i] = float64(100 + random.IntN(10000))
			b.Refine(i, complex(1e-18*random.Float64(), -1e-18))
		}
		s.Extended(&b, 1+random.Int64N(20))
		return b
	})
}

func TestUncheckedReportsOnlyLanesInUse(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) uint64 {
		b := UncheckedBatch{Bailout2: 4, Tolerance2: -1, BlockSteps: Block}
		for lane := range UncheckedLanes {
			b.Idle(lane)
		}
		lane := random.IntN(UncheckedLanes)
		b.CX[lane] = 0.251
		b.Use(1 << lane)
		events := s.Unchecked(&b, 10)
		if events != 1<<lane || b.N[lane] != 4*Block { // it escapes after 97 steps
			t.Errorf("lane %d: the events are %b, after %g steps", lane, events, b.N[lane])
		}
		return events
	})
}

func TestDerive(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) DeriveBatch {
		var b DeriveBatch
		fill(random, 0.17, b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:], b.DY[:])
		b.Use(UncheckedLanes)
		s.Derive(&b, 1+random.Int64N(50))
		return b
	})
}

func randomPerturbed(random *rand.Rand) PerturbedBatch {
	g := PerturbedBatch{Bytes: 8 * PerturbedLanes, Half: 0.5, Large: SizeOf(0.25), Ceiling: SizeOf(0.2), Moves: random.Int64N(300)}
	g.StopAt = 1 << random.IntN(63)
	scale := math.Exp2(-4 - 20*random.Float64())
	fill(random, scale, g.X[:], g.Y[:], g.CX[:], g.CY[:], g.DX[:], g.DY[:])
	g.Pixel.Set(scale / 100)
	g.C = SizeOf(scale)
	const length = 60
	for i := range length {
		z := complex(random.NormFloat64(), random.NormFloat64()) * complex(math.Exp2(-8*random.Float64()*float64(i%3/2)), 0)
		point := Point{X2: real(z), Y2: imag(z), Rebase: SizeOf(math.Abs(real(z)) / 4), Follow: SizeOf(math.Abs(real(z)) / 4096), BLA: int32(len(g.BLAs))}
		radius := scale * math.Exp2(6*random.Float64())
		point.Radius = SizeOf(radius)
		for steps := 2; i+steps < length && steps < 20; steps *= 3 {
			radius /= 4
			g.BLAs = append(g.BLAs, BLA{A: z / 3, B: z * z, D: 1 - z, CRadius: SizeOf(8 * radius), Longer: SizeOf(radius), Span: int32(steps), Length: int64(steps) << 30})
		}
		g.Points, g.BLAs = append(g.Points, point), append(g.BLAs, BLA{})
	}
	g.Points[0].Rebase, g.Points[length-1].Rebase, g.Points[length-1].Follow = g.Large, 0, 0
	return g
}

func TestPerturb(t *testing.T) {
	steps := int64(0)
	againstTwin(t, func(s Set, random *rand.Rand) PerturbedBatch {
		g := randomPerturbed(random)
		g.Bytes = 8 * LaneGroup * (1 + random.Int64N(PerturbedLanes/LaneGroup))
		s.Measure(&g)
		s.Perturb(&g)
		g.SquareX, g.SquareY = Broadcast{}, Broadcast{}
		steps += g.Steps>>30 + g.Steps%(1<<30)
		return g
	})
	if steps < 2000 {
		t.Errorf("the batches took only %d steps, which tests little", steps)
	}
}

func TestMoveQuadratic(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) PerturbedBatch {
		g := randomPerturbed(random)
		g.Move = QuadraticMove{complex(random.Float64(), 2), complex(-1, random.Float64()), complex(5, random.Float64()), complex(random.Float64(), -3), random.Float64()}
		s.MoveQuadratic(&g)
		g.Bottom, g.SquareX, g.SquareY = 0, Broadcast{}, Broadcast{}
		return g
	})
}

func TestAdvance(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) []float64 {
		const radix = 1 << 21
		n := LimbBlock * (1 + random.IntN(5))
		l := Limbs{Bytes: int64(8 * n), Radix: radix, Inverse: 1.0 / radix, Rounder: 0x1.8p52}
		for _, part := range []*[]float64{&l.X, &l.Y, &l.CX, &l.CY, &l.Re, &l.Im} {
			*part = make([]float64, n+2*LimbBlock)[LimbBlock:][:n]
			for k := 1; k < n; k++ {
				(*part)[k] = float64(random.IntN(2*radix) - radix)
			}
		}
		s.Advance(&l)
		return slices.Concat(l.X, l.Y)
	})
}

func TestDirectBatchesStartOnCacheLines(t *testing.T) {
	for range 8 {
		checked, unchecked := reflect.New(reflect.TypeFor[CheckedBatch]()), reflect.New(reflect.TypeFor[UncheckedBatch]())
		if checked.Pointer()%64 != 0 || unchecked.Pointer()%64 != 0 {
			t.Fatalf("they are at %#x and %#x", checked.Pointer(), unchecked.Pointer())
		}
	}
}

func TestChoose(t *testing.T) {
	t.Setenv("CARDIOID_KERNEL", "portable")
	if set, err := Choose(); err != nil || set.Name != "portable" {
		t.Errorf("got %q, %v", set.Name, err)
	}
	t.Setenv("CARDIOID_KERNEL", "abacus")
	if _, err := Choose(); err == nil {
		t.Error("an unknown kernel was accepted")
	}
}

// BenchmarkUnchecked gives the rate of the plain loop with every lane busy, on one core.
func BenchmarkUnchecked(b *testing.B) {
	for _, set := range Available() {
		b.Run(set.Name, func(b *testing.B) {
			batch := &UncheckedBatch{Bytes: 8 * UncheckedLanes, Bailout2: 4, Tolerance2: -1, BlockSteps: Block}
			for i := range UncheckedLanes {
				batch.CX[i], batch.Due[i] = -1.9, math.Inf(1)
			}
			for b.Loop() {
				set.Unchecked(batch, 256)
			}
			b.ReportMetric(batch.N[0]*UncheckedLanes/b.Elapsed().Seconds()/1e9, "G-iterations/s")
		})
	}
}

func randomRound(random *rand.Rand) Round {
	steps := make([]formula.Step, 1+random.IntN(5))
	for i := range steps {
		fold := func() formula.Fold { return formula.Fold(random.IntN(16) * random.IntN(2)) }
		steps[i] = formula.Step{Before: fold(), After: fold(), Power: uint8(2 + random.IntN(1+random.IntN(15)))}
	}
	return Compile(steps)
}

func TestPowersChecked(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) [][CheckedLanes]float64 {
		b := CheckedBatch{Bailout2: 4 + 1000*random.Float64(), Floor2: 0.01 * random.NormFloat64(), One: 1}
		b.Formula.Set(randomRound(random))
		fill(random, 0.9, b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:], b.DY[:], b.EX[:], b.EY[:])
		b.Pixel.Set(random.Float64())
		s.PowersChecked(&b)
		for i, steps := range b.Steps {
			if steps < float64(b.Formula.Block) {
				b.X[i], b.Y[i] = 0, 0
			}
		}
		return [][CheckedLanes]float64{b.X, b.Y, b.Steps, b.Norm, b.EndX, b.EndY, b.DX, b.DY, b.EX, b.EY}
	})
}

func TestPowersUncheckedAndExtended(t *testing.T) {
	type result struct {
		events uint64
		batch  UncheckedBatch
	}
	againstTwin(t, func(s Set, random *rand.Rand) result {
		b := UncheckedBatch{Bytes: 8 * UncheckedLanes, Bailout2: 65536, Tolerance2: -1, Infinity: math.Inf(1)}
		b.Formula.Set(randomRound(random))
		b.BlockSteps = float64(b.Formula.Block)
		fill(random, 0.15+0.5*random.Float64(), b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:UncheckedLanes], b.DY[:UncheckedLanes])
		fill(random, 1, b.EX[:UncheckedLanes], b.EY[:UncheckedLanes])
		fill(random, 0.003*random.Float64(), b.Floor2[:])
		b.Pixel.Set(random.Float64())
		for i := range b.Due {
			b.Due[i] = float64(100 + random.IntN(10000))
			b.Refine(i, complex(1e-18*random.Float64(), -1e-18))
		}
		run := []func(*UncheckedBatch, int64) uint64{s.PowersUnchecked, s.PowersExtended}[random.IntN(2)]
		events := run(&b, 1+random.Int64N(3))
		for i := range b.X {
			if b.Escaped(i) { // the sign of a NaN is the processor's own
				b.Idle(i)
				b.SetDerivative(i, Derivative{})
				b.XLow[i], b.YLow[i] = 0, 0
			}
		}
		b.Formula, b.Least = Program{}, [UncheckedLanes]float64{}
		return result{events, b}
	})
}

func TestPowersPerturbed(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) PerturbedBatch {
		b := PerturbedBatch{Bytes: 64 * (1 + random.Int64N(8))}
		fill(random, 1, b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:], b.DY[:], b.EX[:], b.EY[:])
		b.Pixel.Set(random.Float64())
		sign := func() float64 { return float64(2*random.IntN(2) - 1) }
		number := func() complex128 { return complex(random.NormFloat64(), random.NormFloat64()) }
		for _, part := range []int64{RealParts, ImaginaryParts} {
			b.Crease = Crease{sign(), -1 / float64(random.IntN(4)), sign()}
			s.Fold(&b, part)
		}
		b.Raising = Raising{Scale: random.Float64(), Power: 7, Products: random.Int64N(formula.MaxPower - 1)}
		for k := range b.Raising.Powers {
			b.Raising.Powers[k] = number()
		}
		s.Raise(&b)
		b.A, b.B = [2]complex128{number(), number()}, [2]complex128{number(), number()}
		s.Affine(&b)
		top := b.Top
		s.Measure(&b)
		b.C = top
		return b
	})
}

func TestFourier(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) Blend {
		const quads, limbs = 32, 32 * QuadLength
		unit := func() complex128 { return cmplx.Rect(1, 7*random.Float64()) }
		b := Blend{Quads: make([]Quad, quads), Weights: []complex128{unit(), unit(), unit()}, Stride: 8 * limbs}
		b.Rounder.Set(0x1.8p52)
		b.Ulp.Set(0x1p-52)
		b.X, b.Y, b.CX, b.CY = make([]float64, 3*limbs), make([]float64, 3*limbs), make([]float64, limbs), make([]float64, limbs)
		fill(random, 1e6, b.X, b.Y, b.CX, b.CY)
		twiddles, roots := []Twiddle{{unit(), unit(), unit()}, {unit(), unit(), unit()}}, make([]Quad, quads/QuadLength)
		for i := range quads {
			roots[i/QuadLength].Put(i%QuadLength, unit())
		}
		s.Spread(&b)
		s.Split(b.Quads, twiddles, 4)
		s.SquareQuads(b.Quads, roots)
		s.Join(b.Quads, twiddles, 4)
		b.X, b.Y, b.Stride = b.X[:limbs/4], b.Y[:limbs/4], 16*limbs/4
		s.Gather(&b)
		return b
	})
}
