package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const aZoom = "video --re 0 --im 1 --zoom 40 --fps 2 --size 96x54 "

func TestARawZoomIsRecoloredRetimedAndShrunkWithoutIterating(t *testing.T) {
	t.Chdir(t.TempDir())
	if succeed(t, aZoom+"--raw raw --shard 2/2 -o first", aZoom+"--raw raw -o first") == 0 {
		t.Fatal("nothing was iterated")
	}
	for name, flags := range map[string]string{
		"colors": "--look gold-leaf", "ramp": "--coloring ramp", "time": "--fps 5 --speed 0.7", "size": "--size 40x30",
	} {
		if iterated := succeed(t, aZoom+flags+" --raw raw -o "+name); iterated > 0 {
			t.Errorf("%s: %d samples were iterated", name, iterated)
		}
		succeed(t, aZoom+flags+" -o fresh-"+name)
		allowed := 0.1
		if name == "size" { // it has more samples than a fresh one
			allowed = 3
		}
		if apart := levelsApart(t, name+"/frame-000006.png", "fresh-"+name+"/frame-000006.png"); apart > allowed {
			t.Errorf("%s: a frame is %.1f levels from a fresh one", name, apart)
		}
	}

	if status, complaint, _ := counting(t, aZoom+"--size 40x30 -o size"); status == 0 || !strings.Contains(complaint, "another video") {
		t.Errorf("frames from finer raw data were taken for plain ones: %q", complaint)
	}

	damaged := "raw/ring+000001-0-000.exr"
	whole := contentOf(t, damaged)
	changed := bytes.Clone(whole)
	changed[len(changed)-99]++
	if err := os.WriteFile(damaged, changed, 0o666); err != nil {
		t.Fatal(err)
	}
	succeed(t, aZoom+"--raw raw -o again")
	if !bytes.Equal(contentOf(t, damaged), whole) || !bytes.Equal(contentOf(t, "again/frame-000006.png"), contentOf(t, "first/frame-000006.png")) {
		t.Error("a damaged ring was not made again as it had been")
	}
}

func TestARawZoomSaysWhatItCannotServe(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, aZoom+"--raw raw --shard 1/9 -o first")
	for flags, want := range map[string]string{
		"--zoom 41": "another view", "--iterations 77": "limit", "--size 192x108": "at most 96x54", "--samples 2": "--samples 1",
		"--coloring stripes": "texture", "--blur 2": "between 0 and 1",
	} {
		if status, complaint, _ := counting(t, aZoom+flags+" --raw raw -o second"); status == 0 || !strings.Contains(complaint, want) {
			t.Errorf("%s: %q", flags, complaint)
		}
	}
}

func TestARawZoomOfVersion1IsUsed(t *testing.T) {
	raw, out := filepath.Join(t.TempDir(), "raw"), t.TempDir()
	if err := os.CopyFS(raw, os.DirFS("testdata/rawzoom1")); err != nil {
		t.Fatal(err)
	}
	const still = "video --re -0.5 --im 0 --zoom 0.8 --size 16x12 "
	if iterated := succeed(t, still+"--raw "+raw+" -o "+out+"/kept"); iterated > 0 {
		t.Errorf("%d samples were iterated", iterated)
	}
	succeed(t, still+"-o "+out+"/fresh")
	if share := differing(t, out+"/kept/frame-000000.png", out+"/fresh/frame-000000.png"); share > 0.02 {
		t.Errorf("%.1f%% of the frame differs from a fresh one", 100*share)
	}
}

func TestBlurredAndSharpFramesAreNotMixed(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, aZoom+"--blur 0.5 --shard 1/2 -o blurred", aZoom+"--blur 0.5 -o blurred", aZoom+"-o sharp")
	if differing(t, "blurred/frame-000006.png", "sharp/frame-000006.png") < 0.1 || differing(t, "blurred/frame-000008.png", "sharp/frame-000008.png") > 0 {
		t.Error("a frame on the way is sharp, or the last is blurred")
	}
	if status, complaint, _ := counting(t, aZoom+"-o blurred"); status == 0 || !strings.Contains(complaint, "another video") {
		t.Errorf("a sharp video took a blurred one's folder: %q", complaint)
	}
}
