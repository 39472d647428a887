package format

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"image/color"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// colorAt returns the color that a file's coloring gives a point.
func colorAt(t *testing.T, e Entry, c complex128) color.RGBA {
	t.Helper()
	v := e.View
	v.Center, v.Width, v.Height = render.Point{}.Plus(render.Offset{M: c}), 1, 1
	f, err := new(render.Renderer).Render(t.Context(), v, e.Options())
	if err != nil {
		t.Fatal(err)
	}
	return palette.NewPainter(e.Style).Image(f).RGBAAt(0, 0)
}

// grays are 256 colors whose red is their number.
const grays = " colors=#000000<254>#ffffff }"

func TestFractintsColorForEachCount(t *testing.T) {
	// 1 passes 2 at z_3, 0.5 at z_5, 0.26 at z_30 and 0.2501 at z_312. Fractint's counts are one lower.
	for settings, want := range map[string]map[complex128]uint8{
		"maxiter=400":                    {1: 2, 0.5: 4, 0.26: 29, 0.2501: 311 - 255, 0: 1},
		"maxiter=311 inside=7":           {0.2501: 7, 0: 7},
		"maxiter=100 inside=maxiter":     {0: 100},
		"maxiter=400 bailout=100":        {1: 3},
		"maxiter=1000 logmap=yes":        {1: 2, 0.26: 29, 0.2501: 212},  // 255·ln 311/ln 1000 + 1
		"maxiter=1000 logmap=old":        {1: 26, 0.26: 125},             // 255·ln 2/ln 1000 + 1
		"maxiter=1000 logmap=20":         {1: 1, 0.26: 9, 0.2501: 210},   // 254·ln 291/ln 980 + 1
		"maxiter=1000 logmap=-20":        {1: 1, 0.26: 10, 0.2501: 139},  // 254·√(291/980) + 1
		"type=julia params=0/0 inside=0": {1.06: 3, 1.15: 2, 3: 1, 0: 0}, // 1.06^16 is the first past 2
	} {
		e := mustRead(t, "a { reset=2004 "+settings+grays)
		for c, index := range want {
			if got := colorAt(t, e, c).R; got != index || len(e.Warnings) > 0 {
				t.Errorf("%s: %v has color %d, want %d %v", settings, c, got, index, e.Warnings)
			}
		}
	}
}

func TestWhatIsNotReproducedIsSmoothAndWarnedOf(t *testing.T) {
	for text, cause := range map[string]string{
		"a { type=mandel potential=255/9" + grays:     "potential",
		"a { type=mandel biomorph=3" + grays:          "biomorph",
		"a { type=mandel colors=#12 }":                "colors could not be read",
		kfr + "ColorMethod: 7\n":                      "ColorMethod 7",
		strings.Replace(kfr, "5,6,", "5,", 1):         "colors could not be read",
		strings.Replace(fct, "continuous_", "any", 1): "outside",
	} {
		e := mustRead(t, text)
		if len(e.Warnings) != 1 || !strings.Contains(e.Warnings[0], cause) || e.Style.Coloring != palette.Smooth || e.Bailout != render.DefaultBailout {
			t.Errorf("%q is %s, and warns %v", text, e.Style.Coloring, e.Warnings)
		}
	}
}

func TestKallesAndGnofractCountOneLower(t *testing.T) {
	// At 1 the orbit passes 10,000 at z_6, and 2 at z_3.
	flat := mustRead(t, "Re: 0\nIm: 0\nZoom: 1\nFlat: 1\nIterDiv: 0.0390625\nInteriorColor: 3,2,1,\nColors: 0,0,0,0,0,200,\n")
	if got := colorAt(t, flat, 1).R; got != 29 { // slot 128 is a quarter of the way, which half a cosine makes 0.146
		t.Errorf("Kalles Fraktaler's red is %d", got)
	}
	whole := mustRead(t, strings.Replace(fct, "continuous_potential", "default", 1))
	if got := colorAt(t, whole, 1).R; got != 4 { // 2/256 of the gradient
		t.Errorf("Gnofract 4D's red is %d", got)
	}
	if a, b := colorAt(t, flat, 0), colorAt(t, whole, 0); a != (color.RGBA{1, 2, 3, 255}) || b != (color.RGBA{16, 32, 48, 255}) {
		t.Errorf("the interiors are %v and %v", a, b)
	}
}

