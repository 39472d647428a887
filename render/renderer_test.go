package render

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"time"
)

// slowReference returns a small view whose reference reports on itself many times.
func slowReference(t *testing.T, formula string) (View, Options) {
	v := viewAt(t, "-2", "0", "1e3000", 8, 8)
	v.Formula = mustFormula(t, formula)
	return v, Options{Iterations: 6000}
}

// A call that is held in its callback stands for one whose reference takes minutes.
func TestACallDoesNotWaitForAnothersCallback(t *testing.T) {
	for _, formula := range []string{"mandelbrot", "burning-ship"} {
		var r Renderer
		v, o := slowReference(t, formula)
		want := mustRender(t, v, o)
		held := o
		held.OnReference = func(steps int) {
			if got := r.ReferenceSteps(); got < steps {
				t.Errorf("%s: the reference has %d steps, and reports %d", formula, got, steps)
			}
			for _, other := range []View{v, viewAt(t, "0", "1", "1e50", 8, 8)} {
				if _, err := r.Render(t.Context(), other, o); err != nil {
					t.Error(err)
				}
			}
			held.OnReference = nil
		}
		got, err := r.Render(t.Context(), v, held)
		if err != nil || held.OnReference != nil || !slices.Equal(got.Counts, want.Counts) {
			t.Errorf("%s: the callback did not run, or the counts differ: %v", formula, err)
		}
	}
}

// The reference would take hours, so the test ends only if the second call keeps its own deadline.
func TestADeadlineIsMetWhileAnotherCallComputesAReference(t *testing.T) {
	var r Renderer
	var group sync.WaitGroup
	v := viewAt(t, "0", "1", "1e300000", 8, 8)
	growing := make(chan struct{})
	first, cancel := context.WithCancel(t.Context())
	group.Go(func() {
		started := sync.OnceFunc(func() { close(growing) })
		err := r.Prepare(first, v, Options{Iterations: 1e9, OnReference: func(int) { started() }})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("the first call ended with %v", err)
		}
	})
	<-growing
	second, stop := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer stop()
	if _, err := r.Render(second, v, Options{Iterations: 1e9}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("the second call ended with %v", err)
	}
	cancel()
	group.Wait()
}

func TestConcurrentCallsEachGetTheirOwnPicture(t *testing.T) {
	var r Renderer
	var group sync.WaitGroup
	for _, formula := range []string{"mandelbrot", "tricorn", "mandelbrot", "celtic,mandelbrot", "tricorn"} {
		group.Go(func() {
			v, o := slowReference(t, formula)
			v.Zoom = Zoom{}.Scaled(1500)
			want := mustRender(t, v, o)
			for _, o.Iterations = range []int64{100, 0, o.Iterations} {
				got, err := r.Render(t.Context(), v, o)
				if err != nil || o.Iterations != 100 && !slices.Equal(got.Counts, want.Counts) {
					t.Errorf("%s, at limit %d: the counts differ: %v", formula, o.Iterations, err)
				}
			}
		})
	}
	group.Wait()
}

func TestPrepareLeavesNothingForARenderToGrow(t *testing.T) {
	var r Renderer
	v, o := slowReference(t, "tricorn")
	if err := r.Prepare(t.Context(), v, o); err != nil || r.ReferenceSteps() < 4000 {
		t.Fatalf("the reference has %d steps: %v", r.ReferenceSteps(), err)
	}
	o.OnReference = func(int) { t.Error("the reference grew again") }
	if _, err := r.Render(t.Context(), v, o); err != nil {
		t.Error(err)
	}
}

func TestOutcomes(t *testing.T) {
	for want, re := range map[Outcome]string{Escaped: "0.3", InCycle: "-0.9", Undecided: "0.2500001"} {
		for _, formula := range []string{"mandelbrot", "tricorn"} {
			v := viewAt(t, re, "0", "1e8", 1, 1)
			v.Formula = mustFormula(t, formula)
			f := mustRender(t, v, Options{Iterations: 5000})
			byHand := Frame{Counts: f.Counts, Fractions: f.Fractions}
			if f.Outcome(0) != want || byHand.Outcome(0) != want {
				t.Errorf("%s at %s: got %d and %d, want %d", formula, re, f.Outcome(0), byHand.Outcome(0), want)
			}
		}
	}
}
