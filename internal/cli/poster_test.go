package cli

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cardioid/internal/format"
)

// tallPoster has four bands.
const tallPoster = "render --re -0.7453 --im 0.1127 --zoom 900 --size 4100x230 --iterations 100 --samples 1 "

func TestAPosterIsSharedOutAndResumedByteForByte(t *testing.T) {
	for _, out := range []string{"-o p.png", "--bits 16 -o p.png", "-o p.jpg", "-o p.exr"} {
		t.Chdir(t.TempDir())
		name := out[len(out)-len("p.png"):]
		whole := succeed(t, tallPoster+out)
		want := contentOf(t, name)
		succeed(t, tallPoster+"--shard 1/4 "+out, tallPoster+"--threads 1 --shard 2/4 "+out, tallPoster+"--shard 3/4 "+out)
		bands, _ := filepath.Glob("*.parts/band-*")
		if len(bands) != 3 {
			t.Fatalf("%s: three shards of four made %v", out, bands)
		}
		// As a kill or a power cut might leave them.
		stray := filepath.Join(filepath.Dir(bands[0]), ".cardioid-1.part")
		if err := errors.Join(os.Truncate(bands[1], 100), os.WriteFile(stray, nil, 0o600), os.Remove(name)); err != nil {
			t.Fatal(err)
		}
		if rest := succeed(t, tallPoster+out); rest > whole/2 || !bytes.Equal(contentOf(t, name), want) || len(namesHere(t)) != 1 {
			t.Errorf("%s: it iterated %d of %d samples again, and left %v, or it differs", out, rest, whole, namesHere(t))
		}
	}
}

func TestAnotherPicturesBandsAreNeitherTakenNorLost(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, tallPoster+"--gradient ember -o want.png", tallPoster+"--shard 1/2 -o p.png")
	status, complaints, _ := counting(t, tallPoster+"--gradient ember -o p.png")
	if status != 0 || !strings.Contains(complaints, "other settings") || differing(t, "want.png", "p.png") > 0 || len(namesHere(t)) != 3 {
		t.Errorf("status %d, %s, with %v", status, complaints, namesHere(t))
	}
	if status, complaints, _ := counting(t, tallPoster+"--shard 1/2 -o p.npy"); status != 1 || !strings.Contains(complaints, "shards are for a .png, .jpg or .exr") {
		t.Errorf("status %d, %s", status, complaints)
	}
}

func TestManyFilesAreRenderedPastOneThatFails(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "render --size 8x8 -o a.cardioid.toml", "render --size 8x8 -o a.kfr", "render --size 8x8 --zoom 3 -o b.png")
	status, complaints, _ := counting(t, "render a.cardioid.toml missing.kfr a.kfr b.png --size 6x6 -o out")
	made, _ := filepath.Glob("out/*")
	if status != 1 || len(made) != 2 || !strings.Contains(complaints, "a.png is the picture of a.cardioid.toml") || !strings.Contains(complaints, "2 of 4 files failed") {
		t.Errorf("status %d, with %v: %s", status, made, complaints)
	}
	before := contentOf(t, "b.png")
	if status, _, _ := counting(t, "render b.png --size 6x6 -o ."); status != 1 || !bytes.Equal(before, contentOf(t, "b.png")) {
		t.Errorf("status %d, and a file that was read may have been replaced", status)
	}
}

func TestAPrintHasItsSizeAndResolution(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "render --size 2.54x1.27cm -o a.png", "render --size 2x1in --dpi 72 -o a.jpg")
	png := contentOf(t, "a.png")
	perMeter := binary.BigEndian.Uint32(png[bytes.Index(png, []byte("pHYs"))+4:])
	if width, height := binary.BigEndian.Uint32(png[16:]), binary.BigEndian.Uint32(png[20:]); width != 300 || height != 150 || perMeter != 11811 {
		t.Errorf("it is %dx%d, at %d a meter", width, height, perMeter)
	}
	d, err := format.Open("a.jpg")
	if err != nil || d.Entries[0].View.Width != 144 || !bytes.Contains(contentOf(t, "a.jpg")[:20], []byte("JFIF\x00\x01\x02\x01\x00\x48\x00\x48")) {
		t.Errorf("the JPEG: %v", err)
	}
}
