package figure

import (
	"math"
	"math/cmplx"

	"cardioid/internal/number/wide"
)

// pose is a turtle, or the change that some commands make to one. It has two headings, one for F and G
// and one for D and M, so its position is kept as a part along each.
type pose struct {
	alongF, alongD complex128
	turns          int     // of F's heading, in divisions
	degrees        float64 // of D's
	scale          float64
	flipped        bool
	color          float64
	colorSet       bool // color is a value, not a step
}

func (p pose) position() complex128 { return p.alongF + p.alongD }

// summary is all that a walk needs of a symbol's expansion in order to pass over it.
type summary struct {
	pose
	radius           float64 // of a disc around the start that holds it
	pieces           float64
	finest, coarsest float64 // lengths of pieces
}

// turtle runs a grammar, and remembers what each symbol comes to at each depth.
type turtle struct {
	*grammar
	summaries [][256]*summary
	headings  []complex128 // by turns; 0 until it is needed
}

func newTurtle(g *grammar) *turtle {
	return &turtle{g, make([][256]*summary, 2*maxDepth+1), make([]complex128, g.divisions)}
}

// then returns p after a change.
func (t *turtle) then(p, change pose) pose {
	change.flipped = change.flipped != p.flipped
	if p.flipped {
		change.alongF, change.alongD = cmplx.Conj(change.alongF), cmplx.Conj(change.alongD)
		change.turns, change.degrees = t.divisions-change.turns, -change.degrees
	}
	if change.alongF != 0 {
		heading := t.headings[p.turns]
		if heading == 0 {
			heading = cmplx.Rect(1, 2*math.Pi*float64(p.turns)/float64(t.divisions))
			t.headings[p.turns] = heading
		}
		p.alongF += wide.Along(p.scale, heading*change.alongF)
	}
	if change.alongD != 0 {
		p.alongD += cmplx.Rect(p.scale, p.degrees*math.Pi/180) * change.alongD
	}
	if change.colorSet {
		p.color, p.colorSet = 0, true
	}
	p.turns, p.degrees = (p.turns+change.turns)%t.divisions, p.degrees+change.degrees
	p.scale, p.flipped, p.color = p.scale*change.scale, change.flipped, p.color+change.color
	return p
}

// each calls visit with every command's summary and the pose before it, and returns the last pose.
func (t *turtle) each(commands []command, depth int, p pose, visit func(c command, s summary, before pose)) pose {
	var room [8]pose
	stack := room[:0]
	for _, c := range commands {
		switch {
		case c.symbol == '[':
			stack = append(stack, p)
		case c.symbol == ']' && len(stack) > 0:
			p, stack = stack[len(stack)-1], stack[:len(stack)-1]
		default:
			s := t.summarize(c, depth)
			visit(c, s, p)
			p = t.then(p, s.pose)
		}
	}
	if len(stack) > 0 {
		return stack[0]
	}
	return p
}

func (t *turtle) expands(c command, depth int) bool {
	if depth == 0 {
		return false
	}
	if t.summaries[depth][c.symbol] != nil {
		return true
	}
	_, ok := t.texts[c.symbol]
	return ok
}

func (t *turtle) summarize(c command, depth int) summary {
	if !t.expands(c, depth) {
		return t.primitive(c)
	}
	if t.summaries[depth][c.symbol] == nil {
		s := t.summarizeAll(t.rules[c.symbol], depth-1)
		t.summaries[depth][c.symbol] = &s
	}
	return *t.summaries[depth][c.symbol]
}

func (t *turtle) summarizeAll(commands []command, depth int) summary {
	all := summary{finest: math.Inf(1)}
	end := t.each(commands, depth, pose{scale: 1}, func(_ command, s summary, before pose) {
		if s.pieces > 0 {
			all.radius = max(all.radius, cmplx.Abs(before.alongF)+cmplx.Abs(before.alongD)+before.scale*s.radius)
			all.pieces += s.pieces
			all.finest, all.coarsest = min(all.finest, before.scale*s.finest), max(all.coarsest, before.scale*s.coarsest)
		}
	})
	// Rounding in what should cancel would otherwise grow with each level.
	if math.Abs(end.scale-1) < 1e-12 {
		end.scale = 1
	}
	end.degrees, end.color = math.Round(math.Mod(end.degrees, 360)*1e9)/1e9, math.Mod(end.color, 256)
	all.pose = end
	return all
}

func (t *turtle) primitive(c command) summary {
	s := summary{pose: pose{scale: 1}}
	switch c.symbol {
	case 'F', 'G':
		s.alongF = 1
	case 'D', 'M':
		s.alongD = 1
	case '+':
		s.turns = 1
	case '-':
		s.turns = t.divisions - 1
	case '|':
		s.turns = t.divisions / 2
	case '!':
		s.flipped = true
	case '@':
		s.scale = c.value
	case '\\':
		s.degrees = c.value
	case '/':
		s.degrees = -c.value
	case '<':
		s.color = c.value
	case '>':
		s.color = -c.value
	case 'C':
		if !math.IsNaN(c.value) {
			s.color, s.colorSet = c.value, true
		}
	}
	if c.symbol == 'F' || c.symbol == 'D' {
		s.radius, s.pieces, s.finest, s.coarsest = 1, 1, 1, 1
	}
	return s
}
