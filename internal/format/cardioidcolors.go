package format

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/assets"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/palette"
)

type ownColors struct {
	Coloring   palette.Coloring `toml:"coloring"`
	Gradient   string           `toml:"gradient"`
	Offset     float64          `toml:"offset"`
	Density    float64          `toml:"density"`
	Shading    palette.Shading  `toml:"shading"`
	Steps      int              `toml:"steps"`
	Interior   string           `toml:"interior,omitempty"` // RRGGBB; absent for black
	Inside     palette.Inside   `toml:"inside,omitempty"`
	Grain      float64          `toml:"grain,omitempty"`
	Light      float64          `toml:"light,omitempty"`
	Fade       float64          `toml:"fade,omitempty"`
	Lag        int64            `toml:"lag,omitempty"`
	Whole      bool             `toml:"whole,omitempty"`
	Eased      bool             `toml:"eased,omitempty"`
	LogMap     int64            `toml:"logmap,omitempty"`
	Outside    string           `toml:"outside_mode,omitempty"`
	InsideMode string           `toml:"inside_mode,omitempty"`
	Proximity  float64          `toml:"proximity,omitempty"`
	Ranges     string           `toml:"ranges,omitempty"`
	Decomp     int              `toml:"decomp,omitempty"`
	Reset      int              `toml:"reset,omitempty"`
	Cycle      string           `toml:"cycle,omitempty"` // a gradient that is not built in, as RRGGBB words
}

// fitsVersion1 reports whether the first release draws a style as it is meant.
func fitsVersion1(s palette.Style) bool {
	colorings := strings.Fields("smooth ramp bands modulus linear sqrt cbrt log")
	shadings := []palette.Shading{palette.Flat, palette.Filaments, palette.Relief}
	return slices.Contains(colorings, string(s.Coloring)) && slices.Contains(shadings, s.Shading) &&
		s.Dialect == palette.Dialect{} && s.Interior == color.RGBA{} && s.Inside == palette.Plain
}

// fitsVersion2 reports the same of the second release.
func fitsVersion2(s palette.Style) bool {
	d := s.Dialect
	return d == palette.Dialect{Lag: d.Lag, Whole: d.Whole, Eased: d.Eased, LogMap: d.LogMap}
}

func ownColorsOf(s palette.Style) ownColors {
	c := ownColors{
		Coloring: s.Coloring,
		Gradient: strings.ToValidUTF8(s.Gradient.Name, "?"),
		Offset:   s.Offset,
		Density:  s.Density,
		Shading:  s.Shading,
		Steps:    s.Steps,
		Inside:   s.Inside,
		Grain:    s.Grain,
		Light:    s.Light,
		Lag:      s.Dialect.Lag,
		Whole:    s.Dialect.Whole,
		Eased:    s.Dialect.Eased,
		LogMap:   s.Dialect.LogMap,

		Outside:    s.Dialect.OutsideMode,
		InsideMode: s.Dialect.InsideMode,
		Proximity:  s.Dialect.Proximity,
		Ranges:     s.Dialect.Ranges,
		Decomp:     s.Dialect.Decomp,
		Reset:      s.Dialect.Reset,
	}
	if s.CanFade() {
		c.Fade = s.Fade
	}
	if s.Interior != (color.RGBA{}) {
		c.Interior = typed.Hex(s.Interior)
	}
	if !slices.ContainsFunc(palette.Gradients(), s.Gradient.Equal) {
		c.Cycle = typed.Hex(s.Gradient.Colors...)
	}
	return c
}

// orDefault fills in the keys that were left out.
func (c ownColors) orDefault() ownColors {
	usual := palette.Default()
	c.Coloring, c.Shading, c.Gradient = cmp.Or(c.Coloring, usual.Coloring), cmp.Or(c.Shading, usual.Shading), cmp.Or(c.Gradient, usual.Gradient.Name)
	c.Density, c.Steps = cmp.Or(c.Density, usual.Density), cmp.Or(c.Steps, usual.Steps)
	return c
}

// style returns the colors as a style. Its errors give their line in a text.
func (c ownColors) style(text string) (s palette.Style, err error) {
	s = palette.Style{
		Coloring: c.Coloring,
		Offset:   c.Offset,
		Density:  c.Density,
		Shading:  c.Shading,
		Steps:    c.Steps,
		Inside:   c.Inside,
		Grain:    c.Grain,
		Light:    c.Light,
		Dialect: palette.Dialect{
			Lag: c.Lag, Whole: c.Whole, Eased: c.Eased, LogMap: c.LogMap,
			OutsideMode: c.Outside, InsideMode: c.InsideMode, Proximity: c.Proximity, Ranges: c.Ranges, Decomp: c.Decomp, Reset: c.Reset,
		},
	}
	s.Fade = c.Fade
	if !s.CanFade() { // so that a shading chosen later fades
		s.Fade = palette.Default().Fade
	}
	if s.Interior, err = typed.Color(cmp.Or(c.Interior, "000000")); err != nil {
		return s, atKey(text, "interior", err)
	}
	s.Interior.A = 0
	s.Gradient, err = c.gradient()
	return s, atKey(text, "gradient", err)
}

func (c ownColors) gradient() (palette.Gradient, error) {
	g := palette.Gradient{Name: c.Gradient}
	if c.Cycle != "" {
		colors, err := typed.Colors(c.Cycle)
		return palette.Gradient{Name: c.Gradient, Colors: colors}, err
	}
	for _, builtIn := range palette.Gradients() {
		if builtIn.Name == c.Gradient {
			return builtIn, nil
		}
	}
	return g, fmt.Errorf("there is no built-in gradient named %s", exact.Quote(c.Gradient))
}

// Looks returns the built-in ones that are offered.
func Looks() []place.Look { return builtInLooks(false) }

// RetiredLooks returns those that can only be asked for by name.
func RetiredLooks() []place.Look { return builtInLooks(true) }

func builtInLooks(retired bool) (looks []place.Look) {
	var file struct {
		Look []struct {
			Name    string
			Retired bool
			Blend   bool // the cycle is of stops
			ownColors
		}
	}
	if err := toml.Unmarshal(assets.Read("looks.toml"), &file); err != nil {
		panic(err) // the looks are compiled in
	}
	for _, look := range file.Look {
		if look.Retired != retired {
			continue
		}
		style, err := look.orDefault().style("")
		if err != nil {
			panic(err)
		}
		style.Fade = 1
		if look.Blend {
			style.Gradient = palette.Through(look.Gradient, palette.Evenly(style.Gradient.Colors))
		}
		looks = append(looks, place.Look{Name: look.Name, Style: style})
	}
	return looks
}
