package place

import (
	"cmp"
	"fmt"
)

// Diagram is how the bifurcation diagram is framed. Its columns are those of the view. The zero value frames the
// branch through 0.
type Diagram struct {
	EveryBranch bool
	// Low and High, if they differ, are the values of x at its foot and at its top, in place of any branches.
	Low, High float64
	Share     float64 // of the picture's height; 0 for the usual one
}

// The shares of the height that a diagram may take.
const LeastDiagramShare, UsualDiagramShare, MostDiagramShare = 0.15, 0.3, 0.75

// FinestDiagram is the least difference between High and Low. With less, float64 shows its grain.
const FinestDiagram = 1e-13

// Zoomed reports whether the user has chosen the values of x.
func (d Diagram) Zoomed() bool { return d.Low != d.High }

// Height returns its share of the picture's height.
func (d Diagram) Height() float64 { return cmp.Or(d.Share, UsualDiagramShare) }

// Validate returns an error that names what is wrong with d, if anything is.
func (d Diagram) Validate() error {
	const farthest = 100
	if share := d.Height(); !(share >= LeastDiagramShare && share <= MostDiagramShare) {
		return fmt.Errorf("the diagram's share %g is not between %g and %g", share, LeastDiagramShare, MostDiagramShare)
	}
	if d.Zoomed() && !(d.Low >= -farthest && d.High <= farthest && d.High-d.Low >= FinestDiagram) {
		return fmt.Errorf("the diagram's x must rise by at least %g, and stay within ±%d", FinestDiagram, farthest)
	}
	return nil
}
