package cli

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"slices"
	"strings"

	"cardioid/internal/explain"
	"cardioid/internal/format"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/internal/settings"
	"cardioid/palette"
	"cardioid/render"
	"cardioid/render/formula"
)

// locationFlag overrides one part of a location. A new flag is one more entry in one of the lists below.
type locationFlag struct {
	name, usage string
	set         func(l *place.Location, text string) error // nil for --at, which is read as a file is
}

// viewFlags apply in order: the first five reframe a view that nothing else has placed.
func viewFlags() []locationFlag {
	return []locationFlag{
		{"size", "the size in pixels, as `WxH`; render also takes that of a print, such as 60x40cm", func(l *place.Location, text string) (err error) {
			l.View.Width, l.View.Height, err = typed.Size(text)
			return err
		}},
		{"julia", "show the Julia set of `RE,IM`", func(l *place.Location, text string) (err error) {
			l.View.C, err = typed.Point(text)
			l.View.Julia = true
			return err
		}},
		{"formula", "an `expression` for the next z, such as 'c*sin(z)', or steps such as burning-ship or mandelbrot,celtic", setFormula(inPlaceOf)},
		{parameterFlag, "set a letter of the formula, as `NAME=VALUE`; it may be repeated", setFormula(withParameter)},
		{"start", "z_0 in the parameter plane, an `expression` in c (default a critical point)", setFormula(formula.Formula.WithStart)},
		{"at", "go to `coordinates` as they were pasted, or to anything else that a file could hold", nil},
		{"re", "the center's real part, a `decimal` of any length", func(l *place.Location, text string) (err error) {
			l.View.Center.Re, err = typed.Decimal(text)
			return err
		}},
		{"im", "the center's imaginary part, a `decimal` of any length", func(l *place.Location, text string) (err error) {
			l.View.Center.Im, err = typed.Imaginary(text)
			return err
		}},
		{"zoom", "the view is 4/`Z` high; any exponent, such as 1e1086", func(l *place.Location, text string) (err error) {
			l.View.Zoom, err = typed.Zoom(text)
			return err
		}},
		{"rotation", "turn the view by `degrees`", func(l *place.Location, text string) error { return parseFloat(&l.View.Rotation, text) }},
		{"stretch", "widen the view by this many `doublings` one way, and narrow it across", func(l *place.Location, text string) error { return parseFloat(&l.View.Stretch, text) }},
		{"stretch-angle", "the stretch's direction, in `degrees`", func(l *place.Location, text string) error { return parseFloat(&l.View.StretchAngle, text) }},
		{"iterations", "the iteration `limit` (default automatic)", func(l *place.Location, text string) (err error) {
			l.Automatic = text == "auto"
			if !l.Automatic {
				l.Iterations, err = typed.Whole(text, 1, render.MaxIterations)
			}
			return err
		}},
		{"bailout", "the escape `radius` (default 256, or what suits a typed formula)", func(l *place.Location, text string) error {
			if err := parseFloat(&l.Bailout, text); err != nil || l.Bailout != 0 {
				return err
			}
			return errors.New("0 is below 2")
		}},
	}
}

func colorFlags() []locationFlag {
	return []locationFlag{
		{"look", "a look's `name`, which the other color flags then change", setLook},
		{"gradient", "a gradient's `name`, a file of one, or hex colors with commas between", setGradient},
		{"coloring", "the `rule`: " + strings.Trim(fmt.Sprint(palette.Colorings()), "[]"), func(l *place.Location, text string) error {
			l.Style.Coloring = palette.Coloring(text)
			return nil
		}},
		{"shading", "the `kind`: " + strings.Trim(fmt.Sprint(palette.Shadings()), "[]"), func(l *place.Location, text string) error {
			l.Style.Shading = palette.Shading(text)
			return nil
		}},
		{"offset", "shift the gradient by this many `cycles`", func(l *place.Location, text string) error { return parseFloat(&l.Style.Offset, text) }},
		{"density", "run through the gradient this many `times` as fast", func(l *place.Location, text string) error { return parseFloat(&l.Style.Density, text) }},
		{"grain", "the `scale` of the coloring's lines, stripes, traps or cells (default 1)", func(l *place.Location, text string) error { return parseFloat(&l.Style.Grain, text) }},
		{"fade", "how soon lighting and textures fade where they are finer than a pixel: a `share` from 0 to 1 (default 0.03125, and 1 in a look)", func(l *place.Location, text string) error { return parseFloat(&l.Style.Fade, text) }},
		{"light", "turn the light of the lit shading by `degrees`, from the top left", func(l *place.Location, text string) error { return parseFloat(&l.Style.Light, text) }},
		{"interior", "its `color` in hex, or multiplier", setInterior},
		{"steps", "the `number` of steps for the modulus coloring (default 10)", func(l *place.Location, text string) error {
			steps, err := typed.Whole(text, 1, render.MaxModulusAfter)
			l.Style.Steps = int(steps)
			return err
		}},
	}
}

