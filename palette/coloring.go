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
	// hue is asked for each sample that escaped.
	hue func(style *Style, s *Sample, limit int64) uint32
	// light, if set, lightens or darkens that, before any shading.
	light func(style *Style, s *Sample) float32
	grain string // what Style.Grain scales, if anything
	// hueOfAll, if set, is asked first, for every sample. What it colors gets no shading.
	hueOfAll func(s *Sample) (hue uint32, ok bool)
	// ask, if set, adds what the rule needs of a frame beside its counts.
	ask             func(s Style, o *render.Options)
	usesLimit       func(s Style) bool
	ownColors       bool // it has no use for the gradient
	indexesGradient bool // it picks the gradient's colors itself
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
