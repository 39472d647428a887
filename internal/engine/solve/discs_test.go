package solve

import (
	"image"
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"cardioid/internal/number/wide"
)

// smallMinibrot has period 39 and is about 2e-6 wide, so float64's rounding shows in its cycles.
const smallMinibrot = -0.7436423 + 0.1318265i

func TestCyclesOfASmallMinibrotAreVerified(t *testing.T) {
	p := problemAt(t, smallMinibrot, 1e-8, 1000)
	for i := range side * side {
		var v Verifier
		if disc, ok, _ := v.Verify(t.Context(), p, image.Pt(i%side, i/side), 1<<20, p.Limit); !ok || v.last.Period != 39 || disc.Radius < 10 {
			t.Fatalf("sample %d: verified is %t, with period %d and radius %g", i, ok, v.last.Period, disc.Radius)
		}
	}
}

// Tiles of any shape lie across the edges of components. Their discs must cover much, and hold no escaper.
func TestFloodedTilesMatchThePlainLoop(t *testing.T) {
	random, flooded := rand.New(rand.NewPCG(17, 5)), 0
	for _, component := range []struct {
		center complex128
		radius float64
	}{{-0.1226 + 0.7449i, 0.094}, {-1.7549, 0.007}, {-1.3107, 0.059}, {smallMinibrot, 1.3e-6}} {
		for range 12 {
			turn, stretch := cmplx.Rect(1, 7*random.Float64()), math.Exp2(float64(random.IntN(3)*2-2))
			pixel := component.radius / side * (0.5 + 2*random.Float64())
			p, tile := problemAt(t, component.center+wide.Along(component.radius*0.7, turn), pixel, 3000), newTile()
			p.Right, p.Down = p.Right.Times(wide.Along(stretch, turn)), p.Down.Times(wide.Along(1/stretch, turn))
			s := solve(t, p, tile)
			for i, count := range tile.Counts {
				u, v := p.Position(image.Pt(i%side, i/side))
				if s.skipped[i/side]>>(i%side)&1 == 0 {
					continue
				}
				if want := plainCount(p.center+wide.Along(u, p.Right.M)+wide.Along(v, p.Down.M), p.Limit); count != want {
					t.Fatalf("near %v, stretched by %g, pixel %d is in a disc, but escapes after %d", component.center, stretch, i, want)
				}
			}
			for _, row := range s.skipped {
				flooded += bits.OnesCount64(row)
			}
		}
	}
	if flooded < 5*side*side {
		t.Errorf("only %d pixels lay in discs", flooded)
	}
}
