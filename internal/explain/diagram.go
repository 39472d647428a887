package explain

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

func diagramKind() Kind {
	return Kind{
		Name:       "bifurcation",
		Title:      "Bifurcation diagram",
		Key:        "B",
		About:      "Where orbits on the real axis settle.",
		Covers:     diagramShare,
		Needs:      place.Parameters | place.Quadratic,
		Pace:       WholeView,
		Layer:      Panels,
		ReadsOrbit: true,
		New:        func() Overlay { return new(diagramOverlay) },
	}
}

// diagramOverlay shows where x² + c settles, under the real parts in view.
type diagramOverlay struct {
	asked   viewAsked
	diagram *diagram
}

func (o *diagramOverlay) Plan(q Question) (Work, bool) {
	if !o.asked.renew(q.View, 0) {
		return nil, false
	}
	return func(ctx context.Context) (func(), error) {
		found, err := findDiagram(ctx, q.View)
		return func() { o.diagram = found }, err
	}, true
}

func (o *diagramOverlay) Draw(p *Page) {
	r := diagramRect(p.Area)
	if whyNoDiagram(p.View) != "" {
		p.cover(r)
	}
	drawDiagram(p.Sheet, p.View, o.diagram, cmp.Or(p.hover, p.Orbit), r)
}

// AboveDiagram returns the part of an area that the diagram leaves.
func AboveDiagram(l place.Location, area canvas.Rect) canvas.Rect {
	if diagramKind().On(l) {
		area.H -= diagramRect(area).H
	}
	return area
}

// diagram is the bifurcation diagram for the real parts that one view spans.
type diagram struct {
	picture     *image.RGBA
	left, right render.Point
	height      float64
}

const diagramShare = 0.3 // of the height

func diagramRect(area canvas.Rect) canvas.Rect {
	height := math.Round(area.H * diagramShare)
	return canvas.Rect{X: area.X, Y: area.Y + area.H - height, W: area.W, H: height}
}

// whyNoDiagram explains why a view has no diagram, or returns "".
func whyNoDiagram(v render.View) string {
	switch {
	case math.Mod(v.Rotation, 180) != 0:
		return "The diagram lines up with a level real axis. Turn the view back to see it."
	case dynamics.PixelOf(v).Log2() < math.Log2(dynamics.FinestColumn):
		return "This is deeper than the diagram can draw: its columns must be 1e-15 apart. Zoom out to see it."
	}
	return ""
}

// findDiagram draws the diagram under a view, or returns nil if there can be none.
func findDiagram(ctx context.Context, v render.View) (*diagram, error) {
	if whyNoDiagram(v) != "" {
		return nil, nil
	}
	columns, middle := min(v.Width, 8192), float64(v.Height)/2
	rows := max(1, min(int(float64(v.Height)*diagramShare), 2048))
	d := &diagram{picture: image.NewRGBA(image.Rect(0, 0, columns, rows)), left: v.At(0, middle), right: v.At(float64(v.Width), middle)}
	step := real(d.right.Minus(d.left).Float()) / float64(columns)
	b, err := dynamics.Bifurcate(ctx, d.left.Re.Float()+step/2, step, columns, rows)
	for i, share := range b.Visits {
		if share > 0 {
			canvas.Blend(d.picture, i%columns, i/columns, canvas.Ink.Color(), min(1, 0.3*math.Sqrt(float64(share)*float64(rows))))
		}
	}
	d.height = b.Height
	return d, err
}

func drawDiagram(s *canvas.Sheet, v render.View, d *diagram, orbit *Orbit, r canvas.Rect) {
	s.Box(r, 0, canvas.Solid.Color())
	s.Line(canvas.Point{X: r.X, Y: r.Y}, canvas.Point{X: r.X + r.W, Y: r.Y}, s.Scale, canvas.Muted.Faded(0.4))
	font := s.Regular(12)
	if why := whyNoDiagram(v); why != "" {
		s.Centered(r.Center(), s.Fit(why, s.Regular(14), r.W), s.Regular(14), canvas.Muted.Color())
		return
	}
	title := "Where x² + c settles"
	if d != nil {
		left, _ := v.Locate(d.left)
		right, _ := v.Locate(d.right)
		if width := right - left; width > 1 && width < 64*r.W {
			s.Picture(canvas.Rect{X: left, Y: r.Y, W: width, H: r.H}, d.picture)
		}
		title += fmt.Sprintf(", for x within ±%.2g", d.height)
	}
	note := func(text string, x, y float64, shade canvas.Shade) {
		rows := []canvas.Row{{Text: text, Font: font, Shade: shade}}
		card := s.CardSize(rows)
		card.X, card.Y = x, y
		s.Card(card.Within(r), rows, 1)
	}
	note(title, r.X+r.W, r.Y+2*s.Scale, canvas.Muted)
	if orbit == nil {
		return
	}
	c := render.Point{Re: orbit.Point.Re}
	x, y := v.Locate(c)
	s.Cased(canvas.Point{X: x, Y: r.Y}, canvas.Point{X: x, Y: r.Y + r.H}, 1, canvas.Cool)
	if y < r.Y {
		s.Line(canvas.Point{X: x, Y: y}, canvas.Point{X: x, Y: r.Y}, s.Scale, canvas.Cool.Faded(0.5))
		s.Dot(canvas.Point{X: x, Y: y}, 2.5*s.Scale, canvas.Cool.Color())
	}
	places := Places(v)
	text := "c = " + c.Re.Short(places)
	if rate, ok := dynamics.LogisticRate(c.Re); ok {
		text += fmt.Sprintf("    logistic r = %.*f", min(places, 13), rate)
	}
	if orbit.isReal() {
		headline, _ := orbit.fateText()
		text = headline + "    " + text
	}
	note(text, x+6*s.Scale, r.Y+r.H, canvas.Cool)
}

// Places returns the decimal places that tell one pixel of a view from the next.
func Places(v render.View) int {
	return max(0, int(math.Ceil(v.Zoom.Log10()+math.Log10(float64(v.Height)/4))))
}
