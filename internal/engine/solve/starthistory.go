package solve

import "cardioid/internal/engine/kernel"

// startHistory is the points of the starter's lanes when they set out, and before each coast. It is kept only for a texture.
// A pixel that escapes in the starter takes its one checkpoint from here, and needs no trail.
type startHistory struct {
	x, y   [1 + mostCoasts][kernel.CheckedLanes]float64
	steps  [1 + mostCoasts]int64
	length int
}

// record adds the present points, given a lane that has not stopped.
func (w *startHistory) record(b *kernel.CheckedBatch, moving int) {
	w.x[w.length], w.y[w.length] = b.X, b.Y
	w.steps[w.length] = int64(b.Before[moving])
	w.length++
}

// start returns the checkpoint from which to find a lane's tail that ends at step n, or else its first.
func (w *startHistory) start(lane int, n int64) (z complex128, taken int64) {
	k := 0
	if spare := n - (kernel.TailSteps - 1) - w.steps[1]; w.length > 1 && spare >= 0 {
		k = min(1+int(spare/kernel.CoastSteps), w.length-1)
	}
	return complex(w.x[k][lane], w.y[k][lane]), w.steps[k]
}

// leaveStarterTrails begins the trails of some lanes that are about to leave the starter.
func (p *directPool) leaveStarterTrails(lanes uint64) {
	b := &p.starter
	for ; lanes != 0 && p.Texture != nil; lanes &= lanes - 1 {
		lane := firstLane(lanes)
		z, taken := b.history.start(lane, int64(b.Before[lane]))
		p.trailOf(int(b.Indices[lane])).add(checkpoint{z, taken})
	}
}
