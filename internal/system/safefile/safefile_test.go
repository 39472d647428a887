package safefile

import (
	"os"
	"testing"
	"time"
)

func TestAFileThatCannotReplaceItsTargetIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	for busy, want := range map[int]string{3: "a.png", 100: "a-2.png"} {
		if WriteText("a.png", "old") != nil || WriteText("part", "new") != nil {
			t.Fatal("cannot write")
		}
		rename := func(from, to string) error {
			busy--
			if busy >= 0 {
				return os.ErrPermission
			}
			return os.Rename(from, to)
		}
		err := putInPlace("part", "a.png", rename, func(time.Duration) {})
		if kept, _ := os.ReadFile(want); string(kept) != "new" || (err != nil) != (want != "a.png") {
			t.Errorf("%s holds %q: %v", want, kept, err)
		}
	}
}
