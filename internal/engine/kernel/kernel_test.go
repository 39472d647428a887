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
					set, twin = set.Sloped(), twin.Sloped()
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

func TestCount(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) CountBatch {
		b := CountBatch{Bailout2: 4 + 1000*random.Float64(), One: 1}
		fill(random, 0.3+3*random.Float64(), b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:], b.DY[:])
		b.Pixel.Set(random.Float64())
		s.Count(&b)
		for i, norm := range b.Norm {
			if norm > b.Bailout2 {
				b.X[i], b.Y[i] = 0, 0
			}
		}
		return b
	})
}

func TestSprint(t *testing.T) {
	type result struct {
		events uint64
		batch  SprintBatch
	}
	againstTwin(t, func(s Set, random *rand.Rand) result {
		b := SprintBatch{Bailout2: 65536, Tolerance2: 1e-20, Stride: Block}
		fill(random, 0.2+0.1*random.Float64(), b.CX[:], b.CY[:])
		for i := range b.Due {
			b.Due[i] = float64(100 + random.IntN(10000))
		}
		if lane := random.IntN(2 * BatchLanes); lane < BatchLanes {
			b.CX[lane], b.CY[lane], b.SavedX[lane] = -0.75, 0, -0.5
			b.X[lane] = -0.5 // a fixed point, so it repeats
		}
		b.Pixel.Set(random.Float64())
		events := s.Sprint(&b, 1+random.Int64N(20))
		for i := range b.X {
			if b.Escaped(i) { // the sign of a NaN is the processor's own
				b.X[i], b.Y[i], b.DX[i], b.DY[i] = 0, 0, 0, 0
			}
		}
		return result{events, b}
	})
}

func TestCreep(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) SprintBatch {
		b := SprintBatch{Bailout2: 65536, Tolerance2: -1, Stride: Block}
		fill(random, 0.17, b.X[:], b.Y[:], b.CX[:], b.CY[:])
		for i := range b.Due {
			b.Due[i] = float64(100 + random.IntN(10000))
			b.Refine(i, complex(1e-18*random.Float64(), -1e-18))
		}
		s.Creep(&b, 1+random.Int64N(20))
		return b
	})
}

func TestDerive(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) DeriveBatch {
		var b DeriveBatch
		fill(random, 0.17, b.X[:], b.Y[:], b.CX[:], b.CY[:], b.DX[:], b.DY[:])
		s.Derive(&b, 1+random.Int64N(50))
		return b
	})
}

func randomGroup(random *rand.Rand) Group {
	g := Group{Half: 0.5, Large: SizeOf(0.25), Ceiling: SizeOf(0.2), Moves: random.Int64N(300)}
	scale := math.Exp2(-4 - 20*random.Float64())
	fill(random, scale, g.X[:], g.Y[:], g.CX[:], g.CY[:], g.DX[:], g.DY[:])
	g.Pixel.Set(scale / 100)
	g.C = SizeOf(scale)
	const length = 60
	for i := range length {
		z := complex(random.NormFloat64(), random.NormFloat64()) * complex(math.Exp2(-8*random.Float64()*float64(i%3/2)), 0)
		stop := Stop{X2: real(z), Y2: imag(z), Rebase: SizeOf(math.Abs(real(z)) / 4), Follow: SizeOf(math.Abs(real(z)) / 4096), Skip: int32(len(g.Skips))}
		reach := scale * math.Exp2(6*random.Float64())
		stop.Reach = SizeOf(reach)
		for steps := 2; i+steps < length && steps < 20; steps *= 3 {
			reach /= 4
			g.Skips = append(g.Skips, Skip{A: z / 3, B: z * z, D: 1 - z, CReach: SizeOf(8 * reach), Longer: SizeOf(reach), Span: int32(steps), Length: int64(steps) << 30})
		}
		g.Stops, g.Skips = append(g.Stops, stop), append(g.Skips, Skip{})
	}
	g.Stops[0].Rebase, g.Stops[length-1].Rebase, g.Stops[length-1].Follow = g.Large, 0, 0
	return g
}

func TestTravel(t *testing.T) {
	steps := int64(0)
	againstTwin(t, func(s Set, random *rand.Rand) Group {
		g := randomGroup(random)
		s.Measure(&g)
		s.Travel(&g)
		g.CurveX, g.CurveY = Broadcast{}, Broadcast{}
		steps += g.Steps>>30 + g.Steps%(1<<30)
		return g
	})
	if steps < 2000 {
		t.Errorf("the groups took only %d steps, which tests little", steps)
	}
}

func TestLeap(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) Group {
		g := randomGroup(random)
		g.Scaled = Scaled{complex(random.Float64(), 2), complex(-1, random.Float64()), complex(5, random.Float64()), complex(random.Float64(), -3), random.Float64()}
		s.Leap(&g)
		g.Bottom, g.CurveX, g.CurveY = 0, Broadcast{}, Broadcast{}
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

// BenchmarkSprint gives the rate of the plain loop with every lane busy, on one core.
func BenchmarkSprint(b *testing.B) {
	for _, set := range Available() {
		b.Run(set.Name, func(b *testing.B) {
			batch := &SprintBatch{Bailout2: 4, Tolerance2: -1, Stride: Block}
			for i := range BatchLanes {
				batch.CX[i], batch.Due[i] = -1.9, math.Inf(1)
			}
			for b.Loop() {
				set.Sprint(batch, 256)
			}
			b.ReportMetric(batch.N[0]*BatchLanes/b.Elapsed().Seconds()/1e9, "G-iterations/s")
		})
	}
}

func TestIterate(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) FormulaBatch {
		var b FormulaBatch
		fill(random, 0.9, b.X[:], b.Y[:], b.CX[:], b.CY[:], b.RX[:], b.RY[:], b.DX[:], b.DY[:])
		b.Bailout2.Set(4 + 1000*random.Float64())
		b.One.Set(1)
		for i := range b.Pixel {
			b.Pixel[i].Set(random.Float64())
		}
		for range 1 + random.IntN(40) {
			b.Program = append(b.Program, Compile(formula.Step{Before: formula.Fold(random.IntN(16)), After: formula.Fold(random.IntN(16)), Power: uint8(2 + random.IntN(4))}))
		}
		s.Iterate(&b)
		b.Program = nil
		return b
	})
}

func TestEscort(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) OffsetBatch {
		var b OffsetBatch
		fill(random, 0.01, b.X[:], b.Y[:], b.CX[:], b.CY[:])
		b.Least2.Set(1e-6)
		b.Most2.Set(0.1)
		b.Bailout2.Set(0.7)
		b.One.Set(1)
		for i := range b.Stop {
			b.Stop[i] = float64(random.IntN(6) - 1)
		}
		for n := range 12 {
			step := OffsetStep{Stop: float64(n), Earlier: float64(n - 1), X: random.Float64(), Y: 0.01, BaseX: random.Float64(), BaseY: -0.3, Products: random.Int64N(4)}
			for i := range step.Creases {
				step.Creases[i] = Crease{float64(2*random.IntN(2) - 1), -0.02 * random.Float64(), float64(2*random.IntN(2) - 1)}
			}
			b.Program = append(b.Program, step)
		}
		s.Escort(&b)
		b.Program = nil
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
