package explain

import (
	"cardioid/internal/canvas"
	"cardioid/internal/engine/kind"
	"cardioid/internal/place"
	"cardioid/render/formula"
)

func startKind() Kind {
	return Kind{
		Name:  place.Start,
		Needs: place.Parameters | place.Expressed,
		Layer: Paths,
		New:   func() Overlay { return new(startOverlay) },
	}
}

// startOverlay marks z_0, which the window lets the user drag. If it moves with c, it is that of the view's center.
type startOverlay struct {
	drawnOnly
	formula formula.Formula
	kind    *kind.Kind // of that
}

func (o *startOverlay) Draw(p *Page) {
	if o.kind == nil || o.formula != p.View.Formula {
		o.formula, o.kind = p.View.Formula, kind.Of(p.View.Formula)
	}
	at := p.atFloat(o.kind.Start(p.View.Center.Float()))
	if !p.Clip.Contains(at) {
		return
	}
	p.drawn.Start = &at
	p.drawAt(marks, func() {
		p.Dot(at, 10*p.Scale, canvas.Accent.Faded(0.4))
		drawMark(p.Sheet, at, termName(0), canvas.Accent)
	})
}
