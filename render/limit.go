package render

import (
	"context"
	"image"
	"math"
	"math/bits"
	"slices"

	"cardioid/internal/reference"
	"cardioid/render/internal/solve"
)

const (
	leastLimit   = 1 << 10
	probeSamples = 2000
	probeGrowth  = 8
	// probeWork bounds the plain steps of one probe, which is a few seconds' work.
	probeWork = 1 << 36
)

// Limit returns an iteration limit that leaves no false interior to speak of in v. It probes a sparse grid with
// a rising limit until escapes dry up, so it depends on the view alone, and falls again on the way out.
func (r *Renderer) Limit(ctx context.Context, v View, o Options) (int64, error) {
	o.Stride = max(1, int(math.Sqrt(float64(v.Width)*float64(v.Height)/probeSamples)))
	o.Region, o.Jitter, o.Previous, o.Recycle, o.OnTile, o.CountsOnly = image.Rectangle{}, [2]float64{}, nil, nil, nil, false
	o.ModulusAfter = 0
	right, _ := v.axes()
	deep := reference.Needed(right.Log2(), v.Center.Float(), v.Julia)
	for o.Iterations = probeGrowth * leastLimit; ; o.Iterations = min(o.Iterations*probeGrowth, MaxIterations) {
		probe, err := r.Render(ctx, v, o)
		if err != nil {
			return 0, err
		}
		slowest, undecided := census(probe)
		dry := slowest < o.Iterations/4 && 2*undecided < len(probe.Counts)
		costly := !deep && int64(undecided) > probeWork/probeGrowth/o.Iterations
		switch {
		case undecided <= 1 || dry:
			return min(MaxIterations, max(leastLimit, int64(4)<<bits.Len64(uint64(slowest)))), nil
		case costly || o.Iterations == MaxIterations:
			return o.Iterations, nil
		}
	}
}

// census returns the second highest count, which is steadier than the highest, and how many samples met the limit.
func census(f *Frame) (slowest int64, undecided int) {
	for i, count := range f.Counts {
		if count < 0 && f.Fractions[i] == solve.Undecided {
			undecided++
		}
	}
	slices.Sort(f.Counts)
	return max(0, f.Counts[max(0, len(f.Counts)-2)]), undecided
}
