package render

import "math/bits"

const (
	leastLimit = 1 << 10
	// rimLimit colors the thin rim of slow pixels around the interior, which a sample mostly misses.
	rimLimit = 1 << 13
	// blackWork is what a limit may spend, for each pixel of the view, on pixels that stay black all the same.
	blackWork = 1 << 18
)

// weigh chooses the limit that colors all the escapes seen. A slow view gets no more than finishes it,
// and no limit may spend too much on what stays black.
func (s *Search) weigh() Verdict {
	p := s.probe
	escapes, spare := p.escapes(), len(p.samples)/spareSamples
	undecided := func(limit int64) int { return len(p.open) + escapes.beyond(limit) }

	limit := escapes.generousLimit()
	if hasRim := len(escapes) > 0 && len(escapes) < len(p.samples); hasRim && s.quick() {
		limit = max(limit, rimLimit)
	}
	limit = min(limit, s.highest)
	for limit > leastLimit && s.wasteful(escapes, limit) {
		limit = min(limit/2, escapes.within(limit/2).generousLimit())
	}
	// A lower limit will do if it finishes the view, or loses no sample. In chaos it may lose a few specks.
	allowed := max(spare, undecided(limit))
	if s.outlook.chaotic {
		allowed = max(allowed, len(p.open)+len(p.open)/stalledShare)
	}
	frugal := len(escapes) > 0 && (!s.quick() || s.outlook.futile())
	for frugal && limit > leastLimit && undecided(limit/2) <= allowed {
		limit /= 2
	}

	verdict := Verdict{Limit: limit, Early: limit}
	if undecided(limit) > spare {
		verdict.Undecided = float64(undecided(limit)) / float64(len(p.samples))
	}
	if len(escapes) > 0 && !s.quick() {
		most := escapes[len(escapes)*4/5] // the slowest fifth take most of the time, and show the least
		verdict.Early = min(limit, max(leastLimit, int64(1)<<bits.Len64(uint64(most))))
	}
	return verdict
}

// wasteful reports whether a limit would spend much on black pixels, and far more than on all the others.
func (s *Search) wasteful(e escapes, limit int64) bool {
	const farMore = 8
	p := s.probe
	steps := e.sum() + float64(len(p.open))*float64(p.limit) + p.verifiedSteps
	stepCost := float64(p.work.Useful) / (steps + 1)
	black := float64(len(p.open)+e.beyond(limit)+p.verified) * float64(limit)
	return black > farMore*e.within(limit).sum() && black*stepCost > blackWork*float64(len(p.samples))
}

// generousLimit returns four to eight times the highest count or, among many, the second highest, which is steadier.
func (e escapes) generousLimit() int64 {
	if len(e) == 0 {
		return leastLimit
	}
	slowest := e[len(e)-1]
	if len(e) > probeSamples/4 {
		slowest = e[len(e)-2]
	}
	return max(leastLimit, int64(4)<<bits.Len64(uint64(slowest)))
}
