package palette

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/render"
)

// This file has Fractint's modes for Indexed. Each makes a whole number of a sample, which then stands for its count.

// Fractint's palette, and the versions of it at which a rule changed.
const (
	fractintColors                                    = 256
	usualProximity                                    = 0.01
	sinceOneIsLeast, sinceEvenLogMap, sinceFullAngles = 1961, 2002, 2003
)

// before reports whether the picture was made for a Fractint older than a version.
func (d *Dialect) before(version int) bool { return d.Reset != 0 && d.Reset < version }

func (d *Dialect) proximity() float64 { return cmp.Or(d.Proximity, usualProximity) }

// fixedOutside returns the one color that Outside may give to all that escapes.
func (d *Dialect) fixedOutside() (index int, ok bool) {
	if d.OutsideMode == "" || d.OutsideMode[0] > '9' {
		return 0, false
	}
	index, err := strconv.Atoi(d.OutsideMode)
	return index, err == nil && index >= 0 && index < fractintColors
}

func (d *Dialect) validateModes() error {
	_, isFixed := d.fixedOutside()
	switch {
	case !isFixed && !slices.Contains(strings.Split(" real imag summ mult atan tdis fmod color", " "), d.OutsideMode):
		return fmt.Errorf("there is no outside mode %.40q", d.OutsideMode)
	case !slices.Contains(strings.Split(" bof60 bof61 zmag atan fmod epsiloncross color", " "), d.InsideMode):
		return fmt.Errorf("there is no inside mode %.40q", d.InsideMode)
	case !(math.Abs(d.Proximity) < 1e100):
		return fmt.Errorf("the proximity %g is not within ±1e100", d.Proximity)
	case d.Decomp < 0 || d.Decomp > fractintColors:
		return fmt.Errorf("the decomp %d is not between 0 and %d", d.Decomp, fractintColors)
	}
	_, err := parseRanges(d.Ranges)
	return err
}

// texture returns what its modes need of a frame.
func (d *Dialect) texture() render.Texture {
	t := render.Texture{Kind: render.Modes, Size: d.proximity(), Outside: d.OutsideMode, Inside: d.InsideMode}
	if d.Decomp > 0 {
		t.Outside = "atan"
	}
	if _, isFixed := d.fixedOutside(); isFixed {
		t.Outside = ""
	}
	if t.Outside == "" && t.Inside == "" {
		return render.Texture{}
	}
	return t
}

// truncated drops a fraction. What is too large for Fractint's 32 bits, or is no number, gives the least of those.
func truncated(x float64) int64 {
	if !(math.Abs(x) < math.MaxInt32) {
		return math.MinInt32
	}
	return int64(x)
}

// ofAngle takes one in turns.
func (d *Dialect) ofAngle(turns float64) int64 {
	const degrees = 180
	if d.before(sinceFullAngles) {
		return truncated(2 * math.Abs(turns) * degrees)
	}
	return truncated(2 * math.Abs(turns) * fractintColors)
}

// outsideValue returns the number for a sample that escaped, given its count, already lagged, and its texture.
func (d *Dialect) outsideValue(count int64, texture float64, limit int64) int64 {
	const ofParts = 7 // is added, so that few sums are negative
	if d.Decomp > 0 {
		sector := truncated((texture - math.Floor(texture)) * float64(d.Decomp))
		return sector + int64(min(1, fractintColors-d.Decomp))
	}
	value := count
	switch d.OutsideMode {
	case "":
		return count
	case "fmod":
		return truncated(texture * fractintColors / d.proximity())
	case "color":
		return max(1, truncated(texture))
	case "real", "imag":
		value += truncated(texture) + ofParts
	case "summ":
		value += truncated(texture)
	case "mult":
		if !math.IsInf(texture, 0) {
			value = truncated(float64(count) * texture)
		}
	case "atan":
		value = d.ofAngle(texture)
	case "tdis":
		value = truncated(texture)
	}
	switch {
	case value > 0 && value <= limit:
		return value
	case d.before(sinceOneIsLeast):
		return 0
	}
	return 1
}

// insideValue returns the number for a sample that did not escape.
func (d *Dialect) insideValue(texture float64, limit int64) int64 {
	const perModulus, nearImaginaryAxis, nearRealAxis = 75, 2, 6
	switch d.InsideMode {
	case "bof60":
		return truncated(perModulus * math.Sqrt(texture))
	case "bof61":
		return truncated(texture) + 1 - d.Lag
	case "zmag", "color":
		return truncated(texture)
	case "atan":
		return d.ofAngle(texture)
	case "fmod":
		return truncated(texture * fractintColors / d.proximity())
	case "epsiloncross":
		return [...]int64{limit, nearImaginaryAxis, nearRealAxis}[min(max(truncated(texture), 0), 2)]
	}
	return limit
}

// band is the numbers up to one, from the band before. It has one color or, in stripes so wide, two.
type band struct{ last, stripe int64 }

// parseRanges reads bounds with slashes between. A negative number is the width of the stripes up to the next bound.
func parseRanges(text string) (bands []band, err error) {
	var stripe int64
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '/' }) {
		n, err := strconv.ParseInt(word, 10, 40)
		if err != nil || len(bands) == fractintColors {
			return nil, fmt.Errorf("the ranges %.40q are not up to %d whole numbers with / between", text, fractintColors)
		}
		if n < 0 {
			stripe = -n
			continue
		}
		bands = append(bands, band{n, stripe})
		stripe = 0
	}
	return bands, nil
}

// inBands returns the color of a number. The last band has no end.
func inBands(bands []band, value int64) (index int64) {
	first := int64(0)
	for i, b := range bands {
		isWithin := value <= b.last || i == len(bands)-1
		switch {
		case isWithin && b.stripe > 0:
			return index + (value-first)/b.stripe%2
		case isWithin:
			return index
		case b.stripe > 0:
			index++
		}
		index++
		first = max(first, b.last+1)
	}
	return index
}
