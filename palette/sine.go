package palette

import "math"

// sineOfTurns is sin(2π·turns) to 4e-6, which no color shows, in a third of the time of math.Sin.
func sineOfTurns(turns float64) float64 {
	const rounder = 0x1.8p52 // a sum with this has no bits left for a fraction
	// Whole half turns change only the sign, and the last bit of the sum says whether they are odd.
	halves := 2*turns + rounder
	x := math.Pi * (2*turns - (halves - rounder)) // within ±π/2, where Taylor's series is quick
	xx := x * x
	sine := x * (1 + xx*(-1.0/6+xx*(1.0/120+xx*(-1.0/5040+xx*(1.0/362880)))))
	return math.Float64frombits(math.Float64bits(sine) ^ math.Float64bits(halves)<<63)
}
