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
