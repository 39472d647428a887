package palette

import (
	"math"
	"slices"
)

// The colorings of other explorers. All but Indexed run through the gradient once in 256 units at density 1.
const (
	Linear     Coloring = "linear"
	SquareRoot Coloring = "sqrt"
	CubeRoot   Coloring = "cbrt"
	Logarithm  Coloring = "log"
	Indexed    Coloring = "indexed" // one color of the gradient for each count, with no blending
)

// Transfers reports whether a coloring runs through the gradient by a plain function of the count, as other explorers do.
func Transfers(c Coloring) bool {
	return slices.Contains([]Coloring{Linear, SquareRoot, CubeRoot, Logarithm}, c)
}

func identity(value float64) float64  { return value }
func logarithm(value float64) float64 { return math.Log(max(value, 1)) }

// transferRule runs through the gradient by a function of the count.
func transferRule(name Coloring, transfer func(float64) float64) rule {
	const unitsInACycle = 256
	return rule{name: name, hues: func(b *batch) {
		cyclesInAUnit := b.style.Density / unitsInACycle
		for lane, value := range b.Value[:b.used] {
			cycles := transfer(value) * cyclesInAUnit
			b.setHue(lane, along(cycles-math.Floor(cycles)))
		}
	}}
}

func indexedRule() rule {
	return rule{
		name:            Indexed,
		usesLimit:       func(s Style) bool { return s.Dialect.LogMap != 0 },
		indexesGradient: true,
		hues: func(b *batch) {
			for lane, count := range b.counts() {
				b.setHue(lane, direct(b.style.IndexColor(count-b.style.Dialect.Lag, b.limit)))
			}
		},
	}
}
