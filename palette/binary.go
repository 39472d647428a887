package palette

import (
	"math"

	"cardioid/render"
)

// Binary is binary decomposition: each band of one count is cut by the angle at which its orbits escape.
// The edges of the cells line up into external rays.
const Binary Coloring = "binary"

func binaryRule() rule {
	return rule{
		name:   Binary,
		grain:  "Cell size",
		ask:    func(_ Style, o *render.Options) { o.Texture = render.Texture{Kind: render.EscapeAngle} },
		ground: calm(nil),
		light: func(style *Style, s *Sample) float32 {
			if !s.hasTexture() {
				return 0
			}
			cells := max(2, 2*math.Round(2/style.grain()))
			light := float32(0.3)
			if int(float64(s.texture)*cells)%2 == 1 {
				light = -0.45
			}
			return light * (1 - smoothstep(s.slope.steepness, 0.3, 1.2)) // cells too small to see fade out
		},
	}
}
