package stream

import (
	"image"
	"slices"

	"cardioid/palette"
)

// Cycle is a finished picture in a form whose colors a shader can move along the gradient.
type Cycle struct {
	Tones [3]*image.RGBA // to be averaged; see palette.Painter.Bytes
	Table *image.RGBA    // the gradient, in rows of TableSide
}

// TableSide is the root of the length of a painter's table.
const TableSide = 64

// offerCycle gives the window a finished result's cycle, if the job asks for it.
func (w *worker) offerCycle(j job, r *result) {
	if !j.Cycling {
		return
	}
	c := &Cycle{Tones: r.buffer.Tones(), Table: image.NewRGBA(image.Rect(0, 0, TableSide, TableSide))}
	for y, row := range slices.Collect(slices.Chunk(palette.NewPainter(j.Style).Table(), TableSide)) {
		palette.Dither(c.Table, y, row)
	}
	w.stream.report(j, func(s *Status) { s.Cycle = c })
}
