package overlay

import (
	"context"
	"image"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/location"
	"cardioid/palette"
	"cardioid/render"
)

const insetWidth, insetHeight = 264, 198

// InsetRect returns where the inset lies.
func InsetRect(l location.Location, area canvas.Rect, scale float64) canvas.Rect {
	area = aboveDiagram(l, area).Inset(10 * scale)
	shrink := max(0.01, min(scale, area.H*0.5/insetHeight, area.W*0.4/insetWidth))
	w, h := insetWidth*shrink, insetHeight*shrink
	return canvas.Rect{X: area.X + area.W - w, Y: area.Y + area.H - h, W: w, H: h}
}

// InsetPoint returns the c at a position in the inset of a Julia view.
func InsetPoint(r canvas.Rect, p canvas.Point) render.Point {
	x, y := min(max((p.X-r.X)/r.W, 0), 1)*insetWidth, min(max((p.Y-r.Y)/r.H, 0), 1)*insetHeight
	return render.Home(insetWidth, insetHeight).At(x, y).Round(5)
}

// FindInset draws the Julia set of c, or in a Julia view the Mandelbrot set.
func FindInset(ctx context.Context, l location.Location, c render.Point, scale float64) (*image.RGBA, error) {
	scale = min(scale, 12) * 1.5
	width, height := int(insetWidth*scale), int(insetHeight*scale)
	v := render.Home(width, height)
	if !l.View.Julia {
		v = location.JuliaHome(c.Round(17), width, height)
	}
	if v.Validate() != nil {
		return nil, nil //nolint:nilerr // so far out, there is nothing to see
	}
	var renderer render.Renderer
	style := l.Style.Native()
	o := style.Options(render.Options{Threads: 1})
	limit, err := quickLimit(ctx, renderer.Search(v, o))
	if err != nil {
		return nil, err
	}
	o.Iterations = limit
	frame, err := renderer.Render(ctx, v, o)
	if err != nil {
		return nil, err
	}
	return palette.NewPainter(style).Image(frame), nil
}

// quickLimit takes as few steps of a search as let the inset follow the cursor.
func quickLimit(ctx context.Context, search *render.Search) (limit int64, err error) {
	const steps = 3
	var verdict render.Verdict
	for step := 0; step < steps && err == nil && !verdict.Final; step++ {
		verdict, err = search.Step(ctx)
	}
	return verdict.Limit, err
}

func drawInset(s *canvas.Sheet, v render.View, picture *image.RGBA, orbit *Orbit, r canvas.Rect) {
	s.Box(r.Inset(-2*s.Scale), 3*s.Scale, canvas.Panel.Color())
	s.Picture(r, picture)
	caption := "Julia set"
	switch {
	case v.Julia:
		caption = "c on the Mandelbrot set"
		x, y := render.Home(insetWidth, insetHeight).Locate(v.C)
		drawMark(s, canvas.Rect{X: r.X + x*r.W/insetWidth, Y: r.Y + y*r.H/insetHeight}.Within(r).Center(), "c")
	case orbit == nil || orbit.Fate.Kind == dynamics.Undecided:
	case orbit.Fate.Kind == dynamics.Escapes:
		caption += ": dust"
	default:
		caption += ": connected"
	}
	font := s.Regular(11)
	s.Box(canvas.Rect{X: r.X, Y: r.Y, W: s.Width(caption, font) + 10*s.Scale, H: font.Height() + 4*s.Scale}, 0, canvas.Panel.Color())
	s.Text(canvas.Point{X: r.X + 5*s.Scale, Y: r.Y + 2*s.Scale}, caption, font, canvas.Ink.Color())
}
