package canvas

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Warnings names the characters of a drawing that no font has, if there are any.
func (t *Typesetter) Warnings(items []Item) []string {
	const mostNamed = 8
	var missing []rune
	for _, item := range items {
		if item.Text != "" {
			missing = append(missing, t.Shape(item.Text, item.Font).missing...)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	slices.Sort(missing)
	missing = slices.Compact(missing)
	var names []string
	for _, r := range missing[:min(len(missing), mostNamed)] {
		names = append(names, nameOf(r))
	}
	list := strings.Join(names, ", ")
	if len(missing) > mostNamed {
		list += fmt.Sprintf(" and %d more", len(missing)-mostNamed)
	}
	return []string{"the text has boxes in place of " + list + ", which no installed font has"}
}

// nameOf gives a character's number too, since the message may well show it as a box.
func nameOf(r rune) string {
	if !unicode.IsGraphic(r) {
		return fmt.Sprintf("%U", r)
	}
	return fmt.Sprintf("%c (%U)", r, r)
}
