package palette

import (
	"math"
	"slices"

	"cardioid/render"
)

// Coloring is a rule from counts to colors.
type Coloring string

// rules lists the colorings. Each is in a file of its kind.
func rules() []rule {
	return []rule{
		smoothRule(), inkRule(), stripesRule(), binaryRule(), equipotentialRule(),
		trapRule(PointTrap, render.PointTrap), trapRule(CrossTrap, render.CrossTrap), trapRule(CircleTrap, render.CircleTrap),
		rampRule(), bandsRule(), modulusRule(),
		transferRule(Linear, identity), transferRule(SquareRoot, math.Sqrt), transferRule(CubeRoot, math.Cbrt), transferRule(Logarithm, logarithm),
		indexedRule(),
	}
}

// rule is how a coloring works.
type rule struct {
	name Coloring
	// A sample that escaped takes its hue from the smooth coloring, if the rule has that as its ground, or else from hues.
	ground ground
	hues   func(b *batch) // sets each hue
	// detail, if set, may add to b.Position, which is that of the ground, and set b.Light. It comes before any shading.
	detail func(b *batch)
	grain  string // what Style.Grain scales, if anything
	// huesOfAll, if set, is asked first. It may give every sample its hue, with a count or without, and no shading.
	huesOfAll func(b *batch) (ok bool)
	// interior, if set, may replace the tones of the samples that have no count.
	interior func(b *batch, tones []Tone)
	// ask, if set, adds what the rule needs of a frame beside its counts.
	ask             func(s Style, o *render.Options)
	usesLimit       func(s Style) bool
	ownColors       bool // it has no use for the gradient
	indexesGradient bool // it picks the gradient's colors itself
	ripples         bool // its detail is a ripple
}

// ground is the smooth coloring as the base of a rule.
type ground struct {
	density float64 // as a share of the style's; 0 if the rule has no ground
	start   float64 // in the gradient
}

// Colorings lists every coloring, the default first.
func Colorings() (names []Coloring) {
	for _, r := range rules() {
		names = append(names, r.name)
	}
	return names
}

// rule returns that of the style's coloring. An unknown one is drawn as the default.
func (s Style) rule() rule {
	all := rules()
	return all[max(0, slices.IndexFunc(all, func(r rule) bool { return r.name == s.Coloring }))]
}
