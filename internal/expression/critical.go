package expression

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"

	"cardioid/internal/number/wide"
)

// This file finds a formula's critical points. They are found in float64, and then recognized as simple expressions,
// which are exact at any depth. Any other is written as critical(guess), which solves for it.

// someC is a parameter at which nothing special happens.
const someC = 0.7310585786 + 0.2689414214i

// searchWork bounds the operations of each search through a formula's orbits, to some milliseconds.
const searchWork = 1 << 19

func isFinite(z complex128) bool { return wide.Norm(z) < math.MaxFloat64 }

func near(a, b complex128) bool { return wide.Norm(a-b) <= 1e-7*max(1, wide.Norm(a)) }

// slopes is a tape of the step's first three derivatives by z.
type slopes struct{ *Tape }

// Slopes returns the step's first three derivatives by z, in a graph of the map's.
func (m Map) Slopes(g *Graph) [3]Value { return g.slopes(m.Step) }

func (g *Graph) slopes(last Value) (all [3]Value) {
	for i := range all {
		last = g.Derive(last, Tangents{Z: One})
		all[i] = last
	}
	return all
}

// solve runs Newton's method on f′/f″, whose roots are all simple (Schröder, 1870).
func (s slopes) solve(z, c complex128) (critical complex128, ok bool) {
	const mostRounds, settled, farthest = 24, 1e-13, 1e3
	var d [3]complex128
	for range mostRounds {
		if s.AllAt(d[:], z, c, 0); d[0] == 0 {
			break
		}
		change := d[0] * d[1] / (d[1]*d[1] - d[0]*d[2])
		if !(wide.Norm(change) > settled*max(1, wide.Norm(z))) {
			break
		}
		z -= change
	}
	return z, wide.Norm(z) < farthest && s.vanishAt(z, c)
}

// vanishAt tells a root from a pole, to which that method goes as well, and from a plain where f′ is only small.
func (s slopes) vanishAt(z, c complex128) bool {
	const aside, share = 0.05 + 0.03i, 1e-7
	sizeAt := func(z complex128) float64 { return wide.Norm(s.At(z, c, 0)) }
	return sizeAt(z) < share*min(1, sizeAt(z+aside)) && sizeAt(z+share*aside) < sizeAt(z+aside)
}

// CriticalPoints returns some as expressions in c, the best to start from first. Those that are nearer to 0 are better,
// and one whose fate is the same for every c comes last.
func (m Map) CriticalPoints() (texts []string) {
	const most = 6
	g := m.Graph()
	derivatives := m.Slopes(g)
	s, step := slopes{g.Tape(derivatives[:]...)}, g.Tape(m.Step)
	if !step.Holomorphic() {
		return nil
	}
	isIdle := func(z complex128) bool {
		next := step.At(z, someC, 0)
		return !isFinite(next) || near(next, step.At(z, someC+0.1, 0)) && near(next, step.At(next, someC, 0))
	}
	rank := func(z complex128) float64 {
		size := math.Round(cmplx.Abs(z)*1e6) + math.Abs(cmplx.Phase(z)-0.1)/4 // of two as large, the one further right
		if isIdle(z) {
			size += 1e12
		}
		return size
	}
	points := s.roots()
	slices.SortStableFunc(points, func(a, b complex128) int { return cmp.Compare(rank(a), rank(b)) })
	for _, z := range points {
		if len(texts) < most {
			texts = append(texts, s.describe(z))
		}
	}
	return texts
}

// roots searches from 0 and from a spiral of points around it.
func (s slopes) roots() (points []complex128) {
	guesses := min(40, searchWork/24/len(s.Code))
	for i := range guesses + 1 {
		guess := cmplx.Rect(0.12*float64(i), 2*math.Pi*math.Phi*float64(i))
		z, ok := s.solve(guess, someC)
		if wide.Norm(z) < 1e-7 {
			z = 0
		}
		if ok && !slices.ContainsFunc(points, func(known complex128) bool { return near(z, known) }) {
			points = append(points, z)
		}
	}
	return points
}

// BestStart returns a critical point or else an asymptotic value. Failing those it is 0, or 1 if 0 is a pole.
func (m Map) BestStart() string {
	for _, start := range m.CriticalPoints() {
		source := m.Source
		source.Start = start
		if _, err := Compile(source); err == nil { // solving for it may go astray
			return start
		}
	}
	if value := m.asymptoticValue(); value != "" {
		return value
	}
	if !isFinite(m.graph.Tape(m.Step).At(0, someC, 0)) {
		return "1"
	}
	return "0"
}

// asymptoticValue returns, as an expression in c, one to which the step tends along an axis, or "". It draws in
// attracting cycles as a critical point does, and the exponential and the tangent have no other.
func (m Map) asymptoticValue() string {
	step := m.graph.Tape(m.Step)
	for _, far := range []complex128{-60, 60i, 60, -60i, 1e12} {
		var values [3]complex128
		for i, c := range threeCs() {
			values[i] = step.At(far, c, 0)
		}
		if isFinite(values[0]) && near(values[0], step.At(far*(1.02+0.01i), someC, 0)) {
			return textOf(values)
		}
	}
	return ""
}

