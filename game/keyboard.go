package game

import (
	"runtime"
	"slices"
	"strings"

	"cardioid/game/internal/input"
	"cardioid/internal/canvas"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// keyboard fills in an Input's keys and text.
type keyboard struct {
	composer   composer
	typist     input.Typist
	diveKey    input.Holder
	repeaters  [len(repeatingKeys{})]input.Repeater
	heldBefore bool // some key, in the last tick
	// caret is where typed text goes, as last drawn. It is empty while no field has the keyboard.
	caret canvas.Rect
}

type repeatingKeys [6]ebiten.Key

// read names the keys as the table of actions does.
func (r *keyboard) read(in *input.Input, clicked bool) {
	in.Space = ebiten.IsKeyPressed(ebiten.KeySpace)
	in.Shift = ebiten.IsKeyPressed(ebiten.KeyShift)
	control := ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	control = control && !ebiten.IsKeyPressed(ebiten.KeyAlt) // Windows reports AltGr as Ctrl with Alt
	in.Keys, in.Repeats = in.Keys[:0], in.Repeats[:0]
	in.Text = r.composer.read(r.caret, clicked, in.Now)
	in.Composing = r.composer.composing

	struck := inpututil.AppendJustPressedKeys(nil)
	held := inpututil.AppendPressedKeys(nil)
	down := characterKeys(slices.Concat(struck, held))
	var layout input.Layout
	if len(down) > 0 { // each label is a call to the main thread
		layout = input.LayoutOf(labelOf(ebiten.KeyA), labelOf(ebiten.KeyEqual))
	}
	r.readStrokes(in, struck, layout, control)
	r.readRepeats(in, control)
	if r.composer.tookKeys && input.ReportsComposingKeys(runtime.GOOS) {
		in.Keys = in.Keys[:0]
	}
	// X11 types a shortcut's character with Meta. With Ctrl it does not, so a field keeps what was typed just before.
	if control && (r.caret == canvas.Rect{} || ebiten.IsKeyPressed(ebiten.KeyMeta)) {
		in.Text = ""
	}
	r.readCharacters(in, layout, down, len(held) > 0 || r.heldBefore) // the last repeat may come with the release
	input.SortStrokes(in.Keys)
	r.heldBefore = len(held) > 0
	isZ := func(key input.Key) bool { return layout.Shortcut(key, false) == 'Z' }
	in.Diving = r.diveKey.Acts(slices.ContainsFunc(characterKeys(held), isZ), control)
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButton3) {
		in.Keys = append(in.Keys, "MouseBack")
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButton4) {
		in.Keys = append(in.Keys, "MouseForward")
	}
}

// readStrokes adds the keys that went down and type nothing: commands, and characters with Ctrl.
func (r *keyboard) readStrokes(in *input.Input, struck []ebiten.Key, layout input.Layout, control bool) {
	for _, key := range struck {
		r.typist.Stroke()
		if name := commandName(key); name != "" {
			// A quick typist has not yet let go of Shift when Enter follows a capital.
			in.Keys = append(in.Keys, input.KeyName(name, control, in.Shift && name != "Enter"))
		}
	}
	if !control {
		return
	}
	for _, key := range characterKeys(struck) {
		if c := layout.Shortcut(key, in.Shift); c != 0 {
			in.Keys = append(in.Keys, input.KeyName(string(c), true, in.Shift))
			r.typist.Shortcut(c)
		}
	}
}

func (r *keyboard) readRepeats(in *input.Input, control bool) {
	keys := repeatingKeys{
		ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown,
		ebiten.KeyBackspace, ebiten.KeyDelete,
	}
	for i, key := range keys {
		if r.repeaters[i].Fires(ebiten.IsKeyPressed(key), in.Now) {
			in.Keys = append(in.Keys, input.KeyName(commandName(key), control, in.Shift))
		}
	}
}

func (r *keyboard) readCharacters(in *input.Input, layout input.Layout, down []input.Key, anyKeyHeld bool) {
	modifiers := input.Modifiers{Shift: in.Shift, CapsLock: ebiten.IsCapsLockOn()}
	for _, typed := range in.Text {
		c, shifted := layout.Typed(typed, down, modifiers)
		name := input.KeyName(string(c), false, shifted)
		if r.typist.Repeated(c, anyKeyHeld) {
			in.Repeats = append(in.Repeats, name)
		} else {
			in.Keys = append(in.Keys, name)
		}
	}
}

func anyKeyHeld() bool { return len(inpututil.AppendPressedKeys(nil)) > 0 }

func commandName(key ebiten.Key) string {
	switch key {
	case ebiten.KeyNumpadEnter:
		return "Enter"
	case ebiten.KeyEscape:
		return "Esc"
	case ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowUp, ebiten.KeyArrowDown,
		ebiten.KeyEnter, ebiten.KeyTab, ebiten.KeyHome, ebiten.KeyEnd, ebiten.KeyBackspace, ebiten.KeyDelete,
		ebiten.KeyPageUp, ebiten.KeyPageDown, ebiten.KeyF1, ebiten.KeyF5, ebiten.KeyF11:
		return strings.TrimPrefix(key.String(), "Arrow")
	}
	return ""
}

// characterKeys describes those of some keys that type a character.
func characterKeys(keys []ebiten.Key) (described []input.Key) {
	for _, key := range keys {
		if place := placeOf(key); place != 0 {
			described = append(described, input.Key{Place: place, Label: labelOf(key)})
		} else if label := numberPadLabel(key); label != 0 {
			described = append(described, input.Key{Label: label})
		}
	}
	return described
}

func labelOf(key ebiten.Key) rune { return input.LabelOf(ebiten.KeyName(key)) }

// placeOf returns what a key of the main block types on a US keyboard, or 0.
func placeOf(key ebiten.Key) rune {
	if place := input.LabelOf(strings.TrimPrefix(key.String(), "Digit")); place != 0 {
		return place
	}
	return map[ebiten.Key]rune{
		ebiten.KeyBackquote: '`', ebiten.KeyMinus: '-', ebiten.KeyEqual: '=',
		ebiten.KeyBracketLeft: '[', ebiten.KeyBracketRight: ']', ebiten.KeyBackslash: '\\',
		ebiten.KeySemicolon: ';', ebiten.KeyQuote: '\'',
		ebiten.KeyComma: ',', ebiten.KeyPeriod: '.', ebiten.KeySlash: '/',
	}[key]
}

// numberPadLabel knows the keys of the number pad that have shortcuts. They are the same in every layout.
func numberPadLabel(key ebiten.Key) rune {
	return map[ebiten.Key]rune{
		ebiten.KeyNumpadAdd: '+', ebiten.KeyNumpadSubtract: '-', ebiten.KeyNumpadEqual: '=', ebiten.KeyNumpad0: '0',
	}[key]
}
