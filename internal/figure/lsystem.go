package figure

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/cmplx"
	"slices"

	"cardioid/internal/number/wide"
	"cardioid/render"
)

// finestGrain is the size in pixels below which a part of a figure is drawn as one stroke.
const finestGrain = 1.5

// Budgets of work. Only figures that overlap themselves many times over come near the first three.
const (
	mostVisits    = 30_000_000
	fewestVisits  = 500_000 // and two for each pixel, up to the most
	mostFitVisits = 2_000_000
	leastVisits   = 8000 // that zooming may spend on further levels
)

// lsystem lays every depth of a grammar over the same part of the plane.
type lsystem struct {
	*turtle
	typical int       // a depth at which the figure has taken shape
	anchor  []command // commands whose ends are held in place from depth to depth, if any will do
}

func newLSystem(g *grammar) *lsystem {
	l := &lsystem{turtle: newTurtle(g)}
	l.typical = typicalDepth(l.turtle)
	candidates := [][]command{g.axiom}
	for _, symbol := range slices.Sorted(maps.Keys(g.rules)) {
		candidates = append(candidates, []command{{symbol: symbol}})
	}
	whole := l.whole(l.typical)
	growth := whole.radius / l.whole(l.typical-2).radius
	for _, commands := range candidates {
		span := cmplx.Abs(l.summarizeAll(commands, l.typical).position())
		before := cmplx.Abs(l.summarizeAll(commands, l.typical-2).position())
		if span > whole.radius/16 && math.Abs(span/before/growth-1) < 0.25 {
			l.anchor = commands
			break
		}
	}
	return l
}

// AtTypicalDepth returns an L-system at a depth of some thousands of pieces.
func (f Figure) AtTypicalDepth() (Figure, error) {
	g, err := newGrammar(f)
	if err == nil {
		f.Depth = typicalDepth(newTurtle(g))
	}
	return f, err
}

func typicalDepth(t *turtle) int {
	depth := 2
	for depth < 16 && t.whole(depth+1).pieces <= 20_000 && t.whole(depth+1).radius < 1e100 {
		depth++
	}
	return depth
}

func (t *turtle) whole(depth int) summary { return t.summarizeAll(t.axiom, depth) }

// unit returns what a step of 1 at this depth comes to in the figure's plane.
func (l *lsystem) unit(depth int) complex128 {
	radius := l.whole(depth).radius
	if span := l.summarizeAll(l.anchor, depth).position(); cmplx.Abs(span) > radius/64 {
		return l.summarizeAll(l.anchor, l.typical).position() / span
	}
	return complex(l.whole(l.typical).radius/max(radius, 1e-300), 0)
}

// deepen returns the depth whose pieces, magnified, are as large as those of the given depth were.
func (l *lsystem) deepen(depth, stride int, magnified float64) int {
	finest := func(depth int) float64 { return l.whole(depth).finest * cmplx.Abs(l.unit(depth)) }
	want := finest(depth) / magnified * 0.999
	for next := depth + stride; next <= 2*maxDepth; next += stride {
		if size := finest(next); !(size >= want && size < finest(depth)*0.99) || !l.whole(next).sane() {
			break
		}
		depth = next
	}
	return depth
}

func (s summary) sane() bool { return s.radius < 1e250 && s.pieces < 1e300 && s.finest > 1e-250 }

func (l *lsystem) dimension() float64 {
	const deep = 30
	a, b := l.whole(deep), l.whole(deep+2)
	if a.coarsest < a.finest*1.000001 { // all pieces are alike
		d := math.Log(b.pieces/a.pieces) / math.Log(b.radius/b.finest/(a.radius/a.finest))
		if d > 0 && d < 2.001 {
			return d
		}
		return 0
	}
	var ratios []float64
	for symbol, rule := range l.rules {
		self := command{symbol: symbol}
		growth := l.summarize(self, 2*deep+1).radius / l.summarize(self, 2*deep).radius
		l.each(rule, deep, pose{scale: 1}, func(c command, _ summary, before pose) {
			if c.symbol == symbol && len(l.rules) == 1 {
				ratios = append(ratios, before.scale/growth)
			}
		})
	}
	return moran(ratios)
}

// walk sends a figure's pieces to a pen, passing over what is off screen and stopping below a pixel.
type walk struct {
	*lsystem
	screen             screen
	pen                Pen
	pixel              float64 // a step of 1, in pixels
	grain              float64
	done, all          float64 // pieces
	visits, visitsLeft int
	strokeCost         func(from, to complex128) int
	stopped            func() bool
}

func (w *walk) run(commands []command, depth int, start pose) {
	w.each(commands, depth, start, func(c command, s summary, before pose) {
		if s.pieces == 0 || w.visitsLeft <= 0 {
			return
		}
		w.visits++
		w.visitsLeft--
		if w.visits%4096 == 0 && w.stopped() {
			w.visitsLeft = 0
		}
		from, reach, done := w.screen.apply(before.position()), s.radius*before.scale*w.pixel, w.done
		switch {
		case !w.screen.shows(from, reach, reach):
		case w.expands(c, depth) && reach > w.grain:
			w.run(w.rules[c.symbol], depth-1, before)
		default:
			to, tone := w.screen.apply(w.then(before, s.pose).position()), done/w.all
			if cmplx.Abs(to-from) > reach*1.001 { // it moves on, unseen, past what it draws
				to = from
			}
			if w.colored {
				_, tone = math.Modf(math.Abs(before.color) * 0.618)
			}
			w.pen.Line(from, to, tone)
			w.visitsLeft -= w.strokeCost(from, to)
		}
		w.done = done + s.pieces
	})
}

