package format

import (
	"fmt"
	"image/color"
	"math"
	"math/cmplx"
	"strings"

	"cardioid/internal/format/typed"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

// Reading is a location from a file, with what could not be carried over.
type Reading struct {
	place.Location
	HasView   bool // false if the file gives only colors
	HasColors bool
	Own       bool // in our format, so its size and overlays are meant too
	Warnings  []string
	Comment   string           // its author's
	File      string           // its path, if it is one of a folder
	Journey   *journey.Journey // of which it is a stop, if any
	// Angle is the text of an external angle or an address. The place is then where its ray lands.
	Angle string

	coordinates *typed.Place // which change only what they give
}

func (r *Reading) warn(text string) { r.Warnings = append(r.Warnings, text) }

// warnOfColoring gives one warning for all the settings of color that cannot be reproduced.
func (r *Reading) warnOfColoring(names []string) {
	if len(names) > 0 {
		r.warn("its coloring is not reproduced: " + strings.Join(names, ", "))
	}
}

// setBailout gives a file's colors the escape radius that they were made for.
func (r *Reading) setBailout(radius float64) {
	o := render.Options{Bailout: radius}
	if radius == 0 || o.Validate(r.View) != nil {
		r.warn(fmt.Sprintf("its escape radius of %.3g cannot be used, so its colors are shifted", radius))
		o.Bailout = 2 + cmplx.Abs(r.View.C.Float())
	}
	r.Bailout = o.Bailout
}

func (r *Reading) setInterior(c color.RGBA) { r.Style.Interior = color.RGBA{R: c.R, G: c.G, B: c.B} }

// foreign returns a reading with the defaults that other explorers share. A limit of 0 is automatic.
func foreign(base place.Location, iterations int64) Reading {
	base.View = render.View{Width: base.View.Width, Height: base.View.Height}
	base.Iterations, base.Automatic = iterations, iterations == 0
	return Reading{Location: base, HasView: true}
}

// checkPortable refuses a subject that another explorer's format cannot hold.
func checkPortable(l place.Location, program string) error {
	if l.Has(place.Counted) && !l.Has(place.Named) {
		return fmt.Errorf("%s cannot show a typed formula; save it as .toml instead", program)
	}
	if !l.Has(place.Parameters) {
		return fmt.Errorf("%s cannot show a Julia set or a figure; save it as .toml instead", program)
	}
	return nil
}

// lostMarks names what is drawn over a picture, which no other explorer's format holds. The orbit on hover is not.
func lostMarks(l place.Location) (lost []string) {
	if l.Pinned() {
		lost = append(lost, "what is pinned")
	}
	if l.Overlays.With(place.Orbit, false) != (place.Overlays{}) {
		lost = append(lost, "the overlays")
	}
	return lost
}

// notCarried gives one warning for all that a program's format cannot hold.
func notCarried(program string, lost []string) []string {
	if len(lost) == 0 {
		return nil
	}
	return []string{"a file of " + program + " cannot carry " + strings.Join(lost, "; ")}
}

// powerOf refuses a power that no formula can have.
func powerOf(power float64) (uint8, error) {
	if power != math.Trunc(power) || power < 2 || power > formula.MaxPower {
		return 0, typed.OtherFractal(fmt.Sprint("power ", power))
	}
	return uint8(power), nil
}

// setStep gives the view a formula of one step.
func (r *Reading) setStep(before, after formula.Fold, power float64) error {
	p, err := powerOf(power)
	if err == nil {
		r.View.Formula, err = formula.Of(formula.Step{Before: before, After: after, Power: p})
	}
	return err
}
