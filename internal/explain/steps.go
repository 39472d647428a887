package explain

import (
	"fmt"

	"cardioid/internal/canvas"
	"cardioid/internal/dynamics"
	"cardioid/render"
)

// Steps returns how many of the orbit's steps can be shown one by one. An escape ends them.
func (o *Orbit) Steps() int {
	if o.Fate.Kind == dynamics.Escapes {
		return int(min(int64(len(o.path)), o.Fate.Escape))
	}
	return len(o.path)
}

// Term returns z_n, to float64's precision.
func (o *Orbit) Term(n int) render.Offset {
	switch {
	case n > 0 && o.path[n-1].fromC:
		return o.path[n-1].z.Add(o.c.Minus(render.Point{}))
	case n > 0:
		return o.path[n-1].z
	case o.starts:
		return o.Point.Minus(render.Point{})
	}
	return render.Offset{}
}

// upTo returns the orbit cut off after z_n.
func (o Orbit) upTo(n int) *Orbit {
	o.path, o.cycle = o.path[:min(n, len(o.path))], nil
	return &o
}

// drawUpTo shows the orbit as far as z_n, with the last step bright.
func (o *Orbit) drawUpTo(s *canvas.Sheet, v render.View, n int) {
	n = min(n, len(o.path))
	start := position(v, render.Point{}.Minus(v.Center))
	if o.starts {
		start = position(v, o.Point.Minus(v.Center))
	}
	path := append([]canvas.Point{start}, o.positions(v, o.path[:n])...)
	o.drawSteps(s, path[max(0, len(path)-pathShown):], nil, 1, 1)
	if n > 0 {
		s.Cased(path[n-1], path[n], 2, canvas.Accent)
	}
	drawMark(s, path[n], fmt.Sprint(n))
}
