package location

import (
	"fmt"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/exact"
	"cardioid/internal/textfile"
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

// ReadFraktaler reads Fraktaler 3's TOML.
func ReadFraktaler(text string, base Location) (Reading, error) {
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

// Fraktaler returns the location as Fraktaler 3's TOML.
func (l Location) Fraktaler() (string, error) {
	if err := l.checkPortable("Fraktaler 3"); err != nil {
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

func (l Location) checkPortable(program string) error {
	if l.View.Julia || l.Figure != nil {
		return fmt.Errorf("%s cannot show a Julia set or a figure; save it as .toml instead", program)
	}
	return nil
}

// ReadRustFractal reads rust-fractal's flat TOML.
func ReadRustFractal(text string, base Location) (Reading, error) {
	f := struct {
		Real, Imag, Zoom string
		Iterations       int64
		Rotate           float64
		Palette          []int
		Power            int `toml:"fractal_power"`
		Type             int `toml:"fractal_type"`
	}{Power: 2}
	if err := textfile.TOML(text, &f); err != nil {
		return Reading{}, err
	}
	r := foreign(base, f.Iterations)
	if f.Power != 2 || f.Type != 0 {
		return r, otherFormula(fmt.Sprintf("fractal_type %d, power %d", f.Type, f.Power))
	}
	if f.Palette != nil {
		r.warnOfColoring([]string{"palette"})
	}
	r.View.Rotation, r.View.Mirrored = f.Rotate, true
	err := setPlace(&r.View, text, [3]string{"real", "imag", "zoom"}, f.Real, f.Imag, f.Zoom)
	return r, err
}
