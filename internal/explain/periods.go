package explain

import (
	"cmp"
	"context"
	"image/color"
	"maps"
	"math"
	"math/cmplx"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func periodsKind() Kind {
	return Kind{
		Name:  "periods",
		Title: "Period map",
		Key:   "M",
		About: "The inside of the set, colored by period.",
		Needs: place.Parameters,
		Pace:  WholeView,
		Layer: Insets,
		Interior: func(period int64, multiplier complex128) color.RGBA {
			return color.RGBA(periodColor(period, cmplx.Abs(multiplier)))
		},
		New: func() Overlay { return new(legendOverlay) },
	}
}

// legendOverlay names the colors of the period map, which is painted with the picture.
type legendOverlay struct {
	asked    viewAsked
	explorer dynamics.Explorer
	periods  []int64
}

func (o *legendOverlay) Plan(q Question) (Work, bool) {
	if !o.asked.renew(q.Screen, q.Iterations) {
		return nil, false
	}
	return func(ctx context.Context) (func(), error) {
		periods, err := findLegend(ctx, &o.explorer, q.Screen, q.Iterations)
		return func() { o.periods = periods }, err
	}, true
}

func (o *legendOverlay) Draw(p *Page) { drawLegend(p, o.periods) }

// periodColor returns a period's color, bright at a nucleus and dark where |multiplier| reaches 1.
func periodColor(period int64, multiplier float64) color.NRGBA {
	// The low periods have colors that are far apart in hue, or in how pale they are.
	low := [...]color.RGBA{
		{0x4f, 0x9d, 0xff, 0}, {0xff, 0x9f, 0x1c, 0}, {0x2e, 0xd5, 0x5c, 0}, {0xff, 0x4d, 0x4d, 0},
		{0xa8, 0x6b, 0xff, 0}, {0xff, 0xf0, 0x3c, 0}, {0x1f, 0xe8, 0xe8, 0}, {0xff, 0x5c, 0xd6, 0},
		{0xf2, 0xf2, 0xf2, 0}, {0xb0, 0x7a, 0x4a, 0}, {0xc4, 0xf5, 0xa0, 0}, {0xff, 0xb3, 0xb8, 0},
		{0x1f, 0x9a, 0x8c, 0}, {0x9a, 0xa8, 0x1e, 0}, {0xc6, 0xb8, 0xff, 0}, {0x4a, 0x55, 0xf0, 0},
	}
	var c color.RGBA
	if period <= int64(len(low)) {
		c = low[period-1]
	} else { // the hue follows the logarithm, so that a minibrot's bulbs differ at any period
		const turnsPerDoubling = 8.411
		const saturation, value = 0.55, 0.98
		turns := math.Mod(math.Log2(float64(period))*turnsPerDoubling, 1)
		c.R, c.G, c.B = colorful.Hsv(turns*360, saturation, value).RGB255()
	}
	const darkest = 0.55 // the share of black at a bulb's edge
	return color.NRGBA(palette.Blend(c, color.RGBA{}, darkest*multiplier*multiplier))
}

// findLegend returns the periods that cover the most of the view, in order.
func findLegend(ctx context.Context, e *dynamics.Explorer, v render.View, limit int64) ([]int64, error) {
	const entries = 12
	var renderer render.Renderer
	frame, err := renderer.Render(ctx, v, render.Options{Iterations: limit, Stride: max(1, v.Height/200), Threads: 1})
	if err != nil {
		return nil, err
	}
	periods, err := e.PeriodMap(ctx, v, frame.Limit)
	if err != nil {
		return nil, err
	}
	area := map[int64]int{}
	periods.Each(ctx, frame, frame.Rect, func(_, _ int, period int64, _ float64) { area[period]++ })
	largestFirst := func(a, b int64) int { return cmp.Or(area[b]-area[a], cmp.Compare(a, b)) }
	legend := slices.SortedFunc(maps.Keys(area), largestFirst)
	legend = legend[:min(len(legend), entries)]
	slices.Sort(legend)
	return legend, ctx.Err()
}

func drawLegend(p *Page, periods []int64) {
	s := p.Sheet
	const indent = "          " // room for the swatch
	font := s.Regular(12)
	rows := []canvas.Row{{Text: "period", Font: s.Bold(12), Shade: canvas.Ink}}
	for _, period := range periods {
		rows = append(rows, canvas.Row{Text: indent + exact.Grouped(period), Font: font, Shade: canvas.Ink})
	}
	footer := "darker: slower"
	if len(periods) == 0 {
		footer = "no interior in view"
	}
	rows = append(rows, canvas.Row{Text: footer, Font: s.Regular(10), Shade: canvas.Muted})
	card := p.inCorner(s.CardSize(rows))
	s.Card(card, rows, 1)
	for i, period := range periods {
		for step := range 4 {
			swatch := canvas.Rect{
				X: card.X + float64(10+6*step)*s.Scale,
				Y: card.Y + 9*s.Scale + float64(i+1)*font.Height(),
				W: 7 * s.Scale,
				H: 10 * s.Scale,
			}
			s.Box(swatch, 0, periodColor(period, float64(step)/3))
		}
	}
}
