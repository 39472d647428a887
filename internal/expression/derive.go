package expression

import "fmt"

// Tangents has how fast each input changes. The zero value has them all at rest.
type Tangents [MostInputs]Value

// Derive returns how fast a value changes as the inputs do. That is a derivative in one direction, so it has a
// meaning for conj, re, im and abs too.
func (g *Graph) Derive(v Value, inputs Tangents) Value {
	tangents := make([]Value, len(g.nodes))
	for u, isNeeded := range g.needed(v) {
		switch n := g.nodes[u]; {
		case !isNeeded:
		case n.op == Read:
			tangents[u] = inputs[n.input]
		case g.powers[Value(u)].exponent > 0:
			p := g.powers[Value(u)]
			slope := g.Combine(Mul, g.literal(fmt.Sprint(p.exponent)), g.product(p.base, p.exponent-1))
			tangents[u] = g.Combine(Mul, slope, tangents[p.base])
		case tangents[n.a] != Zero || tangents[n.b] != Zero:
			tangents[u] = g.chain(Value(u), tangents[n.a], tangents[n.b])
		}
	}
	return tangents[v]
}

// chain returns the tangent of a value, given those of its operands.
func (g *Graph) chain(v, da, db Value) Value {
	n := g.nodes[v]
	times := func(a, b Value) Value { return g.Combine(Mul, a, b) }
	over := func(a, b Value) Value { return g.Combine(Div, a, b) }
	switch n.op {
	case Add, Sub:
		return g.Combine(n.op, da, db)
	case Mul:
		return g.Combine(Add, times(da, n.b), times(n.a, db))
	case Div:
		return over(g.Combine(Sub, da, times(v, db)), n.b)
	case UnlessZero, When, Unless:
		return g.Combine(n.op, n.a, db)
	case Floor, Trunc, Less, AtMost:
		return Zero
	case Norm:
		half := g.Of(Re, times(g.Of(Conj, n.a), da))
		return g.Combine(Add, half, half)
	case Fold:
		part := func(op Op) Value {
			sign := over(g.Of(op, n.a), g.Of(op, v))
			return g.Combine(UnlessZero, g.Of(op, n.a), times(sign, g.Of(op, da)))
		}
		return g.Combine(Add, part(Re), times(Imaginary, part(Im)))
	case Abs:
		return g.Combine(UnlessZero, n.a, over(g.Of(Re, times(g.Of(Conj, n.a), da)), v))
	case Sqrt, SignedSqrt:
		return g.Combine(UnlessZero, n.a, over(da, g.Combine(Add, v, v)))
	case Exp:
		return times(v, da)
	case Log, SignedLog:
		return over(da, n.a)
	case Sin:
		return times(g.Of(Cos, n.a), da)
	case Cos:
		return g.Of(Neg, times(g.Of(Sin, n.a), da))
	case Tan:
		return times(g.Combine(Add, One, times(v, v)), da)
	default: // Neg, Conj, Re, Im and Flip are linear
		return g.Of(n.op, da)
	}
}
