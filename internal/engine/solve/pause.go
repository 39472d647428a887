package solve

import (
	"cmp"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Pause is a pixel's state: all that it needs to go on, on a reference of the same edition.
type Pause struct {
	z     wide.Complex
	n     int64
	Index int32
	at    reference.Place // from which z is an offset, or one of the constants below
}

const (
	unstarted   reference.Place = -1 - iota
	inFloat64                   // z is the point itself
	pastBailout                 // it escaped after the limit, at z
)

// Unstarted returns the Pause of a pixel that has taken no step.
func Unstarted(index int) Pause { return Pause{Index: int32(index), at: unstarted} }

// pause leaves a pixel undecided.
func (s *Solver) pause(index int, at reference.Place, z wide.Complex, n int64) {
	s.stay(index, Undecided)
	if s.remembers() || at == pastBailout && s.run.Tape != nil { // its point is not enough to go on from
		at, n = unstarted, 0
	}
	if s.tile.KeepsPauses {
		s.Paused = append(s.Paused, Pause{z: z, n: n, Index: int32(index), at: at})
	}
}

// resume sends paused pixels on their way.
func (s *Solver) resume(pauses []Pause) {
	var perturbed []Pause
	for _, p := range pauses {
		index := int(p.Index)
		switch {
		case !s.tile.isPending(index):
			s.Paused = append(s.Paused, p)
		case p.at == pastBailout:
			s.escapeAlone(index, p.n, p.z, 0, derivative{})
		case p.n > s.Limit:
			s.pause(index, p.at, p.z, p.n)
		case p.at == inFloat64:
			s.direct.wait(p.z.M, s.parameterAt(s.mantissaOf(index)), p.n, index)
		case s.perturbed == nil:
			s.direct.start(index)
		default:
			perturbed = append(perturbed, p)
		}
	}
	if len(perturbed) > 0 {
		s.perturbed.resumeInBatches(perturbed)
	}
}

// resumeInBatches runs together the pixels that paused at one place, and whose sizes one unit can serve.
// Those whose place the table no longer has start again.
func (p *perturbedPool) resumeInBatches(pauses []Pause) {
	slices.SortStableFunc(pauses, func(a, b Pause) int {
		return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(reference.SizeOf(a.z), reference.SizeOf(b.z)))
	})
	for len(pauses) > 0 && !p.canceled() {
		first, numbers := pauses[0], p.chosen[:0]
		at, goesOn := p.Table.Find(first.at)
		tooLarge := reference.SizeOf(first.z) + p.sharedUnit()
		for ; len(pauses) > 0 && len(numbers) < kernel.PerturbedLanes; pauses = pauses[1:] {
			pause := pauses[0]
			if pause.at != first.at || reference.SizeOf(pause.z) >= tooLarge {
				break
			}
			index := int(pause.Index)
			mantissa := p.mantissaOf(index)
			if p.settledAtOnce(index, mantissa) {
				continue
			}
			number := p.admit(index, p.centerC+mantissa)
			numbers = append(numbers, number)
			if px := &p.pixels[number]; goesOn {
				px.z, px.n = pause.z, pause.n
			} else if p.Julia {
				px.z = wide.New(p.centerC+mantissa, p.cUnit)
			}
		}
		p.batch.resume(numbers, at)
	}
}
