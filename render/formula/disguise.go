package formula

import (
	"fmt"
	"math"
	"math/cmplx"

	"cardioid/internal/expression"
	"cardioid/internal/number/precise"
	"cardioid/internal/number/wide"
)

// This file goes between a step and its expression.

// expression returns the step as it would be typed.
func (s Step) expression() string {
	return s.After.expression(fmt.Sprintf("%s^%d", s.Before.expression("z"), s.Power)) + " + c"
}

func (f Fold) expression(z string) string {
	switch f {
	case 0:
		return z
	case NegY:
		return "conj(" + z + ")"
	}
	x, y := "re("+z+")", "im("+z+")"
	if f&AbsX != 0 {
		x = "|" + x + "|"
	}
	if f&AbsY != 0 {
		y = "|" + y + "|"
	}
	if f&NegX != 0 {
		x = "-" + x
	}
	if f&NegY != 0 {
		return "(" + x + " - i*" + y + ")"
	}
	return "(" + x + " + i*" + y + ")"
}

func (f Fold) apply(z complex128) complex128 {
	x, y := f.Signs(real(z) < 0, imag(z) < 0)
	return complex(x*real(z), y*imag(z))
}

func (s Step) apply(z, c complex128) complex128 {
	return s.After.apply(cmplx.Pow(s.Before.apply(z), complex(float64(s.Power), 0))) + c
}

// samples returns pairs of z and c in every quadrant, near 0 and far from it.
func samples() (all [][2]complex128) {
	const count = 24
	for k := range count {
		turn, size := 2*math.Pi*math.Phi*float64(k+1), math.Exp2(float64(k%8-4))
		all = append(all, [2]complex128{cmplx.Rect(1.1*size, turn), cmplx.Rect(size/3, 3*turn)})
	}
	return all
}

// namedStep returns the step that a map is in disguise, if any. One with a parameter is none, so that it keeps its slider.
func namedStep(m expression.Map) (Step, bool) {
	tape := m.Graph().Tape(m.Step)
	isAlgebraic := !tape.Has(expression.Constant, expression.Exp, expression.Log, expression.Sin, expression.Cos, expression.Tan)
	if !isAlgebraic || m.Start != expression.Zero || len(m.Source.Parameters) > 0 || m.Uses(expression.Prev) {
		return Step{}, false
	}
	power := math.Round(math.Log2(cmplx.Abs(tape.At(2, 0, 0))))
	if !(power >= 2 && power <= MaxPower) {
		return Step{}, false
	}
	kinds := Kinds() // those with names come first
	for folds := range Fold(1<<8 - 1) {
		kinds = append(kinds, Kind{Before: (folds + 1) & 15, After: (folds + 1) >> 4})
	}
	points := samples()
	for _, k := range kinds {
		if step := k.To(uint8(power)); step.resembles(tape, points) {
			return step, step.equals(tape, points[0])
		}
	}
	return Step{}, false
}

func (s Step) resembles(tape *expression.Tape, points [][2]complex128) bool {
	for _, p := range points {
		if want := s.apply(p[0], p[1]); !(cmplx.Abs(tape.At(p[0], p[1], 0)-want) < 1e-11*cmplx.Abs(want)) {
			return false
		}
	}
	return true
}

// equals compares them at a point with more bits than a typed number can have, since z^2 + c + 1e-99 is another formula.
func (s Step) equals(tape *expression.Tape, point [2]complex128) bool {
	const bits, lost = 1 << 13, 1 << 10
	own, _ := expression.Compile(expression.Source{Step: s.expression()}) // which is well formed
	valueOf := func(t *expression.Tape) precise.Complex {
		values := t.PreciseValues(bits)
		z, c := precise.FromWide(wide.From(point[0]), bits), precise.FromWide(wide.From(point[1]), bits)
		expression.Run(t, values, &[expression.Inputs]precise.Complex{expression.Z: z, expression.C: c})
		return values[t.Outputs[0]]
	}
	return valueOf(tape).Sub(valueOf(own.Graph().Tape(own.Step))).Wide().Level() < lost-bits
}
