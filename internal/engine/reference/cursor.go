package reference

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
)

// Cursor is one pixel on its way along a reference. It is the scalar twin of a perturbed batch, at any depth.
type Cursor struct {
	N      int64
	Z      wide.Complex // the point itself, less a typed formula's start
	Offset wide.Complex // from the reference

	kind   *kind.Kind
	table  *Table
	at     int
	c      wide.Complex
	escape float64
	typed  typedCursor
}

// Pixel returns the cursor of a pixel that has taken no step. The pixel lies at an offset from the request's center.
func (r Reference) Pixel(offset wide.Complex) Cursor {
	if r.Kind.Typed != nil {
		return r.typedPixel(offset)
	}
	if r.Julia {
		return r.cursorAt(0, offset.Add(r.Offset), offset, 0)
	}
	return r.cursorAt(0, wide.Complex{}, offset, 0)
}

// From returns the cursor of a pixel that is at the point z after n steps.
func (r Reference) From(z, pixel wide.Complex, n int64) Cursor {
	if r.Kind.Typed != nil {
		return r.typedFrom(z, pixel)
	}
	if r.Table == nil {
		return r.cursorAt(0, z, pixel, n)
	}
	return r.cursorAt(r.Table.Restart(r.Kind.Phase(n)), z, pixel, n)
}

func (r Reference) cursorAt(at int, z, pixel wide.Complex, n int64) Cursor {
	c := Cursor{N: n, Z: z, Offset: z, kind: r.Kind, table: r.Table, at: at, c: r.c, escape: r.Escape()}
	if !r.Julia {
		c.c = pixel.Add(r.Offset)
	}
	if r.Table != nil {
		c.Z = r.Table.Z(at).Add(z)
	}
	return c
}

// Move takes the longest BLA of at most so many steps that holds, or else one step.
func (c *Cursor) Move(most int64) {
	if c.kind.Typed != nil {
		c.moveTyped(most)
		return
	}
	from, bla := c.depart(most)
	c.arrive(c.kind.Perturb(from, c.Offset), bla)
}

// depart returns the point that the next move leaves from, and its BLA or −1. It first rebases if it must.
func (c *Cursor) depart(most int64) (from kind.Point, bla int) {
	t := c.table
	if t == nil {
		return kind.Point{Phase: c.kind.Phase(c.N)}, -1
	}
	size, cSize := SizeOf(c.Offset), SizeOf(c.c)
	// The next offset loses about p·|z|/|Z + z| times its rounding.
	cancels := SizeOf(c.Z) < size+Size(kernel.SizeOf(float64(c.kind.Degree-1)))-bias*Octave
	if !t.Ends(c.at) && !cancels {
		bla = t.LongestWithin(c.at, size, cSize, most)
		if bla >= 0 || !t.StartsLap(c.at) {
			return t.Point(c.at), bla
		}
	}
	c.at = t.RestartFrom(c.at)
	c.Offset = c.Z
	return t.Point(c.at), t.LongestWithin(c.at, SizeOf(c.Z), cSize, most)
}

// arrive ends a move whose first step has given u.
func (c *Cursor) arrive(u wide.Complex, bla int) {
	t := c.table
	if bla < 0 {
		c.Offset = u.Add(c.c)
		c.at++
		c.N++
	} else {
		w := &t.WideBLAs[bla]
		if d := t.BLAs[bla].D; d != 0 { // so A and B are complex numbers
			c.Offset = w.A.Complex().Add(u.Mul(wide.From(d))).Mul(u).Add(w.B.Complex().Mul(c.c))
		} else {
			c.Offset = w.A.Apply(u).Add(w.B.Apply(c.c))
		}
		c.at += int(t.BLAs[bla].Span)
		c.N += t.BLAs[bla].Length
	}
	c.Z = c.Offset
	if t != nil {
		c.Z = t.Z(c.at).Add(c.Offset)
	}
}
