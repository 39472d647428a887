package solve

import (
	"context"
	"image"

	"cardioid/internal/engine/reference"
)

// Regime is how an orbit behaves that has met the limit. It tells what a higher limit would bring.
type Regime int

// The regimes.
const (
	// Unfolding is an orbit of a deep view that is still on its way. Only a higher limit can tell more.
	Unfolding Regime = iota
	// Chaotic is one that has stretched its pixel far wider than the whole set, and has still not escaped.
	// If it ever does, it is by chance, and its neighbors' counts will have nothing to do with its own.
	Chaotic
	// Calm is one that has magnified nothing much, as in a bottleneck or a Siegel disc. float64 can follow it,
	// however deep the view.
	Calm
)

// RegimeOf follows a sample to the limit, within an amount of work. It returns the work spent too.
func (p *Problem) RegimeOf(ctx context.Context, sample image.Point, work int64) (Regime, int64) {
	const chaoticWidth, calmDerivative = 256, 30 // levels
	moves := work / p.walkCost()
	var width, steepest float64 // levels: of the pixel's image, and of the largest derivative so far
	see := func(t reference.Trace) bool {
		byPixel := p.ByPixel(t)
		width = byPixel.Level() + p.Right.Level()
		steepest = max(steepest, t.ByC.Level(), byPixel.Level())
		return width < chaoticWidth
	}
	p.Pixel(p.offsetAt(sample)).Walk(ctx, p.Limit, reference.Watch{See: see, Always: true, Moves: &moves})
	spent := work - moves*p.walkCost()
	switch {
	case width >= chaoticWidth:
		return Chaotic, spent
	case steepest < calmDerivative:
		return Calm, spent
	}
	return Unfolding, spent
}

// InFloat64 returns the problem without its reference or any extra bits, which is quick, and good for calm orbits.
func (p *Problem) InFloat64(r reference.Request) *Problem {
	q := *p
	q.Reference = r.Direct()
	q.guard.Perturbed = false
	q.extended = false
	return &q
}
