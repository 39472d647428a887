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
	// The wave is at −1 where an orbit has missed the trap, and at 1 where it has been in it once.
	glow := ripple{frequency: 0.5, phase: -0.25, lift: 0.125, shift: 0.125, gain: 0.375, bias: -0.075}
	return rule{
		name:    name,
		grain:   "Trap size",
		ask:     func(s Style, o *render.Options) { o.Texture = render.Texture{Kind: kind, Size: size * s.grain()} },
		ground:  calm(),
		ripples: true,
		detail:  glow.apply,
	}
}
