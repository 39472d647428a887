package ray

import (
	"context"
	"math"
	"math/cmplx"

	"cardioid/internal/dynamics/angle"
	"cardioid/internal/number/wide"
)

// InJulia returns the rays of c's Julia set for an angle and its first doublings, from far outside, in float64.
// Each point is the square root, less c, of the doubled angle's point one level out: the root nearer to the last.
func InJulia(ctx context.Context, c complex128, a angle.Angle, most int) [][]complex128 {
	const mostPoints, mostDepth = 1 << 21, 600
	count := a.Preperiod() + a.Period()
	level := make([][sharpness]complex128, count) // the last points of each ray
	rays := make([][]complex128, min(count, most))
	for k := range level {
		for j := range sharpness {
			level[k][j] = cmplx.Exp(complex(2*farOut*math.Exp2(-float64(j)/sharpness), 2*math.Pi*a.Turns(k)))
		}
	}
	next := make([][sharpness]complex128, count)
	for depth := 0; depth < min(mostDepth, mostPoints/count/sharpness) && ctx.Err() == nil; depth++ {
		for k := range level {
			if k < len(rays) {
				rays[k] = append(rays[k], level[k][:]...)
			}
			doubled, last := k+1, level[k][sharpness-1]
			if doubled == count {
				doubled = a.Preperiod()
			}
			for j, image := range level[doubled] {
				root := cmplx.Sqrt(image - c)
				if wide.Abs2(root+last) < wide.Abs2(root-last) {
					root = -root
				}
				next[k][j], last = root, root
			}
		}
		level, next = next, level
	}
	return rays
}
