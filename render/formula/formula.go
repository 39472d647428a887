// Package formula describes what is iterated. A step folds z, raises it to a power, folds it again and adds c.
// A named formula is a cycle of such steps. A typed one is any expression for the next z, such as c*sin(z).
package formula

import (
	"fmt"
	"slices"
)

// Limits on formulas.
const (
	MaxPower = 16
	MaxSteps = 16
)

// Fold says what is done to the parts of z = x + iy. A part's size is taken before its negative.
type Fold uint8

// The folds, which combine.
const (
	AbsX Fold = 1 << iota
	AbsY
	NegX
	NegY
)

// Signs returns the factors, ±1, by which the fold multiplies the parts of a z whose parts are negative or not.
func (f Fold) Signs(xIsNegative, yIsNegative bool) (x, y float64) {
	x, y = 1, 1
	if (f&AbsX != 0 && xIsNegative) != (f&NegX != 0) {
		x = -1
	}
	if (f&AbsY != 0 && yIsNegative) != (f&NegY != 0) {
		y = -1
	}
	return x, y
}

// Then returns the one fold that does f and then g.
func (f Fold) Then(g Fold) Fold {
	cleared := (g & (AbsX | AbsY)) << 2 // a size forgets an earlier negative
	return (f&^cleared | g&(AbsX|AbsY)) ^ g&(NegX|NegY)
}

// Step is z ← After(Before(z)^Power) + c.
type Step struct {
	Before, After Fold
	Power         uint8
}

// Formula is a comparable value. The zero value is z² + c.
type Formula struct {
	steps [MaxSteps]Step
	count uint8
	typed typed // zero for a named one
}

// Of returns the formula that takes the steps in turn, from the first.
func Of(steps ...Step) (f Formula, err error) {
	if len(steps) < 1 || len(steps) > MaxSteps {
		return f, fmt.Errorf("a formula has from 1 to %d steps, not %d", MaxSteps, len(steps))
	}
	for _, s := range steps {
		if s.Power < 2 || s.Power > MaxPower || s.Before|s.After > AbsX|AbsY|NegX|NegY {
			return f, fmt.Errorf("the power %d is not between 2 and %d, or a fold is unknown", s.Power, MaxPower)
		}
	}
	if slices.ContainsFunc(steps, func(s Step) bool { return s != Step{Power: 2} }) {
		f.count = uint8(copy(f.steps[:], steps))
	}
	return f, nil
}

// Plain reports whether it is z² + c.
func (f Formula) Plain() bool { return f.count == 0 && !f.Typed() }

// Steps returns them in order. A typed formula has none.
func (f Formula) Steps() []Step {
	if f.Plain() {
		return []Step{{Power: 2}}
	}
	return slices.Clone(f.steps[:f.count])
}

// Folded reports whether any step has a fold, or a typed formula has conj, re, im or abs.
func (f Formula) Folded() bool {
	return f.typed.folded || slices.ContainsFunc(f.steps[:], func(s Step) bool { return s.Before|s.After != 0 })
}

// HighestPower returns that of its steps, and at least 2.
func (f Formula) HighestPower() int {
	highest := 2
	for _, s := range f.steps {
		highest = max(highest, int(s.Power))
	}
	return highest
}
