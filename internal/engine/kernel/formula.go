package kernel

import (
	"math"

	"cardioid/render/formula"
)

// FormulaStep is a step of a formula as masks. A fold flips a part's sign where (part AND Abs) XOR Neg has the sign bit.
type FormulaStep struct {
	Masks    [8]Broadcast // Abs and Neg, for x and then y, before and then after the power
	Power    Broadcast
	Products int64 // Power − 2
}

// Compile returns a step as the kernels take it.
func Compile(s formula.Step) (k FormulaStep) {
	for i, f := range []formula.Fold{s.Before, s.After} {
		for j, part := range []formula.Fold{formula.AbsX, formula.NegX, formula.AbsY, formula.NegY} {
			if f&part != 0 {
				k.Masks[4*i+j].Set(math.Copysign(0, -1))
			}
		}
	}
	k.Power.Set(float64(s.Power))
	k.Products = int64(s.Power) - 2
	return k
}

// FormulaBatch is the state of Iterate. A lane stops where |z|² passes Bailout2.
type FormulaBatch struct {
	X, Y, CX, CY   [CountLanes]float64
	Steps, Norm    [CountLanes]float64 // Steps is added to; Norm is |z|², and must be current
	RX, RY, DX, DY [CountLanes]float64 // the derivatives by a pixel to the right, and by one down
	Pixel          [4]Broadcast        // what each step adds to those four
	Bailout2, One  Broadcast
	Program        []FormulaStep // is taken once through
}

// flips returns the sign bits that a fold flips.
func flips(masks []Broadcast, x, y float64) (fx, fy uint64) {
	bits := math.Float64bits
	return bits(x)&bits(masks[0][0]) ^ bits(masks[1][0]), bits(y)&bits(masks[2][0]) ^ bits(masks[3][0])
}

func flipped(x, y float64, fx, fy uint64) (float64, float64) {
	return math.Float64frombits(math.Float64bits(x) ^ fx), math.Float64frombits(math.Float64bits(y) ^ fy)
}

// Apply takes the step for one point, as every kernel rounds it. If slopes is set, it takes it for those too, without their Pixel.
func (s *FormulaStep) Apply(z, c complex128, slopes *[2]complex128) complex128 {
	fx, fy := flips(s.Masks[:4], real(z), imag(z))
	x, y := flipped(real(z), imag(z), fx, fy)
	a, b := x, y
	for range s.Products {
		a, b = mul(a, b, x, y)
	}
	u, v := mul(a, b, x, y)
	gx, gy := flips(s.Masks[4:], u, v)
	for i := 0; slopes != nil && i < len(slopes); i++ {
		dx, dy := flipped(real(slopes[i]), imag(slopes[i]), fx, fy)
		dx, dy = mul(a*s.Power[0], b*s.Power[0], dx, dy)
		slopes[i] = complex(flipped(dx, dy, gx, gy))
	}
	return complex(flipped(u, v, gx, gy)) + c
}

func (b *FormulaBatch) iterate(sloped bool) {
	for i := range CountLanes {
		for k := 0; k < len(b.Program) && b.Norm[i] <= b.Bailout2[0]; k++ {
			var slopes *[2]complex128
			if sloped {
				slopes = &[2]complex128{complex(b.RX[i], b.RY[i]), complex(b.DX[i], b.DY[i])}
			}
			z := b.Program[k].Apply(complex(b.X[i], b.Y[i]), complex(b.CX[i], b.CY[i]), slopes)
			b.X[i], b.Y[i], b.Norm[i] = real(z), imag(z), Norm2(real(z), imag(z))
			b.Steps[i]++
			if sloped {
				b.RX[i], b.RY[i] = real(slopes[0])+b.Pixel[0][0], imag(slopes[0])+b.Pixel[1][0]
				b.DX[i], b.DY[i] = real(slopes[1])+b.Pixel[2][0], imag(slopes[1])+b.Pixel[3][0]
			}
		}
	}
}
