package place

import "cardioid/palette"

// Look is a named style.
type Look struct {
	Name  string
	Style palette.Style
}

// In returns the location in a style of ours, and so without another explorer's escape radius.
func (l Location) In(style palette.Style) Location {
	l = l.Native()
	l.Style = style
	return l
}
