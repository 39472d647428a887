package export

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

func TestANameChoosesItsFormat(t *testing.T) {
	job := picture.Job{Location: place.Home().Resized(8, 8), Samples: 1}
	for name, sign := range map[string]string{
		"a.PNG":           "\x89PNG",
		"a.png.jpeg":      "\xff\xd8",
		"a.jpg":           "\xff\xd8",
		"a.npy":           "\x93NUMPY",
		"a.exr":           "v/1\x01",
		"a.cardioid.toml": "'cardioid'",
		"a.f3.toml":       "fraktaler",
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := Save(t.Context(), path, new(picture.Maker), job); err != nil {
			t.Fatal(err)
		}
		if data, _ := os.ReadFile(path); !strings.Contains(string(data), sign) {
			t.Errorf("%s lacks %q, and begins %.30q", name, sign, data)
		}
	}
	if Knows("a.gif") || Knows("png") || Knows(filepath.Join("a.png", "b")) {
		t.Error("a name without a known extension is accepted")
	}
}

func TestAFormatRefusesWhatItCannotHold(t *testing.T) {
	l := place.Home().Resized(8, 8)
	sixteenBits := picture.Job{Location: l, Samples: 1, SixteenBits: true}
	distances := picture.Job{Location: l, Samples: 1, Channel: picture.Distance}
	for _, c := range []struct {
		name    string
		job     picture.Job
		refusal string
	}{
		{"a.jpg", sixteenBits, "16 bits are for a .png"},
		{"a.toml", sixteenBits, "16 bits are for a .png"},
		{"a.png", distances, "the distance channel is for a .npy"},
	} {
		folder := t.TempDir()
		err := Save(t.Context(), filepath.Join(folder, c.name), new(picture.Maker), c.job)
		left, _ := os.ReadDir(folder)
		if err == nil || !strings.Contains(err.Error(), c.refusal) || len(left) > 0 {
			t.Errorf("%s gives %v, and leaves %d files", c.name, err, len(left))
		}
	}
}
