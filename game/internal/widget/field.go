package widget

import (
	"strings"
	"unicode/utf8"

	"cardioid/internal/canvas"
)

// Field adds a text that can be edited, on up to so many lines. An error from commit is shown under it.
func (f *Form) Field(name, text string, lines int, commit func(text string) error) {
	f.field(control{name: name, text: func() string { return text }, commit: commit}, lines)
}

// LiveField is a Field whose text is applied with each key. While it has a mistake, what was last applied stays.
func (f *Form) LiveField(name, text string, lines int, commit func(text string) error) {
	f.field(control{name: name, text: func() string { return text }, commit: commit, live: true}, lines)
}

func (f *Form) field(c control, lines int) {
	const nameWidth = 82
	name, text := c.name, c.text()
	ui, font := f.ui, f.ui.Regular(labelSize)
	r := f.row(0)
	if lines == 1 {
		ui.Text(canvas.Point{X: r.X, Y: r.Y + textPadding*ui.Scale/2}, name, font, canvas.Muted.Color())
		r.X, r.W = r.X+nameWidth*ui.Scale, r.W-nameWidth*ui.Scale
	} else {
		f.Label(name, "")
		r = f.row(0)
	}
	e := &f.editor
	if f.focus == name && f.applied { // the value may be written otherwise than it was typed
		f.value, f.applied = text, false
	}
	if f.focus != name || f.editor.String() == f.edited && f.value != text { // the value has moved on by other means
		full := lines
		if lines > 1 && !strings.Contains(text, " ") {
			full-- // a number's line breaks early, at the gap
		}
		shown := editor{text: []rune(elided(text, full*int(r.W/ui.Width("0", font)-3)))}
		if f.focus == name {
			f.edited, f.value, f.tried = text, text, text
			f.editor.reset(text)
		} else {
			e = &shown
		}
	}
	box := ui.layOutText(e, r, font, lines)
	focused := f.add(c, box.Rect)
	ui.drawText(e, box, focused)
	ui.OnPress(box.Rect, func(at canvas.Point) Drag {
		if focused {
			return ui.selectByMouse(&f.editor, box, at)
		}
		f.Focus(name)
		return nil
	})
	f.y += box.H + 6*ui.Scale
	if focused && e.problem != "" {
		f.Note(e.problem, canvas.Alarm)
		f.Gap()
	}
}

// elided leaves out the middle of a number that is longer than so many characters, or the end of a sentence.
func elided(text string, most int) string {
	if most < 4 || utf8.RuneCountInString(text) <= most {
		return text
	}
	runes := []rune(text)
	start := string(runes[:most])
	if end := strings.LastIndexByte(start, ' '); end > 0 {
		return start[:end] + "…"
	}
	return string(runes[:most/2]) + "…" + string(runes[len(runes)-most/2+2:])
}
