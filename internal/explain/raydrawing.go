package explain

import (
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/ray"
	"cardioid/render"
)

// positionsOf returns a path on the screen. Far from it, it keeps only enough points to wind round it as often.
func positionsOf(v render.View, path ray.Path) (points []canvas.Point) {
	const far, bend = 1e5, 0.3 // pixels, and radians
	base, reach := path.From.Minus(v.Center), dynamics.PixelOf(v).Level()+math.Log2(far)
	var last render.Offset
	for i, offset := range path.Offsets {
		offset = base.Add(offset)
		next := base.Add(path.Offsets[min(i+1, len(path.Offsets)-1)])
		if i > 0 && min(offset.Level(), next.Level()) > reach && last.Level() > reach && math.Abs(cmplx.Phase(offset.M/last.M)) < bend {
			continue
		}
		if p := position(v, offset); len(points) == 0 || p.Distance(points[len(points)-1]) > 1 {
			points, last = append(points, p), offset
		}
	}
	return points
}

// labelCurve writes a text where a curve first enters an area, and clear of earlier labels.
func labelCurve(s *canvas.Sheet, points []canvas.Point, text string, shade canvas.Shade, area canvas.Rect, taken *[]canvas.Rect) {
	font := s.Bold(12)
	box := s.TagSize(text, font)
	inner := area.Inset(min(area.H/8, 50*s.Scale))
	for i := 1; i < len(points); i++ {
		from, to, crosses := inner.Clip(points[i-1], points[i])
		for _, at := range []canvas.Point{from, to} {
			box.X, box.Y = at.X-box.W/2, at.Y-box.H/2
			if crosses && !slices.ContainsFunc(*taken, box.Overlaps) {
				*taken = append(*taken, box)
				s.Tag(at, text, font, shade)
				return
			}
		}
	}
}

// tint fills a closed curve, in strips.
func tint(s *canvas.Sheet, outline []canvas.Point, area canvas.Rect) {
	strip := math.Ceil(2 * s.Scale)
	top := math.Floor(area.Y)
	crossings := make([][]float64, max(0, int(area.H/strip)+1))
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		row := func(y float64) int { return int(min(max(math.Ceil((y-top)/strip-0.5), 0), float64(len(crossings)))) }
		for k := row(min(a.Y, b.Y)); k < row(max(a.Y, b.Y)); k++ {
			crossings[k] = append(crossings[k], a.X+(b.X-a.X)*(top+(float64(k)+0.5)*strip-a.Y)/(b.Y-a.Y))
		}
	}
	for k, xs := range crossings {
		slices.Sort(xs)
		for i := 1; i < len(xs); i += 2 {
			if left, right := max(xs[i-1], area.X), min(xs[i], area.X+area.W); left < right {
				s.Box(canvas.Rect{X: left, Y: top + float64(k)*strip, W: right - left, H: strip}, 0, canvas.Cool.Faded(0.16))
			}
		}
	}
}

// wake returns the outline of all between two rays that are so many turns apart, closed far beyond the screen.
func wake(v render.View, first, second []canvas.Point, turns float64) []canvas.Point {
	const corners, far = 12, 1e15
	outline := slices.Concat(first, second)
	slices.Reverse(outline[len(first):])
	from, sweep := math.Atan2(second[0].Y, second[0].X), 2*math.Pi*turns
	if v.Mirrored {
		sweep = -sweep
	}
	for i := range corners + 1 {
		sin, cos := math.Sincos(from + sweep*float64(i)/corners)
		outline = append(outline, canvas.Point{X: far * cos, Y: far * sin})
	}
	return outline
}

func (r *rays) drawInPlane(p *Page) {
	var curves [][]canvas.Point
	for _, path := range r.paths {
		curves = append(curves, positionsOf(p.View, path))
	}
	if len(curves) == 2 && r.component.Period > 1 {
		tint(p.Sheet, wake(p.View, curves[0], curves[1], r.angles[1].Turns(0)-r.angles[0].Turns(0)), p.Clip)
	}
	if r.equipotential.Offsets != nil {
		p.Curve(positionsOf(p.View, r.equipotential), 1.1, canvas.Ink, 0.8)
	}
	for _, curve := range curves {
		p.Curve(curve, 1.6, canvas.Cool, 1)
	}
	var taken []canvas.Rect
	for i, curve := range curves {
		labelCurve(p.Sheet, curve, r.labels[i], canvas.Cool, p.Free, &taken)
	}
}

// drawInJulia draws the rays over a view that fills a frame. Labels keep within an area.
func (r *rays) drawInJulia(s *canvas.Sheet, v render.View, frame, area canvas.Rect) {
	const deepest = 30 // the level of the zoom to which float64 places them
	if v.Zoom.Log2() > deepest {
		return
	}
	center, shrink := v.Center.Float(), frame.W/float64(v.Width)
	curves := make([][]canvas.Point, len(r.julia))
	look := func(i int) (canvas.Shade, float64) {
		if i < len(r.angles) {
			return canvas.Cool, 1.6
		}
		return canvas.Ink, 1
	}
	for i, path := range slices.Backward(r.julia) {
		for _, z := range path {
			at := position(v, render.Offset{M: z - center})
			at = canvas.Point{X: frame.X + at.X*shrink, Y: frame.Y + at.Y*shrink}
			if n := len(curves[i]); n == 0 || at.Distance(curves[i][n-1]) > 1 {
				curves[i] = append(curves[i], at)
			}
		}
		shade, width := look(i)
		s.Curve(curves[i], width, shade, 1)
	}
	var taken []canvas.Rect
	texts := slices.Concat(r.labels, r.doublings)
	for i, text := range texts[:min(len(texts), 1+int(area.H/s.Scale/60))] { // as many as there is room for
		shade, _ := look(i)
		labelCurve(s, curves[i], text, shade, area, &taken)
	}
}

func (r *rays) drawInInset(p *Page, box canvas.Rect) {
	outer := p.Clip
	p.Clip = box
	r.drawInJulia(p.Sheet, p.Lens.companion(p.Location, render.Point{}), box, box.Inset(6*p.Scale))
	p.Clip = outer
}
