package hybrid

import "cardioid/internal/number/wide"

// Traveler is one point on its way.
type Traveler struct {
	N     int64
	Z     wide.Complex // the point itself
	Phase int          // the index of its next step
	// Rebased says that the last move has left the point as an offset from 0.
	Rebased bool

	// Derives asks for these.
	Derives bool
	First   wide.Matrix // dz_1/dz_0
	Gain    wide.Matrix // dz_N/dz_1
	Slope   wide.Matrix // dz_N/dc

	ref    *Reference
	on     *track // nil in plain float64
	stop   int
	offset wide.Complex
	c      wide.Complex
	cLevel float64
}

// SetOut starts the point of a view that lies at an offset from its center.
func (r *Reference) SetOut(t *Traveler, offset wide.Complex) {
	offset = offset.Add(r.Offset)
	if !r.Julia {
		r.begin(t, wide.Complex{}, offset, r.start)
		return
	}
	r.begin(t, offset, wide.Complex{}, r.start)
	t.Z = t.on.stops[0].z.Wide().Add(offset)
	t.rebaseIfDue()
}

// From starts at z, with the first step, and with c as an offset from the center.
func (r *Reference) From(z, c wide.Complex) *Traveler {
	t := &Traveler{Derives: true}
	var on *track
	if r.restart != nil {
		on = r.restart[0]
	}
	r.begin(t, z, c.Add(r.Offset), on)
	return t
}

func (r *Reference) begin(t *Traveler, z, c wide.Complex, on *track) {
	t.N, t.Z, t.Phase, t.Rebased = 0, z, 0, false
	t.ref, t.on, t.stop, t.offset, t.c, t.cLevel = r, on, 0, z, c, c.Level()
	if t.Derives {
		t.First, t.Gain, t.Slope = wide.Identity(), wide.Identity(), wide.Matrix{}
	}
}

// Large reports whether the offset has grown so far that the reference adds nothing to float64.
func (t *Traveler) Large() bool { return t.offset.E == 0 && wide.Norm(t.offset.M) > large }

const (
	large = 0x1p-6
	// While Z or z is above moderate, and z above tiny, no power of them underflows.
	moderate, tiny = 0x1p-36, 0x1p-380
)

// Move takes one step, or one skip of at most so many.
func (t *Traveler) Move(most int64) {
	at := &stop{}
	if t.on != nil {
		at = &t.on.stops[t.stop]
		if s, length := t.on.longestSkip(t.stop, t.offset.Level(), t.cLevel, most); s != nil {
			t.arrive(s.a.Apply(t.offset).Add(s.b.Apply(t.c)), s.a, s.b, length)
			return
		}
	}
	next, derivative := wideStep(t.ref.Steps[t.Phase], at, t.offset)
	t.arrive(next.Add(t.c), derivative, wide.Identity(), 1)
}

func (t *Traveler) arrive(offset wide.Complex, a, b wide.Matrix, length int) {
	if t.Derives {
		t.Slope = a.Mul(t.Slope).Add(b)
		if t.N == 0 {
			t.First = a
		} else {
			t.Gain = a.Mul(t.Gain)
		}
	}
	if offset.E != 0 && offset.Level() > -300 {
		offset = wide.Complex{M: offset.Float()}
	}
	t.offset, t.Z = offset, offset
	t.N, t.Phase = t.N+int64(length), (t.Phase+length)%len(t.ref.Steps)
	if t.on != nil {
		t.stop += length
		t.Z = t.on.stops[t.stop].z.Wide().Add(offset)
		t.rebaseIfDue()
	}
}

func (t *Traveler) rebaseIfDue() {
	t.Rebased = t.stop == len(t.on.stops)-1 || t.Z.Level() < t.offset.Level()
	if t.Rebased {
		t.on, t.stop, t.offset = t.ref.restart[t.Phase], 0, t.Z
	}
}

// Run is Move again and again in plain float64, without derivatives. It stops short of a skip, a rebase, an escape
// or an offset that Boards, and wherever float64 will not do. It returns how many steps it took, which may be none.
func (t *Traveler) Run(most int64, bailout2 float64) int64 {
	if t.Derives || t.offset.E != 0 {
		return 0
	}
	on, steps, z, c := t.on, t.ref.Steps, t.offset.M, t.c.Float()
	stop, phase, whole := t.stop, t.Phase, t.Z.M
	end := int(min(int64(len(on.stops)-2), int64(stop)+most))
	for size := wide.Norm(z); stop < end && size <= boarding; {
		at, after := &on.stops[stop], &on.stops[stop+1].z
		usable := at.z.EX|at.z.EY|at.raised.EX|at.raised.EY|after.EX|after.EY == 0
		if !usable || size < tiny || size < moderate && wide.Norm(complex(at.z.X, at.z.Y)) < moderate {
			break
		}
		if s, _ := on.longestSkip(stop, wide.Level(size)+0.5, t.cLevel, shortestSkip); s != nil {
			break
		}
		next := plainStep(steps[phase], at, z) + c
		sum := complex(after.X, after.Y) + next
		if norm := wide.Abs2(sum); norm < wide.Abs2(next) || norm > bailout2 {
			break
		}
		z, whole, size, stop, phase = next, sum, wide.Norm(next), stop+1, phase+1
		if phase == len(steps) {
			phase = 0
		}
	}
	taken := int64(stop - t.stop)
	if taken > 0 {
		t.N, t.Z, t.Phase, t.Rebased, t.stop, t.offset = t.N+taken, wide.From(whole), phase, false, stop, wide.From(z)
	}
	return taken
}
