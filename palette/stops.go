package palette

import (
	"image/color"
	"math"
	"slices"

	colorful "github.com/lucasb-eyer/go-colorful"
)

// Stop is a color at a position in a gradient, from 0 up to 1.
type Stop struct {
	At    float64
	Color color.RGBA
}

// stopGrid is the number of colors in a gradient that is made from stops, and so of places for a stop.
const stopGrid = 256

type lab [3]float64

func labOf(c color.RGBA) (l lab) {
	l[0], l[1], l[2] = colorful.Color{R: float64(c.R) / 255, G: float64(c.G) / 255, B: float64(c.B) / 255}.OkLab()
	return l
}

func (l lab) rgba() color.RGBA {
	r, g, b := colorful.OkLab(l[0], l[1], l[2]).Clamped().RGB255()
	return color.RGBA{r, g, b, 255}
}

func (l lab) toward(m lab, t float64) lab {
	return lab{l[0] + (m[0]-l[0])*t, l[1] + (m[1]-l[1])*t, l[2] + (m[2]-l[2])*t}
}

func (l lab) distance(m lab) float64 { return math.Hypot(math.Hypot(l[0]-m[0], l[1]-m[1]), l[2]-m[2]) }

// Through returns the gradient that runs through stops, in any order, and back to the first. It blends in Oklab.
func Through(name string, stops []Stop) Gradient {
	slot := func(s Stop) int { return int(math.Round((s.At-math.Floor(s.At))*stopGrid)) % stopGrid }
	stops = slices.SortedStableFunc(slices.Values(stops), func(a, b Stop) int { return slot(a) - slot(b) })
	g := Gradient{Name: name, Colors: make([]color.RGBA, stopGrid)}
	for i, from := range stops {
		to := stops[(i+1)%len(stops)]
		length := slot(to) - slot(from)
		if i == len(stops)-1 {
			length += stopGrid
		}
		a, b := labOf(from.Color), labOf(to.Color)
		for step := range length {
			g.Colors[(slot(from)+step)%stopGrid] = a.toward(b, float64(step)/float64(length)).rgba()
		}
	}
	return g
}

// Evenly returns stops for colors at equal distances.
func Evenly(colors []color.RGBA) (stops []Stop) {
	for i, c := range colors {
		stops = append(stops, Stop{float64(i) / float64(len(colors)), c})
	}
	return stops
}

// Stops returns few stops, at most so many, through which nearly the same gradient runs.
func (g Gradient) Stops(most int) []Stop {
	const unnoticed = 0.02 // in Oklab
	var labs [stopGrid]lab
	darkest := 0
	for i := range labs {
		labs[i] = labOf(g.At(float64(i) / stopGrid))
		if labs[i][0] < labs[darkest][0] {
			darkest = i
		}
	}
	// Add the color that the stops so far miss by most, until that is too little to see.
	slots := []int{darkest}
	for len(slots) < most {
		worst, at := unnoticed, -1
		for i, from := range slots {
			to := slots[(i+1)%len(slots)]
			length := (to-from+stopGrid-1)%stopGrid + 1
			for step := range length {
				slot := (from + step) % stopGrid
				if miss := labs[slot].distance(labs[from].toward(labs[to], float64(step)/float64(length))); miss > worst {
					worst, at = miss, slot
				}
			}
		}
		if at < 0 {
			break
		}
		slots = slices.Sorted(slices.Values(append(slots, at)))
	}
	var stops []Stop
	for _, slot := range slots {
		stops = append(stops, Stop{float64(slot) / stopGrid, g.At(float64(slot) / stopGrid)})
	}
	return stops
}
