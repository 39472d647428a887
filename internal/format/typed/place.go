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
	"cardioid/render/formula"
)

// Place is what a text says of a view. What it leaves out is nil or 0.
type Place struct {
	Center     render.Point
	Zoom       *render.Zoom
	Iterations int64
	Rotation   *float64
	Julia      *render.Point
	Formula    *formula.Formula
	Power      uint8    // of each step of that, or of the formula in use
	Warnings   []string // of what the text has, and this has not
	Labeled    bool     // its numbers had names
	AxisDown   bool     // they were Kalles Fraktaler's, Re: and Im:, so the picture was most likely its too
}

// ErrNoPlace reports a text with no coordinates in it.
var ErrNoPlace = errors.New("expected a real part, an imaginary part and perhaps a zoom, as in -0.75 0.1 1e3")

func (p *Place) warn(text string) { p.Warnings = append(p.Warnings, text) }

// ReadPlace reads coordinates: numbers alone, numbers with labels among any other text, or else a link.
func ReadPlace(text string) (Place, error) {
	text, links := cutLinks(text)
	p, err := readText(text, false)
	if errors.Is(err, ErrNoPlace) && len(links) > 0 {
		return readLinks(text, links)
	}
	return p, err
}

func readText(text string, isLink bool) (Place, error) {
	text = strings.ReplaceAll(exact.PlainMinus(text), "\u2009", " ") // a thin space, as between groups of digits
	if strings.Contains(text, "x zoom") {
		text = regexp.MustCompile(`(\d[\d.,]*(?:[eE]\+?\d+)?)x zoom\b`).ReplaceAllString(text, "zoom $1")
	}
	fields, err := findFields(text)
	if err != nil {
		return Place{}, err
	}
	if len(fields) == 0 {
		if p, err := readBare(strings.ReplaceAll(text, linkMark, "")); !errors.Is(err, ErrNoPlace) {
			return p, err
		}
	}
	return readLabeled(text, fields, isLink)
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

// Pin reads a Point or a real number, which may follow a name and an equals sign.
func Pin(text string) (pin place.Pin, err error) {
	if i := strings.LastIndexByte(text, '='); i >= 0 {
		pin.Name, text = strings.TrimSpace(text[:i]), text[i+1:]
	}
	if regexp.MustCompile(`^[-+]?` + unsigned + `$`).MatchString(plain(text)) {
		text += ",0"
	}
	pin.Point, err = Point(text)
	return pin, err
}

func pointOf(re, im string) (render.Point, error) {
	x, reErr := Decimal(re)
	y, imErr := Imaginary(im)
	return render.Point{Re: x, Im: y}, cmp.Or(reErr, imErr)
}

const unsigned = `(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`

// readBare reads "a b", "a, b" or "a + bi", with any zoom or "@ size" after it. A space or a comma parts two
// numbers, unless the text makes sense only if it parts two groups of digits.
func readBare(text string) (Place, error) {
	p, err := readNumbers(text)
	if err == nil {
		return p, nil
	}
	if grouped, groupedErr := readNumbers(joinGroups(text)); groupedErr == nil {
		if grouped.Zoom == nil { // one may have been taken for a group
			grouped.warn(noZoom)
		}
		return grouped, nil
	}
	return p, err
}

func readNumbers(text string) (p Place, err error) {
	const (
		real       = `(?P<re>[-+]?` + unsigned + `)`
		afterSign  = `\s*(?P<sign>[-+])\s*(?:(?P<im>` + unsigned + `)\s*[*·]?\s*[ij]|[ij]\s*[*·]?\s*(?P<im>` + unsigned + `)?)`
		afterSpace = `[\s,;]+(?P<sign>[-+]?)\s*(?P<im>` + unsigned + `)(?:\s*[ij])?`
		last       = `(?:(?P<gap>[\s,;@]+)(?P<zoom>.+))?`
	)
	text = strings.TrimRight(strings.TrimSpace(text), ".")
	pattern := regexp.MustCompile(`(?s)^[(\[]?\s*` + real + `(?:` + afterSign + `|` + afterSpace + `)\s*[)\]]?` + last + `$`)
	parts := map[string]string{}
	for i, part := range pattern.FindStringSubmatch(text) {
		parts[pattern.SubexpNames()[i]] += part
	}
	re, im, zoom := parts["re"], parts["sign"]+cmp.Or(parts["im"], "1"), strings.TrimRight(parts["zoom"], ")]")
	if re == "" || strings.Contains(zoom, "\n") {
		return p, ErrNoPlace
	}
	if rest := text[strings.Index(text, re)+len(re):]; rest[0] == ',' && rest[1] >= '0' && rest[1] <= '9' && !strings.Contains(re+im, ".") {
		return p, fmt.Errorf("%s has a comma that may be a decimal mark; write decimal points, and a space between the numbers", exact.Quote(text))
	}
	_, fraction, _ := strings.Cut(re, ".")
	isFarOut := len(im) > 1 || im > "2"
	if strings.Trim(im, "0123456789") == "" && (len(im) > 3 || isFarOut && len(fraction) >= 3) {
		return p, fmt.Errorf("%s may be more digits of the number before it; put Re and Im before the two parts", exact.Quote(im))
	}
	if p.Center, err = pointOf(re, im); err != nil || zoom == "" {
		return p, err
	}
	z, err := zoomOrSize(strings.TrimPrefix(zoom, "at "), strings.Contains(parts["gap"], "@"))
	p.Zoom = &z
	return p, err
}

// zoomOrSize reads the number after a center. After an @ that is the view's size, as Robert Munafo's Mu-Ency writes
// it, unless it is far larger than the set.
func zoomOrSize(text string, afterAt bool) (render.Zoom, error) {
	const largestSize = 10
	if size, err := Decimal(text); afterAt && err == nil && size.Float() <= largestSize {
		return ZoomOfHeight(size.Wide())
	}
	z, err := Zoom(text)
	if err != nil {
		err = fmt.Errorf("the zoom %w", err)
	}
	return z, err
}

// Apply returns a location with whatever the coordinates give. A new zoom with no limit has an automatic one.
func (p Place) Apply(l place.Location) place.Location {
	l = p.applySubject(l)
	l.View.Center = p.Center
	l.View.Mirrored = l.View.Mirrored || p.AxisDown
	if p.Zoom != nil {
		l.View.Zoom, l.Automatic = *p.Zoom, true
	}
	if p.Iterations > 0 {
		l.Iterations, l.Automatic = p.Iterations, false
	}
	if p.Rotation != nil {
		l.View.Rotation = *p.Rotation
	}
	return l
}

// applySubject starts from the whole of another set, if the text names one. Its imaginary axis points up.
func (p Place) applySubject(l place.Location) place.Location {
	named := l
	if p.Labeled && l.Figure != nil {
		named = l.Showing(nil)
	}
	if p.Formula != nil {
		named = named.WithFormula(*p.Formula)
		named.View.Julia = false
	}
	if p.Power != 0 && (p.Formula == nil || !p.Formula.Typed()) {
		steps := named.View.Formula.Steps()
		if named.View.Formula.Typed() {
			steps = formula.Formula{}.Steps()
		}
		for i := range steps {
			steps[i].Power = p.Power
		}
		raised, _ := formula.Of(steps...) // the power is within its bounds
		named = named.WithFormula(raised)
	}
	if p.Julia != nil {
		named.View.Julia, named.View.C = true, *p.Julia
	}
	if named.SameSubject(l) {
		return l
	}
	named = named.Unpinned()
	named.View = named.Whole()
	named.View.Mirrored = false
	return named
}
