package widget

import (
	"math"

	"cardioid/game/internal/action"
	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Prompt asks for a line of text.
type Prompt struct {
	Title, Note string
	Submit      func(text string) error // an error keeps the prompt open
	Clipboard   Clipboard
	editor      editor
}

// Suggest gives the prompt a text, which typing replaces.
func (p *Prompt) Suggest(text string) *Prompt {
	p.editor.reset(text)
	return p
}

// KeepLines lets a pasted text keep its line ends.
func (p *Prompt) KeepLines() *Prompt {
	p.editor.keepsLines = true
	return p
}

func (p *Prompt) accept(m *Modal) {
	m.Close()
	if err := p.Submit(p.editor.String()); err != nil {
		p.Refuse(m, err)
	}
}

// Refuse shows the prompt again, with its text and what is wrong with that.
func (p *Prompt) Refuse(m *Modal, err error) {
	m.Show(p)
	p.editor.problem = err.Error()
}

func (p *Prompt) handleKeys(in input.Input, m *Modal, _ action.Table) {
	if in.Text != "" {
		p.editor.insert(in.Text)
	}
	for _, key := range in.Keys {
		switch {
		case m.dialog != p:
		case key == "Esc":
			m.Close()
		case key == "Enter":
			p.accept(m)
		default:
			p.editor.key(key, p.Clipboard)
		}
	}
}

func (p *Prompt) draw(ui *UI, m *Modal) {
	width := min(620*ui.Scale, ui.Clip.W-12*ui.Scale)
	rows := ui.Paragraph(p.Note, ui.Regular(12), canvas.Muted, width-32*ui.Scale)
	if p.editor.problem != "" {
		rows = ui.Paragraph(p.editor.problem, ui.Regular(12), canvas.Alarm, width-32*ui.Scale)
	}
	box := canvas.Rect{X: math.Round((ui.Clip.W - width) / 2), Y: math.Round(ui.Clip.H / 4), W: width}
	box.H = 82*ui.Scale + ui.CardSize(rows).H
	ui.drawFrame(box, p.Title, m.Close)
	// The buttons are beside the field, where a longer note does not move them.
	const buttonsWidth = 126 // in units
	field := canvas.Rect{X: box.X + 16*ui.Scale, Y: box.Y + 44*ui.Scale, W: box.W - (buttonsWidth+34)*ui.Scale}
	field = ui.lineEditor(&p.editor, field, ui.Regular(15))
	ui.Buttons(canvas.Rect{X: field.X + field.W + 8*ui.Scale, Y: field.Y, W: buttonsWidth * ui.Scale, H: field.H},
		Button{Label: "Paste", Run: func() { p.editor.paste(p.Clipboard) }},
		Button{Label: "OK", Run: func() { p.accept(m) }, Shade: canvas.Accent},
	)
	at := canvas.Point{X: field.X, Y: field.Y + field.H + 9*ui.Scale}
	for _, row := range rows {
		ui.Text(at, row.Text, row.Font, row.Shade.Color())
		at.Y += row.Font.Height()
	}
}
