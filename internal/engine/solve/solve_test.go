package solve

import (
	"image"
	"math/rand/v2"
	"testing"

	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/bytewise"
	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

// plainCount is the solver's slow twin.
func plainCount(c complex128, limit int64) int64 {
	z := complex(0, 0)
	for n := range limit + 1 {
		if wide.Abs2(z) > 256*256 {
			return n
		}
		z = z*z + c
	}
	return -1
}

const side = 50 // no multiple of any kernel's lanes

func requestAt(center complex128, pixel float64, limit int64) reference.Request {
	quadratic := kind.Of(formula.Formula{})
	return reference.Covering(quadratic, exact.FromComplex(center), wide.From(complex(pixel, 0)), side, side, limit)
}

func problemAt(t *testing.T, center complex128, pixel float64, limit int64) *Problem {
	right, down := wide.From(complex(pixel, 0)), wide.From(complex(0, -pixel))
	grid := Grid{Right: right, Down: down, U0: -side / 2, V0: -side / 2, Stride: 1}
	p, err := new(Engine).NewProblem(t.Context(), requestAt(center, pixel, limit), grid, Channels{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func newTile() Tile {
	return Tile{
		Width: side, Height: side, Pitch: side, KeepsPauses: true,
		Counts: make([]int64, side*side), Outcomes: make([]Outcome, side*side), Fractions: make([]float32, side*side),
	}
}

func solve(t *testing.T, p *Problem, tile Tile) *Solver {
	t.Helper()
	s := new(Solver)
	s.begin(p)
	if err := s.Solve(t.Context(), tile); err != nil {
		t.Fatal(err)
	}
	return s
}

// holdToPlain allows for the few pixels whose orbits are chaotic.
func holdToPlain(t *testing.T, p *Problem, tile Tile) {
	t.Helper()
	wrong, escaped := 0, 0
	for i, got := range tile.Counts {
		u, v := p.Position(image.Pt(i%side, i/side))
		want := plainCount(p.center+wide.Along(u, p.Right.M)+wide.Along(v, p.Down.M), p.Limit)
		if got != want {
			wrong++
		}
		if want >= 0 {
			escaped++
		}
	}
	if wrong > side*side/200 || escaped < side {
		t.Errorf("at %v, %d counts are wrong, and %d pixels escape", p.center, wrong, escaped)
	}
}

func TestDirectAndPerturbedTilesMatchThePlainLoop(t *testing.T) {
	for center, pixel := range map[complex128]float64{-0.7: 0.05, -1.7549: 1e-3, -0.1226 + 0.7449i: 5e-3, 1i: 1e-9} {
		p, tile := problemAt(t, center, pixel, 500), newTile()
		solve(t, p, tile)
		holdToPlain(t, p, tile)

		ref, err := new(reference.Cache).Get(t.Context(), requestAt(center, pixel, p.Limit))
		if err != nil {
			t.Fatal(err)
		}
		p.Reference, tile = ref, newTile()
		solve(t, p, tile)
		holdToPlain(t, p, tile)
	}
}

func TestPausedPixelsGoOnFromWhereTheyWere(t *testing.T) {
	p, tile := problemAt(t, -0.75+0.02i, 1e-5, 100), newTile()
	paused := solve(t, p, tile).Paused
	if len(paused) < side {
		t.Fatalf("only %d pixels met the limit", len(paused))
	}
	p.Limit, tile.Resumed = 400, paused
	for _, pause := range paused {
		tile.Outcomes[pause.Index] = Pending
	}
	resumed := solve(t, p, tile).Work.Useful
	holdToPlain(t, p, tile)
	if afresh := solve(t, p, newTile()).Work.Useful; resumed > afresh*3/4 {
		t.Errorf("going on took %d steps, and starting again %d", resumed, afresh)
	}
}

func TestBitsOfMarksEachOutcomeButPending(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for length := range TileSide + 1 {
		outcomes, want := make([]Outcome, length), uint64(0)
		for i := range outcomes {
			if random.IntN(2) == 0 {
				outcomes[i] = Outcome(1 + random.IntN(int(Converged)))
				want |= 1 << i
			}
		}
		if got := bytewise.Bits(outcomes); got != want {
			t.Fatalf("%v gives %b, want %b", outcomes, got, want)
		}
	}
}

func TestASeriesSparesMostOfTheWork(t *testing.T) {
	p := problemAt(t, -1.759817130804848-0.01259331079974987i, 1e-17, 3000)
	whole, byRows := solve(t, p, newTile()).Work.Useful, int64(0)
	for y := range side {
		row := newTile()
		row.Y, row.Height = y, 1
		byRows += solve(t, p, row).Work.Useful
	}
	if whole > byRows/2 {
		t.Errorf("the tile took %d steps, and its rows alone %d", whole, byRows)
	}
}
