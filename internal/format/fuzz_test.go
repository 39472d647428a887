package format

import (
	"bytes"
	"context"
	"encoding/binary"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"cardioid/internal/figure"
	"cardioid/internal/format/exr"
	"cardioid/internal/format/textfile"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// holdsUp checks that whatever was accepted can be saved, read back and, if it is a figure, drawn.
func holdsUp(t *testing.T, entries []Entry) {
	for _, e := range entries[:min(len(entries), 3)] {
		if e.Err != nil || e.Validate() != nil || e.View.Center.Places() > 1e4 {
			continue
		}
		if again, err := read(Text(e.Location)); err != nil || !again.View.Equal(e.View) {
			t.Fatalf("%v in:\n%s", err, Text(e.Location))
		}
		if e.Figure != nil {
			ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
			v := figure.Home(32, 32)
			raster, _ := figure.NewRaster(v, e.Style.Gradient, nil)
			_, _ = e.Figure.Trace(ctx, v, raster) // it may refuse, but not panic
			cancel()
		}
	}
}

// fuzzFormat feeds one parser directly, so that mutations need not keep the format's sign.
func fuzzFormat(f *testing.F, name string, seeds ...string) {
	base := place.Home()
	for _, format := range formats() {
		if format.name != name {
			continue
		}
		for _, seed := range seeds {
			f.Add([]byte(seed))
		}
		f.Fuzz(func(t *testing.T, data []byte) {
			if text, err := textfile.Decode(data); err == nil {
				s := sourceAt("")
				s.text, s.base = text, base
				entries, _ := format.read(s)
				holdsUp(t, entries)
			}
		})
		return
	}
	f.Fatal("there is no format named", name)
}

func FuzzOwn(f *testing.F) {
	tree := place.Home()
	tree.Figure = &figure.Gallery()[0]
	fuzzFormat(f, "Cardioid", Text(place.Home()), Text(tree), Text(laboratory()))
}

func FuzzJourney(f *testing.F) {
	f.Add(lesson)
	f.Add(JourneyText(laboratoryJourney()))
	f.Add(JourneyText(everyKindOfStop()))
	f.Fuzz(func(t *testing.T, text string) {
		j, err := parseJourney(text)
		if err != nil || len(text) > 1e4 || slices.ContainsFunc(j.Stops, func(s journey.Stop) bool { return s.View.Center.Places() > 1e4 }) {
			return
		}
		if again, err := parseJourney(JourneyText(j)); err != nil || JourneyText(again) != JourneyText(j) {
			t.Fatalf("%v in:\n%s", err, JourneyText(j))
		}
		for stop := 1; stop < len(j.Stops); stop++ {
			if err := j.FlightTo(stop).At(0.4).Nearest().View.Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func FuzzKalles(f *testing.F) {
	fuzzFormat(f, "Kalles Fraktaler", kfr, kfr+"UseHybridFormula: 1\nHybridFormula: 0/2|1,0,0,1,3,1,0;0,0,0,0,0,0,0;0")
}
func FuzzFraktaler(f *testing.F)   { fuzzFormat(f, "Fraktaler 3", f3) }
func FuzzRustFractal(f *testing.F) { fuzzFormat(f, "rust-fractal", rust) }
func FuzzDeepDrill(f *testing.F)   { fuzzFormat(f, "DeepDrill", ini) }
func FuzzGnofract(f *testing.F)    { fuzzFormat(f, "Gnofract 4D", fct) }
func FuzzCoordinates(f *testing.F) {
	fuzzFormat(f, "Coordinates", post, "Formula: z^3+c\nc = 0.123 456 + 1i @ 2\nSkew: 1", "http://a/?x=1&y=%31&zoom=2")
}
func FuzzXaos(f *testing.F) { fuzzFormat(f, "XaoS", xpf, `(text "a\"b")(julia #t)`) }
func FuzzPar(f *testing.F) {
	fuzzFormat(f, "Fractint parameters", par, scriptedPar, "a { corners=1/2/3/4/5/6 logmap=-9 inside=maxiter bailout=9 colors=#102030<9>zzz }")
}
func FuzzMap(f *testing.F) { fuzzFormat(f, "Fractint map", mapFile) }
func FuzzGPL(f *testing.F) { fuzzFormat(f, "GIMP palette", gpl) }
func FuzzGGR(f *testing.F) { fuzzFormat(f, "GIMP gradient", ggr) }
func FuzzUGR(f *testing.F) { fuzzFormat(f, "Ultra Fractal gradients", ugr) }
func FuzzLSystem(f *testing.F) {
	fuzzFormat(f, "Fractint L-systems", lsys, "a{\nangle 4\naxiom x\nx=[@iq3c2D\\9x]!|<1Fx\n}")
}
func FuzzIFS(f *testing.F) { fuzzFormat(f, "Fractint IFS", ifs) }

func FuzzPictures(f *testing.F) {
	f.Add(pngWith("tEXt", []byte("Comment\x00"+kfr)))
	f.Add(pngWith("iTXt", deflated("Comment\x00\x01\x00\x00\x00", f3)))
	f.Add("\xff\xd8\xff\xfe\x00\x0b(view 0)\n\xff\xda\x00\x02")
	f.Fuzz(func(t *testing.T, data string) {
		d, _ := Read(strings.NewReader(data), "")
		holdsUp(t, d.Entries)
	})
}

func FuzzTyped(f *testing.F) {
	f.Add("-0.75 + 0.1i 1e5")
	f.Add("1e-3-2e-3i")
	home := place.Home().View
	f.Fuzz(func(t *testing.T, text string) {
		if v, err := readTyped(text, home); err == nil && v.Validate() != nil {
			t.Fatalf("%q gives a bad view", text)
		}
	})
}

func exrWith(name, text string) string {
	return exr.Signature + "\x02\x00\x00\x00" + name + "\x00string\x00" + string(binary.LittleEndian.AppendUint32(nil, uint32(len(text)))) + text + "\x00"
}

func FuzzEXR(f *testing.F) {
	f.Add(exrWith("Fraktaler3", f3)[len(exr.Signature):])
	f.Fuzz(func(t *testing.T, data string) {
		d, _ := Read(strings.NewReader(exr.Signature+data), "")
		holdsUp(t, d.Entries)
	})
}

func FuzzRaw(f *testing.F) {
	old, err := os.ReadFile("../cli/testdata/locations/v2-stripes.exr")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(old)
	f.Add(bytes.Replace(old, []byte("compression\x00\x01\x00\x00\x00\x00"), []byte("compression\x00\x01\x00\x00\x00\x03"), 1))
	f.Fuzz(func(t *testing.T, data []byte) {
		e, err := readRaw(t.Context(), bytes.NewReader(data), func(float64) {})
		if err != nil {
			return
		}
		small := e.Resized(8, 8)
		frame, err := new(render.Renderer).Render(t.Context(), small.View, small.Options())
		if err != nil || !e.ShowsRaw() {
			t.Fatal("what was read cannot be drawn:", err)
		}
		palette.NewPainter(e.Style).Image(frame)
	})
}
