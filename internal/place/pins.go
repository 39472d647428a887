package place

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"cardioid/render"
)

// Pin is a point that the user has singled out.
type Pin struct {
	Point  render.Point
	Name   string // only a lone pin has none
	Color  PinColor
	Traced bool  // its orbit shows even while another pin is in hand
	RootOf int64 // the period of the bulb to whose root it was snapped, or 0
}

// PinColor is an index of PinColors.
type PinColor int

// PinColors names the colors, in the order in which new pins take them.
func PinColors() []string {
	return []string{"cyan", "orange", "green", "pink", "violet", "yellow", "red", "white"}
}

// Pins are those of a location, in the order in which they were put. It is a value: its methods return a changed copy.
//
// A click leaves one pin without a name. That is a lone pin, which the next click moves and which a flight leaves behind.
// Pins with names are the user's work, and stay until they are removed.
type Pins struct {
	Snap Snap
	Trip *Trip // of the pin in hand, and never changed in place

	all    []Pin
	inHand int
}

// Snap says where a pin goes when it is put down.
type Snap string

// The snaps.
const (
	NoSnap   Snap = ""
	ToAxis   Snap = "axis"
	ToCenter Snap = "center" // of the bulb that it is in
	ToRoot   Snap = "root"
)

// Snaps lists them.
func Snaps() []Snap { return []Snap{NoSnap, ToAxis, ToCenter, ToRoot} }

// Limits on pins.
const (
	MaxPins    = 50
	MaxPinName = 40 // characters
)

// ErrTooManyPins reports more than MaxPins.
var ErrTooManyPins = fmt.Errorf("a place may have %d pins at most", MaxPins)

// LonePin returns one pin without a name.
func LonePin(p render.Point) Pins { return Pins{all: []Pin{{Point: p}}} }

// All returns the pins, which the caller must not change.
func (s Pins) All() []Pin { return s.all }

// Len returns their number.
func (s Pins) Len() int { return len(s.all) }

// InHand returns the index of the pin that the overlays explain. There must be one.
func (s Pins) InHand() int { return s.inHand }

// Named reports whether there are pins, other than a lone one.
func (s Pins) Named() bool { return len(s.all) > 0 && s.all[0].Name != "" }

// Added returns them with one more, which is in hand. Any pin without a name gets the first free letter.
func (s Pins) Added(pin Pin) Pins {
	s.all = append(slices.Clone(s.all), pin)
	return s.Taken(len(s.all) - 1).lettered()
}

// NextColor returns the color that the fewest pins have.
func (s Pins) NextColor() PinColor {
	uses := make([]int, len(PinColors()))
	for _, pin := range s.all {
		uses[pin.Color]++
	}
	return PinColor(slices.Index(uses, slices.Min(uses)))
}

// lettered names the pins that have no name A to Z, and then AA to ZZ. It changes them in place.
func (s Pins) lettered() Pins {
	for i := range s.all {
		for n := 0; s.all[i].Name == ""; n++ {
			name := strings.Repeat(string(rune('A'+n%26)), 1+n/26)
			if !slices.ContainsFunc(s.all, func(other Pin) bool { return other.Name == name }) {
				s.all[i].Name = name
			}
		}
	}
	return s
}

// Taken returns them with another pin in hand, which ends a trip.
func (s Pins) Taken(i int) Pins {
	if i != s.inHand {
		s.inHand, s.Trip = i, nil
	}
	return s
}

// Removed returns them without one. If that was in hand, the one before it now is.
func (s Pins) Removed(i int) Pins {
	s.all = slices.Delete(slices.Clone(s.all), i, i+1)
	if i == s.inHand {
		s.Trip = nil
	}
	if i <= s.inHand {
		s.inHand = max(0, s.inHand-1)
	}
	return s
}

// Edited returns them with one changed. A lone pin gets a name if it is given a color, or is traced.
func (s Pins) Edited(i int, edit func(pin *Pin)) Pins {
	s.all = slices.Clone(s.all)
	edit(&s.all[i])
	if pin := s.all[i]; len(s.all) == 1 && pin.Color == 0 && !pin.Traced {
		return s
	}
	return s.lettered()
}

// Moved returns them with the pin in hand at another point, or with a lone pin there if there were none.
func (s Pins) Moved(p render.Point) Pins {
	if len(s.all) == 0 {
		s.all = []Pin{{}}
	}
	return s.Edited(s.inHand, func(pin *Pin) { pin.Point, pin.RootOf = p, 0 })
}

// Unsnapped returns them for another formula, on whose roots they do not lie.
func (s Pins) Unsnapped() Pins {
	for i := range s.all {
		s = s.Edited(i, func(pin *Pin) { pin.RootOf = 0 })
	}
	return s
}

// Equal reports whether two sets of pins are the same in every way.
func (s Pins) Equal(t Pins) bool {
	samePin := func(a, b Pin) bool {
		return a.Point.Equal(b.Point) && a.Name == b.Name && a.Color == b.Color && a.Traced == b.Traced && a.RootOf == b.RootOf
	}
	return s.Snap == t.Snap && s.Trip.equal(t.Trip) && s.inHand == t.inHand && slices.EqualFunc(s.all, t.all, samePin)
}

// Validate returns an error that names what is wrong with them, if anything is.
func (s Pins) Validate() error {
	switch {
	case len(s.all) > MaxPins:
		return ErrTooManyPins
	case s.Trip != nil && len(s.all) == 0:
		return errors.New("there is a trip, but no pin to make it")
	}
	for _, pin := range s.all {
		if tooFarOut(pin.Point) {
			return errors.New("the pinned point is too far from the origin")
		}
		if err := validatePinName(pin.Name); err != nil {
			return err
		}
	}
	return s.Trip.validate()
}

func tooFarOut(p render.Point) bool {
	return render.View{Center: p, Width: 1, Height: 1}.Validate() != nil
}

func validatePinName(name string) error {
	if length := utf8.RuneCountInString(name); length > MaxPinName {
		return fmt.Errorf("a pin's name has %d characters, and the limit is %d", length, MaxPinName)
	}
	breaksLine := func(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) }
	if !utf8.ValidString(name) || strings.ContainsFunc(name, breaksLine) {
		return errors.New("a pin's name must be one line of text, with no tab")
	}
	return nil
}
