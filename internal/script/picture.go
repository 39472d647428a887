package script

import (
	"math"

	"cardioid/internal/number/wide"
)

// Picture is what a script can know of the one that it draws.
type Picture struct {
	Limit     int64
	Size      complex128 // in pixels
	Center    complex128
	ZoomLevel float64 // log₂ of our zoom, which is twice Fractint's magnification
	Rotation  float64 // ours, which is the negative of Fractint's
}

// floatsAcross returns log₂ of how many float64s lie across its height, which does not depend on its size in pixels.
// Near 0 floats lie closer, but an orbit soon adds its point to larger numbers.
func (p Picture) floatsAcross() float64 {
	const mantissa, leastLevel = 52, -4
	return 2 - p.ZoomLevel + mantissa - max(leastLevel, math.Floor(math.Log2(wide.Norm(p.Center))))
}

// IsDeep reports whether float64 begins to fail it, so that a typed formula with the same orbits would do better.
// A window's pixel is then under 90 floats wide.
func (p Picture) IsDeep() bool { return p.floatsAcross() < 16 }

// IsTooDeep reports whether float64 cannot draw it. Some pictures in archives are nearly that coarse.
func (p Picture) IsTooDeep() bool { return p.floatsAcross() < 7 }
