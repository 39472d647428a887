package format

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Version is the newest version of our format. docs/files.md describes it.
const Version = 2

const program = "cardioid"

type ownFile struct {
	Program    string         `toml:"program"`
	Version    int            `toml:"version"`
	Name       string         `toml:"name,omitempty"`
	Re         string         `toml:"re"`
	Im         string         `toml:"im"`
	Zoom       string         `toml:"zoom"`
	Rotation   float64        `toml:"rotation"`
	Mirrored   bool           `toml:"mirrored"`
	Julia      []string       `toml:"julia,omitempty"`
	Iterations int64          `toml:"iterations"`
	Automatic  bool           `toml:"automatic"`
	Bailout    float64        `toml:"bailout"`
	Width      int            `toml:"width"`
	Height     int            `toml:"height"`
	Overlays   []string       `toml:"overlays"`
	Pin        []string       `toml:"pin,omitempty"`
	Colors     ownColors      `toml:"colors"`
	Figure     *figure.Figure `toml:"figure,omitempty"`
}

type ownColors struct {
	Coloring palette.Coloring `toml:"coloring"`
	Gradient string           `toml:"gradient"`
	Offset   float64          `toml:"offset"`
	Density  float64          `toml:"density"`
	Shading  palette.Shading  `toml:"shading"`
	Steps    int              `toml:"steps"`
	Interior string           `toml:"interior,omitempty"` // RRGGBB; absent for black
	Lag      int64            `toml:"lag,omitempty"`
	Whole    bool             `toml:"whole,omitempty"`
	Eased    bool             `toml:"eased,omitempty"`
	LogMap   int64            `toml:"logmap,omitempty"`
	Cycle    string           `toml:"cycle,omitempty"` // a gradient that is not built in, as RRGGBB words
}

func pair(p render.Point) []string { return []string{p.Re.String(), p.Im.String()} }

// versionOf returns the oldest version that holds the location, so that earlier releases open what they can draw.
func versionOf(l place.Location) int {
	if s := l.Style; s.Coloring == palette.Indexed || s.Dialect != (palette.Dialect{}) || s.Interior != (color.RGBA{}) {
		return 2
	}
	return 1
}

func hexOf(c color.RGBA) string { return hex.EncodeToString([]byte{c.R, c.G, c.B}) }

func parseHex(word string) (color.RGBA, error) {
	rgb, err := hex.DecodeString(word)
	if err != nil || len(rgb) != 3 {
		return color.RGBA{}, fmt.Errorf("the color %s is not RRGGBB", exact.Quote(word))
	}
	return color.RGBA{rgb[0], rgb[1], rgb[2], 255}, nil
}

func ownFileOf(l place.Location) ownFile {
	v, s := l.View, l.Style
	f := ownFile{
		Program:    program,
		Version:    versionOf(l),
		Name:       strings.ToValidUTF8(l.Name, "?"),
		Re:         v.Center.Re.String(),
		Im:         v.Center.Im.String(),
		Zoom:       v.Zoom.String(),
		Rotation:   v.Rotation,
		Mirrored:   v.Mirrored,
		Iterations: l.Iterations,
		Automatic:  l.Automatic,
		Bailout:    l.Bailout,
		Width:      v.Width,
		Height:     v.Height,
		Overlays:   append([]string{}, l.Overlays.Names()...),
		Figure:     l.Figure,
		Colors: ownColors{
			Coloring: s.Coloring,
			Gradient: strings.ToValidUTF8(s.Gradient.Name, "?"),
			Offset:   s.Offset,
			Density:  s.Density,
			Shading:  s.Shading,
			Steps:    s.Steps,
			Lag:      s.Dialect.Lag,
			Whole:    s.Dialect.Whole,
			Eased:    s.Dialect.Eased,
			LogMap:   s.Dialect.LogMap,
		},
	}
	if s.Interior != (color.RGBA{}) {
		f.Colors.Interior = hexOf(s.Interior)
	}
	if v.Julia {
		f.Julia = pair(v.C)
	}
	if l.Pin != nil {
		f.Pin = pair(*l.Pin)
	}
	if !slices.ContainsFunc(palette.Gradients(), s.Gradient.Equal) {
		words := make([]string, len(s.Gradient.Colors))
		for i, c := range s.Gradient.Colors {
			words[i] = hexOf(c)
		}
		f.Colors.Cycle = strings.Join(words, " ")
	}
	return f
}

