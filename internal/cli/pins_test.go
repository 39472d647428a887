package cli

import (
	"os"
	"strings"
	"testing"
)

func expectInFile(t *testing.T, path string, parts ...string) {
	t.Helper()
	text, err := os.ReadFile(path)
	for _, part := range parts {
		if !strings.Contains(string(text), part) {
			t.Errorf("%s lacks %q (%v):\n%.1200s", path, part, err, text)
		}
	}
}

func TestPinMayBeRepeatedAndTheLastIsThePin(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "render --pin -1,0 -o one.toml", "")
	expectInFile(t, "one.toml", "version = 1", "pin = ['-1', '0']")
	expect(t, "render --pin 0,0 --pin neck=-0.75 --pin 0.25+0.5i -o three.toml", "")
	expectInFile(t, "three.toml", "version = 3", "pin = ['0.25', '0.5']", "name = 'A'\nat = ['0', '0']", "name = 'neck'\nat = ['-0.75', '0']")
	expect(t, "render three.toml --pin 0,1 -o replaced.toml", "")
	expectInFile(t, "replaced.toml", "version = 1", "pin = ['0', '1']")
	for flags, cause := range map[string]string{"--pin 0,0 --pin x": "--pin", strings.Repeat("--pin 0,0 ", 51): "50 pins"} {
		if _, complaint, status := invoke(t, "render -o bad.toml "+flags); status != 1 || !strings.Contains(complaint, cause) {
			t.Errorf("%.30s gives %q", flags, complaint)
		}
	}
}

func TestAHandoutIsOfALessonUnlessAFileHasItsName(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "handout pi -o lesson.html", "")
	expectInFile(t, "lesson.html", "π in the set", "Dave Boll")
	journey := "program = 'cardioid-journey'\nversion = 1\n[[stop]]\ncaption = '<script>&'\nre = '2'\nim = '2'\nzoom = '9'\n"
	if err := os.WriteFile("pi", []byte(journey), 0o600); err != nil {
		t.Fatal(err)
	}
	expect(t, "handout pi -o file.html", "")
	expectInFile(t, "file.html", "&lt;script&gt;&amp;")
	if _, complaint, _ := invoke(t, "handout pi -o sheet.pdf"); !strings.Contains(complaint, ".html") {
		t.Errorf("another extension gives %q", complaint)
	}
}

func TestARootIsNoneOfAnotherFormula(t *testing.T) {
	data, _ := os.ReadFile("../format/testdata/v3.toml")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("roots.toml", data, 0o600); err != nil {
		t.Fatal(err)
	}
	for formula, roots := range map[string]int{"mandelbrot": 1, "mandelbrot^3": 0} {
		expect(t, "render roots.toml -o out.toml --formula "+formula, "")
		if text, _ := os.ReadFile("out.toml"); strings.Count(string(text), "root_of") != roots {
			t.Errorf("%s gives\n%s", formula, text)
		}
	}
}
