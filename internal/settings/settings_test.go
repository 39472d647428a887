package settings

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"cardioid/internal/place"
)

func TestTwoWindowsLoseNoBookmark(t *testing.T) {
	store := Store(t.TempDir())
	var windows sync.WaitGroup
	for window := range 4 {
		windows.Go(func() {
			for i := range 10 {
				l := place.Home()
				l.Name = fmt.Sprint(window, "/../", i)
				if err := store.AddBookmark(l, image.NewRGBA(image.Rect(0, 0, 4, 4))); err != nil {
					t.Error(err)
				}
			}
		})
	}
	windows.Wait()
	all, err := store.Bookmarks()
	names := map[string]bool{}
	for _, b := range all {
		names[b.Location.Name] = b.Thumbnail != nil
	}
	if err != nil || len(names) != 40 || !names["3/../9"] {
		t.Fatalf("%d bookmarks, %v", len(names), err)
	}
	folder, err := store.RemoveBookmark(all[0])
	kept, _ := os.ReadDir(folder)
	if left, _ := store.Bookmarks(); err != nil || len(left) != 39 || len(kept) != 1 {
		t.Errorf("%d are left and %d kept, %v", len(left), len(kept), err)
	}
}

func TestDamagedSettingsAreSetAside(t *testing.T) {
	store := Store(t.TempDir())
	for _, damage := range []string{"program = 'cardioid'\nversion = [", "program = 'cardioid'\nversion = 99"} {
		if err := os.WriteFile(filepath.Join(string(store), lastName), []byte(damage), 0o600); err != nil {
			t.Fatal(err)
		}
		_, problem := store.Last()
		if err := store.SaveLast(place.Home()); problem == nil || err != nil {
			t.Fatal(problem, err)
		}
		_, aside, _ := strings.Cut(problem.Error(), "set aside as ")
		if kept, _ := os.ReadFile(aside); string(kept) != damage {
			t.Errorf("%s holds %q", aside, kept)
		}
	}
}
