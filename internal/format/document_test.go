package format

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"cardioid/internal/figure"
	"cardioid/internal/place"
	"cardioid/palette"
)

// One small file of each text format, written for these tests.
const (
	kfr  = "Re: -0.75\nIm: 0.125\nZoom: 1.00e003\nIterations: 500\nRotateAngle: 30\nColors: 1,2,3,4,5,6,\nIterDiv: 0.25\n"
	f3   = "# café\nprogram = \"fraktaler-3\"\nlocation.real = \"\"\"\\\n-0.\\\n75\"\"\"\nlocation.imag = \"0.125\"\nlocation.zoom = \"1e3\"\ntransform.rotate = -30.0\n"
	rust = "# café\nreal = \"-0.75\"\nimag = \"1.25e-1\"\nzoom = \"1E3\"\niterations = 500\nrotate = 30\n"
	xpf  = "; café\n(initstate)\n(formula 'mandel)\n(angle 30)\n(maxiter 500)\n(view -0.75 0.125 0.004 0.004)\n"
	par  = "; café\nspot { ; a comment\n  reset type=mandel center-mag=-0.7\\\n  5/0.125/500/1/30 maxiter=500\n  colors=000<1>zzz\n}\n"
	ini  = "# café\n[location]\nreal = -0.75 # a comment\nimag = 0.125\nzoom = 1e3\ndepth = 500\n"
	fct  = "gnofract4d parameter file\nversion=4.0\nx=-0.75\ny=0.125\nsize=0.005333333333333333333\nxy=0.5235987755982988\nmaxiter=500\nyflip=False\n" +
		"[function]\nformulafile=gf4d.frm\nfunction=Mandelbrot\n@_gradient=[\nGIMP Gradient\n2\n0 0.25 0.5 0 0 0 1 1 0 0 1 0 0\n+0.75 1 1 0.5 0 1 0 0\n]\n[endsection]\n" +
		"[outer]\nfunction=continuous_potential\n[endsection]\n[inner]\nfunction=zero\n[endsection]\n[colors]\nsolids=[\n000000ff\n102030ff\n]\n"
	post    = "Thanks for watching, café!\nReal: -0.75\nImag: 0.125\nMagnification: 10^3\nIterations: 500\n"
	mapFile = "0 0 0 café\n255 128 1\n"
	gpl     = "GIMP Palette\nName: café\n# note\n0 0 0 black\n255 128 1 orange\n"
	ggr     = "GIMP Gradient\nName: café\n1\n0 0.5 1 0 0 0 1 1 0.5 0 1 0 0\n"
	ugr     = "one {\ngradient:\n  title=\"café\" index=0 color=0 index=200\n  color=98559\nopacity:\n  index=0 opacity=255\n}\n"
	lsys    = "curve { ; café\n  Angle 6\n  Axiom f\n  f=f+f\n  F=--F+F\n}\n"
	ifs     = "pair { ; café\n  .5 0 0 .5 0 0 .5\n  .5 0 0 .5 -1 1 .5\n}\n"
)

func samples() []string {
	return []string{kfr, f3, rust, xpf, par, ini, fct, post, mapFile, gpl, ggr, ugr, lsys, ifs, Text(place.Home())}
}

func read(text string) (Entry, error) {
	d, err := Read(strings.NewReader(text), "")
	if err != nil {
		return Entry{}, err
	}
	return d.Pick("")
}

func mustRead(t *testing.T, text string) Entry {
	t.Helper()
	e, err := read(text)
	if err != nil {
		t.Fatalf("%v in:\n%.300s", err, text)
	}
	return e
}

func TestViews(t *testing.T) {
	for _, c := range []struct {
		text     string
		rotation float64
		mirrored bool
		limit    int64
	}{
		{kfr, 30, true, 500},
		{kfr + "ImagPointsUp: 1\n", -30, false, 500},
		{strings.Replace(kfr, "RotateAngle: 30", "Rotate: 0.5", 1), -0.5 * 180 / math.Pi, true, 500},
		{f3, -30, false, 1024},
		{f3 + "transform.reflect = true\n[[formula]]\npower = 2\n", 30, true, 1024},
		{ini, 0, true, 500},
		{fct, -30, false, 500},
		{strings.Replace(fct, "False", "True", 1), -30, true, 500},
		{post, 0, false, 500},
		{rust, 30, true, 500},
		{xpf, -30, true, 500},
		{par, -30, false, 500},
		{"a { type=mandel corners=-0.752666666666667/-0.747333333333333/0.123/0.127 }", 0, false, 150},
		{"a { type=mandel corners=-0.752/-0.748/0.127666666666667/0.122333333333333/-0.748/0.122333333333333 }", 90, false, 150},
	} {
		e := mustRead(t, c.text)
		v := e.View
		if math.Abs(v.Center.Re.Float()+0.75)+math.Abs(v.Center.Im.Float()-0.125) > 1e-14 || v.Zoom.String() != "1000" ||
			math.Abs(v.Rotation-c.rotation) > 1e-9 || v.Mirrored != c.mirrored || e.Iterations != c.limit || len(e.Warnings) > 0 {
			t.Errorf("got %s %v\nfrom %s", Text(e.Location), e.Warnings, c.text)
		}
	}
	for _, text := range []string{"(julia #t)(juliaseed -1 0.5)", "a { type=julia params=-1/0.5 }", "Julia: -1 + 0.5i",
		"gnofract4d parameter file\nx=-1\ny=0.5\nxz=1.5707963267949\nyw=1.5707963267949\n"} {
		if v := mustRead(t, text).View; !v.Julia || v.C.Float() != -1+0.5i {
			t.Errorf("%s gives %v", text, v)
		}
	}
}

