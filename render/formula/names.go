package formula

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/expression"
	"cardioid/internal/script"
)

// Kind is a step's folds, by name.
type Kind struct {
	Name          string
	Before, After Fold
}

// Kinds lists the named steps.
func Kinds() []Kind {
	return []Kind{
		{"mandelbrot", 0, 0},
		{"burning-ship", AbsX | AbsY, 0},
		{"buffalo", 0, AbsX | AbsY},
		{"celtic", 0, AbsX},
		{"tricorn", NegY, 0},
		{"celtic-tricorn", NegY, AbsX},
		{"perpendicular", AbsX | NegY, 0},
		{"perpendicular-ship", AbsY | NegY, 0},
		{"perpendicular-celtic", AbsX | NegY, AbsX},
		{"perpendicular-buffalo", AbsY | NegY, AbsX},
	}
}

// To returns the step of this kind with a power.
func (k Kind) To(power uint8) Step { return Step{k.Before, k.After, power} }

const foldNames = "absx absy negx negy"

// String returns the fold's parts, with + between.
func (f Fold) String() string {
	var names []string
	for bit, name := range strings.Fields(foldNames) {
		if f&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, "+")
}

// Name returns that of the step's kind or, if it has none, its two folds with a colon between.
func (s Step) Name() string {
	for _, k := range Kinds() {
		if k.To(s.Power) == s {
			return k.Name
		}
	}
	return s.Before.String() + ":" + s.After.String()
}

// String returns the text that Parse reads.
func (f Formula) String() string {
	if f.Typed() {
		return f.typed.text
	}
	var words []string
	for _, s := range f.Steps() {
		word := s.Name()
		if s.Power != 2 {
			word += "^" + strconv.Itoa(int(s.Power))
		}
		words = append(words, word)
	}
	return strings.Join(words, ",")
}

// Parse reads steps with commas between, such as mandelbrot^3,burning-ship. In place of a name,
// a step may give its folds before and after the power, as in absx+negy:absx.
//
// Any other text is an expression for the next z, which settings may follow: "z^2 + a*c; a = 0.5; start = 0".
// One that is a named formula in disguise, such as z*z + c, gives that formula.
//
// A text such as "frm:Name { z = 0: z = z*z + p1*pixel, |z| < 4 }; p1 = 2" is a script; see [Formula.Scripted].
func Parse(text string) (Formula, error) {
	if script.Is(text) {
		return parseScript(text)
	}
	if strings.Contains(text, "{") && strings.Contains(strings.ToLower(text), "pixel") { // as a .frm file has it
		return parseScript(script.Prefix + text)
	}
	f, err := parseSteps(text)
	if err == nil || !isExpression(text) {
		return f, err
	}
	source, err := expression.SourceOf(text)
	if err != nil {
		return Formula{}, err
	}
	return compile(source)
}

// isExpression tells one from steps with a slip in them, so that each gets its own error.
func isExpression(text string) bool {
	text = strings.ToLower(text)
	isNamed := slices.ContainsFunc(Kinds(), func(k Kind) bool { return strings.Contains(text, k.Name) })
	hasFolds := strings.Contains(strings.Replace(text, ":=", "", 1), ":")                  // as absx:absy has, but not z := z² + c
	isMathematics := strings.ContainsAny(text, "z+*/(|²³") || strings.Contains(text, "x^") // which is told to use z
	return isMathematics && !isNamed && !hasFolds
}

func parseSteps(text string) (Formula, error) {
	var steps []Step
	for _, word := range strings.SplitN(strings.ToLower(text), ",", MaxSteps+1) {
		name, power, raised := strings.Cut(word, "^")
		s, err := parseKind(strings.Join(strings.Fields(name), "-"))
		if err != nil {
			return Formula{}, err
		}
		if raised {
			p, err := strconv.ParseUint(strings.TrimSpace(power), 10, 8)
			if err != nil {
				return Formula{}, fmt.Errorf("the power %.20q is not a whole number from 2 to %d", power, MaxPower)
			}
			s.Power = uint8(p)
		}
		steps = append(steps, s)
	}
	if len(steps) > MaxSteps {
		return Formula{}, fmt.Errorf("a formula has at most %d steps", MaxSteps)
	}
	return Of(steps...)
}

func parseKind(name string) (Step, error) {
	var names []string
	for _, k := range Kinds() {
		if k.Name == name {
			return k.To(2), nil
		}
		names = append(names, k.Name)
	}
	before, after, spelledOut := strings.Cut(name, ":")
	first, firstOK := parseFold(before)
	second, secondOK := parseFold(after)
	if !spelledOut || !firstOK || !secondOK {
		return Step{}, fmt.Errorf("the formula %.40q is no expression such as z^3 + c, and not one of: %s", name, strings.Join(names, ", "))
	}
	return Step{first, second, 2}, nil
}

func parseFold(text string) (f Fold, ok bool) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '+' }) {
		bit := slices.Index(strings.Fields(foldNames), word)
		if bit < 0 {
			return 0, false
		}
		f |= 1 << bit
	}
	return f, true
}

// Mathematics returns what the step makes of z = x + iy.
func (s Step) Mathematics() string {
	w := "z^" + strconv.Itoa(int(s.Power))
	if s.Before != 0 {
		w = "(" + s.Before.written("x", "y") + ")^" + strconv.Itoa(int(s.Power))
	}
	w = strings.NewReplacer("^2", "²", "^3", "³").Replace(w)
	if s.After == 0 {
		return w + " + c"
	}
	return s.After.written("Re w", "Im w") + " + c, where w = " + w
}

func (f Fold) written(x, y string) string {
	if f&AbsX != 0 {
		x = "|" + x + "|"
	}
	if f&AbsY != 0 {
		y = "|" + y + "|"
	} else if len(y) > 1 {
		y = " " + y
	}
	if f&NegX != 0 {
		x = "−" + x
	}
	if f&NegY != 0 {
		return x + " − i" + y
	}
	return x + " + i" + y
}
