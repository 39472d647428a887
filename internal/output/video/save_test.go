package video

import (
	"path/filepath"
	"testing"

	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
)

func TestAnUnfinishedVideoIsFoundByItsSettings(t *testing.T) {
	folder, maker := t.TempDir(), new(picture.Maker)
	v := Video{Location: place.Home().Resized(32, 24), FPS: 2, Speed: 1, Samples: 1}
	v.View = v.View.Zoomed(4, 8, 12)
	for _, name := range []string{"film.mp4", "stills"} {
		if err := v.Save(t.Context(), maker, filepath.Join(folder, name), &pieces.Shard{I: 1, N: 2}, func(float64) {}); err != nil {
			t.Fatal(err)
		}
	}
	other := v
	other.FPS = 3
	if film, stills := BegunIn(folder, ".mp4", v), BegunIn(folder, "", v); film != "film.mp4" || stills != "stills" || BegunIn(folder, ".mp4", other) != "" {
		t.Errorf("they were begun as %q and %q, or are taken for another video", film, stills)
	}
	if err := v.Save(t.Context(), maker, filepath.Join(folder, "stills"), nil, func(float64) {}); err != nil || BegunIn(folder, "", v) != "" {
		t.Errorf("it is still unfinished: %v", err)
	}
}
