package formula

import (
	"testing"
)

func mustParse(t *testing.T, text string) Formula {
	t.Helper()
	f, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestANamedFormulaInDisguiseIsThatFormula(t *testing.T) {
	for text, want := range map[string]string{
		"z*z + c": "mandelbrot", "c + z²; start = 0": "mandelbrot", "(z + 1)(z - 1) + 1 + c": "mandelbrot", "Z^3 + C": "mandelbrot^3",
		"conj(z)^2 + c": "tricorn", "(|re z| + i|im z|)^2 + c": "burning-ship",
		"z^2 + c + 1e-99": "z^2 + c + 1e-99; start = 0", "z^2 + c; start = 0.1": "z^2 + c; start = 0.1", "z^17 + c": "z^17 + c; start = 0",
		"z^2 + ac": "z^2 + ac; a = 1; start = 0",
	} {
		if got := mustParse(t, text).String(); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
	for _, k := range Kinds() {
		named, _ := Of(k.To(2))
		if got := mustParse(t, named.Expression()); got != named {
			t.Errorf("%s is taken for %s", named, got)
		}
	}
}

func TestSettingsOutlastAnEdit(t *testing.T) {
	f, err := mustParse(t, "z^3 + az + c").WithParameter(Parameter{"a", "-3"})
	if err != nil || f.Start() != "1" {
		t.Errorf("the start that was found is now %s, %v", f.Start(), err)
	}
	if zero, _ := mustParse(t, "z^2 + ac; start = 1").WithParameter(Parameter{"a", "0"}); !zero.HasC() || zero.Start() != "1" {
		t.Errorf("a parameter of 0 leaves %s", zero)
	}
	if other, _ := mustParse(t, "z^2 + az^3 + c; start = -2/3").WithParameter(Parameter{"a", "2"}); other.Start() != "-1/3" {
		t.Errorf("the other critical point is now %s", other.Start())
	}
	f, _ = f.WithStart("0.25")
	if f, err = f.WithParameter(Parameter{"a", "2"}); err != nil || f.Start() != "0.25" {
		t.Errorf("the user's start is now %s, %v", f.Start(), err)
	}
	if _, err = f.WithParameter(Parameter{"k", "2"}); err == nil {
		t.Error("a letter that it lacks was set")
	}
}
