package reference

import (
	"cardioid/internal/engine/kind"
	"cardioid/internal/number/wide"
)

// This file moves a Cursor of a typed formula, whose Z is w = z − s, the offset of the point from the start.
// Where a batch would hand it over, it drops its table, and goes on in float64.

type typedCursor struct {
	c, start   complex128 // in float64
	startSlope wide.Matrix
	prev       wide.Complex // an offset while there is a table, and then the point itself
	last       wide.Recurrence
	firstStep  wide.Matrix // the derivative of the first step of the last move
	// prevGain and prevByC are those of a Trace, one step ago.
	prevGain, prevByC wide.Matrix
}

func (r Reference) typedPixel(offset wide.Complex) Cursor {
	if !r.Julia {
		return r.typedCursorAt(r.Table, wide.Complex{}, offset)
	}
	c := r.typedCursorAt(r.Table, offset.Add(r.Offset), offset)
	if r.Table == nil {
		c.Z = c.Z.Sub(wide.From(c.typed.start))
	}
	return c
}

// typedFrom needs no table in a Julia set, where that is only for pixels near the center.
func (r Reference) typedFrom(w, pixel wide.Complex) Cursor {
	if r.Julia {
		return r.typedCursorAt(nil, w, pixel)
	}
	return r.typedCursorAt(r.Table, w, pixel)
}

// InFloat64 returns a typed formula's reference without its table.
func (r Reference) InFloat64() Reference {
	r.Table = nil
	return r
}

// typedCursorAt returns the cursor of a pixel at w. With a table that is an offset from the view's own orbit.
func (r Reference) typedCursorAt(table *Table, w, pixel wide.Complex) Cursor {
	c := Cursor{Z: w, Offset: w, kind: r.Kind, table: table, escape: r.Escape()}
	t := &c.typed
	t.c = r.c.Float()
	if !r.Julia {
		c.c = pixel.Add(r.Offset)
		t.c += c.c.Float()
	}
	t.start, t.startSlope = r.Kind.Typed.Start(t.c)
	if table != nil {
		c.Z = table.guides[0].W.Add(w)
	}
	return c
}

// Point returns the one that it is at in float64, and not as w.
func (c *Cursor) Point() complex128 { return c.Z.Float() + c.typed.start }

// Prev returns the point before, for a typed formula without a table.
func (c *Cursor) Prev() complex128 { return c.typed.prev.Float() }

// SetPrev sets it.
func (c *Cursor) SetPrev(prev complex128) { c.typed.prev = wide.From(prev) }

// LastStep returns the derivatives of a typed formula's last move.
func (c *Cursor) LastStep() wide.Recurrence { return c.typed.last }

// moveTyped is Move, and returns the derivatives of w.
func (c *Cursor) moveTyped(most int64) (slopes kind.Slopes) {
	if c.table != nil {
		c.departTyped()
	}
	if c.table == nil {
		slopes = c.stepInFloat64()
		c.typed.firstStep = slopes.ByZ
	} else {
		slopes = c.moveAlongTable(most)
	}
	c.typed.last = slopes.Recurrence
	return slopes
}

// departTyped rebases if it must, and drops the table if that cannot take it further.
func (c *Cursor) departTyped() {
	t := c.table
	if restart := t.RestartFrom(c.at); restart != c.at {
		if z := t.Z(c.at).Add(c.Offset); t.Ends(c.at) || SizeOf(z) < SizeOf(c.Offset)+Octave {
			c.at, c.Offset = restart, z
		}
	}
	if !t.Ends(c.at) && SizeOf(c.Offset) < SizeAt(t.guides[c.at].Reach) {
		return
	}
	c.table = nil
	c.typed.prev = c.typed.prev.Add(wide.From(t.Before(c.at)))
}

// Step takes one of a typed formula without a table, and works out no derivative.
func (c *Cursor) Step() { c.arriveAt(c.kind.Typed.Next(c.Point(), c.typed.c, c.Prev())) }

// arriveAt ends a step in float64 at a point.
func (c *Cursor) arriveAt(next complex128) {
	c.typed.prev = wide.From(c.Point())
	c.Z = wide.From(next - c.typed.start)
	c.Offset = c.Z
	c.N++
}

func (c *Cursor) stepInFloat64() kind.Slopes {
	t, z := &c.typed, c.Point()
	next, slopes := c.kind.Typed.Derive(z, t.c, t.prev.Float())
	if t.startSlope != (wide.Matrix{}) { // w ← F(w + s, c) − s
		slopes.ByC = slopes.ByC.Add(slopes.ByZ.Sub(wide.Identity()).Mul(t.startSlope))
	}
	c.arriveAt(next)
	return slopes
}

// moveAlongTable leaves out the terms that are products of z and c, which a pixel's own width outweighs.
func (c *Cursor) moveAlongTable(most int64) (slopes kind.Slopes) {
	t, from := c.table, c.table.Point(c.at)
	u := c.kind.Perturb(from, c.Offset).Add(from.Expansion.ByPrev.Mul(c.typed.prev))
	slopes.ByZ, slopes.ByPrev = c.kind.Derivative(from, c.Offset), wide.Multiplying(from.Expansion.ByPrev)
	slopes.ByC, c.typed.firstStep = from.ByC(), slopes.ByZ
	span, length := 1, int64(1)
	if bla := t.LongestWithin(c.at, SizeOf(c.Offset), SizeOf(c.c), most); bla >= 0 {
		u, slopes.ByZ, slopes.ByC = t.WideBLAs[bla].A.Apply(u), t.WideBLAs[bla].A.Mul(slopes.ByZ), t.WideBLAs[bla].B
		span, length = int(t.BLAs[bla].Span), t.BLAs[bla].Length
	}
	c.typed.prev, c.Offset = c.Offset, u.Add(slopes.ByC.Apply(c.c))
	c.at += span
	c.N += length
	c.Z = t.guides[c.at].W.Add(c.Offset)
	return slopes
}

// traceTyped is moveTracing.
func (c *Cursor) traceTyped(most int64, trace *Trace) {
	t := &c.typed
	if c.N == 0 {
		c.traceFirst(trace)
		return
	}
	slopes := c.moveTyped(most)
	trace.notePass(t.firstStep)
	trace.Gain, t.prevGain = slopes.After(trace.Gain, t.prevGain), trace.Gain
	trace.ByC, t.prevByC = slopes.After(trace.ByC, t.prevByC).Add(slopes.ByC), trace.ByC
	trace.N, trace.Z = c.N, c.Z
}

// traceFirst takes a single step, since the gain is counted from after it.
func (c *Cursor) traceFirst(trace *Trace) {
	slopes := c.moveTyped(1)
	trace.First, trace.ByC = slopes.ByZ, slopes.ByC
	trace.N, trace.Z = c.N, c.Z
}