func TestColors(t *testing.T) {
	orange := color.RGBA{255, 128, 1, 255}
	for _, c := range []struct {
		text string
		at   int
		want color.RGBA
	}{
		{kfr, 1, color.RGBA{6, 5, 4, 255}}, {par, 1, color.RGBA{128, 128, 128, 255}}, {mapFile, 1, orange}, {gpl, 1, orange},
		{ggr, 511, color.RGBA{255, 128, 0, 255}}, {ugr, 200, orange}, {ugr, 300, color.RGBA{128, 64, 1, 255}},
	} {
		if got := mustRead(t, c.text).Style.Gradient.Colors[c.at]; got != c.want {
			t.Errorf("color %d is %v, want %v, in %s", c.at, got, c.want, c.text)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	encode := func(text string, encoder interface{ String(string) (string, error) }) string {
		encoded, err := encoder.String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	for _, text := range samples() {
		want := Text(mustRead(t, text).Location)
		for name, variant := range map[string]string{
			"byte-order mark": "\ufeff" + text,
			"UTF-16":          encode(text, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()),
			"bare UTF-16":     encode(text, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder()),
			"code page":       encode(text, charmap.CodePage437.NewEncoder()),
			"CRLF":            strings.ReplaceAll(text, "\n", "\r\n") + "\x1a",
			"fence":           "```toml\n" + text + "```\n",
			"quoted":          "> " + strings.ReplaceAll(strings.TrimSpace(text), "\n", "\n> "),
			"forum":           "[code]" + text + "[/code]",
			"CR":              strings.ReplaceAll(text, "\n", "\r"),
			"blanks":          "\n" + strings.ReplaceAll(text, "\n", " \n\n\t "),
			"minus":           strings.NewReplacer("-0", "−0", "-1", "−1", "-30", "−30", "--", "−−").Replace(text),
		} {
			if e, err := read(variant); err != nil || Text(e.Location) != want {
				t.Errorf("%s: %v\n%s", name, err, text)
			}
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, cause := range map[string]string{
		strings.Replace(kfr, "-0.75", "-0,75", 1):            `line 1: "-0,75" has a comma`,
		strings.Replace(kfr, "500", "1.500", 1):              "line 4",
		"Re: 0\nIm: 1\nIterDiv: 1":                           "Zoom is missing",
		kfr + "Power: 99\n":                                  "99",
		kfr + "FractalType: 14\nPower: 3\n":                  "FractalType 14",
		kfr + "Re: 1\n":                                      "contradicts line 1",
		f3 + "[[formula]]\nopcodes = 'sqr rot{30} add'\n":    "rot",
		strings.Replace(f3, "1e3", "0", 1):                   "line 7: zoom",
		strings.Replace(rust, "= 30", "= 3,5", 1):            "line 6: a number has a comma",
		xpf + "(formula 'koch)":                              `line 7: it shows another fractal (formula "koch")`,
		xpf + `(formula 'user)(usrform "z^2+q")`:             `expected a number, a name or a bracket: "q"`,
		xpf[:len(xpf)-3]:                                     "line 6: this command has no closing",
		"a { type=quat }":                                    "of four dimensions",
		"a { type=lorenz }":                                  "no escape-time picture",
		"a { type=formula formulaname=b }\nfrm:b { z = 2z }": `the formula "b": "z" is out of place`,
		par[:len(par)-3]:                                     "line 2: this entry has no closing brace",
		"0 0 0\n1 2 300\n":                                   "line 2",
		"a (3D) {\n1 2 3\n}":                                 "3D",
		"program = 'cardioid'\nversion = 4":                  "version 4",
		strings.Replace(fct, "xy=", "xz=", 1):                "slanted slice",
		strings.Replace(fct, "Mandelbrot", "Nova", 1):        `function "Nova"`,
		"a {\nfractal:\n layers=1\nmapping:\n center=0/1 magn=9\ngradient:\n index=0 color=0\n}": "Ultra Fractal",
		"Colors: 1,2,3,\nIm: 1\n":                            "Re, is missing",
		"gnofract4d parameter file\ncompressed=[\nH4sI\n]\n": "compressed part is damaged",
		"[location]\nreal = \"0\"\ndepth = \"9\"\n":          "line 2",
		"a shopping list":                                    "not a place",
		"\x89PNG\r\n\x1a\n\x00\x00":                          "damaged",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q, from %q", err, cause, text)
		}
	}
}

func pngWith(kind string, data []byte) string {
	chunk := binary.BigEndian.AppendUint32(nil, uint32(len(data)))
	chunk = append(append(chunk, kind...), data...)
	return PNGSignature + string(binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:])))
}

func deflated(prefix, text string) []byte {
	out := bytes.NewBufferString(prefix)
	w := zlib.NewWriter(out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.Bytes()
}

func TestPicturesOfOtherExplorers(t *testing.T) {
	jpeg := "\xff\xd8\xff\xfe" + string(binary.BigEndian.AppendUint16(nil, uint16(2+len(kfr)))) + kfr + "\xff\xda\x00\x02"
	for _, picture := range []string{
		pngWith("tEXt", []byte("Comment\x00"+kfr)), pngWith("zTXt", deflated("Metadata\x00\x00", xpf)),
		pngWith("iTXt", deflated("Comment\x00\x01\x00\x00\x00", f3)), jpeg, exrWith("Fraktaler3", f3), exrWith("KallesFraktaler2+", kfr),
	} {
		if got := mustRead(t, picture).View.Center.Float(); got != -0.75+0.125i {
			t.Errorf("got %v", got)
		}
	}
}

func TestLimitsTakeLittleMemory(t *testing.T) {
	for name, text := range map[string]string{
		"size":     kfr + strings.Repeat(" ", 17<<20),
		"digits":   "Re: 0." + strings.Repeat("1", 3e6) + "\nIm: 0\nZoom: 1\n",
		"exponent": strings.Replace(kfr, "e003", "e999999999", 1),
		"nesting":  f3 + "a = " + strings.Repeat("[", 1e6),
		"parens":   "(view " + strings.Repeat("(", 1e6),
		"entries":  par + strings.Repeat("a{}", 1e5),
		"colors":   "a { colors=000" + strings.Repeat("<255>000", 1e5) + " }",
		"inflated": pngWith("zTXt", deflated("Comment\x00\x00", strings.Repeat("=\n", 3e7))),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(text)
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; err == nil || len(err.Error()) > 250 || spent > 120<<20 {
			t.Errorf("%s: %.300v, after %d MB", name, err, spent>>20)
		}
	}
}

// These files stand for what users have stored. They are never to be changed.
func TestVersion1StillOpens(t *testing.T) {
	for _, name := range []string{"v1.toml", "v1.png", "v1.jpg"} {
		d, err := Open(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		e, err := d.Pick("")
		v, s := e.View, e.Style
		if err != nil || v.Center.Re.String() != "1.2345678901234567890123456789e-40" || v.Zoom.String() != "1e38" || v.Rotation != 12.5 ||
			!v.Julia || v.C.Float() != 1i || v.Width != 48 || e.Iterations != 900 || e.Automatic || e.Bailout != 100 || e.Pin() == nil ||
			e.Overlays != place.OverlaysOf("orbit", "inset") || s.Gradient.Name != "ember" || s.Shading != palette.Relief || s.Offset != 0.25 || s.Density != 2 {
			t.Errorf("%s: %v\n%s", name, err, Text(e.Location))
		}
	}
	if d, err := Open("testdata/v1-figure.toml"); err != nil || d.Entries[0].Err != nil || d.Entries[0].Figure.Angle != 30 || d.Entries[0].Figure.Depth != 5 {
		t.Errorf("the figure: %v", err)
	}
}

// TestSharedSamples opens real files, which are kept outside the project.
func TestSharedSamples(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/samples/*/*")
	if len(paths) == 0 {
		t.Skip("there are no samples beside the project")
	}
	for _, path := range paths {
		d, err := Open(path)
		if err != nil {
			t.Error(err)
		}
		for _, e := range d.Entries {
			if e.Err != nil && !strings.Contains(e.Err.Error(), "another fractal") && !strings.Contains(e.Err.Error(), "3D") && !strings.Contains(e.Err.Error(), "put id.frm beside") {
				t.Errorf("%s: %s: %v", path, e.Name, e.Err)
			}
			if e.Err != nil || e.Figure == nil {
				continue
			}
			v := figure.Home(96, 64)
			raster, _ := figure.NewRaster(v, e.Style.Gradient, nil)
			blank := slices.Clone(raster.Image.Pix)
			if _, err := e.Figure.Trace(t.Context(), v, raster); err != nil || bytes.Equal(blank, raster.Image.Pix) {
				t.Errorf("%s does not draw: %v", e.Name, err)
			}
		}
	}
}

func TestAMapIsSoughtOnlyBesideItsFile(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "near.map"), []byte(mapFile), 0o600); err != nil {
		t.Fatal(err)
	}
	for path, found := range map[string]bool{filepath.Join(folder, "a.par"): true, filepath.Join(folder, "sub", "a.par"): false} {
		if d, err := Read(strings.NewReader("a { type=mandel colors=@../NEAR.MAP }"), path); err != nil || d.Entries[0].HasColors != found {
			t.Errorf("%s: %v", path, err)
		}
	}
}
