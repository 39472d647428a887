package widget

import (
	"errors"
	"strings"
	"testing"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

type board struct{ text string }

func (b *board) Copy(_ string, text func() string) { b.text = text() }
func (b *board) Paste(use func(string, error))     { use(b.text, nil) }

func TestEditingKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"x":                         "x",
		"Right x":                   "-0.75 0.1x",
		"Home Delete End Backspace": "0.75 0.",
		"End Shift+Left Shift+Left Ctrl+X Home Ctrl+V": ".1-0.75 0",
		"Home Ctrl+Shift+Right x":                      "x.75 0.1",
		"End Ctrl+Backspace Ctrl+Backspace":            "-0.75",
		"Left Ctrl+A Ctrl+C End Ctrl+V":                "-0.75 0.1-0.75 0.1",
	} {
		var e editor
		clipboard := new(board)
		e.reset("-0.75 0.1")
		for key := range strings.FieldsSeq(keys) {
			if !e.key(key, clipboard) {
				e.insert(key)
			}
		}
		if e.String() != want {
			t.Errorf("%s gives %q, want %q", keys, e.String(), want)
		}
	}
}

func TestAFieldShowsItsCaretAndKeepsAMistake(t *testing.T) {
	value, ui, form := strings.Repeat("1234567890", 100_000), &UI{Clipboard: new(board)}, new(Form)
	var typesetter canvas.Typesetter
	draw := func() (shown string) {
		ui.Begin(canvas.NewSheet(&typesetter, 300, 300, 1), canvas.Point{}, true)
		form.Begin(ui, ui.Clip)
		form.Field("Number", value, 3, func(text string) error {
			if strings.Contains(text, "x") {
				return errors.New("mistake")
			}
			value = text
			return nil
		})
		form.End()
		for _, item := range ui.Items {
			shown += item.Text
		}
		return shown
	}
	draw()
	ui.Press(canvas.Point{X: 50, Y: 30})
	form.HandleKeys(input.Input{Keys: []string{"End"}})
	form.HandleKeys(input.Input{Text: "x", Keys: []string{"X", "Enter"}})
	if shown := draw(); !strings.HasSuffix(shown, "890xmistake") || len(shown) > 200 || !form.Typing() {
		t.Fatalf("it shows %.200q", shown)
	}
	form.HandleKeys(input.Input{Keys: []string{"Backspace", "Backspace", "Enter"}})
	if len(value) != 999_999 || form.Typing() {
		t.Errorf("the value has %d digits", len(value))
	}
}
