package render

import (
	"fmt"
	"math"
	"testing"
)

// atNeck returns a view that lies in a minibrot as −0.75 + εi does in the set, where an orbit lasts π/ε periods.
func atNeck(period int, epsilon, doublings float64) View {
	v := tipMinibrot(period)
	v.Center = v.Center.Plus(v.Offset(float64(v.Width)/2+float64(v.Height)/4, float64(v.Height)/2).Times(complex(-0.75, epsilon)))
	v.Zoom, v.Width, v.Height = v.Zoom.Scaled(doublings), 12, 8
	return v
}

func TestExactWhereTheReferenceTakesLaps(t *testing.T) {
	for _, period := range []int{80, 230, 440, 560, 1100} { // around each limit of float64's range
		t.Run(fmt.Sprint("period ", period), func(t *testing.T) {
			t.Parallel()
			for _, doublings := range []float64{12, 40} {
				holdToDirect(t, atNeck(period, 0.04, doublings), Options{Iterations: 2e5}, 2)
			}
		})
	}
}

func TestAnOrbitOfTwoHundredMillionSteps(t *testing.T) {
	const period, epsilon = 400, 6e-6
	f := mustRender(t, atNeck(period, epsilon, 80), Options{Iterations: 1e15})
	want := math.Pi/epsilon + math.Log2(2*period) // after the neck, each period squares z, from 4^−period
	for _, count := range f.Counts {
		if periods := float64(count) / period; math.Abs(periods-want) > 3 {
			t.Fatalf("a pixel lasts %.0f periods, want %.0f", periods, want)
		}
	}
}
