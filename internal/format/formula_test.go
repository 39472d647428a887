package format

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"cardioid/internal/number/wide"
	"cardioid/render/formula"
)

func TestFormulasOfOtherExplorers(t *testing.T) {
	for text, want := range map[string]string{
		kfr + "Power: 3\n":                 "mandelbrot^3",
		kfr + "FractalType: 1\n":           "burning-ship",
		kfr + "FractalType: 2\nPower: 5\n": "buffalo^5",
		kfr + "FractalType: 4\n":           "tricorn",
		kfr + "FractalType: 9\n":           "perpendicular-buffalo",
		f3 + "[[formula]]\nabs_x = true\nabs_y = true\n[[formula]]\npower = 3\n": "burning-ship,mandelbrot^3",
		f3 + "[[formula]]\npower = 5\nopcodes = 'sqr absx add'\n":                "celtic",
		xpf + "(formula 'mbar)":                 "tricorn",
		xpf + "(formula 'mandel9)":              "mandelbrot^9",
		"a { type=mandel4 }":                    "mandelbrot^4",
		"a { type=julzpower params=0.3/0.6/5 }": "mandelbrot^5",
	} {
		if got := mustRead(t, text).View.Formula.String(); got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

func TestStretchesOfOtherExplorers(t *testing.T) {
	for text, want := range map[string]float64{
		kfr + "StretchAmount: 0.5\n": 0.5, f3 + "transform.stretch_amount = 9.0\n": 0.09,
		"a { center-mag=0/0/1/2 }": 0.5, "a { corners=-1/1/-1/1 }": math.Log2(4.0/3) / 2,
	} {
		if e := mustRead(t, text); math.Abs(math.Abs(e.View.Stretch)-want) > 1e-9 || len(e.Warnings) > 0 {
			t.Errorf("%q has the stretch %g, want %g; it warns %v", text, e.View.Stretch, want, e.Warnings)
		}
	}
}

func TestTheShipOfIteratedDynamicsIsAtTheConjugate(t *testing.T) {
	const view = " center-mag=-1.7/0.03/9/1.5/20/10 }"
	ship, plain := mustRead(t, "a { type=burning-ship params=0/0/2"+view).View, mustRead(t, "a { type=mandel"+view).View
	if got, want := ship.At(7, 11).Float(), cmplx.Conj(plain.At(7, 11).Float()); cmplx.Abs(got-want) > 1e-12 {
		t.Errorf("a pixel is at %v, want %v", got, want)
	}
}

func TestOnlyNewerPlacesNeedTheNewerVersion(t *testing.T) {
	l := mustRead(t, f3).Location
	stretched, ship := l, l
	stretched.View.Stretch, stretched.View.StretchAngle = 1.5, 20
	ship.View.Formula, _ = formula.Parse("burning-ship")
	if !strings.Contains(Text(l), "version = 1") {
		t.Errorf("a plain place is not of version 1:\n%s", Text(l))
	}
	for _, text := range []string{Text(stretched), Text(ship)} {
		v := mustRead(t, text).View
		if !strings.Contains(text, "version = 2") || wide.Complex(v.Offset(0, 0)) == wide.Complex(l.View.Offset(0, 0)) && v.Formula.Plain() {
			t.Errorf("this is misread, or open to the first release:\n%s", text)
		}
	}
}

func TestAFormulaOfVersion2StillOpens(t *testing.T) {
	d, err := Open("testdata/v2-formula.toml")
	if err != nil {
		t.Fatal(err)
	}
	e := d.Entries[0]
	if v := e.View; e.Err != nil || v.Formula.String() != "burning-ship,absx+negy:absy^3" || v.Stretch != 0.7 || v.StretchAngle != 20 || e.Ray.String() != "9/56" {
		t.Errorf("%v:\n%s", e.Err, Text(e.Location))
	}
}
