package explain

import (
	"context"
	"image"
	"math"
	"math/cmplx"

	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func insetKind() Kind {
	return Kind{
		Name:       place.Inset,
		Title:      "Julia inset",
		Key:        "I",
		About:      "The point's Julia set, or where c lies.",
		Needs:      place.WithC,
		Pace:       InTurn,
		Layer:      Insets,
		ReadsOrbit: true,
		New:        func() Overlay { return new(insetOverlay) },
	}
}

// insetOverlay shows the companion of the point: its Julia set, or in a Julia set where c lies.
type insetOverlay struct {
	point   render.Point
	view    render.View
	style   palette.Style
	picture *image.RGBA
}

// Plan keeps to the last point while there is none.
func (o *insetOverlay) Plan(q Question) (Work, bool) {
	const float64Places, oversampling, mostScale = 17, 1.5, 12
	if point := q.Point(); point != nil {
		o.point = point.Round(float64Places)
	} else if o.view.Width == 0 || !o.view.Julia {
		o.point = q.View.Center.Round(float64Places)
	}
	scale := min(q.Scale, mostScale) * oversampling
	view := q.Subject().Companion(o.point, int(insetWidth*scale), int(insetHeight*scale))
	if showsLikeness(q.Location) {
		o.point, view = q.Likeness.Point, likeView(q.Location, view.Width, view.Height)
	}
	view = q.Lens.on(view)
	if view.Equal(o.view) && q.Style.Equal(o.style) {
		return nil, false
	}
	o.view, o.style = view, q.Style
	return func(ctx context.Context) (func(), error) {
		picture, err := drawSmall(ctx, view, q.Style.Native())
		return func() { o.picture = picture }, err
	}, true
}

func showsLikeness(l place.Location) bool {
	return l.Likeness != nil && l.Has(place.Parameters) && InView(l.View, l.Likeness.Point)
}

// likeView returns the part of a Julia set that looks like the location's view.
func likeView(l place.Location, width, height int) render.View {
	v, c, factor := l.View, l.Likeness.Point, l.Likeness.Factor
	v.Julia, v.C, v.Center, v.Width, v.Height = true, c, c.Plus(v.Center.Minus(c).Mul(factor)), width, height
	v.Zoom, v.Rotation = v.Zoom.Scaled(-factor.Log2()), v.Rotation+cmplx.Phase(factor.M)*180/math.Pi
	return v
}

func (o *insetOverlay) Draw(p *Page) {
	if r, ok := InsetRect(p.Location, p.Area, p.Scale); ok {
		drawInset(p, o.picture, r)
	}
}

// InsetSource returns the point whose companion the inset shows, if it is on.
func (s *Set) InsetSource() (render.Point, bool) {
	o, ok := overlayOf[*insetOverlay](s)
	if !ok {
		return render.Point{}, false
	}
	return o.point, true
}

const insetWidth, insetHeight = 264, 198

// InsetRect returns where the inset lies, and whether it is on.
func InsetRect(l place.Location, area canvas.Rect, scale float64) (canvas.Rect, bool) {
	area = AboveDiagram(l, area).Inset(10 * scale)
	shrink := max(0.01, min(scale, area.H*0.5/insetHeight, area.W*0.4/insetWidth))
	w, h := insetWidth*shrink, insetHeight*shrink
	return canvas.Rect{X: area.X + area.W - w, Y: area.Y + area.H - h, W: w, H: h}, insetKind().On(l)
}

func drawSmall(ctx context.Context, v render.View, style palette.Style) (*image.RGBA, error) {
	if v.Validate() != nil {
		return nil, nil //nolint:nilerr // so far out, there is nothing to see
	}
	var renderer render.Renderer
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

func drawInset(p *Page, picture *image.RGBA, r canvas.Rect) {
	s, l, orbit := p.Sheet, p.Location, p.Orbit
	s.Box(r.Inset(-2*s.Scale), 3*s.Scale, canvas.Panel.Color())
	s.Picture(r, picture)
	caption := "Julia set"
	if p.hover != nil && l.Pin() != nil {
		caption = "Julia set of the pin"
	}
	switch {
	case l.Has(place.Constant):
		caption = "where c lies"
		x, y := p.Lens.companion(l, l.View.C).Locate(l.View.C)
		drawMark(s, canvas.Rect{X: r.X + x*r.W/insetWidth, Y: r.Y + y*r.H/insetHeight}.Within(r).Center(), "c", canvas.Cool)
	case showsLikeness(l):
		caption += ", round its own c"
	default:
		caption += connectedness(l, orbit)
	}
	font := s.Regular(11)
	caption = s.Fit(caption, font, r.W-10*s.Scale)
	s.Box(canvas.Rect{X: r.X, Y: r.Y, W: s.Width(caption, font) + 10*s.Scale, H: font.Height() + 4*s.Scale}, 0, canvas.Panel.Color())
	s.Text(canvas.Point{X: r.X + 5*s.Scale, Y: r.Y + 2*s.Scale}, caption, font, canvas.Ink.Color())
}
