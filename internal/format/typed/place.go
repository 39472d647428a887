package typed

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// Place is what a text says of a view. What it leaves out is nil or 0.
type Place struct {
	Center     render.Point
	Zoom       *render.Zoom
	Iterations int64
	Rotation   *float64
	Julia      *render.Point
	Labeled    bool // its numbers had names
	AxisDown   bool // they were Kalles Fraktaler's, Re: and Im:, so the picture was most likely its too
}

// ErrNoPlace reports a text with no coordinates in it.
var ErrNoPlace = errors.New("expected a real part, an imaginary part and perhaps a zoom, as in -0.75 0.1 1e3")

// ReadPlace reads coordinates: either numbers alone, or numbers with labels among any other text.
func ReadPlace(text string) (Place, error) {
	text = exact.PlainMinus(text)
	fields, err := findFields(text)
	switch {
	case err != nil:
		return Place{}, err
	case len(fields) == 0:
		return readBare(text)
	}
	return readLabeled(text, fields)
}

// Point reads a complex number, as RE,IM or as a + bi.
func Point(text string) (render.Point, error) {
	text = plain(text)
	if re, im, ok := strings.Cut(strings.Trim(text, "()[]"), ","); ok && !strings.Contains(im, ",") {
		return pointOf(re, im)
	}
	if alone := regexp.MustCompile(`^[-+]?(` + unsigned + `)?[ij]$`); alone.MatchString(text) {
		text = strings.Replace("0+"+strings.TrimPrefix(text, "+"), "+-", "-", 1)
	}
	p, err := readBare(text)
	if errors.Is(err, ErrNoPlace) || p.Zoom != nil {
		err = fmt.Errorf("%s is not RE,IM or a+bi", exact.Quote(text))
	}
	return p.Center, err
}

func pointOf(re, im string) (render.Point, error) {
	x, reErr := Decimal(re)
	y, imErr := Imaginary(im)
	return render.Point{Re: x, Im: y}, cmp.Or(reErr, imErr)
}

const unsigned = `(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`

// readBare reads "a b", "a, b" or "a + bi", with any zoom after it.
func readBare(text string) (p Place, err error) {
	const (
		real       = `([-+]?` + unsigned + `)`
		afterSign  = `\s*([-+])\s*(?:(` + unsigned + `)\s*[*·]?\s*[ij]|[ij]\s*[*·]?\s*(` + unsigned + `)?)`
		afterSpace = `[\s,;]+([-+]?)\s*(` + unsigned + `)(?:\s*[ij])?`
	)
	text = strings.TrimRight(strings.TrimSpace(text), ".")
	m := regexp.MustCompile(`(?s)^[(\[]?\s*` + real + `(?:` + afterSign + `|` + afterSpace + `)\s*[)\]]?(?:[\s,;@]+(.+))?$`).FindStringSubmatch(text)
	if m == nil || strings.Contains(m[7], "\n") {
		return p, ErrNoPlace
	}
	re, im, zoom := m[1], m[2]+m[5]+cmp.Or(m[3], m[4], m[6], "1"), strings.TrimRight(m[7], ")]")
	if rest := text[strings.Index(text, re)+len(re):]; rest[0] == ',' && rest[1] >= '0' && rest[1] <= '9' && !strings.Contains(re+im, ".") {
		return p, fmt.Errorf("%s has a comma that may be a decimal mark; write decimal points, and a space between the numbers", exact.Quote(text))
	}
	if len(im) > 3 && strings.Trim(im, "0123456789") == "" {
		return p, fmt.Errorf("%s may be more digits of the number before it; put Re and Im before the two parts", exact.Quote(im))
	}
	if p.Center, err = pointOf(re, im); err != nil || zoom == "" {
		return p, err
	}
	p.Zoom = new(render.Zoom)
	if *p.Zoom, err = Zoom(strings.TrimPrefix(zoom, "at ")); err != nil {
		return p, fmt.Errorf("the zoom %w", err)
	}
	return p, nil
}

// Apply returns a location with whatever the coordinates give. A new zoom with no limit has an automatic one.
func (p Place) Apply(l place.Location) place.Location {
	l.View.Center = p.Center
	if p.Zoom != nil {
		l.View.Zoom, l.Automatic = *p.Zoom, true
	}
	if p.Iterations > 0 {
		l.Iterations, l.Automatic = p.Iterations, false
	}
	if p.Rotation != nil {
		l.View.Rotation = *p.Rotation
	}
	if p.Julia != nil {
		l.View.Julia, l.View.C, l.Figure = true, *p.Julia, nil
	}
	return l
}
