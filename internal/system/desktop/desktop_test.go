package desktop

import (
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestHomebrewIsSearchedOnMacOS(t *testing.T) {
	look := func(name string) (string, error) {
		if name != "/usr/local/bin/ffmpeg" {
			return "", exec.ErrNotFound
		}
		return name, nil
	}
	if path, err := findProgram("darwin", "ffmpeg", look); err != nil || path != "/usr/local/bin/ffmpeg" {
		t.Errorf("got %q, %v", path, err)
	}
	if _, err := findProgram("linux", "ffmpeg", look); err == nil {
		t.Error("elsewhere only the PATH counts")
	}
}

func TestABundleWritesWhereItWasStarted(t *testing.T) {
	const inside = "/Applications/Cardioid.app/Contents/Resources"
	if startingFolder("darwin", inside, "/a", "/h") != "/a" || startingFolder("darwin", inside, "", "/h") != "/h" || startingFolder("darwin", "/b", "/a", "/h") != "/b" {
		t.Error("the folder is wrong")
	}
}

func TestAClipboardWithoutText(t *testing.T) {
	if err := PasteError(syscall.Errno(0)); !strings.Contains(err.Error(), "no text") || PasteError(nil) != nil {
		t.Errorf("got %v", err)
	}
}
