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
	Label   string      // of its button, where there is room
	Words   string      // others by which help finds it
	Repeats bool        // while its key is held
	Lit     func() bool // if set, whether its button shows as on
}

// firstKey returns the key that stands for the action.
func (x Action) firstKey() string {
	first, _, _ := strings.Cut(x.Keys, " ")
	return first
}

// Click runs the action as its first key does.
func (x Action) Click() { x.press(x.firstKey()) }

func (x Action) press(key string) {
	if x.RunKey != nil {
		x.RunKey(key)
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

// Repeating returns the actions that a held key repeats.
func (t Table) Repeating() Table {
	return slices.DeleteFunc(slices.Clone(t), func(x Action) bool { return !x.Repeats })
}

// For returns what a key does, or nil. Shift is ignored where it has no meaning of its own.
func (t Table) For(key string) func() {
	for _, key := range []string{key, strings.Replace(key, "Shift+", "", 1)} {
		for _, x := range t {
			if slices.Contains(strings.Fields(x.Keys), key) {
				return func() { x.press(key) }
			}
		}
	}
	return nil
}
