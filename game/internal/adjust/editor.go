package adjust

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"

	"cardioid/internal/format/typed"
	"cardioid/palette"
)

// Editor changes the present gradient by its stops.
type Editor struct {
	Colors *Colors

	// A gradient is only its colors, and the stops that can be found from those are not quite the ones that made it.
	// So the stops of recent gradients are kept, for when undo brings one back.
	editions []edition
	now      edition
}

type edition struct {
	gradient palette.Gradient
	stops    []palette.Stop
	chosen   int
}

const mostStops, mostEditions = 24, 4000

// Stops returns those of the present gradient, and which is chosen.
func (e *Editor) Stops() (stops []palette.Stop, chosen int) {
	if g := e.Colors.Style().Gradient; !g.Equal(e.now.gradient) || e.now.stops == nil {
		e.now = e.editionOf(g)
	}
	return e.now.stops, e.now.chosen
}

func (e *Editor) editionOf(g palette.Gradient) edition {
	const mostFound = 14
	for _, kept := range slices.Backward(e.editions) {
		if kept.gradient.Equal(g) {
			return kept
		}
	}
	return edition{gradient: g, stops: g.Stops(mostFound)}
}

// Choose picks the stop that the next changes are to.
func (e *Editor) Choose(i int) { e.now.chosen = min(i, len(e.now.stops)-1) }

func (e *Editor) change(edit func(stops []palette.Stop, chosen int) ([]palette.Stop, int)) {
	stops, chosen := e.Stops()
	stops, chosen = edit(slices.Clone(stops), chosen)
	e.now = edition{palette.Through("custom", stops), stops, chosen}
	e.editions = append(e.editions[max(0, len(e.editions)+1-mostEditions):], e.now)
	e.Colors.SetGradient(e.now.gradient)
}

// Add puts a stop at a position, in the color that is there.
func (e *Editor) Add(at float64) {
	if stops, _ := e.Stops(); len(stops) >= mostStops {
		e.Colors.notices.Say(fmt.Sprintf("A gradient can have %d markers here.", mostStops))
		return
	}
	e.change(func(stops []palette.Stop, _ int) ([]palette.Stop, int) {
		return append(stops, palette.Stop{At: at, Color: e.now.gradient.At(at)}), len(stops)
	})
}

// AddInWidestGap is Add for the keyboard.
func (e *Editor) AddInWidestGap() {
	stops, _ := e.Stops()
	stops = slices.SortedFunc(slices.Values(stops), func(a, b palette.Stop) int { return cmp.Compare(a.At, b.At) })
	widest, middle, last := 0.0, 0.0, stops[len(stops)-1].At-1
	for _, s := range stops {
		if s.At-last > widest {
			widest, middle = s.At-last, (s.At+last)/2
		}
		last = s.At
	}
	e.Add(middle - math.Floor(middle))
}

// Move puts the chosen stop at a position.
func (e *Editor) Move(to float64) {
	e.change(func(stops []palette.Stop, chosen int) ([]palette.Stop, int) {
		stops[chosen].At = to - math.Floor(to)
		return stops, chosen
	})
}

// Paint gives the chosen stop a color.
func (e *Editor) Paint(c color.RGBA) {
	e.change(func(stops []palette.Stop, chosen int) ([]palette.Stop, int) {
		stops[chosen].Color = c
		return stops, chosen
	})
}

// Remove takes the chosen stop away, unless it is the last.
func (e *Editor) Remove() {
	if stops, _ := e.Stops(); len(stops) > 1 {
		e.change(func(stops []palette.Stop, chosen int) ([]palette.Stop, int) {
			return slices.Delete(stops, chosen, chosen+1), max(0, chosen-1)
		})
	}
}

// Reverse runs the gradient the other way.
func (e *Editor) Reverse() {
	e.change(func(stops []palette.Stop, chosen int) ([]palette.Stop, int) {
		for i := range stops {
			stops[i].At = math.Mod(1-stops[i].At, 1)
		}
		return stops, chosen
	})
}

func (e *Editor) replace(colors []color.RGBA) {
	e.change(func([]palette.Stop, int) ([]palette.Stop, int) { return palette.Evenly(colors), 0 })
}

// Paste takes a list of hex colors.
func (e *Editor) Paste(text string) error {
	colors, err := typed.Colors(text)
	if err == nil && len(colors) > mostStops {
		err = fmt.Errorf("that is %d colors, and a gradient can have %d markers here", len(colors), mostStops)
	}
	if err == nil {
		e.replace(colors)
	}
	return err
}

// Surprise makes a gradient that rises from dark to light through one family of hues, and falls through another.
func (e *Editor) Surprise() {
	lightness := []float64{0.16, 0.36, 0.58, 0.8, 0.97, 0.8, 0.56, 0.32}
	rising, drift := 360*rand.Float64(), 60*rand.Float64()-30
	falling, vivid := rising+100+160*rand.Float64(), 0.1+0.09*rand.Float64()
	var colors []color.RGBA
	for i, l := range lightness {
		hue := rising
		if i > len(lightness)/2 {
			hue = falling
		}
		r, g, b := colorful.OkLch(l, vivid*math.Sin(math.Pi*l), hue+drift*float64(i%5)).Clamped().RGB255()
		colors = append(colors, color.RGBA{r, g, b, 255})
	}
	e.replace(colors)
}
