package explain

import (
	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render"
)

func mapsKind() Kind {
	return Kind{
		Name:  "maps",
		Title: "Maps",
		About: "The figure's rectangle, and its image under each map.",
		Key:   "M",
		Needs: place.Mapped,
		New:   func() Overlay { return new(mapsOverlay) },
	}
}

// mapsOverlay shows a figure's rectangle, and its image under each map.
type mapsOverlay struct{ drawnOnly }

func (*mapsOverlay) Draw(p *Page) {
	if p.Facts == nil {
		return
	}
	for i, frame := range p.Facts.Frames {
		shade := canvas.Muted.Faded(0.6)
		if i > 0 {
			shade = periodColor(int64(i), 0)
		}
		corners := make([]canvas.Point, len(frame))
		for j, z := range frame {
			corners[j] = position(p.View, render.Offset{M: z - p.View.Center.Float()})
		}
		p.Polygon(corners, 1.5*p.Scale, shade)
		p.Dot(corners[0], 3.5*p.Scale, shade)
	}
}
