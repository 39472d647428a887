package formula

import (
	"cardioid/internal/expression"
	"cardioid/internal/script"
)

func parseScript(text string) (Formula, error) {
	source, err := script.SourceOf(text)
	if err != nil {
		return Formula{}, err
	}
	return compileScript(source)
}

func compileScript(source script.Source) (Formula, error) {
	if _, err := script.Compile(source, script.Setting{}); err != nil {
		return Formula{}, err
	}
	return Formula{typed: typed{text: source.String(), isScript: true, lacksC: true}}, nil
}

// Scripted reports whether it is a script: statements in Fractint's formula language, with a test of their own in place
// of a bailout. It has one picture, and no Julia sets. Under a limit of n it takes n − 1 steps, as it does in Fractint.
func (f Formula) Scripted() bool { return f.typed.isScript }

func (f Formula) script() script.Source {
	source, _ := script.SourceOf(f.typed.text) // which it wrote
	return source
}

// AsExpression returns an expression that has a script's orbits, with the pixel as its c and the test as its Bailout. If there
// is none, the error says why. Any other formula gives itself.
func (f Formula) AsExpression() (Formula, error) {
	if !f.Scripted() {
		return f, nil
	}
	source, bailout, err := f.script().AsTyped()
	if err != nil {
		return f, err
	}
	return Formula{typed: typed{text: source.String(), character: expression.Character{Bailout: bailout}}}, nil
}
