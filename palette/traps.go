package palette

import (
	"math"

	"cardioid/render"
)

// The orbit traps color by how near the end of an orbit comes to 0, to the axes or to the unit circle.
const (
	PointTrap  Coloring = "point-trap"
	CrossTrap  Coloring = "cross-trap"
	CircleTrap Coloring = "circle-trap"
)

func trapRule(name Coloring, kind render.TextureKind) rule {
	size := 0.02
	if kind == render.PointTrap {
		size = 0.22 // an orbit meets a point less often than a line
	}
	// nearness is 1 in the trap, and falls to 0.
	nearness := func(style *Style, s *Sample) float64 {
		if !s.hasTexture() {
			return 0
		}
		d := float64(s.texture) / (size * style.grain())
		return 1 / (1 + d*math.Sqrt(d))
	}
	return rule{
		name:  name,
		grain: "Trap size",
		ask:   func(_ Style, o *render.Options) { o.Texture = render.Texture{Kind: kind} },
		hue: func(style *Style, s *Sample, _ int64) uint32 {
			return along(calmPosition(style, s) + 0.25*nearness(style, s)*style.Density)
		},
		light: func(style *Style, s *Sample) float32 { return float32(1.05*nearness(style, s) - 0.5) },
	}
}
