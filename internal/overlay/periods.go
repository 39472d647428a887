package overlay

import (
	"cmp"
	"context"
	"image/color"
	"maps"
	"math"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/exact"
	"cardioid/internal/location"
	"cardioid/render"
)

// PeriodColor returns a period's hue, bright at a nucleus and dark where |multiplier| reaches 1.
// The hue follows the logarithm, so that a minibrot's bulbs differ as the whole set's do, at the rate that best parts 1 to 12.
func PeriodColor(period int64, multiplier float64) color.NRGBA {
	hue := math.Mod(math.Log2(float64(period))*8.411*360+208, 360)
	r, g, b := colorful.Hsv(hue, 0.45+0.3*multiplier, 0.98-0.55*multiplier*multiplier).RGB255()
	return color.NRGBA{r, g, b, 255}
}

// FindLegend returns the periods that cover the most of the view, in order.
func FindLegend(ctx context.Context, e *dynamics.Explorer, l location.Location) ([]int64, error) {
	const entries = 12
	var renderer render.Renderer
	frame, err := renderer.Render(ctx, l.View, render.Options{Iterations: l.Iterations, Stride: max(1, l.View.Height/200), Threads: 1})
	if err != nil {
		return nil, err
	}
	periods, err := e.PeriodMap(ctx, l.View, frame.Limit)
	if err != nil {
		return nil, err
	}
	area := map[int64]int{}
	periods.Each(ctx, frame, frame.Rect, func(_, _ int, period int64, _ float64) { area[period]++ })
	legend := slices.SortedFunc(maps.Keys(area), func(a, b int64) int { return cmp.Or(area[b]-area[a], cmp.Compare(a, b)) })
	legend = legend[:min(len(legend), entries)]
	slices.Sort(legend)
	return legend, ctx.Err()
}

func drawLegend(s *canvas.Sheet, periods []int64, area canvas.Rect) {
	const indent = "          " // room for the swatch
	font := s.Regular(12)
	rows := []canvas.Row{{Text: "period", Font: s.Bold(12), Shade: canvas.Ink}}
	for _, period := range periods {
		rows = append(rows, canvas.Row{Text: indent + exact.Grouped(period), Font: font, Shade: canvas.Ink})
	}
	footer := "darker: |multiplier| → 1"
	if len(periods) == 0 {
		footer = "no interior in view"
	}
	rows = append(rows, canvas.Row{Text: footer, Font: s.Regular(10), Shade: canvas.Muted})
	card := s.CardSize(rows)
	card.X, card.Y = area.X+10*s.Scale, area.Y+10*s.Scale
	s.Card(card, rows, 1)
	for i, period := range periods {
		for step := range 4 {
			swatch := canvas.Rect{X: card.X + float64(10+6*step)*s.Scale, Y: card.Y + 9*s.Scale + float64(i+1)*font.Height(), W: 7 * s.Scale, H: 10 * s.Scale}
			s.Box(swatch, 0, PeriodColor(period, float64(step)/3))
		}
	}
}
