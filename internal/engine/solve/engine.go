package solve

import (
	"context"
	"sync"
	"sync/atomic"

	"cardioid/internal/engine/cycle"
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/exact"
	"cardioid/render/formula"
)

// Engine keeps what one view can use of the last: its reference, its survey and the solvers' buffers.
// The zero value is ready. It is safe for concurrent use.
type Engine struct {
	References   reference.Cache
	surveyed     atomic.Pointer[surveyed]
	deepInterior atomic.Pointer[deepInterior]

	mutex sync.Mutex // of idle
	idle  []*Solver
}

// surveyed is what is known of one parameter.
type surveyed struct {
	surveyKey
	cycle.Survey
	interior cycle.Interior // of its Julia set, as far as float64 shows
}

// deepInterior is the cycle of a Julia set whose orbit of 0 settles slowly, as a reference has shown it.
type deepInterior struct {
	formula formula.Formula
	c       exact.Point
	cycle.Interior
}

type surveyKey struct {
	formula formula.Formula
	julia   bool
	c       complex128
}

// contractionWork bounds the search for a Julia set's cycles to some milliseconds.
const contractionWork = 1 << 24

// NewProblem chooses the method for a view, and computes its reference if it needs one.
func (e *Engine) NewProblem(ctx context.Context, r reference.Request, g Grid, wanted Channels) (*Problem, error) {
	kernels, err := kernel.Choose()
	if err != nil {
		return nil, err
	}
	if wanted.Distances {
		kernels = kernels.WithDerivative()
	}
	p := &Problem{
		Reference: r.Direct(), Grid: g, Channels: wanted, Limit: r.Limit, Bailout: r.Bailout,
		kernels: kernels, center: r.Center.Float(), c: r.C.Float(), saveGap: cycle.LeastGap(r.Kind.DirectCost),
	}
	r.Limit = max(r.Limit, int64(wanted.ModulusAfter))
	p.guard = cycle.Guard{Pixel: r.Pixel, Julia: r.Julia}
	if r.Julia {
		p.guard.Interior = e.survey(r).interior
	}
	if e.needsReference(r) {
		if err = e.addReference(ctx, p, r); err != nil {
			return nil, err
		}
		e.chooseDirectSpacing(p, r)
	}
	e.guardBottlenecks(p, r)
	return p, nil
}

// addReference also seeks a Julia set's cycle along the reference, if float64 could not find one.
func (e *Engine) addReference(ctx context.Context, p *Problem, r reference.Request) (err error) {
	p.guard.Perturbed = true
	if r.Kind.Typed != nil {
		p.Reference, err = e.References.GetIfPossible(ctx, r)
		p.guard.Perturbed = p.Table != nil
		return err
	}
	if last := e.deepInterior.Load(); r.Julia && last != nil && last.formula == r.Kind.Formula && last.c.Equal(r.C) {
		p.guard.Interior = last.Interior
	}
	r.Period = p.guard.Period
	p.Reference, err = e.References.Get(ctx, r)
	if err != nil || !r.Julia {
		return err
	}
	if p.guard.Contraction == 0 {
		p.guard.Interior = cycle.FindInterior(ctx, p.Reference, contractionWork/p.walkCost())
	}
	if p.guard.Period > 0 && p.CutPoints > 0 { // the orbit of 0 was computed before its period was known
		e.deepInterior.Store(&deepInterior{r.Kind.Formula, r.C, p.guard.Interior})
		r.Period = p.guard.Period
		p.Reference, err = e.References.Get(ctx, r)
	}
	return err
}

func (e *Engine) needsReference(r reference.Request) bool {
	const withinRounding = -72 // the level of a view that is far smaller than the margin of wellInside
	switch {
	case r.Kind.Quadratic && !r.Julia && r.Radius < withinRounding && wellInside(r.Center.Float()):
		return false
	case r.Needed(2):
		return true
	}
	// Under a higher power, pixels that pass near 0 in a Julia set are lost in the rounding of c far sooner.
	// But they then follow the orbit of 0, and share its fate unless that is sensitive.
	return r.Needed(r.Kind.Degree) && e.survey(r).Sensitive
}

// survey returns that of the view's parameter: a Julia set's constant, or else the center.
func (e *Engine) survey(r reference.Request) *surveyed {
	key := surveyKey{r.Kind.Formula, r.Julia, r.Center.Float()}
	if r.Julia {
		key.c = r.C.Float()
	}
	if last := e.surveyed.Load(); last != nil && last.surveyKey == key {
		return last
	}
	s := &surveyed{surveyKey: key, Survey: cycle.NewSurvey(r.Kind, key.c)}
	if r.Julia { // this is short, and is kept, so it is not to be canceled
		s.interior = cycle.FindInterior(context.Background(), r.Direct(), contractionWork/r.Kind.ScalarCost)
	}
	e.surveyed.Store(s)
	return s
}

// handedOver is the level of the distance between neighbors' orbits when they leave a perturbed batch.
const handedOver = -16

// chooseDirectSpacing lets a series hand pixels over sooner than a batch would, unless a bottleneck could show it.
func (e *Engine) chooseDirectSpacing(p *Problem, r reference.Request) {
	// After a pass of z² + c near 0, the square of this is still as wide as the pixels of a shallow view.
	const closest = -19
	p.directSpacing = handedOver
	if p.Kind.Quadratic && !e.survey(r).NeedsExtended(closest) {
		p.directSpacing = closest
	}
}

// guardBottlenecks gives the problem more bits, if its orbits may pass a slow one. A shallow view of a parameter
// plane needs none, since there the rounding of c only moves a sample within its pixel.
func (e *Engine) guardBottlenecks(p *Problem, r reference.Request) {
	const (
		// widestSpacing is the level of the greatest distance between neighbors' orbits that counts.
		widestSpacing = -8
		// faintContraction asks for the nearest return that a Guard ever does.
		faintContraction = 0x1p-30
	)
	if !r.Julia && p.Table == nil || r.Kind.Typed != nil { // which has no extended kernel
		return
	}
	s := e.survey(r)
	if p.guard.Contraction > 0 && p.Kind.OneAttractor { // the orbit of 0 is slow only because it settles slowly
		return
	}
	spacing := float64(handedOver)
	if p.Table == nil {
		spacing = min(r.Pixel, widestSpacing)
	}
	p.extended = s.NeedsExtended(spacing)
	if !p.extended {
		return
	}
	exactC := r.Center
	if r.Julia {
		exactC = r.C
	}
	p.rest = complex(exactC.Re.Beyond(real(s.c)), exactC.Im.Beyond(imag(s.c)))
	p.guard.Contraction = min(p.guard.Contraction, faintContraction) // a cycle may lie beside the bottleneck
}

// ShareOut deals the numbers below a count to solvers of a problem, one for each thread, while work asks for more.
func (e *Engine) ShareOut(p *Problem, count, threads int, work func(s *Solver, i int) (more bool)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(threads, count) {
		workers.Go(func() {
			s := e.takeSolver()
			defer e.keepSolver(s)
			s.begin(p)
			for more := true; more; {
				i := int(next.Add(1) - 1)
				more = i < count && work(s, i)
			}
		})
	}
	workers.Wait()
}

func (e *Engine) takeSolver() *Solver {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	if len(e.idle) == 0 {
		return new(Solver)
	}
	s := e.idle[len(e.idle)-1]
	e.idle = e.idle[:len(e.idle)-1]
	return s
}

func (e *Engine) keepSolver(s *Solver) {
	s.release()
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.idle = append(e.idle, s)
}
