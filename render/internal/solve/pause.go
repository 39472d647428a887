package solve

import (
	"cmp"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
)

// Pause is a pixel that met the limit, with all that it needs to go on under a higher one.
type Pause struct {
	z     wide.Complex
	n     int64
	Index int32
	at    place
}

// place says what a Pause's z is. From 0 up, it is an offset from that step of the orbit of 0.
// Below onCenter it counts the steps of a Julia view's own reference.
type place int32

const (
	unstarted place = -1 - iota
	inFloat64       // z is the point itself
	escaped         // after the limit, and the real part is |z|²
	onCenter
)

// Unstarted returns the Pause of a pixel that has taken no step.
func Unstarted(index int) Pause { return Pause{Index: int32(index), at: unstarted} }

// pause leaves a pixel undecided.
func (s *Solver) pause(index int, at place, z wide.Complex, n int64) {
	s.stay(index, Undecided)
	if s.tile.KeepsPauses {
		s.Paused = append(s.Paused, Pause{z: z, n: n, Index: int32(index), at: at})
	}
}

// resume sends paused pixels on their way.
func (s *Solver) resume(pauses []Pause) {
	var offsets []Pause
	for _, p := range pauses {
		index := int(p.Index)
		switch {
		case s.tile.Known != nil && s.tile.Known[index]:
			s.Paused = append(s.Paused, p)
		case p.at == escaped:
			s.escape(index, p.n, real(p.z.M))
		case p.n > s.Limit:
			s.pause(index, p.at, p.z, p.n)
		case p.at == inFloat64:
			s.plain.wait(p.z.M, s.parameterOf(index), p.n, index)
		case s.deep == nil:
			s.plain.start(index)
		default:
			offsets = append(offsets, p)
		}
	}
	if len(offsets) > 0 {
		s.deep.resume(offsets)
	}
}

func (p *deepPool) placeOf(stop int) place {
	if stop < p.table.Restart {
		return onCenter - place(stop)
	}
	return place(stop - p.table.Restart)
}

// stopOf returns a place's stop, unless the table no longer reaches it.
func (p *deepPool) stopOf(at place) (stop int, ok bool) {
	if at <= onCenter {
		return int(onCenter - at), int(onCenter-at) < p.table.Restart
	}
	return p.table.Restart + int(at), at >= 0 && p.table.Restart+int(at) < len(p.table.Stops)
}

// resume runs pixels in groups that stopped at one place, and whose sizes one exponent can serve.
func (p *deepPool) resume(pauses []Pause) {
	slices.SortStableFunc(pauses, func(a, b Pause) int {
		return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(reference.GradeOf(a.z), reference.GradeOf(b.z)))
	})
	for len(pauses) > 0 && !p.canceled() {
		first, members := pauses[0], p.group.members[:0]
		stop, stands := p.stopOf(first.at)
		tooLarge := reference.GradeOf(first.z) + sharedOctaves*reference.Octave
		for len(pauses) > 0 && len(members) < kernel.GroupLanes && pauses[0].at == first.at && reference.GradeOf(pauses[0].z) < tooLarge {
			index := int(pauses[0].Index)
			if offset := p.offsetOf(index); !p.settledAtOnce(index, offset) {
				members = append(members, p.admit(index, offset))
				if px := &p.pixels[len(p.pixels)-1]; stands {
					px.z, px.n = pauses[0].z, pauses[0].n
				}
			}
			pauses = pauses[1:]
		}
		if !stands {
			stop = 0
		}
		p.group.run(members, stop)
	}
}
