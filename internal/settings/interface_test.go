package settings

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInterfaceVersion1Opens(t *testing.T) {
	if size, err := copyOf(t, "testdata/v3").InterfaceSize(); size != 1.5 || err != nil {
		t.Errorf("got %g, %v", size, err)
	}
}

func TestABadSizeIsNamedAndTheUsualOneTaken(t *testing.T) {
	for text, want := range map[string]string{
		"version = 1\nsize = 40":  "not between",
		"version = 1\nsize = nan": "not between",
		"version = 2\nsize = 2":   "version is 2",
		"size = [":                "line 1",
	} {
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, interfaceName), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if size, err := Store(folder).InterfaceSize(); size != 1 || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %g, %v", text, size, err)
		}
	}
}
