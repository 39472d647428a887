package format

import (
	"fmt"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/format/textfile"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
)

type fraktalerFile struct {
	Program  string `toml:"program"`
	Version  string `toml:"version"`
	Location struct {
		Real string `toml:"real"`
		Imag string `toml:"imag"`
		Zoom string `toml:"zoom"`
	} `toml:"location"`
	Bailout struct {
		Iterations int64 `toml:"iterations"`
		Reference  int64 `toml:"maximum_reference_iterations"`
		Perturb    int64 `toml:"maximum_perturb_iterations"`
		Steps      int64 `toml:"maximum_bla_steps"`
	} `toml:"bailout"`
	Transform struct {
		Reflect     bool    `toml:"reflect"`
		Rotate      float64 `toml:"rotate"`
		Stretch     float64 `toml:"stretch_amount,omitempty"`
		Exponential bool    `toml:"exponential_map,omitempty"`
	} `toml:"transform"`
	Formula []fraktalerFormula `toml:"formula,omitempty"`
	Colour  struct {
		Shader string `toml:"shader,omitempty"`
	} `toml:"colour,omitempty"`
}

type fraktalerFormula struct {
	Power   *int   `toml:"power"`
	AbsX    bool   `toml:"abs_x"`
	AbsY    bool   `toml:"abs_y"`
	NegX    bool   `toml:"neg_x"`
	NegY    bool   `toml:"neg_y"`
	Opcodes string `toml:"opcodes"`
}

// difference names how the formula differs from z² + c, if it does.
func (f fraktalerFormula) difference() string {
	switch opcodes := strings.Join(strings.Fields(f.Opcodes), " "); {
	case opcodes != "" && opcodes != "sqr add" && opcodes != "store sqr add" && opcodes != "store mul add":
		return "opcodes " + exact.Quote(opcodes)
	case f.Power != nil && *f.Power != 2:
		return fmt.Sprint("power ", *f.Power)
	case f.AbsX || f.AbsY:
		return "abs_x or abs_y, as in the Burning Ship"
	case f.NegX || f.NegY:
		return "neg_x or neg_y, as in the Mandelbar"
	}
	return ""
}

// fraktalerTurn converts a rotation either way. Fraktaler 3 negates it in a reflected view.
func fraktalerTurn(degrees float64, reflected bool) float64 {
	if reflected {
		return 0 - degrees
	}
	return degrees
}

// readFraktaler reads Fraktaler 3's TOML.
func readFraktaler(text string, base place.Location) (Reading, error) {
	var f fraktalerFile
	f.Location.Real, f.Location.Imag, f.Location.Zoom, f.Bailout.Iterations = "0", "0", "1", 1024
	if err := textfile.TOML(text, &f); err != nil {
		return Reading{}, err
	}
	r := foreign(base, f.Bailout.Iterations)
	for _, formula := range f.Formula {
		if name := formula.difference(); name != "" {
			return r, otherFormula(name)
		}
	}
	r.Automatic = false
	r.View.Rotation, r.View.Mirrored = fraktalerTurn(f.Transform.Rotate, f.Transform.Reflect), f.Transform.Reflect
	if f.Transform.Stretch != 0 {
		r.warn("its stretch (transform.stretch_amount) is not drawn")
	}
	if f.Transform.Exponential {
		r.warn("its exponential map is not drawn")
	}
	if f.Colour.Shader != "" {
		r.warnOfColoring([]string{"a shader"})
	}
	err := setPlace(&r.View, text, [3]string{"real", "imag", "zoom"}, f.Location.Real, f.Location.Imag, f.Location.Zoom)
	return r, err
}

// writeFraktaler returns the location as Fraktaler 3's TOML.
func writeFraktaler(l place.Location) (string, error) {
	if err := checkPortable(l, "Fraktaler 3"); err != nil {
		return "", err
	}
	v, limit := l.View, l.Iterations
	f := fraktalerFile{Program: "fraktaler-3", Version: "2.1"}
	f.Location.Real, f.Location.Imag, f.Location.Zoom = v.Center.Re.String(), v.Center.Im.String(), v.Zoom.String()
	f.Bailout.Iterations, f.Bailout.Reference, f.Bailout.Perturb, f.Bailout.Steps = limit, limit, limit, limit
	f.Transform.Rotate, f.Transform.Reflect = fraktalerTurn(v.Rotation, v.Mirrored), v.Mirrored
	text, err := toml.Marshal(f)
	return string(text), err
}
