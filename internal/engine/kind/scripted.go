package kind

import (
	"cardioid/internal/script"
	"cardioid/render/formula"
)

// newScripted returns the kind of a script, which has no Steps: it has a state, and not one z. Only its Program can follow it.
func newScripted(f formula.Formula) *Kind {
	k := &Kind{Formula: f, Powers: []int{2}, Degree: 2, maxPoints: MostPoints, maxJuliaPoints: MostPoints}
	k.DirectCost = costOf(ProgramOf(f, script.Setting{}).Tape)
	return k
}

// ProgramOf lays out a formula that is a script.
func ProgramOf(f formula.Formula, setting script.Setting) *script.Program {
	source, _ := script.SourceOf(f.String()) // the formula was made from it
	p, _ := script.Compile(source, setting)
	return p
}