func TestGnofractsOtherLayouts(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(fct))
	_ = w.Close()
	text := "gnofract4d parameter file\ncompressed=[\n" + base64.StdEncoding.EncodeToString(packed.Bytes()) + "\n]\n"
	if Text(mustRead(t, text).Location) != Text(mustRead(t, fct).Location) {
		t.Error("a compressed file reads differently")
	}
	const old = "gnofract4d parameter file\nversion=1.9\nx=0\ninner=2\nouter=0\n"
	for _, colors := range []string{
		"[colorizer]=0\ncolordata=102030000000800000\n[endsection]\n[colorizer]=1\ncolordata=ffffffffffff\n",
		"[colors]\nsolids=[\n000000ff\n102030ff\n]\ncolorlist=[\n0.0=000000ff\n1.0=800000ff\n]\n",
	} {
		e := mustRead(t, old+colors)
		if !e.View.Mirrored || len(e.Warnings) > 0 || colorAt(t, e, 1).R != 1 || colorAt(t, e, 0).G != 32 {
			t.Errorf("%v:\n%s", e.Warnings, Text(e.Location))
		}
	}
}

func TestAnAbsentLimitIsAutomatic(t *testing.T) {
	for _, text := range []string{"Re: 0\nIm: 1\nZoom: 1e10\n", "0 1 1e10", "real = '0'\nimag = '1'\nzoom = '1e10'\n", "Re = 0, Im = 1i, zoom 10^10"} {
		if e := mustRead(t, text); !e.Automatic || e.View.Center.Float() != 1i || e.View.Zoom.String() != "1e10" {
			t.Errorf("%q gives\n%s", text, Text(e.Location))
		}
	}
}

// Where Fraktaler 3 puts a pixel, as its source has it, must be where we do.
func TestWrittenViewsInFraktalersTerms(t *testing.T) {
	for _, mirrored := range []bool{false, true} {
		l := place.Home()
		l.View.Rotation, l.View.Mirrored, l.Iterations = 30, mirrored, 100
		want := l.View.Offset(640+2*180, 360-180).Float() * 1.4 // two units right and one up
		turn := func(degrees float64) complex128 { return cmplx.Rect(1, degrees*math.Pi/180) }

		// Fraktaler 3 has y up, and its matrix is rotation(sign·rotate)·diagonal(1, sign).
		var f3 struct {
			Transform struct {
				Reflect bool
				Rotate  float64
			}
		}
		text, _ := writeFraktaler(l)
		err := toml.Unmarshal([]byte(text), &f3)
		sign := map[bool]float64{false: 1, true: -1}[f3.Transform.Reflect]
		if got := turn(sign*f3.Transform.Rotate) * complex(2, sign); err != nil || cmplx.Abs(got-want) > 1e-9 {
			t.Errorf("Fraktaler 3 shows %v where we show %v", got, want)
		}
	}
}

func TestVersion2StillOpens(t *testing.T) {
	d, err := Open("testdata/v2.toml")
	if err != nil {
		t.Fatal(err)
	}
	e := d.Entries[0]
	if s := e.Style; e.Err != nil || s.Coloring != palette.Indexed || s.Dialect != (palette.Dialect{Lag: 1, LogMap: 20}) || s.Interior != (color.RGBA{R: 7, G: 7, B: 7}) {
		t.Errorf("%v:\n%s", e.Err, Text(e.Location))
	}
	if plain := e.Native(); !strings.Contains(Text(e.Location), "version = 2") || !strings.Contains(Text(plain), "version = 1") {
		t.Error("a location is not written in the oldest version that holds it")
	}
}
