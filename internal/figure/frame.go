package figure

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// This file has the rectangles by which the maps of a figure are shown and dragged.

// Frame is a rectangle in a figure's own plane: its left, bottom, right and top.
type Frame [4]float64

func (f Frame) box() box { return box{complex(f[0], f[1]), complex(f[2], f[3]), true} }

func (f *Frame) validate() error {
	if f != nil && !(f[0] <= f[2] && f[1] <= f[3] && f.box().low != f.box().high && finite(f.box().low) && finite(f.box().high)) {
		return errors.New("the frame is not the left, bottom, right and top of a rectangle")
	}
	return nil
}

func mapOf(row [7]float64) affine {
	return affine{complex(row[0], row[2]), complex(row[1], row[3]), complex(row[4], row[5])}
}

// Rectangles returns the corners of a frame, and then those of its image under each map, in the view's plane.
// They run counterclockwise from the bottom left.
func (f Figure) Rectangles(frame Frame) [][4]complex128 {
	maps, fit := []affine{{1, 1i, 0}}, fitting(frame.box())
	for _, row := range f.Maps {
		maps = append(maps, mapOf(row))
	}
	rectangles := make([][4]complex128, len(maps))
	for i, m := range maps {
		for j, corner := range frame.box().corners() {
			rectangles[i][j] = fit.apply(m.apply(corner))
		}
	}
	return rectangles
}

// Grip is the corner by which a map's rectangle is held, as Rectangles counts them.
type Grip int

// What each grip does.
const (
	Moves Grip = iota
	PullsWidth
	TurnsAndScales
	PullsHeight
)

// Dragged returns the figure with a grip of a map's rectangle moved by an offset in the view's plane. It keeps to the
// frame from then on, so that the other rectangles hold still.
func (f Figure) Dragged(frame Frame, index int, grip Grip, by complex128) (Figure, error) {
	const grain = 1e-4 // of the numbers, so that they can be read
	b, m := frame.box(), mapOf(f.Maps[index])
	size, held, before := b.high-b.low, m.apply(b.low), m.area()
	by /= fitting(b).right
	switch diagonal := m.turn(size); {
	case grip == Moves:
		held += by
	case grip == PullsWidth && real(size) != 0:
		m.right += by / complex(real(size), 0)
	case grip == PullsHeight && imag(size) != 0:
		m.up += by / complex(imag(size), 0)
	case grip == TurnsAndScales && diagonal != 0:
		m.right *= 1 + by/diagonal
		m.up *= 1 + by/diagonal
	}
	m.origin = held - m.turn(b.low)

	// A map's weight follows its area, so that its copy stays as dense as it was. One with no area needs some weight too.
	const leastArea = 0.01
	weight := f.Maps[index][6] * max(m.area(), leastArea) / max(before, leastArea)
	row := [7]float64{real(m.right), real(m.up), imag(m.right), imag(m.up), real(m.origin), imag(m.origin), weight}
	for i := range row[:4] {
		row[i] = math.Round(row[i]/grain) / (1 / grain)
	}
	f.Frame = &frame
	return f.WithMap(index, row)
}

// WithMap returns the figure with another row for a map, or with one more map. The map must shrink what it is given.
func (f Figure) WithMap(index int, row [7]float64) (Figure, error) {
	if stretch := mapOf(row).stretch(); !(stretch < 1) {
		return f, fmt.Errorf("map %d must make a smaller copy, but it multiplies some lengths by %.3g", index+1, stretch)
	}
	f.Maps = slices.Replace(slices.Clone(f.Maps), index, min(index+1, len(f.Maps)), row)
	return f.edited()
}

// WithNewMap returns the figure with one more map, which makes a small copy in the middle of a frame.
func (f Figure) WithNewMap(frame Frame) (Figure, error) {
	const scale = 0.3
	middle := (frame.box().low + frame.box().high) / 2
	weight := 0.0
	for _, row := range f.Maps {
		weight += scale * scale * row[6]
	}
	f.Frame = &frame
	return f.WithMap(len(f.Maps), [7]float64{scale, 0, 0, scale, (1 - scale) * real(middle), (1 - scale) * imag(middle), weight})
}

// WithoutLastMap returns the figure with one map fewer.
func (f Figure) WithoutLastMap() (Figure, error) {
	if len(f.Maps) <= 2 {
		return f, errors.New("with fewer than two maps there is only a point to draw")
	}
	f.Maps = f.Maps[:len(f.Maps)-1]
	return f.edited()
}
