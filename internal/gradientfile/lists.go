// Package gradientfile reads other programs' gradients.
package gradientfile

import (
	"encoding/hex"
	"errors"
	"fmt"
	"image/color"
	"strings"

	"cardioid/internal/textfile"
)

// MaxColors is the most colors in a gradient.
const MaxColors = 65536

// Map reads Fractint's .map: lines of R G B, each with any comment after it.
func Map(text string) ([]color.RGBA, error) { return triples(textfile.Lines(text, ";")) }

// GPL reads a GIMP palette, which is a .map with a header.
func GPL(text string) ([]color.RGBA, error) {
	var rows []textfile.Line
	for i, line := range textfile.Lines(text, "#") {
		if key, _, _ := strings.Cut(line.Text, ":"); i > 0 && key != "Name" && key != "Columns" {
			rows = append(rows, line)
		}
	}
	return triples(rows)
}

func triples(lines []textfile.Line) (colors []color.RGBA, err error) {
	for _, line := range lines {
		words := line.Fields(3)
		if len(words) < 3 {
			return nil, line.Fault("expected red, green and blue, with spaces between")
		}
		c, err := channels(words[0], words[1], words[2])
		if err != nil {
			return nil, err
		}
		colors = append(colors, c)
	}
	return colors, checkCount(len(colors))
}

func channels(r, g, b textfile.Line) (color.RGBA, error) {
	var values [3]uint8
	for i, word := range []textfile.Line{r, g, b} {
		value, err := word.Whole(0, 256) // some real maps were rounded up
		if err != nil {
			return color.RGBA{}, err
		}
		values[i] = uint8(min(value, 255))
	}
	return color.RGBA{values[0], values[1], values[2], 255}, nil
}

func checkCount(colors int) error {
	switch {
	case colors == 0:
		return errors.New("the gradient has no colors")
	case colors > MaxColors:
		return fmt.Errorf("the gradient has more than the limit of %d colors", MaxColors)
	}
	return nil
}

// Kalles reads the Colors of Kalles Fraktaler: blue, green and red, with a comma after each.
func Kalles(value textfile.Line) (colors []color.RGBA, err error) {
	words := strings.SplitN(strings.TrimRight(value.Text, ", "), ",", 3*MaxColors+3)
	if len(words)%3 != 0 {
		return nil, value.Fault("the colors do not come in threes")
	}
	word := func(i int) textfile.Line {
		return textfile.Line{Number: value.Number, Text: strings.TrimSpace(words[i])}
	}
	for i := 0; i < len(words); i += 3 {
		c, err := channels(word(i+2), word(i+1), word(i))
		if err != nil {
			return nil, err
		}
		colors = append(colors, c)
	}
	return colors, value.Wrap(checkCount(len(colors)))
}

// Packed reads the colors= of a Fractint entry: three six-bit digits or #RRGGBB for each color, with <n> for n blended ones.
func Packed(value textfile.Line) (colors []color.RGBA, err error) {
	between := int64(0)
	for rest := value.Text; rest != "" && len(colors) <= MaxColors; {
		if count, ok := strings.CutPrefix(rest, "<"); ok && len(colors) > 0 {
			count, rest, _ = strings.Cut(count, ">")
			if between, err = (textfile.Line{Number: value.Number, Text: count}).Whole(0, 255); err != nil {
				return nil, err
			}
			continue
		}
		next, length := packedColor(rest)
		if length == 0 {
			return nil, textfile.Line{Number: value.Number, Text: rest}.Fault("expected three digits of a color, or #RRGGBB")
		}
		last := len(colors) - 1
		for i := range between {
			colors = append(colors, mix(colors[last], next, float64(i+1)/float64(between+1)))
		}
		colors, rest, between = append(colors, next), rest[length:], 0
	}
	return colors, value.Wrap(checkCount(len(colors)))
}

// packedColor reads the color at the start of a text. Its length is 0 if there is none.
func packedColor(text string) (c color.RGBA, length int) {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz"
	if text[0] == '#' {
		rgb, err := hex.DecodeString(text[1:min(len(text), 7)])
		if err != nil || len(rgb) != 3 {
			return c, 0
		}
		return color.RGBA{rgb[0], rgb[1], rgb[2], 255}, 7
	}
	var rgb [3]uint8
	for i := range rgb {
		if i >= len(text) || strings.IndexByte(digits, text[i]) < 0 {
			return c, 0
		}
		sixBits := uint8(strings.IndexByte(digits, text[i]))
		rgb[i] = sixBits<<2 | sixBits>>4
	}
	return color.RGBA{rgb[0], rgb[1], rgb[2], 255}, 3
}

func mix(from, to color.RGBA, t float64) color.RGBA {
	channel := func(a, b uint8) uint8 { return uint8(float64(a)*(1-t) + float64(b)*t + 0.5) }
	return color.RGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), 255}
}
