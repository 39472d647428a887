package palette

import (
	"math"

	"cardioid/render"
)

// Stripes is Jussi Härkönen's stripe average, whose bands follow the external rays.
const Stripes Coloring = "stripes"

func stripesRule() rule {
	const usual = 5
	return rule{
		name:  Stripes,
		grain: "Stripe width",
		ask: func(s Style, o *render.Options) {
			o.Texture = render.Texture{Kind: render.StripeAverage, Stripes: max(1, int(usual/s.grain()+0.5))}
		},
		ground: calm(func(style *Style, s *Sample) float64 { return 0.16 * stripe(s) * style.Density }),
		light:  func(_ *Style, s *Sample) float32 { return float32(0.3*stripe(s) - 0.08) },
	}
}

// stripe folds the average into −1 to 1. Unlike squeezing, that still shows it where every orbit in view starts with the same bias.
func stripe(s *Sample) float64 {
	if !s.hasTexture() {
		return 0
	}
	return sineOfTurns(1.4 / (2 * math.Pi) * float64(s.texture))
}
