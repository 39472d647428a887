package place

import (
	"slices"
	"strings"
)

// The overlays that the model itself must know. Package explain has them all.
const (
	Orbit       = "orbit" // on at first
	Rays        = "rays"
	Inset       = "inset"
	Axes        = "axes"
	Maps        = "maps"
	Circle      = "circle"
	Steps       = "steps"
	Start       = "start"
	Table       = "table"
	Bifurcation = "bifurcation"
	SideBySide  = "side-by-side"
)

// Overlays is a set of explanations drawn over the picture, by name. It is a comparable value.
type Overlays struct {
	names string // sorted, with spaces between
}

// OverlaysOf returns the set of some names.
func OverlaysOf(names ...string) Overlays {
	sorted := slices.Sorted(slices.Values(names))
	return Overlays{strings.Join(slices.Compact(sorted), " ")}
}

// Names lists the set.
func (set Overlays) Names() []string { return strings.Fields(set.names) }

// Has reports whether an overlay is on.
func (set Overlays) Has(name string) bool { return slices.Contains(set.Names(), name) }

// With returns the set with an overlay switched on or off.
func (set Overlays) With(name string, on bool) Overlays {
	names := slices.DeleteFunc(set.Names(), func(other string) bool { return other == name })
	if on {
		names = append(names, name)
	}
	return OverlaysOf(names...)
}
