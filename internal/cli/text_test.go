package cli

import (
	"os"
	"strings"
	"testing"
)

func TestAMissingGlyphWarnsOnlyWhereItIsDrawn(t *testing.T) {
	t.Chdir(t.TempDir())
	// Unicode has not assigned U+0378 or U+0379, so no font has them.
	const figure = "name = 'mine'\ntitle = 'ℂ \u0378'\ndepth = 1\ndivisions = 6\naxiom = 'F'\nrules = ['F=F+F--F+F']\n"
	for name, text := range map[string]string{
		"figure.toml": "program = 'cardioid'\nversion = 1\nre = '0'\nim = '0'\nzoom = '1'\n[figure]\n" + figure,
		"lesson.toml": "program = 'cardioid-journey'\nversion = 1\n[[stop]]\nre = '0'\nim = '0'\nzoom = '1'\nstay = 1\n" +
			"caption = 'c ∈ ℂ, ⅓, phẳng \u0379'\n[stop.figure]\n" + figure,
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for line, named := range map[string]string{
		"render figure.toml -o a.png":                        "",
		"render figure.toml -o b.png --overlays saved":       "U+0378",
		"video lesson.toml --fps 1 -o captioned --captions":  "U+0379",
		"video lesson.toml --fps 1 -o laid --overlays saved": "U+0378",
	} {
		_, stderr, status := invoke(t, line+" --size 320x200")
		warns := strings.Contains(stderr, "warning: the text has boxes in place of "+named)
		if status != 0 || warns != (named != "") {
			t.Errorf("%s: status %d, and %q", line, status, stderr)
		}
	}
}
