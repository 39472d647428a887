package expmap

import (
	"image"
	"math"

	"cardioid/internal/system/pages"
	"cardioid/render"
)

// thin fills a frame with some rows of a ring of fewer rows, whose samples are moved by a jitter. Each is the nearest of
// f's, which must go all the way round. Rows that lie beyond f's are left out. There is a column more at each side, so
// that every sample has both its neighbors.
func thin(into, f *render.Frame, rows, top, bottom int, jitter [2]float64) {
	step := float64(f.RingRows) / float64(rows)
	nearest := func(i int, jitter float64) int { return int(math.Floor((float64(i) + 0.5 + jitter) * step)) }
	for top < bottom && nearest(top, jitter[1]) < f.Rect.Min.Y {
		top++
	}
	for top < bottom && nearest(bottom-1, jitter[1]) >= f.Rect.Max.Y {
		bottom--
	}
	into.View, into.Limit, into.Texture, into.Stride, into.RingRows = f.View, f.Limit, f.Texture, 1, rows
	into.Rect = image.Rect(-1, top, render.RingAspect*rows+1, bottom)
	into.Jitter = [2]float64{jitter[0] + f.Jitter[0]/step, jitter[1] + f.Jitter[1]/step}

	width := render.RingAspect * f.RingRows
	picked := picks{make([]int32, into.Rect.Dx()), make([]int, into.Rect.Dy())}
	for i := range picked.columns {
		picked.columns[i] = int32((nearest(i-1, jitter[0]) + width) % width)
	}
	for i := range picked.rows {
		picked.rows[i] = f.Index(0, nearest(top+i, jitter[1]))
	}
	into.Counts = pick(into.Counts, f.Counts, picked)
	into.Fractions = pick(into.Fractions, f.Fractions, picked)
	into.Moduli = pick(into.Moduli, f.Moduli, picked)
	into.Distances = pick(into.Distances, f.Distances, picked)
	into.Textures = pick(into.Textures, f.Textures, picked)
	into.Attractors = pick(into.Attractors, f.Attractors, picked)
	into.Settling = pick(into.Settling, f.Settling, picked)
}

// picks are the indices of some samples: each sum of a row's and a column's.
type picks struct {
	columns []int32
	rows    []int
}

// pick returns those samples of a channel, in the memory of to. It returns nil if there is no such channel.
func pick[T int64 | float32 | float64 | complex64 | complex128](to, channel []T, p picks) []T {
	if channel == nil {
		return nil
	}
	to = pages.Resized(to, len(p.columns)*len(p.rows))
	for y, first := range p.rows {
		row, from := to[y*len(p.columns):][:len(p.columns)], channel[first:]
		for x, column := range p.columns {
			row[x] = from[column]
		}
	}
	return to
}
