package solve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cardioid/internal/number/bytewise"
)

func TestOutcomesByTheWordMatchThoseOneByOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for length := range TileSide + 1 {
		var outcomes, want []Outcome
		var wanted []bool
		var known uint64
		for i := range length {
			outcomes = append(outcomes, Outcome(random.IntN(int(Converged)+1)))
			wanted = append(wanted, random.IntN(3) > 0)
			want = append(want, outcomes[i])
			if !wanted[i] {
				want[i] = Omitted
			}
			known |= bit(want[i] != Pending) << i
		}
		Omit(outcomes, wanted)
		if !slices.Equal(outcomes, want) || bytewise.Bits(outcomes) != known {
			t.Errorf("got %v and %b, want %v and %b", outcomes, bytewise.Bits(outcomes), want, known)
		}
	}
}
