package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/dynamics/angle"
	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

// Version is the newest version of our format. docs/files.md describes it.
const Version = 3

const (
	program       = "cardioid"
	firstOverlays = "orbit labels periods inset bifurcation maps"
	// secondOverlays are known to the release that reads version 2.
	secondOverlays = firstOverlays + " axes rays"
)

type ownFile struct {
	Program    string   `toml:"program"`
	Version    int      `toml:"version"`
	Name       string   `toml:"name,omitempty"`
	Re         string   `toml:"re"`
	Im         string   `toml:"im"`
	Zoom       string   `toml:"zoom"`
	Rotation   float64  `toml:"rotation"`
	Mirrored   bool     `toml:"mirrored"`
	Formula    string   `toml:"formula,omitempty"`
	Stretch    float64  `toml:"stretch,omitempty"`
	Angle      float64  `toml:"stretch_angle,omitempty"`
	Julia      []string `toml:"julia,omitempty"`
	Iterations int64    `toml:"iterations"`
	Automatic  bool     `toml:"automatic"`
	Bailout    float64  `toml:"bailout"`
	Width      int      `toml:"width"`
	Height     int      `toml:"height"`
	Overlays   []string `toml:"overlays"`
	Later      []string `toml:"more_overlays,omitempty"` // which the first release passes over
	marksFile
	Ray    string         `toml:"ray,omitempty"`
	Colors ownColors      `toml:"colors"`
	Figure *figure.Figure `toml:"figure,omitempty"`
}

func pair(p render.Point) []string { return []string{p.Re.String(), p.Im.String()} }

// versionOf returns the oldest version that holds the location, so that earlier releases open what they can draw.
func versionOf(l place.Location) int {
	isNew := func(overlay string) bool { return !slices.Contains(strings.Fields(secondOverlays), overlay) }
	switch {
	case l.View.Formula.Typed() || !fitsVersion2(l.Style) || ownColorsOf(l.Style).Fade > 0:
		return 3
	case marksFileOf(l).isNew() || l.Figure != nil && l.Figure.Frame != nil || slices.ContainsFunc(l.Overlays.Names(), isNew):
		return 3
	case !fitsVersion1(l.Style) || !l.View.Formula.Plain() || l.View.Stretch != 0:
		return 2
	}
	return 1
}

func ownFileOf(l place.Location) ownFile {
	v := l.View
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
		Overlays:   []string{},
		marksFile:  marksFileOf(l),
		Figure:     l.Figure,
		Colors:     ownColorsOf(l.Style),
	}
	for _, name := range l.Overlays.Names() {
		if slices.Contains(strings.Fields(firstOverlays), name) {
			f.Overlays = append(f.Overlays, name)
		} else {
			f.Later = append(f.Later, name)
		}
	}
	if !v.Formula.Plain() {
		f.Formula = v.Formula.String()
	}
	if v.Stretch != 0 {
		f.Stretch, f.Angle = v.Stretch, v.StretchAngle
	}
	if v.Julia {
		f.Julia = pair(v.C)
	}
	if l.Ray != nil {
		f.Ray = l.Ray.String()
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

// TextForPicture returns what a picture of a location carries. That is nothing if it is of raw data with no known place.
func TextForPicture(l place.Location) string {
	if !l.IsPlaced() {
		return ""
	}
	return Text(l)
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
	f.Bailout = 0 // which stands for the formula's own
	if err := textfile.TOML(text, &f); err != nil {
		return r, err
	}
	l, err := f.location(text)
	r = Reading{Location: l, HasView: true, HasColors: true, Own: true}
	r.warnOfUnused(textfile.UnknownKeys[ownFile](text), "video")
	return r, err
}

// location returns what the file describes. Its errors give their line in a text.
func (f ownFile) location(text string) (l place.Location, err error) {
	l = place.Location{
		Name:       f.Name,
		View:       render.View{Rotation: f.Rotation, Mirrored: f.Mirrored, Width: f.Width, Height: f.Height},
		Iterations: f.Iterations,
		Automatic:  f.Automatic,
		Figure:     f.Figure,
	}
	if err = setPlace(&l.View, text, [3]string{"re", "im", "zoom"}, f.Re, f.Im, f.Zoom); err != nil {
		return l, err
	}
	l.View.Stretch, l.View.StretchAngle = f.Stretch, f.Angle
	if l.View.Formula, err = formula.Parse(cmp.Or(f.Formula, "mandelbrot")); err != nil {
		return l, atKey(text, "formula", err)
	}
	l.Bailout = cmp.Or(f.Bailout, l.View.Formula.Bailout())
	if f.Ray != "" {
		l.Ray = new(angle.Angle)
		if *l.Ray, err = angle.Parse(f.Ray); err != nil {
			return l, atKey(text, "ray", err)
		}
	}
	julia, juliaErr := readPair(f.Julia)
	if julia != nil {
		l.View.Julia, l.View.C = true, *julia
	}
	var overlaysErr, styleErr error
	l.Overlays, overlaysErr = explain.ParseOverlays(append(f.Overlays, f.Later...))
	marksErr := f.readInto(&l, text)
	l.Style, styleErr = f.Colors.style(text)
	return l, cmp.Or(atKey(text, "julia", juliaErr), marksErr, atKey(text, "overlays", overlaysErr), styleErr)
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
