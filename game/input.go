package game

import (
	"io/fs"
	"runtime"
	"strings"
	"time"
	"unicode"

	"cardioid/game/internal/input"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// readInput fills in all but the size and the scale.
func readInput(in *input.Input) {
	in.Now = time.Now()
	in.Cursor.X, in.Cursor.Y = ebiten.CursorPositionF()
	for i, button := range [...]ebiten.MouseButton{input.Left: ebiten.MouseButtonLeft, input.Right: ebiten.MouseButtonRight, input.Middle: ebiten.MouseButtonMiddle} {
		in.Pressed[i], in.Held[i] = inpututil.IsMouseButtonJustPressed(button), ebiten.IsMouseButtonPressed(button)
	}
	_, in.Wheel = ebiten.Wheel()
	if runtime.GOOS == "darwin" {
		in.Wheel /= 4 // there it is in lines, and a trackpad sends many
	}
	in.Space = ebiten.IsKeyPressed(ebiten.KeySpace)
	in.Keys, in.Text = readKeys(in.Keys[:0])
	in.Dropped = readDropped()
}

// readKeys names the keys as the table of actions does. Characters come from the keyboard layout, so that
// `[` is whatever types it. In an alphabet other than Latin, a letter's place on the keyboard stands in.
func readKeys(keys []string) (_ []string, text string) {
	control := (ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta)) && !ebiten.IsKeyPressed(ebiten.KeyAlt)
	prefix := ""
	if control {
		prefix = "Ctrl+"
	}
	if ebiten.IsKeyPressed(ebiten.KeyShift) {
		prefix += "Shift+"
	}
	typed := ebiten.AppendInputChars(nil)
	foreign := strings.ContainsFunc(string(typed), func(r rune) bool { return r > unicode.MaxASCII })
	for _, key := range inpututil.AppendJustPressedKeys(nil) {
		if name := commandName(key); name != "" {
			keys = append(keys, prefix+name)
		} else if name := characterName(key); name != "" && (control || foreign) {
			keys = append(keys, prefix+name)
		}
	}
	for _, key := range []ebiten.Key{ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyBackspace} {
		if repeats(inpututil.KeyPressDuration(key)) {
			keys = append(keys, prefix+commandName(key))
		}
	}
	if control {
		typed = nil
	}
	for _, r := range typed {
		if name := strings.ToUpper(string(r)); unicode.IsLetter(r) && unicode.IsUpper(r) != ebiten.IsCapsLockOn() {
			keys = append(keys, "Shift+"+name)
		} else {
			keys = append(keys, name)
		}
	}
	for button, name := range map[ebiten.MouseButton]string{ebiten.MouseButton3: "MouseBack", ebiten.MouseButton4: "MouseForward"} {
		if inpututil.IsMouseButtonJustPressed(button) {
			keys = append(keys, name)
		}
	}
	return keys, string(typed)
}

// repeats reports whether a key held for so many ticks acts again now: after 0.35 s, 15 times a second.
func repeats(ticks int) bool {
	perSecond := max(60, int(ebiten.ActualFPS()+0.5))
	return ticks > perSecond*35/100 && ticks%(perSecond/15) == 0
}

func commandName(key ebiten.Key) string {
	switch key {
	case ebiten.KeyNumpadEnter:
		return "Enter"
	case ebiten.KeyEscape:
		return "Esc"
	case ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown, ebiten.KeyEnter, ebiten.KeyTab, ebiten.KeyHome,
		ebiten.KeyEnd, ebiten.KeyBackspace, ebiten.KeyDelete, ebiten.KeyPageUp, ebiten.KeyPageDown, ebiten.KeyF1, ebiten.KeyF11:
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
