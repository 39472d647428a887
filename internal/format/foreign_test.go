package format

import (
	"encoding/binary"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const imt = "Formula: Burning ship\nLocation:\n\tRe: -0.c000000000\n\tIm: 0.1a00000000\n\tSize: 4@-02\n\tIterations: 900\n"

func TestImaginasNumbersAreHexadecimal(t *testing.T) {
	e := mustRead(t, imt)
	if v := e.View; v.Center.Re.String() != "-0.75" || v.Center.Im.String() != "0.1015625" || v.Zoom.String() != "128" ||
		v.Formula.String() != "burning-ship" || v.Mirrored || e.Iterations != 900 || len(e.Warnings) > 0 {
		t.Errorf("%v:\n%s", e.Warnings, Text(e.Location))
	}
	if long := mustRead(t, strings.Replace(imt, "c000", "c"+strings.Repeat("0", 1<<17), 1)); long.View.Center.Float() != -0.75+0.1015625i {
		t.Errorf("a long one is at %v", long.View.Center.Float())
	}
	if deep := mustRead(t, strings.Replace(imt, "4@-02", "1.8@-1000", 1)); math.Abs(deep.View.Zoom.Log2()-4001+math.Log2(1.5)) > 1e-9 {
		t.Errorf("the zoom is %s", deep.View.Zoom)
	}
}

func TestEachTypeOfFractintHasItsOwnCornersAndCounts(t *testing.T) {
	for kind, want := range map[string]struct {
		center complex128
		lag    int64
	}{
		"mandel": {-0.5, 1}, "manzpower": {0, 1}, "mandel4": {0, 1}, "burning-ship": {-0.5 - 0.3i, 1},
		"julia": {0, 1}, "julia4": {0, 0}, "julzpower": {0, 0},
	} {
		e := mustRead(t, "a { type="+kind+" colors=000zzz }")
		if e.View.Center.Float() != want.center || math.Abs(e.View.Zoom.Log2()-math.Log2(4.0/3)) > 1e-9 || e.Style.Dialect.Lag != want.lag {
			t.Errorf("%s:\n%s", kind, Text(e.Location))
		}
	}
}

func TestFractintDropsASmallStretchAndKeepsTheHeight(t *testing.T) {
	for view, stretched := range map[string]bool{
		"corners=-2.036/2.036/-1.5/1.5": false, "center-mag=0/0/0.66666666666666667/0.985": false,
		"corners=-2.06/2.06/-1.5/1.5": true, "corners=-2.036/2.036/-1.5/1.5 aspectdrift=0.01": true,
	} {
		v := mustRead(t, "a { "+view+" }").View
		if height := -2 * imag(v.Offset(0, float64(v.Height)).Float()); (v.Stretch != 0) != stretched || math.Abs(height-3) > 1e-9 {
			t.Errorf("%s is %g high, and stretched by %g", view, height, v.Stretch)
		}
	}
}

func TestWhatIsNotUsedIsNamed(t *testing.T) {
	for text, name := range map[string]string{
		kfr + "real: 0.5\n":                                                  "real",
		kfr + "TriangleInequalityAverage: 1\n":                               "triangle",
		"Re: 0\nIm: 1\nZoom: 2\nRotateAngle: 3\nSkew: 4":                     "Skew",
		f3 + "bailout.escape_radius = 8.0\n":                                 "bailout.escape_radius",
		rust + "palette_offset = 3\n":                                        "palette_offset",
		xpf + "(bailout 100)":                                                "bailout",
		"a { type=mandel initorbit=1/0 }":                                    "initorbit",
		ini + "escape = 9\n":                                                 "escape",
		strings.Replace(fct, "maxiter", "skew=2\nmaxiter", 1):                "skew",
		imt + "Rotation: 5":                                                  "rotation",
		"program='cardioid'\nversion=1\nre='0'\nim='0'\nzoom='1'\nrotaton=5": "rotaton",
	} {
		if warnings := mustRead(t, text).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "not used: "+name) {
			t.Errorf("got %q from:\n%s", warnings, text)
		}
	}
	for _, text := range append(samples(), kfr+"real: 1.0\nPeriod: 7\n", f3+"image.width = 9\n", "a { type=mandel float=y passes=1 }") {
		if warnings := mustRead(t, text).Warnings; len(warnings) > 0 {
			t.Errorf("got %q from:\n%s", warnings, text)
		}
	}
}

