package palette

import (
	"image/color"
	"math"

	"cardioid/render"
)

// The colorings of textbooks.
const (
	Ramp    Coloring = "ramp"    // red, 255·n/limit
	Bands   Coloring = "bands"   // (10n, 12n, 17n) mod 255
	Modulus Coloring = "modulus" // gray, exp(−|z|) after Style.Steps; it needs Frame.Moduli
)

func rampRule() rule {
	return rule{
		name:      Ramp,
		ownColors: true,
		usesLimit: func(Style) bool { return true },
		hues: func(b *batch) {
			for lane, count := range b.counts() {
				b.setHue(lane, direct(color.RGBA{R: uint8(255 * min(count, b.limit) / b.limit)}))
			}
		},
	}
}

func bandsRule() rule {
	return rule{name: Bands, ownColors: true, hues: func(b *batch) {
		for lane, n := range b.counts() {
			b.setHue(lane, direct(color.RGBA{uint8(10 * n % 255), uint8(12 * n % 255), uint8(17 * n % 255), 255}))
		}
	}}
}

func modulusRule() rule {
	return rule{
		name:      Modulus,
		ownColors: true,
		ask:       func(s Style, o *render.Options) { o.ModulusAfter = s.Steps },
		ground:    ground{density: 1}, // for a frame without moduli
		huesOfAll: func(b *batch) bool {
			for lane := 0; lane < b.used && b.textured; lane++ {
				gray := uint8(255*math.Exp(-b.Texture[lane]) + 0.5)
				b.setHue(lane, direct(color.RGBA{gray, gray, gray, 255}))
			}
			return b.textured
		},
	}
}
