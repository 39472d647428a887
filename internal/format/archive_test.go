package format

import (
	"context"
	"errors"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"cardioid/internal/dynamics"
	"cardioid/internal/explain"
	"cardioid/render"
	"cardioid/render/formula"
)

func writeFiles(t *testing.T, files map[string]string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// termsAt returns the first points of an entry's orbit, from z_1.
func termsAt(t *testing.T, e Entry, pixel complex128) (terms []complex128) {
	t.Helper()
	points, err := explain.SeedAt(e.Location, render.PointOf(real(pixel), imag(pixel))).Terms(t.Context(), 2)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range points {
		terms = append(terms, p.Float())
	}
	return terms
}

func TestWhereAFormulaIsSought(t *testing.T) {
	folder := writeFiles(t, map[string]string{
		"in/a.par": `named { type=formula formulafile=C:\FRM\Named formulaname=ONE }
own { type=formula formulafile=absent.frm formulaname=one }
other { type=formula formulaname=two }
outside { type=formula formulafile=../far.frm formulaname=three }
frm:One(XAXIS) { z = 2, z }`,
		"in/NAMED.FRM": "comment { one }\nOne { z = 1, z }",
		"in/z.frm":     "Two { z = 3, z }",
		"far.frm":      "Three { z = 4, z }",
	})
	d, err := Open(filepath.Join(folder, "in", "a.par"))
	if err != nil || len(d.Entries) != 4 {
		t.Fatal(err, d.Names())
	}
	for i, e := range d.Entries[:3] {
		if e.Err != nil || termsAt(t, e, 0)[0] != complex(float64(i+1), 0) || len(e.Warnings) != i/2 {
			t.Errorf("%s: %v, %v, with %s", e.Name, e.Err, e.Warnings, e.View.Formula)
		}
	}
	if err := d.Entries[3].Err; err == nil || !strings.Contains(err.Error(), `"three" is not in it`) {
		t.Errorf("a file outside the folder gives %v", err)
	}
}

func TestAFolderIsOneArchive(t *testing.T) {
	folder := writeFiles(t, map[string]string{
		"a.par":         "first { ; by \x1b[2Jsomeone\n; in 1997\ntype=spider }\ncolors { colors=000zzz }",
		"b/c.frm":       "; about the file\nGood { ; its own\nz = pixel: z = z*z, |z| < 4 }\nBad { z = ( }",
		"b/d.xpf":       "(formula",
		"b/notes.txt":   "1 2 3",
		"b/other.toml":  "title = 'none of ours'",
		".hidden/e.par": "hidden { type=mandel }",
	})
	d, err := Open(folder)
	if want := []string{"first", "Good", "Bad", "d.xpf"}; err != nil || !slices.Equal(d.Names(), want) {
		t.Fatalf("got %v and %v, want %v", err, d.Names(), want)
	}
	if e := d.Entries; e[0].Comment != "by [2Jsomeone in 1997" || e[1].Comment != "its own" || e[1].Err != nil || e[2].Err == nil || e[3].Err == nil {
		t.Errorf("got %q and %q, with %v", e[0].Comment, e[1].Comment, []error{e[1].Err, e[2].Err, e[3].Err})
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := OpenFolder(ctx, folder, func(float64) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("canceled, it gives %v", err)
	}
	if _, err := Open(t.TempDir()); err == nil || !strings.Contains(err.Error(), "has no place") {
		t.Errorf("an empty folder gives %v", err)
	}
}

// Each is read with a setting that needs a script, and must show more than one count.
func TestEveryBuiltInTypeDraws(t *testing.T) {
	var texts []string
	for name := range builtIns("fractint.toml") {
		texts = append(texts, "a { type="+name+" outside=real maxiter=30"+grays)
	}
	for name := range builtIns("xaos.toml") {
		texts = append(texts, "(formula '"+name+")(plane 1)(maxiter 30)(view 0 0 6 6)")
	}
	for _, text := range texts {
		e := mustRead(t, text)
		f, err := new(render.Renderer).Render(t.Context(), e.Resized(32, 24).View, e.Options())
		if err != nil || !e.View.Formula.Scripted() || slices.Min(f.Counts) == slices.Max(f.Counts) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// So an entry looks the same whether its colors call for the one or the other.
func TestATypeCountsAlikeAsAScriptAndAsANamedFormula(t *testing.T) {
	for _, name := range strings.Fields("mandel julia mandel4 julia4 manzpower julzpower burning-ship") {
		named := mustRead(t, "a { type="+name+" maxiter=40 center-mag=-0.3/0.2/0.8/1/20"+grays)
		scripted := mustRead(t, "a { type="+name+" maxiter=40 center-mag=-0.3/0.2/0.8/1/20 inside=zmag"+grays)
		a, _ := new(render.Renderer).Render(t.Context(), named.Resized(32, 24).View, named.Options())
		b, _ := new(render.Renderer).Render(t.Context(), scripted.Resized(32, 24).View, scripted.Options())
		for i, count := range a.Counts {
			want, got := max(1, count-named.Style.Dialect.Lag), max(1, b.Counts[i]-scripted.Style.Dialect.Lag)
			if named.View.Formula.Scripted() || !scripted.View.Formula.Scripted() || count < 39 && got != want && b.Counts[i] < 39 {
				t.Fatalf("%s: sample %d counts %d as a script, and %d when named", name, i, got, want)
			}
		}
	}
}

func TestXaosFormulasAndPlanes(t *testing.T) {
	const u = 0.3 + 0.4i
	user := func(text string) string { return `(formula 'user)(usrform "` + text + `")` }
	logistic := func(u complex128) complex128 { return u/2 - u*u/4 }
	for commands, want := range map[string]complex128{
		user("2Z^2"): 2 * u * u, user("1/2z"): u / 2, user("3i+{1;2}"): 1 + 5i, user("2^3^2"): 64, user("-2^2"): 4, user("z^-1"): 1 / u,
		user("pi2-pi_2"): 4.71238898038469, user("abs(z)"): 0.5, user("rabs(0-z)+im(c)i"): u, user("logn(2;8)"): 3,
		user("sqr(z)"): cmplx.Pow(u, u), user("powi(z;2.9)powd(z;1+i)"): u * u * u, user("sinh(z)sin(z)"): cmplx.Sinh(u) * cmplx.Sin(u),
		user("p+n"): 1, user("z") + `(usrformInit "2c")`: 2 * u, user("z") + "(perturbation 1 2)": u + 1 + 2i,
		user("z+2c") + "(julia #t)(juliaseed 1 2)": u + 2 + 4i,
		user("c") + "(plane 1)":                    1 / u, user("c") + "(plane 2)": 1/u + 0.25, user("c") + "(plane 3)": logistic(u),
		user("c") + "(plane 4)": logistic(1 / u), user("c") + "(plane 5)": logistic(1/u + 1), user("c") + "(plane 6)": 1/u - 1.40115,
		"(formula 'barnsley)": (u - 1) * (-0.6 + 1.1i), "(formula 'barnsley)(julia #f)": -u,
	} {
		if got := termsAt(t, mustRead(t, commands), u)[0]; !(cmplx.Abs(got-want) < 1e-12) {
			t.Errorf("%s gives %v, want %v", commands, got, want)
		}
	}
}

func TestAScriptsOrbitIsExplained(t *testing.T) {
	rabbit := render.PointOf(-0.12, 0.75)
	want, _ := dynamics.Seed{C: rabbit}.Classify(t.Context(), 1e5)
	for text, hasMultiplier := range map[string]bool{
		"a { z = 0: z = z*z + pixel, |z| < 4 }":                           true,
		"a { x = 0: if (x > 9), x = 0, endif, x = x*x + pixel, |x| < 4 }": false,
	} {
		l := mustRead(t, text).Location
		got, err := explain.SeedAt(l, rabbit).Classify(t.Context(), 1e5)
		if err != nil || got.Period != 3 || hasMultiplier != (cmplx.Abs(got.Multiplier-want.Multiplier) < 1e-9) || hasMultiplier == cmplx.IsNaN(got.Multiplier) {
			t.Errorf("%s: %v, period %d and multiplier %v", text, err, got.Period, got.Multiplier)
		}
		// It comes in from alternate sides, so that it first comes back after two steps.
		if got, _ := explain.SeedAt(l, render.PointOf(-0.74, 0)).Classify(t.Context(), 1e5); got.Period != 1 {
			t.Errorf("%s: the period at −0.74 is %d", text, got.Period)
		}
		if got, _ := explain.SeedAt(l, render.PointOf(1, 0)).Classify(t.Context(), 1e5); got.Kind != dynamics.Escapes || got.Escape != 2 {
			t.Errorf("%s: 1 has the fate %v", text, got)
		}
	}
}

const scriptedPar = `a { reset=1960 type=formula formulaname=b function=/cos params=1.5/-2/0/0.25 inside=fmod outside=tdis
proximity=0.5 ranges=0/-2/9/30 invert=2/0/1 center-mag=0.5/0/3 colors=000<254>zzz }
frm:b { ; it's "quoted" }
z = pixel:
z = fn2(z)*p1 + p2, |z| < 9 }`

func TestAScriptIsSavedWithItsModes(t *testing.T) {
	kept, err := os.ReadFile("testdata/v3-script.toml")
	if err != nil {
		t.Fatal(err)
	}
	want := mustRead(t, scriptedPar)
	for _, text := range []string{string(kept), Text(want.Location)} {
		if got := mustRead(t, text); !got.Equal(want.Location) {
			t.Errorf("got\n%s\nfrom\n%s", Text(got.Location), text)
		}
	}
	const pixel = 1 + 2i
	if got, z := termsAt(t, want, pixel)[0], 1i+2*(pixel-1i)/2; cmplx.Abs(got-(cmplx.Cos(z)*(1.5-2i)+0.25i)) > 1e-12 {
		t.Errorf("z₁ is %v", got)
	}
}

func FuzzFRM(f *testing.F) {
	fuzzFormat(f, "Fractint formulas", "A(XAXIS) { ; note\nz = pixel: z = z*z + p1, |z| < 4 }\ncomment { }")
}

// FuzzXaosFormula holds that a script can read whatever is translated.
func FuzzXaosFormula(f *testing.F) {
	f.Add("POWD(SINH(POWD(Z;1.2));2.8)+C-0.2P^2")
	f.Add("{1;-2}z^-1/2e3rtni(z;12;6)(1-z)")
	f.Fuzz(func(t *testing.T, text string) {
		translated, err := translateXaos(text)
		if err != nil {
			return
		}
		if _, err := formula.Parse("frm:a {" + translated + "}"); err != nil && !strings.Contains(err.Error(), "more than") {
			t.Fatalf("%v in %q", err, translated)
		}
	})
}
