package typed

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"cardioid/internal/number/exact"
	"cardioid/render"
)

// DefaultDPI is the resolution of a print, in pixels an inch, unless another is given.
const DefaultDPI = 300

// DPI reads one.
func DPI(text string) (int, error) {
	const most = 10_000
	dpi, err := Whole(strings.TrimSuffix(strings.TrimSpace(text), "dpi"), 1, most)
	return int(dpi), err
}

// IsPrintSize reports whether a size ends in a unit of length.
func IsPrintSize(text string) bool {
	return regexp.MustCompile(`(?i)(cm|mm|in|inch|inches|["″])\s*$`).MatchString(text)
}

// PrintSize reads a size such as 60x40cm, 210 × 297 mm or 11x8.5in, and returns it in pixels.
func PrintSize(text string, dpi int) (width, height int, err error) {
	const length = `(\d+(?:\.\d+)?)`
	match := regexp.MustCompile(`^` + length + `[x×]` + length + `(cm|mm|in|inch|inches|["″])$`).FindStringSubmatch(strings.ToLower(strings.Join(strings.Fields(text), "")))
	if match == nil {
		return 0, 0, fmt.Errorf("%s is not a size such as 60x40cm, 210x297mm or 11x8.5in", exact.Quote(text))
	}
	inAnInch := max(1, map[string]float64{"cm": 2.54, "mm": 25.4}[match[3]])
	pixels := func(side string) float64 {
		units, _ := strconv.ParseFloat(side, 64) // one that is too long is infinite
		return math.Round(units / inAnInch * float64(dpi))
	}
	w, h := pixels(match[1]), pixels(match[2])
	if min(w, h) < 1 || max(w, h) > render.MaxSide {
		return 0, 0, fmt.Errorf("%s at %d dpi is not from 1 to %d pixels a side", exact.Quote(text), dpi, render.MaxSide)
	}
	return int(w), int(h), nil
}
