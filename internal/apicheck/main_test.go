package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// module writes one whose public package exposes a type from an internal folder.
func module(t *testing.T, folder, public, hidden string) string {
	root := t.TempDir()
	for name, text := range map[string]string{
		"go.mod":                       "module m\ngo 1.26",
		"public/p.go":                  "package public\nimport h \"m/internal/" + folder + "\"\n" + public,
		"internal/" + folder + "/h.go": "package h\ntype T struct{ X int }\n" + hidden,
	} {
		path := filepath.Join(root, name)
		if os.MkdirAll(filepath.Dir(path), 0o700) != nil || os.WriteFile(path, []byte(text), 0o600) != nil {
			t.Fatal("cannot write", path)
		}
	}
	return root
}

func TestMethodsBehindAliasesAndFields(t *testing.T) {
	const method = "func (T) Round() int { return 0 }"
	for _, public := range []string{"type P = h.T", "type P struct{ Part h.T }"} {
		old := module(t, "a", public, method)
		if breaks, err := compare(old, module(t, "b/c", public, method)); err != nil || len(breaks) > 0 {
			t.Errorf("%s: a move gives %v, %v", public, breaks, err)
		}
		if breaks, err := compare(old, module(t, "a", public, "")); err != nil || !strings.Contains(strings.Join(breaks, ""), "Round") {
			t.Errorf("%s: a lost method gives %v, %v", public, breaks, err)
		}
	}
}

func TestOnlyALimitMayChangeAndOnlyByRising(t *testing.T) {
	const uses = "var _ h.T\nconst "
	old := module(t, "a", uses+"MaxSide, Side = 5, 5", "")
	for constants, want := range map[string]int{"MaxSide, Side = 6, 5": 0, "MaxSide, Side = 4, 5": 1, "MaxSide, Side = 5, 6": 1, "MaxSide, Side = int8(6), 5": 1} {
		if breaks, err := compare(old, module(t, "a", uses+constants, "")); err != nil || len(breaks) != want {
			t.Errorf("%s gives %v, %v", constants, breaks, err)
		}
	}
}
