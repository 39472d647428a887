package picture

import (
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// Same reports whether two locations differ in no more than what is drawn over the picture.
func Same(a, b place.Location) bool {
	return a.Style.Equal(b.Style) && a.SameCounts(b) && sameInterior(a, b)
}

// SameSamples reports whether a is b in other colors, so that a buffer of b's samples can be recolored for it.
func SameSamples(a, b place.Location) bool {
	return a.Style.SameNeeds(b.Style) && a.SameCounts(b) && sameInterior(a, b) && fringed(a) == fringed(b)
}

// sameInterior reports whether the same overlay, or none, colors the interior in two locations of one subject.
func sameInterior(a, b place.Location) bool {
	return a.Overlays == b.Overlays || explain.InteriorKind(a).Name == explain.InteriorKind(b).Name
}
