package expression

import (
	"math"
	"math/cmplx"

	"cardioid/internal/number/precise"
	"cardioid/internal/number/wide"
)

// Jet is the first terms of a value's Taylor series in z. Each operation has a rule that gives a term from the earlier
// ones (Griewank and Walther, Evaluating Derivatives, chapter 13).
type Jet [7]wide.Complex

// Jets fills in that of each instruction of a holomorphic tape, about a point at which it has been run in full precision.
// It returns the level of an offset that takes no operand across a cut. It fails where there is no series.
func (t *Tape) Jets(jets []Jet, values []precise.Complex) (clearOfCuts float64, ok bool) {
	clearOfCuts = math.Inf(1)
	for i, in := range t.Code {
		jet, a, b := &jets[i], &jets[in.A], &jets[in.B]
		*jet = Jet{values[i].Wide()}
		switch {
		case !values[i].Defined():
			return 0, false
		case i < t.FirstOf[EachStep]:
		case in.Op == Read && in.Input == Z:
			jet[1] = wide.From(1)
		case in.Op == UnlessZero && a[0].M == 0:
			return 0, false
		case in.Op != Read:
			jet.follow(in.Op, a, b)
		}
		if i >= t.FirstOf[EachStep] && (in.Op == Log || in.Op == Sqrt) {
			clearOfCuts = min(clearOfCuts, a.clearOfCut())
		}
		if cmplx.IsNaN(jet[len(jet)-1].M) || cmplx.IsInf(jet[len(jet)-1].M) {
			return 0, false
		}
	}
	return clearOfCuts, true
}

// follow fills in all the terms but the first.
func (j *Jet) follow(op Op, a, b *Jet) {
	var other Jet // the derivative of the function, along a
	switch op {
	case Sin:
		other[0] = wide.From(cmplx.Cos(a[0].Float()))
	case Cos:
		other[0] = wide.From(-cmplx.Sin(a[0].Float()))
	case Tan:
		other[0] = wide.From(1).Add(j[0].Mul(j[0]))
	default:
	}
	for k := 1; k < len(j); k++ {
		switch op {
		case Add:
			j[k] = a[k].Add(b[k])
		case Sub:
			j[k] = a[k].Sub(b[k])
		case Neg:
			j[k] = a[k].Times(-1)
		case Mul:
			j[k] = product(a, b, k)
		case Div: // a = j·b, and j's term k is still 0
			j[k] = a[k].Sub(product(j, b, k)).Div(b[0])
		case Sqrt: // a = j·j
			j[k] = a[k].Sub(product(j, j, k)).Div(j[0].Times(2))
		case Exp:
			j[k] = integral(a, j, k)
		case Log: // a′ = j′·a
			j[k] = a[k].Sub(integral(j, a, k)).Div(a[0])
		case Sin, Cos:
			j[k] = integral(a, &other, k)
			other[k] = integral(a, j, k).Times(-1)
		case Tan:
			j[k] = integral(a, &other, k)
			other[k] = product(j, j, k)
		default: // UnlessZero
			j[k] = b[k]
		}
	}
}

// product returns term k of a·b.
func product(a, b *Jet, k int) (term wide.Complex) {
	for i := range k + 1 {
		term = term.Add(a[i].Mul(b[k-i]))
	}
	return term
}

// integral returns term k of the series whose derivative is a′·b.
func integral(a, b *Jet, k int) (term wide.Complex) {
	for i := 1; i <= k; i++ {
		term = term.Add(a[i].Mul(b[k-i]).Times(complex(float64(i)/float64(k), 0)))
	}
	return term
}

// clearOfCut returns the level of an offset that keeps a value off the negative real axis.
func (j *Jet) clearOfCut() float64 {
	const share = 3 // the level of the number of terms
	room := j[0].Level()
	if real(j[0].M) < 0 {
		room = j[0].Times(1i).Real().Level()
	}
	reach := math.Inf(1)
	for k := 1; k < len(j); k++ {
		if j[k].M != 0 {
			reach = min(reach, (room-share-j[k].Level())/float64(k))
		}
	}
	return reach
}
