package place

import (
	"errors"
	"math"

	"cardioid/palette"
	"cardioid/render"
)

// Raw is the samples of a whole picture, from a file. A location that has them is drawn from them while it stays on that
// picture, and is iterated as any other once it has left. It is never changed.
type Raw struct {
	Frame    *render.Frame
	Checksum uint32 // of its file
	// IsPlaced is false if the file does not say what it shows, or shows what we cannot draw. Its view is then a stand-in.
	IsPlaced bool
}

// ShowsRaw reports whether the location is drawn from its Raw. It is while its center lies on that picture, and it is neither
// far out nor so far in that it sees only a few of its pixels.
func (l Location) ShowsRaw() bool {
	const furthestOut, fewestPixels = 2, 48 // doublings, and pixels in its height
	if l.Raw == nil || l.Figure != nil || l.Automatic || l.Iterations != l.Raw.Frame.Limit {
		return false
	}
	own, v := l.Raw.Frame.View, l.View
	sameSet := own.Formula == v.Formula && own.Julia == v.Julia && (!v.Julia || own.C.Equal(v.C))
	closer := v.Zoom.Log2() - own.Zoom.Log2()
	if !sameSet || closer < -furthestOut || closer > max(1, math.Log2(float64(own.Height)/fewestPixels)) {
		return false
	}
	x, y := own.Locate(v.Center)
	return x >= 0 && y >= 0 && x <= float64(own.Width) && y <= float64(own.Height)
}

// AsRaw returns the location with the view and the size of its Raw.
func (l Location) AsRaw() Location {
	l.View = l.Raw.Frame.View
	return l
}

// IsPlaced reports whether its view is that of its picture, as it is unless that is raw data of no known place.
func (l Location) IsPlaced() bool { return !l.ShowsRaw() || l.Raw.IsPlaced }

// CheckRaw returns an error if the location shows raw data which lacks what its colors need.
func (l Location) CheckRaw() error {
	if !l.ShowsRaw() {
		return nil
	}
	if l.Style.Inside == palette.ByMultiplier {
		return errors.New("the raw data has no multipliers for the interior")
	}
	return l.Options().Validate(l.View)
}