func TestOurFormatNeedsNoProgram(t *testing.T) {
	v := mustRead(t, "version = 2\nre = '-1.7'\nim = '0'\nzoom = '40'\nformula = 'celtic'\nstretch = 1.5\n").View
	if v.Formula.String() != "celtic" || v.Stretch != 1.5 {
		t.Errorf("got %+v", v)
	}
}

func TestOtherProgramsAreRefusedByName(t *testing.T) {
	const manpwin = "-c-0.76,0.09,0.02 -t800 -i0,0,0,0"
	for text, name := range map[string]string{
		manpwin: "ManpWIN",
		pngWith("tEXt", []byte("Comment\x00"+manpwin+"\n")):             "ManpWIN",
		"GIF89a\x01\x00\x01\x00...\x21\xff\x0bfractint001":              "GIF of Fractint's",
		"GIF89a\x01\x00\x01\x00":                                        "carries no place",
		"\xffIMPV\r\n\x00":                                              "Imagina",
		"KFB\x10\x00\x00\x00":                                           "Kalles Fraktaler",
		"s=1e-9\nr=-0.75\ni=0.1\niteration_limit=900":                   "SuperFractalThing",
		"position.re=-0.75\nposition.im=0.1\nposition.magnification=20": "Mandel Machine",
		"# Mandelbulber settings file\n# version 2.2":                   "Mandelbulber",
		`<flame name="a" center="0 0" scale="9">`:                       "flam3",
		strings.Replace(imt, "Burning ship", "Nova", 1):                 `formula "Nova"`,
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("got %v from %q", err, text)
		}
	}
}

// tiffWith has its directory after its text, and that after some pixels.
func tiffWith(order binary.AppendByteOrder, signature, text string) string {
	const pixels = 100
	file := order.AppendUint32([]byte(signature), uint32(8+pixels+len(text)+1))
	file = append(append(file, make([]byte, pixels)...), text+"\x00"...)
	for _, short := range []uint16{1, 270, 2} { // one field, which is a description in ASCII
		file = order.AppendUint16(file, short)
	}
	return string(order.AppendUint32(order.AppendUint32(file, uint32(len(text)+1)), 8+pixels))
}

func TestATIFFOfKalles(t *testing.T) {
	for _, tiff := range []string{tiffWith(binary.LittleEndian, "II*\x00", kfr), tiffWith(binary.BigEndian, "MM\x00*", kfr)} {
		if got := mustRead(t, tiff).View.Center.Float(); got != -0.75+0.125i {
			t.Errorf("got %v", got)
		}
		if _, err := read(tiff[:len(tiff)-3]); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("one that is cut short gives %v", err)
		}
	}
}

func TestAPastedPathOpensItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my place é.kfr")
	if err := os.WriteFile(path, []byte(kfr), 0o600); err != nil {
		t.Fatal(err)
	}
	link := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
	for _, text := range []string{path, `"` + path + `"`, link + "\r\n", "copy\n" + link, "file://" + path, strings.Replace(link, "//", "//localhost", 1)} {
		if d, err := ReadPasted(text); err != nil || d.Format != "Kalles Fraktaler" {
			t.Errorf("%q: %v", text, err)
		}
	}
	for _, text := range []string{link + ".gone", path + ".gone"} {
		if _, err := ReadPasted(text); err == nil || !strings.Contains(err.Error(), "cannot read "+path) {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func FuzzImagina(f *testing.F) { fuzzFormat(f, "Imagina", imt) }

func FuzzTIFF(f *testing.F) {
	f.Add(tiffWith(binary.LittleEndian, "II*\x00", kfr)[4:])
	f.Fuzz(func(t *testing.T, data string) {
		d, _ := Read(strings.NewReader("II*\x00"+data), "")
		holdsUp(t, d.Entries)
	})
}
