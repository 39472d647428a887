package conformance

import (
	"math"
	"math/big"
	"math/cmplx"

	"cardioid/internal/number/wide"
	"cardioid/render"
	"cardioid/render/formula"
)

// number is a complex number in big floats.
type number struct{ x, y *big.Float }

func numberOf(p render.Point, bits uint) number {
	x, _, _ := big.ParseFloat(p.Re.String(), 10, bits, big.ToNearestEven)
	y, _, _ := big.ParseFloat(p.Im.String(), 10, bits, big.ToNearestEven)
	return number{x, y}
}

func (a number) rounded() wide.Complex {
	part := func(f *big.Float, unit complex128) wide.Complex {
		var mantissa big.Float
		exponent := f.MantExp(&mantissa)
		m, _ := mantissa.SetPrec(53).Float64()
		return wide.New(unit*complex(m, 0), exponent)
	}
	return part(a.x, 1).Add(part(a.y, 1i))
}

// fold changes a, and returns the derivative of that.
func (a number) fold(f formula.Fold) wide.Matrix {
	signX, signY := f.Signs(a.x.Sign() < 0, a.y.Sign() < 0)
	if signX < 0 {
		a.x.Neg(a.x)
	}
	if signY < 0 {
		a.y.Neg(a.y)
	}
	return wide.Matrix{X: complex(signX, 0), Y: complex(0, signY)}
}

func (a number) times(b number) number {
	product := func(s, t *big.Float) *big.Float { return new(big.Float).Mul(s, t) }
	x, y := product(a.x, b.x), product(a.x, b.y)
	return number{x.Sub(x, product(a.y, b.y)), y.Add(y, product(a.y, b.x))}
}

func (a number) power(p uint8) number {
	switch {
	case p == 1:
		return a
	case p%2 == 1:
		return a.times(a.power(p - 1))
	}
	return a.times(a).power(p / 2)
}

// orbit is the slow, obvious twin of the whole engine: one pixel, with no reference and no shortcut.
type orbit struct {
	steps  []formula.Step // nil for a typed formula
	points []wide.Complex // from z_0, until one is past the widest bailout
	// derivatives has those by a pixel to the right and by one down, as the columns of a matrix.
	derivatives []wide.Matrix
	// pastTwo is the first step at which |z| > 2, which rounded points cannot tell. It is −1 if there is none.
	pastTwo int64
}

const widestBailout = 1e30

// iterate follows the orbit at a position of a view.
func iterate(v render.View, x, y float64, limit int64) *orbit {
	if v.Formula.Typed() {
		return iterateTyped(v, x, y, limit)
	}
	depth := max(0, v.Zoom.Log2()) + math.Abs(v.Stretch) + 20
	middleX, middleY := float64(v.Width)/2, float64(v.Height)/2
	right, down := v.Offset(middleX+1, middleY), v.Offset(middleX, middleY+1)
	pixel := wide.Matrix{X: right.M, Y: wide.Shift(down.M, down.E-right.E), E: right.E}
	start, parameter := render.Point{}, v.Center.Plus(v.Offset(x, y))
	var derivative, added wide.Matrix
	if v.Julia {
		start, parameter = parameter, v.C
		derivative = pixel
		depth *= float64(v.Formula.HighestPower())
	} else {
		added = pixel
	}
	z, c := numberOf(start, uint(depth)+100), numberOf(parameter, uint(depth)+100)

	o := &orbit{steps: v.Formula.Steps(), pastTwo: -1}
	for n := range limit + 1 {
		point := z.rounded()
		o.points = append(o.points, point)
		o.derivatives = append(o.derivatives, derivative)
		if o.pastTwo < 0 && point.Log2() > 0.99 && z.times(number{z.x, new(big.Float).Neg(z.y)}).x.Cmp(big.NewFloat(4)) > 0 {
			o.pastTwo = n
		}
		if point.Log2() > math.Log2(widestBailout) {
			break
		}
		step := o.steps[n%int64(len(o.steps))]
		before := z.fold(step.Before)
		factor, base := wide.From(complex(float64(step.Power), 0)), wide.Matrix.Apply(before, point)
		for range step.Power - 1 {
			factor = factor.Mul(base)
		}
		z = z.power(step.Power)
		after := z.fold(step.After)
		z.x.Add(z.x, c.x)
		z.y.Add(z.y, c.y)
		derivative = after.Mul(wide.Multiplying(factor)).Mul(before).Mul(derivative).Add(added)
	}
	return o
}

// count returns the first step that is past a bailout, or −1.
func (o *orbit) count(bailout float64) int64 {
	if bailout == 2 {
		return o.pastTwo
	}
	for n, z := range o.points {
		if z.Log2() > math.Log2(bailout) {
			return int64(n)
		}
	}
	return -1
}

// steady reports whether the orbit is out of the chaos, in which no precision gives a pixel one count:
// until it escapes, a thousandth of a pixel never moves it by as much as the set is wide.
func (o *orbit) steady() bool {
	const thousand = 10 // as a level
	for n, z := range o.points {
		if z.Level() < 1 && o.steps != nil && o.derivatives[n].Level() > thousand {
			return false
		}
		if n < len(o.points)-2 && o.steps == nil && o.derivatives[n].Level() > thousand+max(0, z.Level()) {
			return false
		}
	}
	return true
}

// fraction is that of the continuous count, for an orbit that escapes at step n.
func (o *orbit) fraction(n int64, bailout float64) float64 {
	return 1 - math.Log(o.points[n].Log2()/math.Log2(bailout))/math.Log(o.power(n))
}

// distance is ln|z|/|∇ln|z|| along that gradient, at step n.
func (o *orbit) distance(n int64) complex128 {
	z, d := o.points[n], o.derivatives[n]
	byLog := func(column complex128) float64 { return real(wide.New(column, d.E).Div(z).Float()) }
	gradient := complex(byLog(d.X), byLog(d.Y))
	return complex(z.Log2()*math.Ln2, 0) / cmplx.Conj(gradient)
}

// texture is a point trap or a stripe average, as package render documents it.
func (o *orbit) texture(n int64, bailout float64, t render.Texture) float64 {
	var sum, squares float64
	const tail = 40
	for k := max(1, n-tail+1); k <= n; k++ {
		age := float64(n-k) + o.fraction(n, bailout)
		fading := 1 - age*age/(tail*tail)
		weight := fading * fading * min(1, max(age, 0))
		term := math.Sin(float64(t.Stripes) * cmplx.Phase(o.points[k].M))
		if t.Kind == render.PointTrap {
			term = 1 / (1 + math.Exp2(2*o.points[k].Log2())/(t.Size*t.Size))
		}
		sum += weight * term
		squares += weight * weight
	}
	if t.Kind == render.StripeAverage {
		return sum / math.Sqrt(squares+1e-9)
	}
	return sum
}
