// Package reference computes a few orbits in full precision, and the table by which every pixel near them follows
// in float64. It is the same for each kind of formula. docs/methods.md works one pixel through.
//
// # Perturbation
//
// At zoom 1e100 a coordinate needs 100 digits, but the difference between two pixels does not. So one orbit, the
// reference Z, is computed in full and stored rounded. A pixel's point is Z + z, and its offset z follows
//
//	z ← f(Z + z) − f(Z) + c
//
// where c is the pixel's offset from the reference's parameter (K. I. Martin, 2013). In a Julia set c is 0, and
// the pixel is the first z.
//
// # Rebasing
//
// Once z is about as large as Z, the sum Z + z may cancel, and z then has too few digits for what is left. The pixel
// takes the sum as its new offset, from the start of the orbit of 0 (Zhuoran, 2021). So one reference serves every
// pixel, and it can end where the view's offsets reach its own size. A formula of several steps has an orbit of 0
// for each phase, and a Julia view has the orbit of its center as well. Each is a section of one Table.
//
// # Bilinear approximation
//
// While z is tiny beside Z, a step is nearly linear: z ← f′(Z)·z + c. Any number of such steps make one map,
// linear in both z and c, which is a BLA (Zhuoran, 2021; merged by Claude Heiland-Allen, 2022). Ours begin with one
// exact step u = f(Z + z) − f(Z), so that one can start at 0 or on a crease:
//
//	z ← A·u + B·c
//
// The relative error of a linear step is load·|z|, where for z² the load is 1/|2Z|. Since z there is itself
// A·u + B·c, the errors of a stretch sum to loadU·|u| + loadC·|c|. Keeping each term within a tolerance gives the
// BLA's two radii. The tolerance is such that no BLA moves a pixel by more than 2^−14 of its width, or a
// lap's by more than 2^−10.
//
// # Other terms
//
// A level is log₂ of a magnitude; see package wide. The gain of an orbit is dz_n/dz_1. It falls toward 0 if the
// orbit is drawn into a cycle, and for a while in a parabolic bottleneck, where the orbit all but stands still.
// A lap is a whole period of z² + c that the reference takes in one move; laps.go has the method.
package reference
