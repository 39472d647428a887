package game

import (
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"cardioid/game/internal/input"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// reader turns Ebitengine's state into an Input, once a tick.
type reader struct {
	input.Input
	typist     input.Typist
	diveKey    input.Holder
	repeaters  [len(repeatingKeys{})]input.Repeater
	heldBefore bool // some key, in the last tick
	hadFocus   bool // a desktop without a window manager never gives it
}

type repeatingKeys [6]ebiten.Key

// read fills in all but the size and the scale.
func (r *reader) read() {
	r.Now = time.Now()
	r.Cursor.X, r.Cursor.Y = ebiten.CursorPositionF()
	buttons := [...]ebiten.MouseButton{input.Left: ebiten.MouseButtonLeft, input.Right: ebiten.MouseButtonRight, input.Middle: ebiten.MouseButtonMiddle}
	for i, button := range buttons {
		r.Pressed[i], r.Held[i] = inpututil.IsMouseButtonJustPressed(button), ebiten.IsMouseButtonPressed(button)
	}
	_, wheel := ebiten.Wheel()
	r.Wheel = input.Notches(runtime.GOOS, wheel)
	r.Space, r.Shift = ebiten.IsKeyPressed(ebiten.KeySpace), ebiten.IsKeyPressed(ebiten.KeyShift)
	r.hadFocus = r.hadFocus || ebiten.IsFocused()
	r.Away = r.hadFocus && !ebiten.IsFocused() && wheel == 0
	r.FullScreen = ebiten.IsFullscreen()
	r.readKeys()
	r.Dropped = readDropped()
}

// readKeys names the keys as the table of actions does. Characters come from the keyboard layout, so that
// `[` is whatever types it. In an alphabet other than Latin, a letter's place on the keyboard stands in.
func (r *reader) readKeys() {
	control := (ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta)) && !ebiten.IsKeyPressed(ebiten.KeyAlt)
	prefix := ""
	if control {
		prefix = "Ctrl+"
	}
	if r.Shift {
		prefix += "Shift+"
	}
	r.Keys, r.Repeats = r.Keys[:0], r.Repeats[:0]
	typed := ebiten.AppendInputChars(nil)
	foreign := strings.ContainsFunc(string(typed), func(r rune) bool { return r > unicode.MaxASCII })
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		r.typist.Stroke()
		if name := commandName(key); name != "" {
			r.Keys = append(r.Keys, prefix+name)
		} else if name := characterName(key); name != "" && (control || foreign) {
			r.Keys = append(r.Keys, prefix+name)
			if control {
				r.typist.Shortcut(rune(name[0]))
			}
		}
	}
	for i, key := range (repeatingKeys{ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyBackspace, ebiten.KeyDelete}) {
		if r.repeaters[i].Fires(ebiten.IsKeyPressed(key), r.Now) {
			r.Keys = append(r.Keys, prefix+commandName(key))
		}
	}
	if control {
		typed = nil
	}
	held := inpututil.AppendPressedKeys(nil)
	r.readCharacters(typed, len(held) > 0 || r.heldBefore) // the last repeat may come with the release
	input.SortStrokes(r.Keys)
	r.heldBefore = len(held) > 0
	r.Diving = r.diveKey.Acts(slices.ContainsFunc(held, func(key ebiten.Key) bool { return characterName(key) == "Z" }), control)
	for button, name := range map[ebiten.MouseButton]string{ebiten.MouseButton3: "MouseBack", ebiten.MouseButton4: "MouseForward"} {
		if inpututil.IsMouseButtonJustPressed(button) {
			r.Keys = append(r.Keys, name)
		}
	}
}

func (r *reader) readCharacters(typed []rune, anyKeyHeld bool) {
	r.Text = string(typed)
	for _, c := range typed {
		name := strings.ToUpper(string(c))
		if unicode.IsLetter(c) && unicode.IsUpper(c) != ebiten.IsCapsLockOn() {
			name = "Shift+" + name
		}
		if r.typist.Repeated(c, anyKeyHeld) {
			r.Repeats = append(r.Repeats, name)
		} else {
			r.Keys = append(r.Keys, name)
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

func readDropped() (path string) {
	dropped := ebiten.DroppedFiles()
	if dropped == nil {
		return ""
	}
	entries, _ := fs.ReadDir(dropped, ".") // a drop that cannot be listed is no drop
	for _, entry := range entries {
		if file, ok := entry.(ebiten.AbsPather); ok {
			return file.AbsPath()
		}
	}
	return ""
}
