package game

import (
	"io/fs"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"cardioid/game/internal/input"
)

// reader turns Ebitengine's state into an Input, once a tick.
type reader struct {
	input.Input
	keyboard keyboard
	hadFocus bool // a desktop without a window manager never gives it
}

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
	r.hadFocus = r.hadFocus || ebiten.IsFocused()
	r.Away = r.hadFocus && !ebiten.IsFocused() && wheel == 0
	r.FullScreen = ebiten.IsFullscreen()
	r.keyboard.read(&r.Input)
	r.Dropped = readDropped()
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
