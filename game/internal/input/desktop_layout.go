package input

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file names keys as the table of actions does, on any keyboard layout. A key does what its character says,
// so that `[` is whatever types it. In an alphabet other than Latin, the key's place stands in for its letter.

// Key is one that types a character.
type Key struct {
	Place rune // what it types on a US keyboard, without Shift; 0 on the number pad
	Label rune // what it types in the layout, without Shift; 0 if that is not known
}

// Layout is what matters here about a keyboard layout.
type Layout struct {
	latin          bool
	equalsOverZero bool // Shift with 0 types =, as in most of Europe
}

// LayoutOf tells a layout by the labels of the keys in the places of A and =.
func LayoutOf(labelOfA, labelOfEquals rune) Layout {
	latin := unicode.Is(unicode.Latin, labelOfA)
	return Layout{latin: latin, equalsOverZero: latin && labelOfEquals != '='}
}

// Shortcut returns the character that a key counts as when it types none, as with Ctrl. It is 0 if there is none.
func (l Layout) Shortcut(key Key, shift bool) rune {
	switch {
	case key.Place == 0:
		return key.Label
	case !l.latin:
		return unicode.ToUpper(key.Place)
	case shift && l.equalsOverZero && key.Label == '0':
		return '='
	case unicode.IsDigit(key.Place) && (key.Label == 0 || key.Label > unicode.MaxASCII): // French has à under 0
		return key.Place
	}
	return unicode.ToUpper(key.Label)
}

// Modifiers are the keys that change what others type.
type Modifiers struct{ Shift, CapsLock bool }

// Typed returns the character that a typed one counts as, in capitals, and whether Shift belongs in its name.
// The keys that are down come newest first.
func (l Layout) Typed(c rune, down []Key, m Modifiers) (counted rune, shifted bool) {
	hasCase := unicode.IsUpper(c) || unicode.IsLower(c)
	if hasCase { // which is surer than the state of Shift, since that may have been let go within the tick
		m.Shift = unicode.IsUpper(c) != m.CapsLock
	}
	if key, found := keyOf(c, down); found && !l.latin && c > unicode.MaxASCII {
		c = onUSKeyboard(key.Place, m.Shift)
	}
	if c == 'İ' { // Turkish has two i's, and the other one's capital is I
		c = 'I'
	}
	return unicode.ToUpper(c), m.Shift && unicode.IsLetter(c)
}

// keyOf returns the key that typed a character: the one with that label, or else the newest.
func keyOf(c rune, down []Key) (Key, bool) {
	for _, key := range down {
		if key.Label == unicode.ToLower(c) {
			return key, key.Place != 0
		}
	}
	if len(down) == 0 {
		return Key{}, false
	}
	return down[0], down[0].Place != 0
}

// onUSKeyboard returns what the key in a place types there, but for the case of a letter.
func onUSKeyboard(place rune, shift bool) rune {
	const plain, shifted = "`1234567890-=[]\\;',./", `~!@#$%^&*()_+{}|:"<>?`
	if i := strings.IndexRune(plain, place); i >= 0 && shift {
		return rune(shifted[i])
	}
	return place
}

// LabelOf returns the character in the name that the system gives a key, or 0 if it is not one character.
func LabelOf(name string) rune {
	if utf8.RuneCountInString(name) != 1 {
		return 0
	}
	label, _ := utf8.DecodeRuneInString(name)
	return unicode.ToLower(label)
}

// KeyName adds the modifiers to a key's own name.
func KeyName(name string, control, shift bool) string {
	if shift {
		name = "Shift+" + name
	}
	if control {
		name = "Ctrl+" + name
	}
	return name
}
