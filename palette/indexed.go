package palette

import (
	"image/color"
	"math"

	"cardioid/render"
)

// Indexed gives one color of the gradient to each count, with no blending, as Fractint does.
const Indexed Coloring = "indexed"

func indexedRule() rule {
	return rule{
		name:            Indexed,
		usesLimit:       func(s Style) bool { return s.Dialect.LogMap != 0 || s.Dialect.texture() != render.Texture{} },
		ask:             func(s Style, o *render.Options) { o.Texture = s.Dialect.texture() },
		indexesGradient: true,
		hues:            outsideHues,
		interior:        insideTones,
	}
}

func outsideHues(b *batch) {
	s, d := &b.style, &b.style.Dialect
	fixed, isFixed := d.fixedOutside()
	for lane, count := range b.counts() {
		value := max(count-d.Lag, 1)
		if isFixed {
			b.setHue(lane, direct(s.colorAt(fixed)))
			continue
		}
		if b.textured && count >= 0 {
			value = d.outsideValue(value, b.Texture[lane], b.limit)
		}
		b.setHue(lane, direct(s.colorOf(value, b.limit, b.bands)))
	}
}

func insideTones(b *batch, tones []Tone) {
	if b.style.Dialect.InsideMode == "" || !b.textured {
		return
	}
	for lane, count := range b.counts() {
		if count < 0 {
			value := b.style.Dialect.insideValue(b.Texture[lane], b.limit)
			tones[lane] = toneOf(direct(b.style.colorOf(value, b.limit, b.bands)), 0)
		}
	}
}

// IndexColor returns the color that Indexed gives a count of the other program's own.
func (s Style) IndexColor(count, limit int64) color.RGBA {
	bands, _ := parseRanges(s.Dialect.Ranges) // bad ones are none
	return s.colorOf(max(count, 1), limit, bands)
}

// colorOf returns that of a count, or of the number that stands for it. The colors repeat, but for the first.
func (s *Style) colorOf(value, limit int64, bands []band) color.RGBA {
	colors := int64(len(s.Gradient.Colors))
	switch value = max(value, 0); {
	case bands != nil:
		value = inBands(bands, min(value, limit))
	case s.Dialect.LogMap != 0:
		value = s.Dialect.compress(max(1, min(value, limit)), limit, float64(colors))
	}
	if value > 0 {
		value = 1 + (value-1)%max(colors-1, 1)
	}
	return s.colorAt(int(value))
}

func (s *Style) colorAt(index int) color.RGBA {
	colors := s.Gradient.Colors
	if len(colors) == 0 {
		return color.RGBA{A: 255}
	}
	turn := int(math.Round((s.Offset - math.Floor(s.Offset)) * float64(len(colors))))
	return colors[(index+turn)%len(colors)]
}

// compress applies LogMap. Where the curve would pass over colors, each count gets the next one instead.
func (d *Dialect) compress(count, limit int64, colors float64) int64 {
	if d.LogMap == -1 {
		return int64((colors-1)*math.Log(float64(count))/math.Log(float64(max(limit, 2)))) + 1
	}
	floor, steps := min(max(d.LogMap, -d.LogMap), limit-2), colors-2
	if d.LogMap == 1 || floor < 1 {
		floor, steps = 0, colors-1
	}
	above, span := float64(count-floor), float64(max(limit-floor, 2))
	switch {
	case above < 1:
		return 1
	case d.LogMap < 0:
		return int64(min(above, steps*math.Sqrt(above/span))) + 1
	}
	curve := steps * math.Log(above) / math.Log(span)
	if above <= curve && floor > 0 && d.before(sinceEvenLogMap) {
		return int64(above) + 1
	}
	return int64(min(above, curve+1))
}
