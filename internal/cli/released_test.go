package cli

import (
	"image"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The files in testdata were written by releases, and stand for what users have stored. They are never to be changed.

func decode(t *testing.T, path string) image.Image {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// differing returns the share of pixels that an eye could tell apart.
func differing(t *testing.T, path, other string) float64 {
	t.Helper()
	a, b, count := decode(t, path), decode(t, other), 0
	if a.Bounds() != b.Bounds() {
		t.Fatalf("%s is %v, and %s is %v", path, a.Bounds(), other, b.Bounds())
	}
	apart := func(x, y uint32) bool { return max(x, y)-min(x, y) > 5<<8 }
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			if apart(r1, r2) || apart(g1, g2) || apart(b1, b2) {
				count++
			}
		}
	}
	return float64(count) / float64(a.Bounds().Dx()*a.Bounds().Dy())
}

// levelsApart returns the mean difference of green. It suits frames that have been resampled, whose edges all differ a little.
func levelsApart(t *testing.T, path, other string) (mean float64) {
	t.Helper()
	a, b := decode(t, path), decode(t, other)
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			_, one, _, _ := a.At(x, y).RGBA()
			_, another, _, _ := b.At(x, y).RGBA()
			mean += math.Abs(float64(one)-float64(another)) / 257
		}
	}
	return mean / float64(a.Bounds().Dx()*a.Bounds().Dy())
}

func TestKeptPicturesRenderAsTheyDid(t *testing.T) {
	kept, _ := filepath.Glob("testdata/pictures/*.png")
	if len(kept) == 0 {
		t.Fatal("there are no kept pictures")
	}
	again := filepath.Join(t.TempDir(), "again.png")
	for _, path := range kept {
		expect(t, "render "+path+" -o "+again, "")
		allowed := 0.01 // chaotic pixels may differ
		if filepath.Base(path) == "v2-ship.png" {
			allowed = 0.045 // its limit is 30, and its release left black the points that pass 2 in the last steps
		}
		if share := differing(t, path, again); share > allowed {
			t.Errorf("%s: %.1f%% of the pixels have changed", path, 100*share)
		}
	}
}

func TestAHalfFinishedVideoOfVersion1IsResumed(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "frames")
	if err := os.CopyFS(folder, os.DirFS("testdata/video1/half")); err != nil {
		t.Fatal(err)
	}
	first := filepath.Join(folder, "frame-000000.png")
	before, _ := os.Stat(first)
	expect(t, "video --re 0 --im 1 --zoom 6 --size 48x32 --fps 2 --speed 1 -o "+folder, "")
	if after, err := os.Stat(first); err != nil || !os.SameFile(before, after) {
		t.Error("a finished frame was made again")
	}
	if apart := levelsApart(t, "testdata/video1/last.png", filepath.Join(folder, "frame-000006.png")); apart > 4 {
		t.Errorf("the last frame is %.1f levels from the release's", apart)
	}
}

func TestAHalfFinishedFilmOfVersion2IsResumed(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "frames")
	if err := os.CopyFS(folder, os.DirFS("testdata/video2/half")); err != nil {
		t.Fatal(err)
	}
	expect(t, "video testdata/video2/journey.toml --size 48x32 --fps 2 -o "+folder, "")
	if apart := levelsApart(t, "testdata/video2/last.png", filepath.Join(folder, "frame-000006.png")); apart > 4 {
		t.Errorf("the last frame is %.1f levels from the release's", apart)
	}
}

// Each of these files carries the place of a kept picture.
func TestKeptLocationsDrawTheirPictures(t *testing.T) {
	const (
		stripes    = "testdata/pictures/v2-stripes.png"
		screenshot = "testdata/locations/v2-screenshot.png"
		asWindow   = "--samples=3"
	)
	for _, c := range []struct {
		file  string
		flags []string
		want  string
	}{
		{"v2-stripes.toml", nil, stripes},
		{"v2-stripes.jpg", nil, stripes},
		{"v2-stripes.exr", []string{"--size=48x32"}, stripes}, // the raw data is of a smaller picture
		{"v2-screenshot.png", []string{asWindow}, screenshot},
		{"v1-journey.toml", []string{"--entry=Stop 2", "--size=96x64", asWindow}, screenshot},
	} {
		again := filepath.Join(t.TempDir(), "again.png")
		arguments := append([]string{"render", "testdata/locations/" + c.file, "-o", again}, c.flags...)
		var complaint strings.Builder
		if status := run(t.Context(), arguments, io.Discard, &complaint); status != 0 {
			t.Fatalf("%s: %s", c.file, &complaint)
		}
		if share := differing(t, c.want, again); share > 0.01 { // chaotic pixels may differ
			t.Errorf("%s: %.1f%% of the pixels have changed", c.file, 100*share)
		}
	}
}

func TestAHalfFinishedVideoInARetiredLookIsResumed(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "frames")
	if err := os.CopyFS(folder, os.DirFS("testdata/video2/embers")); err != nil {
		t.Fatal(err)
	}
	expect(t, "video --re 0 --im 1 --zoom 6 --size 48x32 --fps 2 --speed 1 --look embers -o "+folder, "")
	if frames, _ := filepath.Glob(folder + "/*.png"); len(frames) != 7 {
		t.Errorf("it has %d frames", len(frames))
	}
}

func TestAHalfFinishedBlurredVideoOfVersion3IsResumed(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "frames")
	if err := os.CopyFS(folder, os.DirFS("testdata/video3/half")); err != nil {
		t.Fatal(err)
	}
	expect(t, "video --re 0 --im 1 --zoom 6 --size 48x32 --fps 2 --speed 1 --blur 0.5 --look gold-leaf -o "+folder, "")
	if apart := levelsApart(t, "testdata/video3/sixth.png", filepath.Join(folder, "frame-000005.png")); apart > 1 {
		t.Errorf("the sixth frame is %.1f levels from the release's", apart)
	}
}

func TestAHalfFinishedPosterOfVersion1IsResumed(t *testing.T) {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/poster1")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	const poster = "render --re 0.3 --im 0 --zoom 60 --size 4100x130 --iterations 100 --samples 1 --coloring bands -o "
	rest, whole := succeed(t, poster+"poster.png"), succeed(t, poster+"fresh.png")
	if rest >= whole || len(namesHere(t)) != 2 || differing(t, "poster.png", "fresh.png") > 0.001 {
		t.Errorf("it iterated %d of %d samples, and left %v, or it differs", rest, whole, namesHere(t))
	}
}