// effort bounds a walk.
type effort struct {
	visits  int
	grain   float64
	painted bool // long strokes count for more
}

// draw walks the whole figure at a depth, and reports whether it did so within the budget.
func (l *lsystem) draw(ctx context.Context, depth int, s screen, pen Pen, e effort) (complete bool) {
	unit := l.unit(depth)
	s.affine = s.after(affine{unit, unit * 1i, 0})
	w := walk{
		lsystem: l, screen: s, pen: pen, pixel: cmplx.Abs(s.right), grain: e.grain, all: l.whole(depth).pieces, visitsLeft: e.visits,
		stopped: func() bool { return ctx.Err() != nil },
	}
	w.strokeCost = func(from, to complex128) int {
		const pixelsInAVisit = 8
		if !e.painted {
			return 0
		}
		return int(min(math.Abs(real(to-from))+math.Abs(imag(to-from)), s.width+s.height) / pixelsInAVisit)
	}
	w.run(l.axiom, depth, pose{scale: 1})
	return w.visitsLeft > 0
}

// affordable returns the effort with the finest grain at which the whole figure can be drawn.
func (l *lsystem) affordable(ctx context.Context, depth int, s screen) effort {
	const coarsestGrain = 16 * finestGrain
	e := effort{visits: int(min(mostVisits, fewestVisits+2*s.width*s.height)), grain: finestGrain, painted: true}
	if l.whole(depth).pieces < fewestVisits/4 {
		return e
	}
	for e.grain = coarsestGrain; e.grain > finestGrain; e.grain /= 2 {
		finer := e
		finer.grain /= 2
		if !l.draw(ctx, depth, s, new(ruler), finer) {
			break
		}
	}
	return e
}

// ruler is a Pen that measures.
type ruler struct{ box }

func (r *ruler) Line(a, b complex128, _ float64) { r.include(a); r.include(b) }
func (r *ruler) Dot(p complex128, _, _ float64)  { r.include(p) }

func (r *ruler) Fill(corners []complex128, _ float64) {
	for _, corner := range corners {
		r.include(corner)
	}
}

func (l *lsystem) bounds(ctx context.Context, depth int) box {
	scale := 200 / l.whole(l.typical).radius
	everything := screen{affine: affine{complex(scale, 0), complex(0, scale), 0}, width: 1e9, height: 1e9}
	const shift = 1e6 + 1e6i // to keep the figure on that screen
	everything.origin = shift
	var r ruler
	l.draw(ctx, l.typical, everything, &r, effort{visits: mostFitVisits, grain: finestGrain})
	l.draw(ctx, depth, everything, &r, effort{visits: mostFitVisits, grain: finestGrain})
	return box{wide.Along(1/scale, r.low-shift), wide.Along(1/scale, r.high-shift), true}
}

// drawableLSystem returns the figure's, or the reason why there is nothing to draw.
func (f Figure) drawableLSystem() (*lsystem, error) {
	g, err := newGrammar(f)
	if err != nil {
		return nil, err
	}
	l := newLSystem(g)
	if l.whole(l.typical).pieces == 0 {
		return nil, errors.New("the figure draws nothing: no F or D is ever reached")
	}
	if !l.whole(f.Depth).sane() || !l.whole(l.typical).sane() {
		return nil, fmt.Errorf("at depth %d the figure's sizes pass 1e250; choose a lower depth", f.Depth)
	}
	return l, nil
}

func traceLSystem(ctx context.Context, f Figure, v render.View, pen Pen) (Facts, error) {
	l, err := f.drawableLSystem()
	if err != nil {
		return Facts{}, err
	}
	s := newScreen(v, l.bounds(ctx, f.Depth))
	stride := 1
	if f.Title == "" { // many users' figures flip or turn at each level, and are alike at every second
		stride = 2
	}
	depth := l.deepen(f.Depth, stride, s.magnified)
	// A view inside a figure that fills or overlaps itself holds far more pieces than the whole did.
	budget := int(min(mostVisits, max(2*l.whole(f.Depth).pieces, leastVisits)))
	for depth > f.Depth && budget < mostVisits && !l.draw(ctx, depth, s, new(ruler), effort{visits: budget, grain: finestGrain}) {
		depth -= stride
	}
	facts := Facts{Depth: depth, Pieces: l.whole(depth).pieces, Unit: "segments", Dimension: l.dimension()}
	facts.Rules, facts.Rewritten = l.describe(depth)
	e := l.affordable(ctx, depth, s)
	facts.Bounded = !l.draw(ctx, depth, s, pen, e) || e.grain > finestGrain
	return facts, ctx.Err()
}