// Text returns the location in our format.
func Text(l place.Location) string {
	text, err := toml.Marshal(ownFileOf(l))
	if err != nil {
		panic(err) // every field has a TOML form
	}
	return string(text)
}

func writeOwn(l place.Location) (string, error) { return Text(l), nil }

// readOwn reads our format. Keys that are left out keep their values in base.
func readOwn(text string, base place.Location) (r Reading, err error) {
	var head struct{ Version, Iterations int64 }
	if err := textfile.TOML(text, &head); err != nil {
		return r, err
	}
	if head.Version < 1 || head.Version > Version {
		return r, fmt.Errorf("it is in version %d of Cardioid's format, and this release reads 1 to %d", head.Version, Version)
	}
	f := ownFileOf(base)
	f.Re, f.Im, f.Zoom, f.Automatic = "", "", "", head.Iterations == 0
	if err := textfile.TOML(text, &f); err != nil {
		return r, err
	}
	c := f.Colors
	l := place.Location{
		View: render.View{Rotation: f.Rotation, Mirrored: f.Mirrored, Width: f.Width, Height: f.Height},
		Name: f.Name, Iterations: f.Iterations, Automatic: f.Automatic, Bailout: f.Bailout, Figure: f.Figure,
		Style: palette.Style{Coloring: c.Coloring, Offset: c.Offset, Density: c.Density, Shading: c.Shading, Steps: c.Steps},
	}
	if err = setPlace(&l.View, text, [3]string{"re", "im", "zoom"}, f.Re, f.Im, f.Zoom); err != nil {
		return r, err
	}
	julia, juliaErr := readPair(f.Julia)
	if julia != nil {
		l.View.Julia, l.View.C = true, *julia
	}
	l.Style.Dialect = palette.Dialect{Lag: c.Lag, Whole: c.Whole, Eased: c.Eased, LogMap: c.LogMap}
	if l.Style.Interior, err = parseHex(cmp.Or(c.Interior, "000000")); err != nil {
		return r, atKey(text, "interior", err)
	}
	l.Style.Interior.A = 0
	var pinErr, overlaysErr, gradientErr error
	l.Pin, pinErr = readPair(f.Pin)
	l.Overlays, overlaysErr = explain.ParseOverlays(f.Overlays)
	l.Style.Gradient, gradientErr = c.gradient()
	err = cmp.Or(atKey(text, "julia", juliaErr), atKey(text, "pin", pinErr), atKey(text, "overlays", overlaysErr), atKey(text, "gradient", gradientErr))
	return Reading{Location: l, HasView: true, HasColors: true, Own: true}, err
}

func readPair(parts []string) (*render.Point, error) {
	switch len(parts) {
	case 0:
		return nil, nil
	case 2:
		p, err := render.ParsePoint(parts[0], parts[1])
		return &p, err
	}
	return nil, errors.New("expected a real and an imaginary part")
}

func (c ownColors) gradient() (palette.Gradient, error) {
	g := palette.Gradient{Name: c.Gradient}
	for word := range strings.FieldsSeq(c.Cycle) {
		parsed, err := parseHex(word)
		if err != nil {
			return g, err
		}
		g.Colors = append(g.Colors, parsed)
	}
	if len(g.Colors) > 0 {
		return g, nil
	}
	for _, builtIn := range palette.Gradients() {
		if builtIn.Name == c.Gradient {
			return builtIn, nil
		}
	}
	return g, fmt.Errorf("there is no built-in gradient named %s", exact.Quote(c.Gradient))
}
