package formula

import (
	"strings"
	"testing"
)

func TestTextsAndMathematics(t *testing.T) {
	for text, want := range map[string]string{
		"mandelbrot^3": "z³ + c", "burning-ship": "(|x| + i|y|)² + c", "tricorn^5": "(x − iy)^5 + c",
		"celtic": "|Re w| + i Im w + c, where w = z²", "negx:absy^12,buffalo": "Re w + i|Im w| + c, where w = (−x + iy)^12",
	} {
		if f, err := Parse(text); err != nil || f.String() != text || f.Steps()[0].Mathematics() != want {
			t.Errorf("%s gives %s, %q, %v", text, f, f.Steps()[0].Mathematics(), err)
		}
	}
	if f, err := Parse("Mandelbrot, mandelbrot^2"); err != nil || f != (Formula{}) {
		t.Errorf("z² + c twice gives %v, %v", f, err)
	}
	for _, text := range []string{"", "ship", "celtic^1", "celtic^17", "celtic^2.5", "absz:", strings.Repeat("celtic,", 16) + "celtic"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestFoldsCompose(t *testing.T) {
	apply := func(f Fold, x, y float64) (float64, float64) {
		sx, sy := f.Signs(x < 0, y < 0)
		return sx * x, sy * y
	}
	for i := range 16 * 16 * 4 {
		f, g, x, y := Fold(i%16), Fold(i/16%16), float64(i/256%2*2-1), float64(i/512*4-2)
		gotX, gotY := apply(f.Then(g), x, y)
		x, y = apply(f, x, y)
		if x, y = apply(g, x, y); gotX != x || gotY != y {
			t.Fatalf("%v then %v is not %v", f, g, f.Then(g))
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("absx+negy:absx^3,burning-ship")
	f.Add("z^2 + a*c; a = 2; start = c")
	f.Fuzz(func(t *testing.T, text string) {
		if parsed, err := Parse(text); err == nil {
			if again, err := Parse(parsed.String()); err != nil || again != parsed {
				t.Fatalf("%q does not read back", text)
			}
		}
	})
}
