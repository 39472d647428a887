// Package action describes what the user can do, for the keyboard, the toolbar, the menus and the help screen.
package action

import (
	"runtime"
	"slices"
	"strings"
)

// Action is one command.
type Action struct {
	Group string
	Name  string
	Keys  string // with spaces between; the first is the one shown
	Icon  string // if it has a button on the toolbar
	Run   func()
	// RunKey takes the place of Run where it matters which of the keys was pressed.
	RunKey  func(key string)
	Label   string // of its button, where there is room
	Words   string // others by which help finds it
	Repeats bool   // while its key is held
	// RunsWith, if set, names the actions of which a quick run is one step of the history.
	RunsWith string
	Lit      func() bool // if set, whether its button shows as on
}

// firstKey returns the key that stands for the action.
func (x Action) firstKey() string {
	first, _, _ := strings.Cut(x.Keys, " ")
	return first
}

// Click runs the action as its first key does.
func (x Action) Click() { x.Press(x.firstKey()) }

// Press runs it for one of its keys.
func (x Action) Press(key string) {
	if x.RunKey != nil {
		x.RunKey(unshifted(key))
		return
	}
	x.Run()
}

// KeyText returns the first key as the user's keyboard shows it.
func (x Action) KeyText() string {
	if keys := strings.Fields(x.Keys); x.RunKey != nil {
		return keys[0] + "–" + keys[len(keys)-1]
	}
	if runtime.GOOS == "darwin" {
		return strings.Replace(x.firstKey(), "Ctrl", "Cmd", 1)
	}
	return x.firstKey()
}

// Table is every action.
type Table []Action

// For returns the action of a key, if it has one. Shift is ignored where it has no meaning of its own.
func (t Table) For(key string) (Action, bool) {
	for _, key := range []string{key, unshifted(key)} {
		for _, x := range t {
			if slices.Contains(strings.Fields(x.Keys), key) {
				return x, true
			}
		}
	}
	return Action{}, false
}

func unshifted(key string) string { return strings.Replace(key, "Shift+", "", 1) }
