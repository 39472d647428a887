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
		ground:  calm(),
		ripples: true,
		detail:  ripple{frequency: 1.4 / (2 * math.Pi), shift: 0.16, gain: 0.3, bias: -0.08}.apply,
	}
}
