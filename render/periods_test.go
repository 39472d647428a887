package render

import (
	"slices"
	"testing"
	"time"
)

// besideBlack marks the pixels of a frame that lie where black meets color, as rough ones do.
func besideBlack(f *Frame) []bool {
	only, width := make([]bool, len(f.Counts)), f.Rect.Dx()
	for i := range len(only) - width {
		for _, next := range []int{i + 1, i + width} {
			if f.Counts[i] < 0 != (f.Counts[next] < 0) {
				only[i], only[next] = true, true
			}
		}
	}
	return only
}

// furtherSamples renders those beside the black of a whole frame twice: with what that frame has proven, and without.
func furtherSamples(t testing.TB, v View, limit int64) (with, without *Frame, ratioOfTimes float64) {
	t.Helper()
	timed := func(r *Renderer, o Options) (*Frame, float64) {
		o.Threads = 1
		start := time.Now()
		f, err := r.Render(t.Context(), v, o)
		if err != nil {
			t.Fatal(err)
		}
		return f, time.Since(start).Seconds()
	}
	var r Renderer
	first, _ := timed(&r, Options{Iterations: limit})
	o := Options{Iterations: limit, Jitter: [2]float64{0.33, 0.33}, Only: besideBlack(first)}
	o.Recycle = first // so that neither time includes fresh memory
	with, shorter := timed(&r, o)
	o.Recycle, _ = timed(new(Renderer), Options{Iterations: 1})
	without, longer := timed(new(Renderer), o)
	for i, wanted := range o.Only {
		if !wanted {
			with.Counts[i], without.Counts[i] = 0, 0
		}
	}
	return with, without, shorter / longer
}

func TestFurtherSamplesAreProvenMoreOftenAndKeepTheirCounts(t *testing.T) {
	with, without, _ := furtherSamples(t, viewAt(t, "0.2925", "0.0149", "400", 480, 270), 4000)
	if !slices.Equal(with.Counts, without.Counts) {
		t.Error("the first frame's periods change a count")
	}
	undecided := func(f *Frame) (count int) {
		for i := range f.Counts {
			if f.Outcome(i) == Undecided {
				count++
			}
		}
		return count
	}
	if undecided(with) >= undecided(without) {
		t.Errorf("%d samples are undecided with those periods, and %d without", undecided(with), undecided(without))
	}
}

// BenchmarkFurtherSamples times those at the edge of the black, beside the same samples as the first of their view.
func BenchmarkFurtherSamples(b *testing.B) {
	for _, c := range []struct {
		name, re, im, zoom string
		limit              int64
	}{
		{"home", "-0.7", "0", "1.4", 1 << 13},
		{"elephant", "0.2925", "0.0149", "400", 1 << 15},
		{"seahorse", "-0.743643887037151", "0.13182590420533", "1e6", 1 << 19},
	} {
		b.Run(c.name, func(b *testing.B) {
			var ratios []float64
			for b.Loop() {
				_, _, ratio := furtherSamples(b, viewAt(b, c.re, c.im, c.zoom, 1280, 720), c.limit)
				ratios = append(ratios, ratio)
			}
			slices.Sort(ratios)
			b.ReportMetric(ratios[len(ratios)/2], "of-the-first")
		})
	}
}
