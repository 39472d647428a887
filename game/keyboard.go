package game

import (
	"slices"
	"strings"
	"unicode"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// keyboard fills in an Input's keys and text.
type keyboard struct {
	typist     input.Typist
	diveKey    input.Holder
	repeaters  [len(repeatingKeys{})]input.Repeater
	heldBefore bool // some key, in the last tick
	// caret is where typed text goes, as last drawn. It is empty while no field has the keyboard.
	caret canvas.Rect
}

type repeatingKeys [6]ebiten.Key

// read names the keys as the table of actions does. Characters come from the keyboard layout, so that
// `[` is whatever types it. In an alphabet other than Latin, a letter's place on the keyboard stands in.
func (r *keyboard) read(in *input.Input) {
	in.Space, in.Shift = ebiten.IsKeyPressed(ebiten.KeySpace), ebiten.IsKeyPressed(ebiten.KeyShift)
	control := (ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta)) && !ebiten.IsKeyPressed(ebiten.KeyAlt)
	prefix := ""
	if control {
		prefix = "Ctrl+"
	}
	if in.Shift {
		prefix += "Shift+"
	}
	in.Keys, in.Repeats = in.Keys[:0], in.Repeats[:0]
	typed := ebiten.AppendInputChars(nil)
	foreign := strings.ContainsFunc(string(typed), func(r rune) bool { return r > unicode.MaxASCII })
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		r.typist.Stroke()
		if name := commandName(key); name != "" {
			in.Keys = append(in.Keys, prefix+name)
		} else if name := characterName(key); name != "" && (control || foreign) {
			in.Keys = append(in.Keys, prefix+name)
			if control {
				r.typist.Shortcut(rune(name[0]))
			}
		}
	}
	for i, key := range (repeatingKeys{ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyBackspace, ebiten.KeyDelete}) {
		if r.repeaters[i].Fires(ebiten.IsKeyPressed(key), in.Now) {
			in.Keys = append(in.Keys, prefix+commandName(key))
		}
	}
	if control {
		typed = nil
	}
	held := inpututil.AppendPressedKeys(nil)
	r.readCharacters(in, typed, len(held) > 0 || r.heldBefore) // the last repeat may come with the release
	input.SortStrokes(in.Keys)
	r.heldBefore = len(held) > 0
	in.Diving = r.diveKey.Acts(slices.ContainsFunc(held, func(key ebiten.Key) bool { return characterName(key) == "Z" }), control)
	for button, name := range map[ebiten.MouseButton]string{ebiten.MouseButton3: "MouseBack", ebiten.MouseButton4: "MouseForward"} {
		if inpututil.IsMouseButtonJustPressed(button) {
			in.Keys = append(in.Keys, name)
		}
	}
}

func (r *keyboard) readCharacters(in *input.Input, typed []rune, anyKeyHeld bool) {
	in.Text = string(typed)
	for _, c := range typed {
		name := strings.ToUpper(string(c))
		if unicode.IsLetter(c) && unicode.IsUpper(c) != ebiten.IsCapsLockOn() {
			name = "Shift+" + name
		}
		if r.typist.Repeated(c, anyKeyHeld) {
			in.Repeats = append(in.Repeats, name)
		} else {
			in.Keys = append(in.Keys, name)
		}
	}
}

func commandName(key ebiten.Key) string {
	switch key {
	case ebiten.KeyNumpadEnter:
		return "Enter"
	case ebiten.KeyEscape:
		return "Esc"
	case ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyEnter, ebiten.KeyTab, ebiten.KeyHome,
		ebiten.KeyEnd, ebiten.KeyBackspace, ebiten.KeyDelete, ebiten.KeyPageUp, ebiten.KeyPageDown, ebiten.KeyF1, ebiten.KeyF5, ebiten.KeyF11:
		return strings.TrimPrefix(key.String(), "Arrow")
	}
	return ""
}

func characterName(key ebiten.Key) string {
	if name := ebiten.KeyName(key); len(name) == 1 {
		return strings.ToUpper(name)
	}
	if name := strings.TrimPrefix(key.String(), "Digit"); len(name) == 1 {
		return name
	}
	return map[ebiten.Key]string{ebiten.KeyBracketLeft: "[", ebiten.KeyBracketRight: "]", ebiten.KeyComma: ",", ebiten.KeyPeriod: "."}[key]
}
