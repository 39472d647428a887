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
		color:     func(_ *Painter, s *sample) color.RGBA { return color.RGBA{R: uint8(255 * s.count / s.frame.Limit)} },
	}
}

func bandsRule() rule {
	return rule{name: Bands, ownColors: true, color: func(_ *Painter, s *sample) color.RGBA {
		return color.RGBA{uint8(10 * s.count % 255), uint8(12 * s.count % 255), uint8(17 * s.count % 255), 255}
	}}
}

func modulusRule() rule {
	return rule{
		name:      Modulus,
		ownColors: true,
		ask:       func(s Style, o *render.Options) { o.ModulusAfter = s.Steps },
		color:     smoothColor, // for a frame without moduli
		colorsAll: func(s *sample) (color.RGBA, bool) {
			if s.frame.Moduli == nil {
				return color.RGBA{}, false
			}
			gray := uint8(255*math.Exp(-float64(s.frame.Moduli[s.index])) + 0.5)
			return color.RGBA{gray, gray, gray, 255}, true
		},
	}
}
