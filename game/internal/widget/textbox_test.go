package widget

import (
	"strings"
	"testing"

	"cardioid/internal/canvas"
)

func TestEditingKeysKnowMarksAndDirections(t *testing.T) {
	const accented = "e\u0323\u0302"
	for _, c := range []struct{ text, keys, want string }{
		{"a" + accented + "b", "End Left Left x", "ax" + accented + "b"},
		{"a" + accented + "b", "Home Right Right x", "a" + accented + "xb"},
		{"a" + accented + "b", "Home Right Delete", "ab"},
		{"a" + accented, "End Backspace", "a"},
		{"a" + accented + "b c", "Home Ctrl+Delete", "c"},
		{"a🇻🇳", "End Backspace", "a"},
		{"कि", "End Backspace", "क"},
		{"किक", "Home Delete", "क"},
		{"אבג", "Home Left Delete", "אג"},
		{"אבג", "End Shift+Right Delete", "אב"},
		{"אבג", "Right Delete", "בג"},
		{"", "Left Right Backspace Delete x", "x"},
	} {
		var e editor
		e.reset(c.text)
		for key := range strings.FieldsSeq(c.keys) {
			if !e.key(key, nil) {
				e.insert(key)
			}
		}
		if e.String() != c.want {
			t.Errorf("%s on %+q gives %+q, want %+q", c.keys, c.text, e.String(), c.want)
		}
	}
}

// drawEditor draws an editor that has the keyboard, in a box 200 pixels wide.
func drawEditor(ui *UI, e *editor, lines int) textBox {
	ui.Begin(canvas.NewSheet(new(canvas.Typesetter), 300, 300, 1), canvas.Point{}, true)
	box := ui.layOutText(e, canvas.Rect{X: 10, Y: 10, W: 200}, ui.Regular(14), lines)
	ui.drawText(e, box, true)
	return box
}

func TestAClickOnTheCaretLeavesItThere(t *testing.T) {
	for text, forward := range map[string]string{
		strings.Repeat("Tập ho\u031b\u0323p fin ", 9): "Right",
		strings.Repeat("مجموعة لا مُ ", 9):            "Left",
	} {
		for _, lines := range []int{1, 3} {
			var ui UI
			e := editor{text: []rune(text)}
			for e.caret < len(e.text) {
				box, position := drawEditor(&ui, &e, lines), e.caret
				ui.selectByMouse(&e, box, canvas.Point{X: ui.Caret.X, Y: ui.Caret.Center().Y})
				if e.caret != position || !box.Contains(ui.Caret.Center()) {
					t.Fatalf("in %.9q a click at %v moves the caret from %d to %d", text, ui.Caret, position, e.caret)
				}
				e.key(forward, nil)
			}
		}
	}
}

func TestRightToLeftTextStartsAtTheRight(t *testing.T) {
	var ui UI
	e := editor{text: []rune("אבג 12")}
	box := drawEditor(&ui, &e, 1)
	start := ui.Caret.X
	if start < box.X+box.W-10 || box.caretAt(3, 1).X >= start || box.caretAt(6, 1).X <= box.caretAt(5, 1).X {
		t.Errorf("the caret starts at %g in %v, or runs the wrong way", start, box.Rect)
	}
	if rects := box.lines[0].covering(span{2, 5}, 1); len(rects) != 2 {
		t.Errorf("a selection that ends within the number is %v", rects)
	}
}

func TestComposingShowsInPlaceOfTheSelectionAndTypesNothing(t *testing.T) {
	ui := UI{Composing: "ni hao"}
	e := editor{text: []rune("abc"), anchor: 1, caret: 2}
	box := drawEditor(&ui, &e, 1)
	var text string
	var underlined bool
	for _, item := range ui.Items {
		text += item.Text
		underlined = underlined || item.HalfH == 0.5 && 2*item.HalfW == ui.Width(ui.Composing, box.font)
	}
	if text != "ani haoc" || !underlined || e.String() != "abc" {
		t.Errorf("it shows %q, underlined: %v, and holds %q", text, underlined, e.String())
	}
	if want := box.lines[0].origin.X + ui.Width("ani hao", box.font); ui.Caret.X != want {
		t.Errorf("the caret is at %g, want %g", ui.Caret.X, want)
	}
}

// BenchmarkLongField types at the end of a million digits, and draws them.
func BenchmarkLongField(b *testing.B) {
	var ui UI
	var typesetter canvas.Typesetter
	e := editor{text: []rune(strings.Repeat("1234567890", 100_000))}
	e.key("End", nil)
	for i := 0; b.Loop(); i++ {
		e.insert(string(rune('0' + i*i%997%10)))
		ui.Begin(canvas.NewSheet(&typesetter, 300, 300, 1), canvas.Point{}, true)
		ui.drawText(&e, ui.layOutText(&e, canvas.Rect{W: 280}, ui.Regular(13), 3), true)
	}
}
