package cli

import (
	"bytes"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"cardioid/internal/engine/solve"
	"cardioid/internal/format"
)

// counting runs a command line in the present folder, and returns its status, its complaints, and how many samples it iterated.
func counting(t *testing.T, line string) (status int, complaints string, iterated int64) {
	t.Helper()
	var tally atomic.Int64
	var stderr strings.Builder
	status = run(solve.WithTally(t.Context(), &tally), strings.Fields(line), io.Discard, &stderr)
	return status, stderr.String(), tally.Load()
}

func succeed(t *testing.T, lines ...string) (iterated int64) {
	t.Helper()
	for _, line := range lines {
		status, complaints, samples := counting(t, line)
		if status != 0 {
			t.Fatalf("%s: %s", line, complaints)
		}
		iterated += samples
	}
	return iterated
}

func contentOf(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func namesHere(t *testing.T) []string {
	t.Helper()
	names, _ := filepath.Glob("*") // the pattern is well formed
	return names
}

const seahorseView = " --re -0.7453 --im 0.1127 --zoom 900 --rotation 20 --size 90x70 --iterations 3000 "

func TestRawDataIsColoredAsItWouldBeRendered(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "render"+seahorseView+"--coloring stripes -o raw.exr")
	for _, colors := range []string{"--coloring stripes", "--coloring smooth --gradient ember --shading lit", "--coloring log --density 40 --shading relief"} {
		succeed(t, "render"+seahorseView+colors+" --samples 1 -o direct.png")
		if iterated := succeed(t, "color raw.exr "+colors+" -o colored.png"); iterated != 0 {
			t.Errorf("%s: %d samples were iterated", colors, iterated)
		}
		if share := differing(t, "direct.png", "colored.png"); share > 0.002 {
			t.Errorf("%s: %.1f%% of the pixels differ", colors, 100*share)
		}
	}
	for colors, cause := range map[string]string{
		"--coloring binary": "its channel T", "--grain 3": "texture", "--coloring modulus": "points of its orbits", "--interior multiplier": "multipliers",
	} {
		if status, complaints, _ := counting(t, "color raw.exr "+colors+" -o no.png"); status != 1 || !strings.Contains(complaints, cause) {
			t.Errorf("%s: status %d, %s", colors, status, complaints)
		}
	}
}

func TestRawDataOfTheSecondReleaseIsColored(t *testing.T) {
	old, _ := filepath.Abs("testdata/locations/v2-stripes.exr")
	data := contentOf(t, old)
	t.Chdir(t.TempDir())
	if err := os.WriteFile("old.exr", data, 0o600); err != nil {
		t.Fatal(err)
	}
	if status, complaints, _ := counting(t, "color old.exr -o a.png"); status != 0 || !strings.Contains(complaints, "plainer colors") {
		t.Errorf("it has no texture, and gives status %d: %s", status, complaints)
	}
	succeed(t, "color old.exr --coloring smooth --shading lit -o a.png", "render old.exr --coloring smooth --shading lit --samples 1 -o b.png")
	if share := differing(t, "a.png", "b.png"); share > 0.02 {
		t.Errorf("%.1f%% of the pixels differ", 100*share)
	}
}

// OpenEXR's own tool compresses the file, as its library does for Kalles Fraktaler and Fraktaler 3.
func TestRawDataThatOpenEXRHasCompressed(t *testing.T) {
	if _, err := exec.LookPath("exrmultiview"); err != nil {
		t.Skip("OpenEXR's tools are not installed")
	}
	t.Chdir(t.TempDir())
	succeed(t, "render"+seahorseView+"-o raw.exr")
	open := func(path string) (format.Entry, error) { return format.OpenRaw(t.Context(), path, func(float64) {}) }
	want, _ := open("raw.exr")
	for _, compression := range []string{"zip", "rle", "piz"} {
		if out, err := exec.CommandContext(t.Context(), "exrmultiview", "-z", compression, "a", "raw.exr", "b", "raw.exr", "small.exr").CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		got, err := open("small.exr")
		if compression == "piz" {
			if err == nil || !strings.Contains(err.Error(), "compression") {
				t.Errorf("PIZ gives %v", err)
			}
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		a, b := got.Raw.Frame, want.Raw.Frame
		if !slices.Equal(a.Counts, b.Counts) || !slices.Equal(a.Fractions, b.Fractions) || !slices.Equal(a.Distances, b.Distances) {
			t.Errorf("with %s the data differs", compression)
		}
	}
}

// The names of other carriers are spoiled, so that each file is taken for one program's.
func TestRawDataOfOtherPrograms(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "render"+seahorseView+"-o raw.exr")
	own, _ := format.OpenRaw(t.Context(), "raw.exr", func(float64) {})
	data, i := contentOf(t, "raw.exr"), slices.IndexFunc(own.Raw.Frame.Counts, func(n int64) bool { return n > 0 })
	for _, c := range []struct {
		spoiled  string
		lag      int64
		isPlaced bool
	}{{"Cardioid", 0, true}, {"Fraktaler3", 1, true}, {"KallesFraktaler2+", 0, false}} {
		data = bytes.Replace(data, []byte(c.spoiled+"\x00string"), []byte(strings.ToLower(c.spoiled)+"\x00string"), 1)
		if err := os.WriteFile("other.exr", data, 0o600); err != nil {
			t.Fatal(err)
		}
		e, err := format.OpenRaw(t.Context(), "other.exr", func(float64) {})
		if err != nil || e.Raw.Frame.Counts[i] != own.Raw.Frame.Counts[i]+c.lag || e.IsPlaced() != c.isPlaced || !e.ShowsRaw() {
			t.Fatalf("without %s: %v", c.spoiled, err)
		}
		succeed(t, "color other.exr -o a.png")
		if _, err := format.Open("a.png"); (err == nil) != c.isPlaced {
			t.Errorf("without %s, its picture opens with %v", c.spoiled, err)
		}
	}
}

// Each pixel has one sample, so that nothing else smooths it.
func TestLightingAndTexturesAddLittleNoiseWhereTheyAreTooFine(t *testing.T) {
	t.Chdir(t.TempDir())
	const dense = "render --formula burning-ship --re -1.763277773743375228725 --im -0.028296704117398436444 --zoom 40000 " +
		"--iterations 2000 --size 160x90 --samples 1 --interior 808080 --gradient 808080,818181 --density 0.01 --offset 0.2 "
	noiseOf := func(file string) (mean float64) {
		succeed(t, "render "+file+" --samples 1 -o out.png")
		picture := decode(t, "out.png")
		for i := range 159 * 90 {
			_, one, _, _ := picture.At(i%159, i/159).RGBA()
			_, next, _, _ := picture.At(i%159+1, i/159).RGBA()
			mean += math.Abs(float64(one) - float64(next))
		}
		return mean
	}
	for _, flags := range []string{"--shading lit", "--shading relief", "--coloring stripes", "--coloring cross-trap"} {
		succeed(t, dense+flags+" --fade 1 -o faded.toml", dense+flags+" --fade 0 -o unfaded.toml")
		if ratio := noiseOf("faded.toml") / noiseOf("unfaded.toml"); ratio > 0.6 {
			t.Errorf("%s keeps %.2f of its noise", flags, ratio)
		}
	}
}

func TestAPastedPathGivesOnlyThePlaceOfRawData(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "render --size 32x18 -o raw.exr")
	if succeed(t, "render --at raw.exr --size 64x36 -o large.png") == 0 {
		t.Error("the small picture's pixels were enlarged")
	}
}
