package kernel

import (
	"math"
	"runtime"

	"golang.org/x/sys/cpu"
)

// lacksFMA reports whether math.FMA runs in software, a hundred times slower than a product and a sum.
// The portable kernels then round twice, so a count on the boundary may differ from other processors'.
func lacksFMA() bool {
	return runtime.GOARCH == "amd64" && !cpu.X86.HasFMA || runtime.GOARCH == "386" || runtime.GOARCH == "wasm"
}

// fused returns a·b + c, rounded once where the processor can.
func fused(a, b, c float64) float64 {
	if lacksFMA() {
		return a*b + c
	}
	return math.FMA(a, b, c)
}

// The functions below round as the assembly does.

// mul returns the complex product a·b.
func mul(ax, ay, bx, by float64) (x, y float64) {
	if lacksFMA() {
		return ax*bx - ay*by, ax*by + ay*bx
	}
	return math.FMA(-ay, by, ax*bx), math.FMA(ay, bx, ax*by)
}

// mulAdd returns a·b + c, as complex numbers.
func mulAdd(ax, ay, bx, by, cx, cy float64) (x, y float64) {
	if lacksFMA() {
		return ax*bx + (cx - ay*by), ax*by + (ay*bx + cy)
	}
	return math.FMA(ax, bx, math.FMA(-ay, by, cx)), math.FMA(ax, by, math.FMA(ay, bx, cy))
}

func times(a, b complex128) complex128 { return complex(mul(real(a), imag(a), real(b), imag(b))) }

func timesPlus(a, b, c complex128) complex128 {
	return complex(mulAdd(real(a), imag(a), real(b), imag(b), real(c), imag(c)))
}

// Square returns z² + c.
func Square(x, y, cx, cy float64) (float64, float64) {
	if lacksFMA() {
		return x*x + (cx - y*y), (x+x)*y + cy
	}
	return math.FMA(x, x, math.FMA(-y, y, cx)), math.FMA(x+x, y, cy)
}

// Norm2 returns |z|².
func Norm2(x, y float64) float64 { return fused(x, x, y*y) }

// nextDerivative returns (p + iq)·D + pixel.
func nextDerivative(p, q, dx, dy, pixel float64) (float64, float64) {
	return fused(p, dx, fused(-q, dy, pixel)), fused(p, dy, q*dx)
}
