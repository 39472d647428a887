package widget

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/segmenter"

	"cardioid/internal/canvas"
)

// Clipboard is the desktop's, reached without holding up the loop.
type Clipboard interface {
	Copy(what string, text func() string)
	Paste(use func(text string, err error))
}

// editor is a text being changed, with a caret and a selection. The zero value is empty.
type editor struct {
	text          []rune
	caret, anchor int // the selection lies between them
	first         int // the first character on show
	problem       string
	mistake       span // the characters that the problem is about, if any
	keepsLines    bool
}

// mostTyped holds two coordinates of a million digits.
const mostTyped = 5 << 20

func (e *editor) String() string { return strings.TrimSpace(string(e.text)) }

// reset starts on a text, all of it selected.
func (e *editor) reset(text string) {
	*e = editor{text: []rune(text)}
	e.anchor = len(e.text) // with the caret at the start, which is then what shows
}

func (e *editor) selection() (from, to int) { return min(e.caret, e.anchor), max(e.caret, e.anchor) }

func (e *editor) moveTo(position int, selecting bool) {
	e.caret = min(max(position, 0), len(e.text))
	if !selecting {
		e.anchor = e.caret
	}
}

// insert puts text in place of the selection.
func (e *editor) insert(text string) {
	from, to := e.selection()
	runes := []rune(text)
	if len(e.text)+len(runes) > mostTyped {
		e.problem = "that is too long"
		return
	}
	e.text, e.problem, e.mistake = slices.Replace(e.text, from, to, runes...), "", span{}
	e.moveTo(from+len(runes), false)
}

// placed is an error about one character of a text, or about its end.
type placed interface{ Position() int }

// complain shows an error, and marks its place if it has one.
func (e *editor) complain(err error) {
	e.problem, e.mistake = err.Error(), span{}
	var p placed
	if errors.As(err, &p) {
		at := min(p.Position(), len(e.text)-1)
		e.mistake = span{at, at + 1}
	}
}

// preview returns a copy with a text in place of the selection, and where that text is.
func (e *editor) preview(text string) (*editor, span) {
	from, _ := e.selection()
	copied := *e
	copied.text = slices.Clone(e.text)
	copied.insert(text)
	return &copied, span{from, copied.caret}
}

// nearby is how many characters are looked at to find a direction or a grapheme, since a text can have millions.
const nearby = 64

// rightToLeft reports whether the text reads from the right.
func (e *editor) rightToLeft() bool {
	return canvas.RightToLeft(string(e.text[:min(len(e.text), nearby)]))
}

// graphemeEdge returns where the grapheme next to a position ends, in a direction. That is a letter with its marks.
func graphemeEdge(text []rune, at, direction int) int {
	from := max(at-nearby, 0)
	var s segmenter.Segmenter
	s.Init(text[from:min(at+nearby, len(text))])
	for each := s.GraphemeIterator(); each.Next(); {
		start := from + each.Grapheme().Offset
		end := start + len(each.Grapheme().Text)
		if direction > 0 && end > at {
			return end
		}
		if direction < 0 && end >= at {
			return start
		}
	}
	return at
}

// backspaceEdge returns how far back Backspace erases. An accent or a flag goes with its whole grapheme.
// In scripts such as Arabic and Hindi each mark is typed by a key of its own, and is taken back alone.
func (e *editor) backspaceEdge() int {
	start := graphemeEdge(e.text, e.caret, -1)
	if start == e.caret || unicode.In(e.text[start], unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Common) {
		return start
	}
	return e.caret - 1
}

// wordEdge returns where the word next to the caret ends, in a direction.
func (e *editor) wordEdge(direction int) int {
	isWord := func(i int) bool { return unicode.In(e.text[i], unicode.Letter, unicode.Digit, unicode.Mark) }
	at, inWord := e.caret, false
	for ; at+direction >= 0 && at+direction <= len(e.text); at += direction {
		passed := isWord(min(at, at+direction))
		if inWord && !passed {
			break
		}
		inWord = passed
	}
	return at
}

// arrowDirection returns which way in the text Left or Right leads, with or without Ctrl.
func (e *editor) arrowDirection(key string) int {
	if strings.HasSuffix(key, "Left") == e.rightToLeft() {
		return 1
	}
	return -1
}

// erase removes the selection, or if there is none the text from the caret to a position.
func (e *editor) erase(position int) {
	if e.caret == e.anchor {
		e.moveTo(position, true)
	}
	e.insert("")
}

// step moves the caret by a grapheme, or to that end of the selection which it is leaving.
func (e *editor) step(direction int, selecting bool) {
	from, to := e.selection()
	switch {
	case selecting || from == to:
		e.moveTo(graphemeEdge(e.text, e.caret, direction), selecting)
	case direction < 0:
		e.moveTo(from, false)
	default:
		e.moveTo(to, false)
	}
}

// key applies an editing key, and reports whether it is one.
func (e *editor) key(key string, clipboard Clipboard) bool {
	plain := strings.Replace(key, "Shift+", "", 1)
	selecting := plain != key
	switch plain {
	case "Left", "Right":
		e.step(e.arrowDirection(plain), selecting)
	case "Ctrl+Left", "Ctrl+Right":
		e.moveTo(e.wordEdge(e.arrowDirection(plain)), selecting)
	case "Home", "Ctrl+Home":
		e.moveTo(0, selecting)
	case "End", "Ctrl+End":
		e.moveTo(len(e.text), selecting)
	case "Backspace":
		e.erase(e.backspaceEdge())
	case "Delete":
		e.erase(graphemeEdge(e.text, e.caret, 1))
	case "Ctrl+Backspace":
		e.erase(e.wordEdge(-1))
	case "Ctrl+Delete":
		e.erase(e.wordEdge(1))
	case "Ctrl+A":
		e.anchor, e.caret = 0, len(e.text)
	case "Ctrl+C", "Ctrl+X":
		e.copy(clipboard, plain == "Ctrl+X")
	case "Ctrl+V":
		e.paste(clipboard)
	default:
		return false
	}
	return true
}

func (e *editor) copy(clipboard Clipboard, cut bool) {
	from, to := e.selection()
	if from == to {
		return
	}
	text := string(e.text[from:to])
	clipboard.Copy("Text", func() string { return text })
	if cut {
		e.insert("")
	}
}

func (e *editor) paste(clipboard Clipboard) {
	clipboard.Paste(func(text string, err error) {
		if err != nil {
			e.problem = err.Error()
			return
		}
		if !e.keepsLines {
			text = strings.Join(strings.Fields(text), " ")
		}
		e.insert(text)
	})
}
