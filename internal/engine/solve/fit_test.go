package solve

import (
	"flag"
	"math/rand/v2"
	"testing"

	"cardioid/internal/engine/kernel"
)

var fitBatches = flag.Int("fits", 12, "batches of escaping pixels on which to try every period")

// A pixel may be given any period, by its neighbors. One that is wrong must never prove it to be interior.
func TestNoPeriodProvesAnEscapingPixel(t *testing.T) {
	const nearlyFits = -1.7592924704718824 - 0.012846626001349427i // period 441, by chance; it escapes after 5607
	const limit, longest = 20_000, 900
	random := rand.New(rand.NewPCG(8, 1))
	s := solve(t, problemAt(t, nearlyFits, 1e-6, limit), newTile())
	for batch := range *fitBatches {
		queue := []directPixel{{c: nearlyFits}}
		center := []complex128{nearlyFits, smallMinibrot}[batch%2]
		for len(queue) < kernel.UncheckedLanes {
			c := center + complex(random.NormFloat64(), random.NormFloat64())*2e-5
			if plainCount(c, limit) > longest {
				queue = append(queue, directPixel{c: c})
			}
		}
		for period := int64(1); period <= longest; period++ {
			s.direct.proofs.queue = append(s.direct.proofs.queue[:0], queue...)
			s.direct.tryOnAll(period)
			if proven := len(queue) - len(s.direct.proofs.queue); proven > 0 {
				t.Errorf("batch %d: period %d proves %d pixels that escape", batch, period, proven)
			}
		}
	}
}
