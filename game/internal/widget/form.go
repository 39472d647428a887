package widget

import (
	"math"
	"slices"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"
)

// Form is a column of controls that can be worked by mouse or keyboard. It is drawn anew in each frame, between
// Begin and End, and remembers between frames which control has the keyboard, and how far it is scrolled.
type Form struct {
	// OnCommit, if set, is called once a field has applied its text.
	OnCommit func()

	ui       *UI
	area     canvas.Rect
	y        float64
	controls []control // of the last frame

	focus    string // a control's name, or ""
	reveal   bool   // scroll to it
	scroller scroller
	unfolded map[string]bool // by the name of each "More"
	top      float64         // of the first control
	editor   editor          // of the field that has the keyboard
	edited   string          // the text that it started with, or that was last applied
	value    string          // of the field, which that text stands for
	first    string          // the text of a live field when it took the keyboard
	tried    string          // the text that a live field last tried to apply
	dropping bool            // it is to apply that first text again, and give up the keyboard
	applied  bool            // a live field has just applied its text
}

// control is what a form needs of one to work it by keyboard.
type control struct {
	name string
	key  func(key string) bool // reports whether it used the key
	// A field has these.
	text   func() string
	commit func(text string) error
	live   bool
}

// Begin starts a frame in an area.
func (f *Form) Begin(ui *UI, area canvas.Rect) {
	f.ui, f.area, f.controls = ui, area, nil
	f.top = f.scroller.begin(ui, area)
	f.y = f.top
}

// End finishes a frame, and reports whether it must be drawn again since it has scrolled.
func (f *Form) End() (again bool) {
	if f.focused() == nil {
		f.focus = ""
	}
	f.scroller.end(f.ui, f.area, f.filled())
	return f.top != f.area.Y-f.scroller.offset
}

// filled returns the height of the controls so far.
func (f *Form) filled() float64 { return f.y - f.top }

// Rewind scrolls to the top.
func (f *Form) Rewind() { f.scroller.offset = 0 }

// row takes the next strip, of a height in units.
func (f *Form) row(height float64) canvas.Rect {
	r := canvas.Rect{X: f.area.X, Y: math.Round(f.y), W: f.area.W, H: math.Round(height * f.ui.Scale)}
	f.y = r.Y + r.H
	return r
}

// Gap leaves some room.
func (f *Form) Gap() { f.row(9) }

// add lists a control, and reports whether it has the keyboard.
func (f *Form) add(c control, r canvas.Rect) (focused bool) {
	f.controls = append(f.controls, c)
	if f.focus != c.name {
		return false
	}
	if f.reveal {
		f.scroller.reveal(r.Inset(-24*f.ui.Scale), f.area)
		f.reveal = false
	}
	return true
}

// ring marks the control that has the keyboard.
func (f *Form) ring(r canvas.Rect) {
	f.ui.Outline(r.Inset(-2*f.ui.Scale), f.ui.Scale, canvas.Accent.Faded(0.8))
}

func (f *Form) focused() *control {
	if i := f.focusedIndex(); i >= 0 {
		return &f.controls[i]
	}
	return nil
}

func (f *Form) focusedIndex() int {
	return slices.IndexFunc(f.controls, func(c control) bool { return c.name == f.focus })
}

// HasKeyboard reports whether one of its controls does.
func (f *Form) HasKeyboard() bool { return f.focus != "" }

// Focused returns the name of that one.
func (f *Form) Focused() string { return f.focus }

// Typing reports whether that is a field, which takes every character.
func (f *Form) Typing() bool {
	c := f.focused()
	return c != nil && c.commit != nil
}

// Focus gives the keyboard to a control, or with "" to none. What was typed in a field is kept if it is valid.
func (f *Form) Focus(name string) {
	if name == f.focus {
		return
	}
	f.commit()
	f.focus, f.reveal = name, true
	f.reload()
	f.first = f.edited
}

// reload puts the present value in the editor, if a field has the keyboard.
func (f *Form) reload() {
	if f.Typing() {
		f.edited = f.focused().text()
		f.value, f.tried, f.applied = f.edited, f.edited, false
		f.editor.reset(f.edited)
	}
}

// commit applies what was typed, and reports whether nothing is wrong with it.
func (f *Form) commit() bool {
	if !f.Typing() || f.editor.String() == f.edited {
		return true
	}
	if err := f.focused().commit(f.editor.String()); err != nil {
		f.editor.complain(err)
		return false
	}
	f.edited = f.editor.String()
	if f.applied = f.focused().live; !f.applied && f.OnCommit != nil {
		f.OnCommit()
	}
	return true
}

// Step moves the keyboard on or back among the controls, unless a field holds a mistake.
func (f *Form) Step(by int) {
	if count := len(f.controls); count > 0 && f.commit() {
		f.Focus(f.controls[(f.focusedIndex()+by+count)%count].name)
	}
}

// HandleKeys works the control that has the keyboard, and returns the keys that it has no use for.
func (f *Form) HandleKeys(in input.Input) (unused []string) {
	if f.Typing() && in.Text != "" {
		f.editor.insert(in.Text)
	}
	for _, key := range in.Keys {
		switch c := f.focused(); {
		case c == nil:
			unused = append(unused, key)
		case key == "Tab" || key == "Down":
			f.Step(1)
		case key == "Shift+Tab" || key == "Up":
			f.Step(-1)
		case key == "Ctrl+Z" && c.commit != nil && f.editor.String() != f.edited:
			f.reload()
		case key == "Ctrl+Z" || key == "Ctrl+Y" || key == "Ctrl+Shift+Z":
			unused = append(unused, key)
		case c.commit != nil:
			f.typeKey(key)
		case !c.key(key) && key != "Enter": // which is meant for the control, even one that has no use for it
			unused = append(unused, key)
		}
	}
	return unused
}

// ApplyLive applies the text of a live field that has the keyboard, if that has changed.
func (f *Form) ApplyLive() {
	if c := f.focused(); c != nil && c.live && f.editor.String() != f.tried {
		f.tried = f.editor.String()
		f.commit()
	}
	if f.dropping {
		f.focus, f.dropping = "", false
	}
}

func (f *Form) typeKey(key string) {
	switch key {
	case "Enter":
		if f.commit() {
			f.focus = ""
		}
	case "Esc":
		if f.dropping = f.focused().live; f.dropping { // it has applied some of what is to be dropped
			f.editor.reset(f.first)
		} else {
			f.focus = ""
		}
	default:
		f.editor.key(key, f.ui.Clipboard)
	}
}
