package palette

import (
	"math"
	"slices"
)

// The colorings of other explorers. They run through the gradient once in 256 units at density 1.
const (
	Linear     Coloring = "linear"
	SquareRoot Coloring = "sqrt"
	CubeRoot   Coloring = "cbrt"
	Logarithm  Coloring = "log"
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
