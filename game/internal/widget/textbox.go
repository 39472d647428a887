package widget

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"cardioid/internal/canvas"
)

// textBox lays an editor's text out in a rectangle, on one line or wrapped over several.
type textBox struct {
	canvas.Rect
	font  canvas.Font
	lines []textLine
}

// span is a stretch of an editor's characters.
type span struct{ from, to int }

// textLine is one line of a box.
type textLine struct {
	span
	text   string // as it is drawn
	shaped *canvas.Line
	offset int // added to a position in the line, gives the position in the editor
	origin canvas.Point
}

const textPadding = 7 // in units

// shown returns what is drawn for some characters. A line end or a tab is a space.
func shown(text []rune) string {
	visible := func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		}
		return r
	}
	return strings.Map(visible, string(text))
}

// stretchNear shapes the text from a position, forward or back, until that overflows the room.
// It returns the graphemes, and where they start.
func (ui *UI) stretchNear(text []rune, at, direction int, font canvas.Font, room float64) ([]canvas.Grapheme, int) {
	const shortest, longest = 64, 1024 // characters; the bound is for a text of marks, which takes no room
	for length := shortest; ; length *= 2 {
		far := min(max(at+direction*length, 0), len(text))
		from, to := min(at, far), max(at, far)
		line := ui.Shape(shown(text[from:to]), font)
		if line.Width > room+2*font.Size || to-from < length || length == longest { // the far grapheme may be cut
			return line.Graphemes, from
		}
	}
}

// lineEnd returns how far a line can run from a position: at least one grapheme, and whole words if that is asked.
func (ui *UI) lineEnd(text []rune, from int, font canvas.Font, room float64, wholeWords bool) int {
	graphemes, _ := ui.stretchNear(text, from, 1, font, room)
	end, lastBreak := 0, 0
	for _, g := range graphemes {
		if g.MayBreak && wholeWords {
			lastBreak = g.From
		}
		room -= g.Width
		if room < 0 && lastBreak > 0 {
			return from + lastBreak
		}
		if room < 0 && end > 0 {
			break
		}
		end = g.To
	}
	return from + end
}

// lineStart returns how far back a full line that ends at a position starts.
func (ui *UI) lineStart(text []rune, to int, font canvas.Font, room float64) int {
	graphemes, offset := ui.stretchNear(text, to, -1, font, room)
	start := to
	for i := len(graphemes) - 1; i >= 0; i-- {
		room -= graphemes[i].Width
		if room < 0 && start < to {
			break
		}
		start = offset + graphemes[i].From
	}
	return start
}

// layOutText fills at most so many lines, scrolled to show the caret. It never looks at the rest of a long text.
func (ui *UI) layOutText(e *editor, r canvas.Rect, font canvas.Font, mostLines int) textBox {
	room := r.W - 2*textPadding*ui.Scale
	var spans []span
	fill := func() (end int) {
		spans, end = spans[:0], e.first
		for len(spans) == 0 || len(spans) < mostLines && end < len(e.text) {
			from := end
			end = ui.lineEnd(e.text, from, font, room, mostLines > 1)
			spans = append(spans, span{from, end})
		}
		return end
	}
	back := func(from int) int {
		for range mostLines {
			from = ui.lineStart(e.text, from, font, room)
		}
		return from
	}
	e.first = min(e.first, e.caret)
	if e.first > 0 {
		e.first = min(e.first, back(len(e.text)))
	}
	if fill() < e.caret {
		e.first = back(e.caret)
		for fill() < e.caret {
			if mostLines > 1 {
				e.first = spans[0].to
			} else {
				e.first = graphemeEdge(e.text, e.first, 1)
			}
		}
	}
	b := textBox{Rect: r, font: font}
	b.H = float64(len(spans))*font.Height() + textPadding*ui.Scale
	for _, s := range spans {
		b.lines = append(b.lines, ui.nextLine(b, e, s))
	}
	return b
}

// nextLine shapes some characters, and places them under a box's lines, on the side where its text starts.
func (ui *UI) nextLine(b textBox, e *editor, s span) textLine {
	padding := textPadding * ui.Scale
	line := textLine{span: s, text: canvas.Directed(shown(e.text[s.from:s.to]), e.rightToLeft())}
	line.shaped = ui.Shape(line.text, b.font)
	line.offset = s.to - utf8.RuneCountInString(line.text)
	line.origin.X = math.Round(b.X + padding)
	if line.shaped.RightToLeft {
		line.origin.X = math.Round(b.X + b.W - padding - line.shaped.Width)
	}
	line.origin.Y = b.Y + padding/2 + float64(len(b.lines))*b.font.Height()
	return line
}

