package render

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"cardioid/internal/engine/solve"
)

// reframed returns a view of another size with the same center and the same size of a pixel.
func reframed(v View, width, height int) View {
	v.Zoom = v.Zoom.Scaled(math.Log2(float64(v.Height) / float64(height)))
	v.Width, v.Height = width, height
	return v
}

// renderCounting also returns how many samples were iterated.
func renderCounting(t *testing.T, v View, o Options) (*Frame, int) {
	t.Helper()
	var total atomic.Int64
	f, err := new(Renderer).Render(solve.WithTally(t.Context(), &total), v, o)
	if err != nil {
		t.Fatal(err)
	}
	return f, int(total.Load())
}

func TestAnotherSizeComputesOnlyWhatIsNew(t *testing.T) {
	skewed := viewAt(t, "0", "1", "1e3", 60, 40)
	skewed.Rotation, skewed.Mirrored = 33, true
	skewed.Stretch, skewed.StretchAngle = 3, 20
	for _, v := range []View{Home(60, 40), viewAt(t, "0", "1", "1e400", 60, 40), skewed} {
		// A higher limit would reach chaotic pixels, whose counts the rounding of the zoom can tip.
		o := Options{Iterations: 100 + int64(2*v.Zoom.Log2()), Distances: true}
		old := mustRender(t, v, o)
		for name, c := range map[string]struct {
			view View
			want int
		}{
			"smaller":         {reframed(v, 50, 26), 0},
			"larger":          {reframed(v, 70, 46), 70*46 - 60*40},
			"wider and lower": {reframed(v.Panned(3, -2), 80, 30), 20 * 30},
			"half a pixel":    {reframed(v, 50, 27), 50 * 27},
			"larger pixels":   {reframed(v, 50, 26).Zoomed(-1e-7, 25, 13), 50 * 26}, // only the edges miss
		} {
			o.Previous = nil
			want := mustRender(t, c.view, o)
			o.Previous = old
			got, iterated := renderCounting(t, c.view, o)
			if iterated != c.want || !slices.Equal(got.Counts, want.Counts) {
				t.Errorf("zoom %s, %s: %d samples iterated for %d, or other counts", v.Zoom, name, iterated, c.want)
			}
			for i, distance := range want.Distances {
				ratio := real(got.Distances[i] / distance)
				if want.Counts[i] >= 0 && math.Abs(float64(ratio-1)) > 1e-3 {
					t.Fatalf("zoom %s, %s: distance %d is %g of a fresh one", v.Zoom, name, i, ratio)
				}
			}
		}
	}
}

func TestRoundingsDoNotAddUp(t *testing.T) {
	v := Home(20, 20)
	frame := mustRender(t, v, Options{Iterations: 50})
	var iterated []int
	for range 3 {
		var count int
		v = v.Panned(0.4*gridTolerance, 0)
		frame, count = renderCounting(t, v, Options{Iterations: 50, Previous: frame})
		iterated = append(iterated, count)
	}
	if !slices.Equal(iterated, []int{0, 0, 400}) {
		t.Errorf("the steps iterate %v samples", iterated)
	}
}

func TestAPartialFrameLendsOnlyWhatItTook(t *testing.T) {
	v := Home(20, 20)
	half := make([]bool, 400)
	for i := range half {
		half[i] = i%2 == 0
	}
	whole := mustRender(t, v, Options{Iterations: 50})
	partial := mustRender(t, v, Options{Iterations: 50, Only: half, Previous: whole})
	for i := 1; i < len(half); i += 2 {
		partial.Counts[i] = 7
	}
	got, iterated := renderCounting(t, v, Options{Iterations: 50, Previous: partial})
	if iterated != 200 || !slices.Equal(got.Counts, whole.Counts) {
		t.Errorf("%d samples are iterated, or the counts differ", iterated)
	}
}
