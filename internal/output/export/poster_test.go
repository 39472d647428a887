package export

import (
	"path/filepath"
	"testing"

	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
)

func TestAnUnfinishedPosterIsFoundByItsSettings(t *testing.T) {
	folder, maker := t.TempDir(), new(picture.Maker)
	job := picture.Job{Location: place.Home().Resized(4100, 130), Samples: 1}
	path := filepath.Join(folder, "[print] 1.png")
	if err := SaveShard(t.Context(), path, maker, job, pieces.Shard{I: 1, N: 2}); err != nil {
		t.Fatal(err)
	}
	other := job
	other.Samples = 2
	if own := BegunIn(folder, ".png", job); own != "[print] 1.png" || BegunIn(folder, ".exr", job)+BegunIn(folder, ".png", other) != "" {
		t.Errorf("it was begun as %q, or is taken for another picture", own)
	}
	if err := Save(t.Context(), path, maker, job); err != nil || BegunIn(folder, ".png", job) != "" {
		t.Errorf("it is still unfinished: %v", err)
	}
}