// covering returns the rectangles of those of some characters that are on a line.
// Where the direction changes, neighbors in the text are apart on the screen.
func (l textLine) covering(s span, height float64) (rects []canvas.Rect) {
	for _, g := range l.shaped.Graphemes {
		if g.From+l.offset < s.from || g.From+l.offset >= s.to {
			continue
		}
		left, right := l.origin.X+math.Round(g.Left), l.origin.X+math.Round(g.Left+g.Width)
		switch last := len(rects) - 1; {
		case last >= 0 && rects[last].X+rects[last].W == left:
			rects[last].W += right - left
		case last >= 0 && rects[last].X == right:
			rects[last].X = left
			rects[last].W += right - left
		default:
			rects = append(rects, canvas.Rect{X: left, Y: l.origin.Y, W: right - left, H: height})
		}
	}
	return rects
}

// caretAt returns the caret's rectangle for a position on show. Where a line is broken, it goes on the next.
func (b textBox) caretAt(position int, width float64) canvas.Rect {
	line := b.lines[0]
	for _, next := range b.lines[1:] {
		if position >= next.from {
			line = next
		}
	}
	x := line.origin.X + math.Round(line.shaped.Caret(position-line.offset))
	return canvas.Rect{X: x, Y: line.origin.Y, W: width, H: b.font.Height()}
}

// drawText draws the box, and while it is being edited its selection, its caret and what is being composed.
func (ui *UI) drawText(e *editor, b textBox, editing bool) {
	if editing {
		ui.Box(b.Inset(-ui.Scale), 6*ui.Scale, canvas.Accent.Faded(0.8))
		ui.Box(b.Rect, 5*ui.Scale, canvas.Solid.Color())
	}
	ui.Box(b.Rect, 5*ui.Scale, canvas.Ink.Faded(0.09))
	var selected, composed span
	if editing && ui.Composing != "" {
		e, composed = e.preview(ui.Composing)
		b = ui.layOutText(e, b.Rect, b.font, len(b.lines))
	}
	if editing {
		selected.from, selected.to = e.selection()
	}
	for _, line := range b.lines {
		for _, r := range line.covering(selected, b.font.Height()) {
			ui.Box(r, 0, canvas.Cool.Faded(0.3))
		}
		for _, r := range line.covering(e.mistake, b.font.Height()) {
			ui.Box(r, 0, canvas.Alarm.Faded(0.6))
		}
		for _, r := range line.covering(composed, max(1, math.Round(ui.Scale))) {
			r.Y = math.Round(r.Y + b.font.Height() - r.H)
			ui.Box(r, 0, canvas.Ink.Color())
		}
		ui.Text(line.origin, line.text, b.font, canvas.Ink.Color())
	}
	if editing {
		ui.Caret = b.caretAt(e.caret, 1.5*ui.Scale)
		ui.Box(ui.Caret, 0, canvas.Accent.Color())
	}
}

// positionAt returns the position in the editor that is nearest to a point.
func (b textBox) positionAt(p canvas.Point) int {
	row := int(math.Floor((p.Y - b.lines[0].origin.Y) / b.font.Height()))
	line := b.lines[min(max(row, 0), len(b.lines)-1)]
	return max(line.from, line.offset+line.shaped.PositionAt(p.X-line.origin.X))
}

// selectByMouse puts the caret at a press, and returns the drag that selects from there.
func (ui *UI) selectByMouse(e *editor, b textBox, pressed canvas.Point) Drag {
	e.moveTo(b.positionAt(pressed), ui.Shift)
	return func(to canvas.Point) { e.moveTo(b.positionAt(to), true) }
}

// lineEditor draws an editor that has the keyboard, on one line, and returns its box.
func (ui *UI) lineEditor(e *editor, r canvas.Rect, font canvas.Font) canvas.Rect {
	b := ui.layOutText(e, r, font, 1)
	ui.drawText(e, b, true)
	ui.OnPress(b.Rect, func(at canvas.Point) Drag { return ui.selectByMouse(e, b, at) })
	return b.Rect
}
