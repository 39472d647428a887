package render

import (
	"math/cmplx"
	"testing"
)

// onMinibrot returns the view of a minibrot that is a given view of the whole set.
func onMinibrot(period int, c complex128, doublings float64) View {
	v := tipMinibrot(period)
	v.Center, v.Zoom = v.At(36+12*real(c), 24-12*imag(c)), v.Zoom.Scaled(doublings)
	return v
}

func TestExactWherePeriodsAreSingleSteps(t *testing.T) {
	for _, period := range []int{26, 40, 260} { // the last is beyond float64's range
		o := Options{Iterations: int64(3000 * period)}
		holdToDirect(t, onMinibrot(period, -0.743643887+0.131825904i, 17), o, 240/period+2)

		cusp := onMinibrot(period, 0.250005+5e-9i, 0) // 1,400 periods, none of them chaotic, beside a reference of one
		cusp.Width, cusp.Height, o.Distances = 9, 9, true
		f := mustRender(t, cusp, o)
		orbit, want := traced(cusp, 4.5, 4.5, o.Iterations)
		if i := f.Index(4, 4); f.Counts[i] != int64(len(orbit)) || !(cmplx.Abs(complex128(f.Distances[i])/want-1) < 0.01) {
			t.Errorf("period %d: got %d at %v, want %d at %v", period, f.Counts[i], f.Distances[i], len(orbit), want)
		}
	}
}

func TestAMinibrotIsBlackWhereTheWholeSetIs(t *testing.T) {
	const periods = 2000
	for _, part := range []struct {
		c         complex128
		doublings float64
	}{{-0.5, 0}, {-0.75 + 0.02i, 6}, {0.26, 7}, {-1.25 + 0.02i, 6}} {
		whole := View{Center: PointOf(real(part.c), imag(part.c)), Zoom: Zoom{}.Scaled(part.doublings), Width: 72, Height: 48}
		want := mustRender(t, whole, Options{Iterations: periods})
		got, differing := mustRender(t, onMinibrot(40, part.c, part.doublings), Options{Iterations: 40 * periods}), 0
		for i, count := range got.Counts {
			if count < 0 != (want.Counts[i] < 0) {
				differing++
			}
		}
		if differing > 5 { // those that escape just at the limit, or are chaotic
			t.Errorf("at %v, %d pixels are black in only one", part.c, differing)
		}
	}
}
