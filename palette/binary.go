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
		ground: calm(),
		detail: cells,
	}
}

func cells(b *batch) {
	cellsPerTurn := max(2, 2*math.Round(2/b.style.grain()))
	for lane := 0; lane < b.used && b.textured; lane++ {
		light := 0.3
		if int(b.Texture[lane]*cellsPerTurn)%2 == 1 {
			light = -0.45
		}
		b.Light[lane] = light * (1 - smoothstep(b.Steepness[lane], 0.3, 1.2)) // cells too small to see fade out
	}
}
