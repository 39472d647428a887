package panel

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/place"
	"cardioid/render/formula"
)

// FormulaPart is the part of the Detail page that changes the formula. Its pictures and its slider change one step.
type FormulaPart struct {
	Navigator  *navigate.Navigator
	Previews   *Previews
	Expression ExpressionPart
	chosen     int // step
}

func commonFormulas() []formula.Kind { return formula.Kinds()[:6] }

// commonIndex returns which of those a step is, or −1.
func commonIndex(step formula.Step) int {
	return slices.IndexFunc(commonFormulas(), func(k formula.Kind) bool { return k.Name == step.Name() })
}

func (p *FormulaPart) steps() (all []formula.Step, chosen formula.Step) {
	all = p.Navigator.At().View.Formula.Steps()
	if len(all) == 0 { // a choice replaces a typed formula
		all = formula.Formula{}.Steps()
	}
	p.chosen = min(p.chosen, len(all)-1)
	return all, all[p.chosen]
}

// replace puts some steps in place of the chosen one.
func (p *FormulaPart) replace(with ...formula.Step) {
	steps, _ := p.steps()
	changed := slices.Replace(slices.Clone(steps), p.chosen, p.chosen+1, with...)
	if next, err := formula.Of(changed...); err == nil { // else there would be too many steps, or none
		p.Navigator.SetFormula(next)
	}
}

func (p *FormulaPart) fill(f *widget.Form) {
	p.Expression.fill(f)
	_, step := p.steps()
	common, isNamed := commonFormulas(), p.Navigator.At().Has(place.Named)
	c := widget.Choice{Name: "Named formulas", Chosen: -1, Height: previewUnits, Columns: 3}
	for _, k := range common {
		c.Labels = append(c.Labels, cases.Title(language.English).String(strings.ReplaceAll(k.Name, "-", " ")))
	}
	if isNamed {
		c.Chosen = commonIndex(step)
	}
	c.Choose = func(i int) { p.replace(common[i].To(step.Power)) }
	c.Picture = func(i int) *image.RGBA {
		alone, _ := formula.Of(common[i].To(step.Power)) // one step is always a formula
		return p.Previews.Whole("formula "+c.Labels[i], p.Navigator.At().Resized(previewWidth, previewHeight).Iterating(alone))
	}
	f.Choice(c)
	if !isNamed {
		return
	}
	f.Slider(widget.Slider{
		Name:  "Power",
		Text:  strconv.Itoa(int(step.Power)),
		Value: float64(step.Power),
		Low:   2,
		High:  formula.MaxPower,
		Step:  1,
		Set: func(power float64) {
			p.replace(formula.Step{Before: step.Before, After: step.After, Power: uint8(power)})
		},
	})
	f.Note("z = x + iy becomes "+step.Mathematics(), canvas.Accent)
	f.Gap()
}

// fillHybrid adds the controls for formulas of several steps.
func (p *FormulaPart) fillHybrid(f *widget.Form) {
	steps, step := p.steps()
	add := func() {
		common := commonFormulas()
		now := commonIndex(step)
		p.replace(step, common[(max(now, 0)+1)%len(common)].To(step.Power))
		p.chosen++
	}
	remove := widget.Button{Label: "Remove this step"}
	if len(steps) > 1 {
		remove.Run = func() { p.replace() }
	}
	f.Buttons(widget.Button{Label: "Add a step", Run: add}, remove)
	if len(steps) > 1 {
		c := widget.Choice{Name: "Step, taken in turn", Chosen: p.chosen, Columns: 8, Choose: func(i int) { p.chosen = i }}
		for i := range steps {
			c.Labels = append(c.Labels, strconv.Itoa(i+1))
		}
		f.Choice(c)
	}
}
