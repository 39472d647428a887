package palette

import (
	"image/color"

	"cardioid/render"
)

// Ink draws the set's outline in black on paper, from distance estimates.
const Ink Coloring = "ink"

func inkRule() rule {
	paper := direct(color.RGBA{R: 0xfb, G: 0xf8, B: 0xf0})
	return rule{
		name:      Ink,
		ownColors: true,
		grain:     "Line width",
		ask:       func(_ Style, o *render.Options) { o.Distances = true },
		hues: func(b *batch) {
			for lane := range b.used {
				b.setHue(lane, paper)
			}
		},
		detail: outline,
	}
}