func threeCs() [3]complex128 { return [...]complex128{someC, someC + 0.03, someC + 0.04i} }

// describe returns an expression for a critical point as c changes.
func (s slopes) describe(z complex128) string {
	cs := threeCs()
	zs := [...]complex128{z, z, z}
	if !s.vanishAt(z, cs[1]) {
		zs[1], _ = s.solve(z, cs[1])
		zs[2], _ = s.solve(z, cs[2])
	}
	text := textOf(zs)
	if text == "" {
		return "critical(" + constantText(complex(math.Round(real(z)*100)/100, math.Round(imag(z)*100)/100)) + ")"
	}
	if unrecognized := regexp.MustCompile(`(\.\d{3})\d{8,}`); unrecognized.MatchString(text) {
		return "critical(" + unrecognized.ReplaceAllString(text, "$1") + ")"
	}
	return text
}

// textOf returns an expression that has some values at threeCs: a constant, or a root of a + b·c^j. If neither fits, it returns "".
func textOf(zs [3]complex128) string {
	const fits = 1e-5 // as a share of the change
	cs, z := threeCs(), zs[0]
	if near(z, zs[1]) {
		return constantText(z)
	}
	for _, m := range []int{1, 2, -1, 3, 4, -2, 5, 6, 7, 8} {
		for _, j := range []int{1, 2, -1, 3} {
			raised := func(k int) (zm, cj complex128) {
				return cmplx.Pow(zs[k], complex(float64(m), 0)), cmplx.Pow(cs[k], complex(float64(j), 0))
			}
			z0, c0 := raised(0)
			z1, c1 := raised(1)
			z2, c2 := raised(2)
			b := (z1 - z0) / (c1 - c0)
			if a := z0 - b*c0; wide.Norm(a+b*c2-z2) < fits*wide.Norm(z1-z0) {
				return rootText(z, a+b*c0, m, lineText(a, b, j))
			}
		}
	}
	return ""
}

// lineText writes a + b·c^j.
func lineText(a, b complex128, j int) string {
	text := "c"
	if j != 1 {
		text = fmt.Sprint("c^", j)
	}
	text = timesText(constantText(b), text)
	if !near(a, 0) {
		text = strings.Replace(constantText(a)+" + "+text, "+ -", "- ", 1)
	}
	return text
}

func timesText(factor, text string) string {
	switch {
	case factor == "1":
		return text
	case factor == "-1":
		return "-" + text
	case strings.Contains(factor, " "):
		return "(" + factor + ")*" + text
	}
	return factor + "*" + text
}

// rootText writes z, which is one of the m-th roots of a number that has a text.
func rootText(z, number complex128, m int, text string) string {
	root := fmt.Sprintf("(%s)^(1/%d)", text, m)
	if m < 0 {
		root = fmt.Sprintf("(%s)^(-1/%d)", text, -m)
	}
	switch {
	case m == 1:
		return text
	case m == -1:
		return "1/(" + text + ")"
	case m == 2:
		root = "sqrt(" + text + ")"
	case text == "c":
		root = fmt.Sprintf("c^(1/%d)", m)
	}
	return timesText(constantText(z/cmplx.Pow(number, complex(1/float64(m), 0))), root)
}

func constantText(z complex128) string {
	re, im := realText(real(z)), timesText(realText(imag(z)), "i")
	switch {
	case im == "0*i":
		return re
	case re == "0":
		return im
	}
	return strings.Replace(re+" + "+im, "+ -", "- ", 1)
}

// realText recognizes a short decimal, a fraction, a fraction of π and the root of a fraction. Any other gets 15 digits.
func realText(x float64) string {
	const negligible = 1e-7 // as a multiple root is found
	if math.Abs(x) < negligible {
		return "0"
	}
	if x < 0 {
		return "-" + realText(-x)
	}
	if _, exact := wholeNumber(x * 1e4); exact {
		return fmt.Sprint(math.Round(x*1e4) / 1e4)
	}
	if p, q, ok := fraction(x); ok {
		return fmt.Sprint(p, "/", q)
	}
	if p, q, ok := fraction(x / math.Pi); ok {
		return strings.TrimSuffix(timesText(fmt.Sprint(p), fmt.Sprint("pi/", q)), "/1")
	}
	if p, q, ok := fraction(x * x); ok {
		return "sqrt(" + strings.TrimSuffix(fmt.Sprint(p, "/", q), "/1") + ")"
	}
	return fmt.Sprintf("%.15g", x)
}

func wholeNumber(x float64) (n int, ok bool) {
	const tolerance = 1e-6
	return int(math.Round(x)), math.Abs(x-math.Round(x)) < tolerance && x < 1e9
}

// fraction finds p/q = x with a small q.
func fraction(x float64) (p, q int, ok bool) {
	const mostDenominator, tolerance = 100, 1e-10
	for q = 1; q <= mostDenominator; q++ {
		if p, ok = wholeNumber(x * float64(q)); ok && p > 0 && math.Abs(x-float64(p)/float64(q)) < tolerance {
			return p, q, true
		}
	}
	return 0, 0, false
}
