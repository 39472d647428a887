package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestTypedFormulasOnTheCommandLine(t *testing.T) {
	file := filepath.Join(t.TempDir(), "place.toml")
	expect(t, "orbit --formula c*z*(1-z) --re 3.2 --json", `"period":2`, `"start":"0.5"`, `"formula":"c*z*(1-z)"`, "0.799455")
	expect(t, "orbit --formula c*z*(1-z) --re 4", "lands on period 1 after 2", "terms: 1, 0, 0")
	expect(t, "orbit --formula z^2+c+p*prev --parameter p=-0.5 --re 0.25 --start 0.5", "period 1", "terms: 0.5, 0.25, 0.0625")
	expect(t, "orbit --formula 1/z+c --start 1 --re -1", "escapes after 2", "terms: 0, …")
	expect(t, "orbit --formula newton(z^8-1) --re 0.00001", "period 1")
	expect(t, "orbit --formula z-(z^2-2)*(z-prev)/(z^2-prev^2) --re 1", "period 1", "1.4142135623731")
	expect(t, "orbit --formula 0.001z^2+c --re -1000", "period 2")
	expect(t, "orbit --julia -6,0 --re 3", "lands on period 1 after 0")
	expect(t, "find --formula c*sin(z) --re 2.44 --zoom 50 --json", `"period":2`, `"re":"2.44332268625`, `"start":"pi/2"`)
	expect(t, "render --formula z^3+az+bc --parameter a=2i --parameter B=3 --start c/2 -o "+file)
	expectInFile(t, file, "version = 3")
	expect(t, "info --json "+file, `"formula":"z^3+az+bc; a = 2i; b = 3"`, `"start":"c/2"`)
	expect(t, "render "+file+" --parameter a=1 -o "+file)
	expect(t, "info "+file, "a = 1; b = 3", "c/2")
	for line, cause := range map[string]string{
		"render --formula c*sin(z -o OUT.png":                            "at character 6",
		"render --formula c*sin(z) --parameter a=1 -o OUT.png":           `no parameter "a"`,
		"render --formula z^2-1 --start 1 -o OUT.png":                    "its own start",
		"render --formula c*sin(z) -o OUT.kfr":                           "cannot show a typed formula",
		"render --formula c*sin(z) -o OUT.f3.toml":                       "cannot show a typed formula",
		"render --formula c*sin(z) --channel attractor -o OUT.png":       "is for a .npy",
		"render --formula celtic,tricorn --channel attractor -o OUT.npy": "several steps",
		"render --formula z^2+c*|z| --zoom 1e20 -o OUT.png":              "cannot go deeper",
		"find --formula c*sin(z) --start 1":                              "critical point",
	} {
		_, stderr, status := invoke(t, strings.Replace(line, "OUT", file, 1))
		if status == 0 || !strings.Contains(stderr, cause) {
			t.Errorf("%s: status %d, %s", line, status, stderr)
		}
	}
}

func TestAnOrbitThatStartsOnAPoleIsDrawn(t *testing.T) {
	out := filepath.Join(t.TempDir(), "pole.png")
	for _, formula := range []string{"z^2+c --start 1/c", "1/z+c --start c"} {
		if _, stderr, status := invoke(t, "render --size 400x400 --pin 0,0 --overlays orbit,steps,graph,start --formula "+formula+" -o "+out); status != 0 {
			t.Errorf("%s: %s", formula, stderr)
		}
	}
}