func overlayFlags() []locationFlag {
	return []locationFlag{
		{"overlays", "a `list` from " + strings.Join(explain.Names(), ", ") + `, or "saved" for the file's`, func(l *place.Location, text string) (err error) {
			if text != "saved" {
				l.Overlays, err = explain.ParseOverlays(strings.Fields(strings.ReplaceAll(text, ",", " ")))
			}
			return err
		}},
		{pinFlag, "pin the orbit of `RE,IM`, or of NAME=RE,IM; it may be repeated", addPin},
	}
}

// These flags may be given several times.
const pinFlag, parameterFlag = "pin", "parameter"

func setFormula(with func(formula.Formula, string) (formula.Formula, error)) func(*place.Location, string) error {
	return func(l *place.Location, text string) error {
		f, err := with(l.View.Formula, text)
		if err == nil {
			*l = l.WithFormula(f)
		}
		return err
	}
}

func inPlaceOf(_ formula.Formula, text string) (formula.Formula, error) { return typed.Formula(text) }

func withParameter(f formula.Formula, text string) (formula.Formula, error) {
	name, value, isSetting := strings.Cut(text, "=")
	if !isSetting {
		return f, fmt.Errorf("%s is not a setting such as a=0.5", exact.Quote(text))
	}
	return f.WithParameter(formula.Parameter{Name: strings.ToLower(strings.TrimSpace(name)), Value: value})
}

// addPin leaves a first pin without a name a lone one, which earlier releases can read.
func addPin(l *place.Location, text string) error {
	pin, err := typed.Pin(text)
	if pin.Name == "" && l.Pins.Len() == 0 {
		l.Pins = place.LonePin(pin.Point)
		return err
	}
	pin.Color = l.Pins.NextColor()
	l.Pins = l.Pins.Added(pin)
	return err
}

// flagsNamed picks some of the flags.
func flagsNamed(names ...string) []locationFlag {
	all := slices.Concat(viewFlags(), colorFlags(), overlayFlags())
	return slices.DeleteFunc(all, func(f locationFlag) bool { return !slices.Contains(names, f.name) })
}

func setLook(l *place.Location, text string) error {
	own, _ := settings.Default().Looks() // a damaged one matters only if it is asked for
	offered := append(format.Looks(), own...)
	var names []string
	for _, look := range offered {
		names = append(names, look.Name)
	}
	for _, look := range append(offered, format.RetiredLooks()...) {
		if strings.EqualFold(look.Name, text) || strings.EqualFold(look.Name, strings.ReplaceAll(text, "-", " ")) {
			*l = l.In(look.Style)
			return nil
		}
	}
	return fmt.Errorf("%s is not one of: %s", exact.Quote(text), strings.Join(names[:min(len(names), 30)], ", "))
}

func setInterior(l *place.Location, text string) error {
	if text == string(palette.ByMultiplier) {
		l.Style.Inside = palette.ByMultiplier
		return nil
	}
	c, err := typed.Color(text)
	if err != nil {
		return fmt.Errorf("%w, or %s", err, palette.ByMultiplier)
	}
	l.Style.Inside, l.Style.Interior = palette.Plain, color.RGBA{R: c.R, G: c.G, B: c.B}
	return nil
}

func setGradient(l *place.Location, text string) error {
	own, _ := settings.Default().Gradients() // a damaged one matters only if it is asked for
	var names []string
	for _, g := range append(palette.Gradients(), own...) {
		names = append(names, g.Name)
		if strings.EqualFold(g.Name, text) {
			l.Style.Gradient = g
			return nil
		}
	}
	if colors, err := typed.Colors(text); err == nil && strings.Contains(text, ",") {
		l.Style.Gradient = palette.Through("custom", palette.Evenly(colors))
		return nil
	}
	if !strings.ContainsAny(text, `./\`) {
		return fmt.Errorf("%s is not a file or one of: %s", exact.Quote(text), strings.Join(names[:min(len(names), 20)], ", "))
	}
	d, err := format.Open(text)
	if err != nil {
		return err
	}
	for _, e := range d.Entries {
		if e.HasColors {
			l.Style.Gradient = e.Style.Gradient
			return nil
		}
	}
	return cmp.Or(d.Entries[0].Err, fmt.Errorf("%s has no colors", text))
}

func parseFloat(into *float64, text string) error {
	n, err := typed.Decimal(text)
	*into = n.Float()
	return err
}
