package typed

import (
	"encoding/hex"
	"errors"
	"fmt"
	"image/color"
	"strings"
	"unicode"

	"cardioid/internal/number/exact"
)

// MaxColors is the most colors in a gradient.
const MaxColors = 65536

// Color reads RRGGBB or RGB, with or without a # or 0x.
func Color(text string) (color.RGBA, error) {
	digits := strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(text), "#"), "0x")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	rgb, err := hex.DecodeString(digits)
	if err != nil || len(rgb) != 3 {
		return color.RGBA{}, fmt.Errorf("the color %s is not RRGGBB", exact.Quote(text))
	}
	return color.RGBA{rgb[0], rgb[1], rgb[2], 255}, nil
}

// Colors reads a list of them, as a palette site, a style sheet or a program writes it.
func Colors(text string) (colors []color.RGBA, err error) {
	isBetween := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;-"'[]()`, r) }
	for word := range strings.FieldsFuncSeq(text[strings.LastIndexByte(text, '/')+1:], isBetween) {
		c, err := Color(word)
		if err != nil {
			return nil, err
		}
		if len(colors) == MaxColors {
			return nil, fmt.Errorf("the gradient has more than the limit of %d colors", MaxColors)
		}
		colors = append(colors, c)
	}
	if len(colors) == 0 {
		return nil, errors.New("there is no color, such as #ff8800")
	}
	return colors, nil
}

// Hex writes colors as RRGGBB, with spaces between.
func Hex(colors ...color.RGBA) string {
	words := make([]string, len(colors))
	for i, c := range colors {
		words[i] = hex.EncodeToString([]byte{c.R, c.G, c.B})
	}
	return strings.Join(words, " ")
}
