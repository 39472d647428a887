package picture

import (
	"cmp"
	"image/color"

	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
	"cardioid/internal/place"
	"cardioid/internal/tone"
	"cardioid/palette"
	"cardioid/render"
)

// A point has escaped once |z| > 2, and that is what the window's readout counts. Smooth colors need a far larger
// bailout, which takes some three steps more to reach. The fringe is the points that pass 2 within the limit,
// but the bailout only after it. Under a limit of 1 that is all but the disc of radius 2.
//
// So a picture with a low limit is rendered to a slightly higher one. Each sample that escapes in those further
// steps is followed again, to see whether it had passed 2 in time. If so it has its usual color, and if not, none.
const (
	escapeRadius = 2
	// mostFringedLimit is as high as is worth the second look. Beyond it the fringe is seldom a pixel wide.
	mostFringedLimit = 256
	// fringeSteps take any orbit from the least float64 above 2 to the bailout. It is slowest beside c = −2,
	// where its excess over 2 grows fourfold in a step.
	fringeSteps = 32
	// deepestFringe is the most doublings of zoom at which float64 still tells samples well apart.
	deepestFringe = 32
)

// fringed reports whether a location's pictures color the fringe. Those in another explorer's dialect keep its look,
// and a coloring by moduli has no black.
func fringed(l place.Location) bool {
	return l.Has(place.Named) && !l.ShowsRaw() && !l.Automatic && l.Iterations <= mostFringedLimit && cmp.Or(l.Bailout, render.DefaultBailout) > escapeRadius &&
		l.View.Zoom.Log2() <= deepestFringe && l.Style.Dialect == palette.Dialect{} && l.Options().ModulusAfter == 0
}

// FrameLimit returns the limit with which to render frames for a location's Colorer. Its own must be chosen.
func FrameLimit(l place.Location) int64 {
	if l.Iterations > 0 && fringed(l) {
		return l.Iterations + fringeSteps
	}
	return l.Iterations
}

// fringe tells which of the samples that escape after a limit had passed 2 within it.
type fringe struct {
	kind  *kind.Kind
	limit int64
}

// trim gives the interior's tone to those of some samples of a frame that lie beyond the fringe.
func (fr *fringe) trim(tones []palette.Tone, f *render.Frame, indices []int32, c *Colorer) {
	p := c.painter
	// The interior of ink is paper too, and its lines follow the set, of which a low limit shows little.
	outlined := c.style.Coloring == palette.Ink
	inside := unlit(tone.Interior)
	line := p.Tone(new(palette.Fixed(color.RGBA{})), fr.limit)
	v := f.View
	origin := v.Center.Float() + v.Offset(0, 0).Float()
	right := v.Offset(float64(v.Width)/2+1, float64(v.Height)/2).Float()
	down := v.Offset(float64(v.Width)/2, float64(v.Height)/2+1).Float()
	constant := v.C.Float()
	escapesAt := func(x, y int) bool {
		across, below := f.Position(x, y)
		point := origin + wide.Along(across, right) + wide.Along(below, down)
		if v.Julia {
			return fr.escapes(point, constant)
		}
		return fr.escapes(0, point)
	}
	for k, i := range indices {
		x, y := f.Rect.Min.X+int(i)%f.Rect.Dx(), f.Rect.Min.Y+int(i)/f.Rect.Dx()
		switch {
		case f.Counts[i] <= fr.limit || escapesAt(x, y):
		case outlined && (escapesAt(x-1, y) || escapesAt(x+1, y) || escapesAt(x, y-1) || escapesAt(x, y+1)):
			tones[k] = line
		default:
			tones[k] = inside
		}
	}
}

// escapes reports whether an orbit passes 2 within the limit.
func (fr *fringe) escapes(z, c complex128) bool {
	for n := int64(0); wide.Abs2(z) <= escapeRadius*escapeRadius; n++ {
		if n == fr.limit {
			return false
		}
		z = fr.kind.Step(fr.kind.Phase(n), z, c)
	}
	return true
}
