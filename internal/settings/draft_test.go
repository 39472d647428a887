package settings

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/place"
)

func TestTwoWindowsKeepBothTheirJourneys(t *testing.T) {
	s := Store(t.TempDir())
	keep := func(d *Draft, caption string) {
		t.Helper()
		if err := d.Keep(journey.Journey{Speed: 1, Stops: []journey.Stop{{Location: place.Home(), Caption: caption}}}); err != nil {
			t.Fatal(err)
		}
	}
	first, _, _ := s.Draft()
	keep(first, "shared")
	second, _, _ := s.Draft()
	keep(second, "second")
	keep(first, "first")
	var captions []string
	for _, path := range s.files(draftsFolder) {
		d, _ := format.Open(path)
		captions = append(captions, d.Journey().Stops[0].Caption)
	}
	if slices.Sort(captions); !slices.Equal(captions, []string{"first", "second"}) {
		t.Errorf("the drafts say %q", captions)
	}
}

func TestADamagedDraftIsSetAside(t *testing.T) {
	s := Store(t.TempDir())
	folder, _ := s.folder(draftsFolder)
	if err := os.WriteFile(filepath.Join(folder, "a.toml"), []byte("program = 'cardioid-journey'\nversion ="), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, j, err := s.Draft(); err == nil || len(j.Stops) > 0 || len(s.files(filepath.Join(draftsFolder, "earlier"))) != 1 {
		t.Errorf("it gives %d stops and %v", len(j.Stops), err)
	}
}
