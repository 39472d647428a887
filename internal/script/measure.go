package script

import (
	"fmt"
	"math"
	"math/cmplx"
)

// Measure draws a number from an orbit. The zero value draws none.
type Measure struct {
	// Its statements run after the script's. They have its z and color, and variables of their own, of which m is the result.
	start, loop string
	// Of returns the number.
	Of func(e End) float64
	// Catches says that an orbit with a number other than 0 does not count as having escaped.
	Catches bool
}

// End is the last step of an orbit.
type End struct {
	Z complex128
	// Kept is m for the points that have passed the test, and Last has the one that failed it too.
	Kept, Last float64
	Share      float64 // of that step, as Program.Share has it
	Limit      int64
}

func kept(e End) float64 { return e.Kept }

// Mode returns the measure for one of Fractint's inside or outside modes, with its proximity.
// Package palette says how each number becomes a color.
func Mode(name string, proximity float64) (m Measure, ok bool) {
	near := literal(math.Abs(proximity))
	m, ok = map[string]Measure{
		"":      {},
		"real":  {Of: func(e End) float64 { return real(e.Z) }},
		"imag":  {Of: func(e End) float64 { return imag(e.Z) }},
		"summ":  {Of: func(e End) float64 { return real(e.Z) + imag(e.Z) }},
		"mult":  {Of: func(e End) float64 { return real(e.Z) / imag(e.Z) }},
		"atan":  {Of: func(e End) float64 { return cmplx.Phase(e.Z) / (2 * math.Pi) }},
		"zmag":  {Of: zmag},
		"color": {loop: "m = color", Of: func(e End) float64 { return e.Last }},
		"tdis":  {start: "old = z", loop: "m = m + cabs(z - old), old = z", Of: kept},
		"fmod":  {loop: "if (|z| < " + near + "), m = |z|, endif", Of: kept},
		"bof60": {start: "m = 1e5", loop: "if (|z| < m), m = |z|, endif", Of: kept},
		"bof61": {start: "least = 1e5", loop: "n = n + 1, if (|z| < least), least = |z|, m = n, endif", Of: kept},
		// The first point that is near an axis tells which: 1 for the imaginary one, and 2 for the real.
		"epsiloncross": {
			loop: "near = abs(z), hit = 2*(imag(near) < " + near + "), if (near < " + near + "), hit = 1, endif, m = m + hit*(m < 1)",
			Of:   kept, Catches: true,
		},
	}[name]
	return m, ok
}

// zmag is Fractint's own number, since its last digits choose the color. One that a float32 would round loses whole rounds
// of the 255 colors.
func zmag(e End) float64 {
	const exactBelow, round = 1 << 23, 255
	number := math.Floor(real(e.Z*cmplx.Conj(e.Z))*float64(e.Limit/2) + 1)
	if number < exactBelow {
		return number
	}
	return exactBelow + math.Mod(number-exactBelow, round)
}

// literal writes a number in brackets, so that no comma can join it to the next.
func literal(x float64) string { return fmt.Sprintf("(%g)", x) }

// fade is the share of its weight that a term keeps at each step, so that a sum is mostly of the last 40.
const fade = 0.95

// FadingSum returns a texture's measure: the sum of a term in z, which has no seam where the count changes.
func FadingSum(term string) Measure {
	return Measure{
		loop: "m = " + literal(fade) + "*m + " + term,
		Of: func(e End) float64 {
			if math.IsNaN(e.Last) { // the last point has overflowed
				e.Last = e.Kept
			}
			return e.Kept + e.Share*(e.Last-e.Kept)
		},
	}
}

// FadingAverage is that sum over the root of the sum of the squared weights.
func FadingAverage(term string) Measure {
	sum := FadingSum(term)
	return Measure{loop: sum.loop, Of: func(e End) float64 { return sum.Of(e) * math.Sqrt(1-fade*fade) }}
}
