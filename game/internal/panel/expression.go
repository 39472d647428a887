package panel

import (
	"math"
	"slices"
	"strings"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/expression"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
	"cardioid/internal/script"
	"cardioid/render"
	"cardioid/render/formula"
)

// FormulaField names the control in which a formula is typed.
const FormulaField = "Formula"

// ExpressionPart edits a formula as text, with its parameters and its start. The picture follows each key, and stays as
// it was while the text has a mistake.
type ExpressionPart struct {
	Navigator *navigate.Navigator
	// The critical points are slow to find, so they are kept with the name of the formula that they are of.
	criticalOf string
	critical   []string
}

func (p *ExpressionPart) fill(f *widget.Form) {
	now := p.Navigator.At().View.Formula
	f.LiveField(FormulaField, textOf(now), 4, p.setFormula)
	if source, err := script.SourceOf(now.String()); err == nil && source.Comment() != "" { // which often explains its parameters
		f.Note(source.Comment(), canvas.Muted)
		f.Gap()
	}
	for _, parameter := range now.Parameters() {
		p.fillParameter(f, parameter)
	}
	if p.showsStart() {
		p.fillStart(f)
	}
}

// textOf returns a formula as its field shows it.
func textOf(f formula.Formula) string {
	if source, err := script.SourceOf(f.String()); err == nil {
		return source.OneLine()
	}
	if text := f.Expression(); f.Typed() || text != "" && !f.Folded() {
		return text
	}
	return f.String() // a name says more
}

// withComment gives the text of a script the comment of the one that it was edited from, which its field leaves out.
func withComment(text string, from formula.Formula) string {
	old, err := script.SourceOf(from.String())
	if err != nil || old.Comment() == "" || !script.Is(text) || script.NameIn(text) != old.Name {
		return text
	}
	return strings.Replace(text, "{", "{ ; "+old.Comment()+"\n", 1)
}

// showsStart reports whether the start's controls are above the fold.
func (p *ExpressionPart) showsStart() bool {
	l := p.Navigator.At()
	return !l.Has(place.Named) || l.Overlays.Has(place.Start)
}

// setFormula keeps the values of the letters that stay in it, unless the text has settings of its own.
// Typing that comes back to the text with which it began comes back to that place too.
func (p *ExpressionPart) setFormula(text string) error {
	if before, ok := p.Navigator.BeforeGesture(); ok && before.Has(place.Counted) && textOf(before.View.Formula) == text {
		p.Navigator.Travel(before)
		return nil
	}
	next, err := typed.Formula(withComment(text, p.Navigator.At().View.Formula))
	if err != nil {
		return err
	}
	now := p.Navigator.At().View.Formula
	for _, old := range now.Parameters() {
		stays := slices.ContainsFunc(next.Parameters(), func(p formula.Parameter) bool { return p.Name == old.Name })
		if stays && (old.Value != "1" || next.Scripted()) && !strings.Contains(text, ";") {
			if next, err = next.WithParameter(old); err != nil {
				return err
			}
		}
	}
	if now.Scripted() && next.Scripted() { // its picture may be anywhere, so the view stays
		return p.Navigator.Retune(func(formula.Formula) (formula.Formula, error) { return next, nil })
	}
	p.Navigator.SetFormula(next)
	return nil
}

func (p *ExpressionPart) fillParameter(f *widget.Form, parameter formula.Parameter) {
	set := func(text string) error {
		return p.Navigator.Retune(func(now formula.Formula) (formula.Formula, error) {
			return now.WithParameter(formula.Parameter{Name: parameter.Name, Value: text})
		})
	}
	f.LiveField(parameter.Name, parameter.Value, 1, set)
	value, err := expression.ValueOf(parameter.Value)
	if err != nil { // it is one of a script's functions
		return
	}
	slider := func(part string, at float64, with func(float64) complex128) {
		const places = 6
		reach := 2 * math.Pow(10, max(0, math.Ceil(math.Log10(math.Abs(at)/2))))
		f.Slider(widget.Slider{
			Name: parameter.Name + ", " + part, Value: at, Low: -reach, High: reach, Step: reach / 40,
			Set: func(x float64) {
				z := with(render.PointOf(x, 0).Round(places).Re.Float())
				_ = set(explain.FullText(render.PointOf(real(z), imag(z)))) // a number is a good value
			},
		})
	}
	slider("real part", real(value), func(x float64) complex128 { return complex(x, imag(value)) })
	slider("imaginary part", imag(value), func(y float64) complex128 { return complex(real(value), y) })
}

// fillStart adds the controls of z_0, if that is the same for all of the picture's orbits.
func (p *ExpressionPart) fillStart(f *widget.Form) {
	l := p.Navigator.At()
	if !l.Has(place.Parameters | place.Expressed) {
		return
	}
	now := l.View.Formula
	f.LiveField("Start, z₀", now.Start(), 1, p.Navigator.SetStart)
	if name := place.NameOf(now); name != p.criticalOf {
		p.criticalOf, p.critical = name, now.CriticalPoints()
	}
	critical := p.critical
	if len(critical) == 0 {
		f.Note("No critical point was found.", canvas.Muted)
	} else if len(critical) > 1 || critical[0] != now.Start() {
		f.Choice(widget.Choice{
			Name: "Critical points", Labels: critical, Chosen: slices.Index(critical, now.Start()), Columns: 3,
			Choose: func(i int) { _ = p.Navigator.SetStart(critical[i]) }, // it is well formed
		})
	}
	f.Switch("Drag z₀ on the picture", "", l.Overlays.Has(place.Start), func() {
		p.Navigator.Change(func(l *place.Location) { *l = l.Switched(place.Start, !l.Overlays.Has(place.Start)) })
	})
	f.Gap()
}
