// Package solve finds what becomes of each pixel of a tile, by feeding the kernels. It is one pipeline for every kind
// of formula:
//
//	reference orbit → table of BLAs → series → perturbed batches → direct batches → outcome
//
// # Terms
//
// An Engine turns a view into a Problem, with a reference if float64 is not enough. A Solver then takes the
// problem's tiles, one at a time. A pixel's count is the first n with |z_n| past the bailout.
//
// A perturbed pixel is an offset from the reference, as package reference derives it. Up to 64 of them move as a
// batch, at one point of the reference, so that each entry of the table is loaded once for all. They rebase together
// when they can. A pixel that parts from its batch waits at the start of the reference, where all pixels are
// alike, and joins others of its size. If it parts with a point that is 2^−6 or more from 0, the reference adds
// nothing more, and it is handed over to the direct batches, which iterate z itself. In a shallow view every pixel
// starts there. A pixel of a high power that comes below its kind's floor, near 0, is handed back.
//
// Pixels set out through the starter (start.go). In a deep view without folds, probes first find a series for each
// tile, which takes its pixels past their first steps, and mostly straight to the direct batches (series.go,
// probes.go, deepstart.go). Direct pixels that have set out together coast together (coast.go). The last few of a
// tile may be left as stragglers, to be finished with those of other tiles (stragglers.go).
//
// A pixel that meets the limit is paused: its state can be kept, to go on under a higher limit.
//
// A pixel that escapes in a checked block gets its fraction and its distance there, with the other lanes. A texture
// needs its last points, which are found again from a trail of checkpoints (trail.go, texture.go).
// Direct pixels leave theirs by starthistory.go and history.go, and perturbed ones by snapshot.go.
//
// # Interior
//
// An interior pixel would run to the limit. The test for a repeat, from package cycle, stops it in either kind of
// batch. The Mandelbrot set has shortcuts too, which change no count: closed forms for the cardioid and the disc
// (closedform.go), solving for the cycles of a batch (prove.go, fit.go, periods.go), discs around a proven
// pixel (discs.go), and a deep minibrot's period as one step (minibrot.go).
package solve
