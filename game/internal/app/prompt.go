package app

import (
	"context"
	"math"
	"slices"
	"strings"

	"cardioid/internal/canvas"
)

// prompt asks for a line of text.
type prompt struct {
	title, note string
	text        []rune
	caret       int
	selected    bool                    // all of it, so that typing replaces it
	submit      func(text string) error // an error keeps the prompt open
	problem     string
}

// mostTyped holds two coordinates of a million digits.
const mostTyped = 5 << 20

func (a *App) ask(title, note, text string, submit func(string) error) {
	runes := []rune(text)
	a.panel = &prompt{title: title, note: note, text: runes, caret: len(runes), selected: text != "", submit: submit}
}

func (*prompt) scroll(float64) {}

// replace puts text in place of a range, or of the selection.
func (p *prompt) replace(from, to int, text string) {
	if p.selected {
		from, to = 0, len(p.text)
	}
	from, to = max(from, 0), min(to, len(p.text))
	if runes := []rune(text); len(p.text)+len(runes) <= mostTyped {
		p.text, p.caret = slices.Replace(p.text, from, to, runes...), from+len(runes)
	}
	p.selected, p.problem = false, ""
}

func (p *prompt) accept(a *App) {
	a.panel = nil
	if err := p.submit(strings.TrimSpace(string(p.text))); err != nil {
		a.panel, p.problem = p, err.Error()
	}
}

func (p *prompt) paste(a *App) {
	a.background(func(context.Context) func() {
		text, err := a.host.Paste()
		return func() {
			if p.replace(p.caret, p.caret, strings.Join(strings.Fields(text), " ")); err != nil {
				p.problem = err.Error()
			}
		}
	})
}

func (p *prompt) handleKeys(a *App) {
	if a.in.Text != "" {
		p.replace(p.caret, p.caret, a.in.Text)
	}
	for _, key := range a.in.Keys {
		carets := map[string]int{"Left": max(0, p.caret-1), "Right": min(len(p.text), p.caret+1), "Home": 0, "End": len(p.text)}
		switch caret, isMove := carets[key]; {
		case a.panel != p:
		case isMove:
			p.caret, p.selected = caret, false
		case key == "Esc":
			a.panel = nil
		case key == "Enter":
			p.accept(a)
		case strings.HasSuffix(key, "Backspace"):
			p.replace(p.caret-1, p.caret, "")
		case key == "Delete":
			p.replace(p.caret, p.caret+1, "")
		case key == "Ctrl+A":
			p.selected = true
		case key == "Ctrl+V":
			p.paste(a)
		}
	}
}

func (p *prompt) draw(a *App, s *canvas.Sheet) {
	width, font := min(620*s.Scale, s.Clip.W-12*s.Scale), s.Regular(15)
	rows := s.Paragraph(p.note, s.Regular(12), canvas.Muted, width-32*s.Scale)
	if p.problem != "" {
		rows = s.Paragraph(p.problem, s.Regular(12), canvas.Alarm, width-32*s.Scale)
	}
	box := canvas.Rect{X: math.Round((s.Clip.W - width) / 2), Y: math.Round(s.Clip.H / 4), W: width, H: 110*s.Scale + s.CardSize(rows).H}
	a.drawPanel(s, box, p.title, true)
	field := canvas.Rect{X: box.X + 16*s.Scale, Y: box.Y + 42*s.Scale, W: box.W - 32*s.Scale, H: 30 * s.Scale}
	s.Box(field, 5*s.Scale, canvas.Ink.Faded(0.1))

	// Show what fits around the caret.
	from, to, room := p.caret, p.caret, field.W-20*s.Scale
	for ; from > 0 && room > font.Size; from-- {
		room -= s.Width(string(p.text[from-1]), font)
	}
	for ; to < len(p.text) && room > font.Size; to++ {
		room -= s.Width(string(p.text[to]), font)
	}
	at, shown := canvas.Point{X: field.X + 8*s.Scale, Y: field.Center().Y - font.Height()/2}, string(p.text[from:to])
	if p.selected {
		s.Box(canvas.Rect{X: at.X, Y: at.Y, W: s.Width(shown, font), H: font.Height()}, 2*s.Scale, canvas.Cool.Faded(0.3))
	}
	s.Text(at, shown, font, canvas.Ink.Color())
	s.Box(canvas.Rect{X: math.Round(at.X + s.Width(string(p.text[from:p.caret]), font)), Y: at.Y, W: 1.5 * s.Scale, H: font.Height()}, 0, canvas.Accent.Color())
	for i, row := range rows {
		s.Text(canvas.Point{X: field.X, Y: field.Y + field.H + 7*s.Scale + float64(i)*row.Font.Height()}, row.Text, row.Font, row.Shade.Color())
	}
	corner := a.textButton(s, canvas.Point{X: field.X + field.W, Y: box.Y + box.H - 36*s.Scale}, "OK", canvas.Accent, func() { p.accept(a) })
	corner = a.textButton(s, corner, "Cancel", canvas.Muted, func() { a.panel = nil })
	a.textButton(s, corner, "Paste", canvas.Muted, func() { p.paste(a) })
}
