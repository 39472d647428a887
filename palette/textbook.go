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
		hue: func(_ *Style, s *Sample, limit int64) uint32 {
			return direct(color.RGBA{R: uint8(255 * min(s.count, limit) / limit)})
		},
	}
}

func bandsRule() rule {
	return rule{name: Bands, ownColors: true, hue: func(_ *Style, s *Sample, _ int64) uint32 {
		return direct(color.RGBA{uint8(10 * s.count % 255), uint8(12 * s.count % 255), uint8(17 * s.count % 255), 255})
	}}
}

func modulusRule() rule {
	return rule{
		name:      Modulus,
		ownColors: true,
		ask:       func(s Style, o *render.Options) { o.ModulusAfter = s.Steps },
		ground:    ground{density: 1}, // for a frame without moduli
		hueOfAll: func(s *Sample) (uint32, bool) {
			gray := uint8(255*math.Exp(-float64(s.texture)) + 0.5)
			return direct(color.RGBA{gray, gray, gray, 255}), s.hasTexture()
		},
	}
}
