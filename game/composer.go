package game

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/textinput"

	"cardioid/internal/canvas"
)

// composer takes typed text through the system's input method, while a field has the keyboard.
// Ebitengine then reports ordinary characters as commits too, so each tick's text is taken from one source only.
type composer struct {
	method    textinput.Composer
	open      bool        // text comes as commits
	told      canvas.Rect // where the input method believes the caret to be
	lastUsed  time.Time
	committed string // in this tick
	composing string
	// tookKeys says that this tick's keys were for the input method, as Enter is when it chooses a candidate.
	tookKeys bool
}

// read returns the text typed in this tick. A click accepts what is being composed, since it may move the caret.
func (c *composer) read(caret canvas.Rect, clicked bool, now time.Time) string {
	// The input method learns where the caret is only as a session starts, and starting anew drops the keys
	// that it has not yet answered. So that waits for a pause in the typing.
	const pause = 300 * time.Millisecond
	typed := string(ebiten.AppendInputChars(nil))
	wasOpen, wasComposing := c.open, c.composing != ""
	c.committed = ""
	c.tookKeys = false
	if wasOpen {
		if clicked && wasComposing {
			c.method.Confirm()
		}
		c.tookKeys = c.update() && (wasComposing || c.composing != "")
		if c.open {
			typed = c.committed
		}
	}
	if typed != "" || c.composing != "" || anyKeyHeld() {
		c.lastUsed = now
	}
	switch {
	case caret == canvas.Rect{}:
		c.method.Cancel()
		c.open = false
	case !wasOpen || caret != c.told && now.Sub(c.lastUsed) > pause:
		c.method.Cancel()
		c.told = caret
		c.update() // what it commits now is in typed already
	}
	return typed
}

// update starts a session if there is none, takes its news, and reports whether it used the keyboard.
func (c *composer) update() bool {
	if c.method.OnNewSession == nil {
		c.method.OnNewSession = c.describeCaret
		c.method.OnCommit = func(commit *textinput.Commit) { c.committed += commit.Text() }
		c.method.OnComposition = func(composition *textinput.Composition) { c.composing = composition.Text() }
	}
	handled, err := c.method.Update()
	c.open = err == nil // without an input method, plain characters still arrive
	return handled
}

// describeCaret is also called after each commit, and must not move the caret then. On X11 that stalls a composition
// which starts with the commit, as each Korean syllable's does.
func (c *composer) describeCaret() *textinput.SessionOptions {
	r := c.told
	return &textinput.SessionOptions{CaretBounds: image.Rect(int(r.X), int(r.Y), int(r.X+r.W)+1, int(r.Y+r.H))}
}
