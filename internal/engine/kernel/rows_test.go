package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// channelOf returns one of a color in fixed point, in levels.
func channelOf(color uint64, k int) float64 { return float64(color>>(21*k)&(1<<21-1)) / 256 }

// randomColors lie within some levels of one.
func randomColors(random *rand.Rand, count int, middle, spread float64) []uint64 {
	colors := make([]uint64, count)
	for i := range colors {
		for k := range 3 {
			colors[i] |= uint64(256*(middle+spread*(2*random.Float64()-1))) << (21 * k)
		}
	}
	return colors
}

func TestFindSmooth(t *testing.T) {
	smooth := 0
	againstTwin(t, func(s Set, random *rand.Rand) uint64 {
		spread := math.Exp2(6 * random.Float64())
		row := func() []uint64 { return randomColors(random, RoughLanes, 100, spread) }
		b := RoughBatch{Own: row(), Left: row(), Right: row(), Above: row(), Below: row()}
		s.FindSmooth(&b)
		for i := range RoughLanes {
			want := true
			for k := range 3 {
				for _, pair := range [][2][]uint64{{b.Left, b.Right}, {b.Above, b.Below}} {
					before, own, after := channelOf(pair[0][i], k), channelOf(b.Own[i], k), channelOf(pair[1][i], k)
					bend, step := before+after-2*own, after-before
					want = want && bend >= -4 && bend < 4 && step >= -16 && step < 16
				}
			}
			if (b.Smooth>>i&1 != 0) != want {
				t.Fatalf("%s: pixel %d should have smooth = %t", s.Name, i, want)
			}
			smooth += int(b.Smooth >> i & 1)
		}
		return b.Smooth
	})
	if smooth == 0 {
		t.Error("no pixel was smooth")
	}
}

func TestShade(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) ShadeBatch {
		var b ShadeBatch
		var lights Lanes
		fill(random, 1, lights[3:])
		lights[1], lights[2] = 1, -1
		colors := randomColors(random, BatchLanes, 127.5, 127.5)
		copy(b.Colors[:], colors)
		for i, light := range lights {
			b.Tones[i] = uint64(math.Float32bits(float32(light)))<<32 | uint64(random.Uint32())
		}
		b.Use(BatchLanes)
		s.Shade(&b)
		for i, light := range lights {
			for k := range 3 {
				want := channelOf(colors[i], k)*(1-math.Abs(light)) + 255*max(0, light)
				if got := channelOf(b.Colors[i], k); math.Abs(got-want) > 1.0/256 {
					t.Fatalf("%s: the light %g gives %g, want %g", s.Name, light, got, want)
				}
			}
		}
		return b
	})
}

func TestDither(t *testing.T) {
	againstTwin(t, func(s Set, random *rand.Rand) DitherBatch {
		var b DitherBatch
		copy(b.Colors[:], randomColors(random, BatchLanes, 127.5, 127.5))
		fill(random, 1, b.Phases[:])
		b.Phase.Set(random.Float64())
		b.Use(BatchLanes)
		s.Dither(&b)
		for i, pixel := range b.Pixels {
			for k := range 3 {
				got, exact := float64(pixel>>(8*k)&255), channelOf(b.Colors[i], k)
				if math.Abs(got-exact) > 0.9 || pixel>>24 != 255 {
					t.Fatalf("%s: %g is dithered to %g, in %x", s.Name, exact, got, pixel)
				}
			}
		}
		return b
	})
}
