package widget

import (
	"math"
	"slices"
	"strings"

	"cardioid/game/internal/action"
	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Prompt asks for a line of text.
type Prompt struct {
	Title, Note string
	Submit      func(text string) error // an error keeps the prompt open
	Paste       func(use func(text string, err error))

	text     []rune
	caret    int
	selected bool // all of it, so that typing replaces it
	problem  string
}

// mostTyped holds two coordinates of a million digits.
const mostTyped = 5 << 20

// Suggest gives the prompt a text, which typing replaces.
func (p *Prompt) Suggest(text string) *Prompt {
	p.text = []rune(text)
	p.caret, p.selected = len(p.text), text != ""
	return p
}

func (*Prompt) scroll(float64) {}

// replace puts text in place of a range, or of the selection.
func (p *Prompt) replace(from, to int, text string) {
	if p.selected {
		from, to = 0, len(p.text)
	}
	from, to = max(from, 0), min(to, len(p.text))
	if runes := []rune(text); len(p.text)+len(runes) <= mostTyped {
		p.text, p.caret = slices.Replace(p.text, from, to, runes...), from+len(runes)
	}
	p.selected, p.problem = false, ""
}

func (p *Prompt) accept(m *Modal) {
	m.Close()
	if err := p.Submit(strings.TrimSpace(string(p.text))); err != nil {
		m.Show(p)
		p.problem = err.Error()
	}
}

func (p *Prompt) paste() {
	p.Paste(func(text string, err error) {
		p.replace(p.caret, p.caret, strings.Join(strings.Fields(text), " "))
		if err != nil {
			p.problem = err.Error()
		}
	})
}

func (p *Prompt) handleKeys(in input.Input, m *Modal, _ action.Table) {
	if in.Text != "" {
		p.replace(p.caret, p.caret, in.Text)
	}
	for _, key := range in.Keys {
		carets := map[string]int{"Left": max(0, p.caret-1), "Right": min(len(p.text), p.caret+1), "Home": 0, "End": len(p.text)}
		switch caret, isMove := carets[key]; {
		case m.dialog != p:
		case isMove:
			p.caret, p.selected = caret, false
		case key == "Esc":
			m.Close()
		case key == "Enter":
			p.accept(m)
		case strings.HasSuffix(key, "Backspace"):
			p.replace(p.caret-1, p.caret, "")
		case key == "Delete":
			p.replace(p.caret, p.caret+1, "")
		case key == "Ctrl+A":
			p.selected = true
		case key == "Ctrl+V":
			p.paste()
		}
	}
}

func (p *Prompt) draw(ui *UI, m *Modal) {
	width, font := min(620*ui.Scale, ui.Clip.W-12*ui.Scale), ui.Regular(15)
	rows := ui.Paragraph(p.Note, ui.Regular(12), canvas.Muted, width-32*ui.Scale)
	if p.problem != "" {
		rows = ui.Paragraph(p.problem, ui.Regular(12), canvas.Alarm, width-32*ui.Scale)
	}
	box := canvas.Rect{X: math.Round((ui.Clip.W - width) / 2), Y: math.Round(ui.Clip.H / 4), W: width, H: 110*ui.Scale + ui.CardSize(rows).H}
	ui.drawFrame(box, p.Title, true)
	field := canvas.Rect{X: box.X + 16*ui.Scale, Y: box.Y + 42*ui.Scale, W: box.W - 32*ui.Scale, H: 30 * ui.Scale}
	ui.Box(field, 5*ui.Scale, canvas.Ink.Faded(0.1))

	// Show what fits around the caret.
	from, to, room := p.caret, p.caret, field.W-20*ui.Scale
	for ; from > 0 && room > font.Size; from-- {
		room -= ui.Width(string(p.text[from-1]), font)
	}
	for ; to < len(p.text) && room > font.Size; to++ {
		room -= ui.Width(string(p.text[to]), font)
	}
	at, shown := canvas.Point{X: field.X + 8*ui.Scale, Y: field.Center().Y - font.Height()/2}, string(p.text[from:to])
	if p.selected {
		ui.Box(canvas.Rect{X: at.X, Y: at.Y, W: ui.Width(shown, font), H: font.Height()}, 2*ui.Scale, canvas.Cool.Faded(0.3))
	}
	ui.Text(at, shown, font, canvas.Ink.Color())
	ui.Box(canvas.Rect{X: math.Round(at.X + ui.Width(string(p.text[from:p.caret]), font)), Y: at.Y, W: 1.5 * ui.Scale, H: font.Height()}, 0, canvas.Accent.Color())
	for i, row := range rows {
		ui.Text(canvas.Point{X: field.X, Y: field.Y + field.H + 7*ui.Scale + float64(i)*row.Font.Height()}, row.Text, row.Font, row.Shade.Color())
	}
	corner := ui.TextButton(canvas.Point{X: field.X + field.W, Y: box.Y + box.H - 36*ui.Scale}, "OK", canvas.Accent, func() { p.accept(m) })
	corner = ui.TextButton(corner, "Cancel", canvas.Muted, m.Close)
	ui.TextButton(corner, "Paste", canvas.Muted, p.paste)
}
