package input

import (
	"slices"
	"testing"
)

func layoutNamed(name string) Layout {
	labels := map[string][2]rune{
		"us": {'a', '='}, "de": {'a', 0}, "fr": {'q', '='}, "tr": {'a', '-'},
		"ru": {'ф', '='}, "he": {'ש', '='}, "ar": {'ش', '='},
	}[name]
	return LayoutOf(labels[0], labels[1])
}

func TestTypedCharactersOnEachLayout(t *testing.T) {
	shift, capsLock := Modifiers{Shift: true}, Modifiers{CapsLock: true}
	for _, c := range []struct {
		layout    string
		typed     rune
		down      []Key
		modifiers Modifiers
		want      string
	}{
		{"us", 'r', []Key{{'r', 'r'}}, Modifiers{}, "R"},
		{"us", 'R', nil, Modifiers{}, "Shift+R"},
		{"us", 'R', []Key{{'r', 'r'}}, capsLock, "R"},
		{"us", '>', []Key{{'.', '.'}}, shift, ">"},
		{"de", 'ü', []Key{{'[', 'ü'}}, Modifiers{}, "Ü"},
		{"de", '[', []Key{{'8', '8'}}, Modifiers{}, "["},
		{"fr", 'é', []Key{{'2', 'é'}}, Modifiers{}, "É"},
		{"tr", 'ğ', []Key{{'[', 'ğ'}}, Modifiers{}, "Ğ"},
		{"tr", 'ı', []Key{{'i', 'ı'}}, Modifiers{}, "I"},
		{"tr", 'i', []Key{{'\'', 'i'}}, Modifiers{}, "I"},
		{"tr", 'İ', []Key{{'\'', 'i'}}, shift, "Shift+I"},
		{"tr", 'İ', []Key{{'\'', 'i'}}, capsLock, "I"},
		{"ru", 'ы', []Key{{'s', 'ы'}}, Modifiers{}, "S"},
		{"ru", 'К', []Key{{'s', 'ы'}, {'r', 'к'}}, Modifiers{}, "Shift+R"},
		{"ru", 'ю', []Key{{'.', 'ю'}}, Modifiers{}, "."},
		{"ru", 'Ю', []Key{{'.', 'ю'}}, shift, ">"},
		{"ru", 'Ю', []Key{{'.', 'ю'}}, capsLock, "."},
		{"ru", '?', []Key{{'7', '7'}}, shift, "?"},
		{"he", 'ץ', []Key{{'.', 'ץ'}}, Modifiers{}, "."},
		{"ar", '\u064c', []Key{{'r', 'ق'}}, shift, "Shift+R"},
	} {
		counted, shifted := layoutNamed(c.layout).Typed(c.typed, c.down, c.modifiers)
		if got := KeyName(string(counted), false, shifted); got != c.want {
			t.Errorf("%s: %c with %+v is %s, want %s", c.layout, c.typed, c.modifiers, got, c.want)
		}
	}
}

func TestShortcutsOnEachLayout(t *testing.T) {
	for _, c := range []struct {
		layout string
		key    Key
		shift  bool
		want   rune
	}{
		{"us", Key{'=', '='}, true, '='},
		{"us", Key{'-', '-'}, false, '-'},
		{"us", Key{'0', '0'}, true, '0'},
		{"de", Key{']', '+'}, false, '+'},
		{"de", Key{'/', '-'}, false, '-'},
		{"de", Key{'0', '0'}, false, '0'},
		{"de", Key{'0', '0'}, true, '='},
		{"de", Key{0, '0'}, true, '0'},
		{"de", Key{'=', 0}, false, 0},
		{"de", Key{'-', 'ß'}, false, 'ß'},
		{"de", Key{'y', 'z'}, false, 'Z'},
		{"fr", Key{'6', '-'}, false, '-'},
		{"fr", Key{'0', 'à'}, false, '0'},
		{"fr", Key{'0', 'à'}, true, '0'},
		{"tr", Key{'i', 'ı'}, false, 'I'},
		{"ru", Key{'z', 'я'}, false, 'Z'},
		{"ru", Key{0, '+'}, false, '+'},
		{"he", Key{'q', '/'}, false, 'Q'},
	} {
		if got := layoutNamed(c.layout).Shortcut(c.key, c.shift); got != c.want {
			t.Errorf("%s: %c with Shift %v is %q, want %q", c.layout, c.key, c.shift, got, c.want)
		}
	}
}

func TestThePlusKeySortsAsACharacter(t *testing.T) {
	keys := []string{"Enter", "Ctrl++", "Ctrl+Shift++", "Esc"}
	if SortStrokes(keys); !slices.Equal(keys, []string{"Esc", "Ctrl++", "Ctrl+Shift++", "Enter"}) {
		t.Errorf("they act as %v", keys)
	}
}
