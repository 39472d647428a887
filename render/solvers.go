package render

import (
	"sync"
	"sync/atomic"

	"cardioid/render/internal/solve"
)

// shareOut deals the numbers below a count to posed solvers, one for each thread.
func (r *Renderer) shareOut(problem *solve.Problem, count, threads int, work func(solver *solve.Solver, i int) (more bool)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(threads, count) {
		workers.Go(func() {
			solver := r.takeSolver()
			defer r.keepSolver(solver)
			solver.Pose(problem)
			for more := true; more; {
				i := int(next.Add(1) - 1)
				more = i < count && work(solver, i)
			}
		})
	}
	workers.Wait()
}

func (r *Renderer) takeSolver() (s *solve.Solver) {
	r.stockMutex.Lock()
	defer r.stockMutex.Unlock()
	if len(r.idle) == 0 {
		return new(solve.Solver)
	}
	s, r.idle = r.idle[len(r.idle)-1], r.idle[:len(r.idle)-1]
	return s
}

func (r *Renderer) keepSolver(s *solve.Solver) {
	s.Release()
	r.stockMutex.Lock()
	defer r.stockMutex.Unlock()
	r.idle = append(r.idle, s)
}
