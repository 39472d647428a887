package palette

import (
	"cardioid/render"
)

// The orbit traps color by how often the end of an orbit comes near 0, the axes or the unit circle.
const (
	PointTrap  Coloring = "point-trap"
	CrossTrap  Coloring = "cross-trap"
	CircleTrap Coloring = "circle-trap"
)

func trapRule(name Coloring, kind render.TextureKind) rule {
	size := 0.035
	if kind == render.PointTrap {
		size = 0.25 // an orbit meets a point less often than a line
	}
	// glow is 1 where an orbit has been in the trap once, and swings back and forth with further visits.
	glow := func(s *Sample) float64 {
		if !s.hasTexture() {
			return 0
		}
		return 0.5 - 0.5*sineOfTurns(float64(s.texture)/2+0.25)
	}
	return rule{
		name:   name,
		grain:  "Trap size",
		ask:    func(s Style, o *render.Options) { o.Texture = render.Texture{Kind: kind, Size: size * s.grain()} },
		ground: calm(func(style *Style, s *Sample) float64 { return 0.25 * glow(s) * style.Density }),
		light:  func(_ *Style, s *Sample) float32 { return float32(0.75*glow(s) - 0.45) },
	}
}
