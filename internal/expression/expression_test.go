package expression

import (
	"errors"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"cardioid/internal/number/precise"
	"cardioid/internal/number/wide"
)

func compile(t *testing.T, text string) Map {
	t.Helper()
	source, err := SourceOf(text)
	if err != nil {
		t.Fatal(err)
	}
	m, err := Compile(source)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return m
}

const z, c, prev = 0.3 - 0.8i, -0.4 + 0.7i, 0.2 + 0.1i

func TestPeopleTypeAsTheyWrite(t *testing.T) {
	size := complex(cmplx.Abs(z), 0)
	for text, want := range map[string]complex128{
		"z² + c": z*z + c, "2z": 2 * z, "Z^3 - 1": z*z*z - 1, "z -> z^2 + c": z*z + c, "f(z) = z**2 − c": z*z - c,
		"|z|": size, "||z| - 2|z": (2 - size) * z, "-z^2": -(z * z), "z^2^3": cmplx.Pow(z, 8), "z^-2": 1 / (z * z), "z⁻¹": 1 / z,
		"c/2z": c / (2 * z), "z^2c": z * z * c, "cz(1-z)": c * z * (1 - z), "c sin z": c * cmplx.Sin(z), "sin 2z + 1": cmplx.Sin(2*z) + 1,
		"3i·z": 3i * z, "1e-2z": 0.01 * z, "2e z": 2 * math.E * z, "e^z": cmplx.Exp(z), "πz": math.Pi * z, "√z": cmplx.Sqrt(z),
		"z^(2.5 + 0.1i)": cmplx.Pow(z, 2.5+0.1i), "0^z": 0, "(z - z)^-1 + z": z, "log(-1) + z": math.Pi*1i + z,
		"sinh z + cosh z*tanh z": 2 * cmplx.Sinh(z), "conj z + re(z) - im(z)": cmplx.Conj(z) + 1.1, "z - prev/2": z - prev/2,
		"newton(z^3 - 1)": z - (z*z*z-1)/(3*z*z), "az + b; a = 2i": 2i*z + 1,
	} {
		m := compile(t, text)
		tape := m.Graph().Tape(m.Step)
		if got := tape.At(z, c, prev); !(cmplx.Abs(got-want) < 1e-14) {
			t.Errorf("%s is %v, want %v", text, got, want)
		}
		values, exactly := tape.PreciseValues(100), func(x complex128) precise.Complex { return precise.FromWide(wide.From(x), 100) }
		Run(tape, values, &[Inputs]precise.Complex{Z: exactly(z), C: exactly(c), Prev: exactly(prev)})
		if got := values[tape.Outputs[0]].Wide().Float(); !(cmplx.Abs(got-want) < 1e-14) {
			t.Errorf("in full precision, %s is %v, want %v", text, got, want)
		}
	}
}

func TestAMistakeIsNamedAndPointedAt(t *testing.T) {
	for _, c := range []struct {
		text, cause string
		at          int
	}{
		{"c*sin(z", "nothing closes", 5}, {"z^2 + c)", "nothing opens", 7}, {"z^2 +", "ends too soon", 5}, {"z² # c", "no meaning", 3},
		{"z2 + c", "put * or ^", 1}, {"z + asin(z)", "no function", 4}, {"sine(z)", "no function", 0},
		{"c + log10(z)", "no function", 4}, {"secz", "no function", 0}, {"z + * c", "must come before", 4},
		{"newton(c) + z", "function of z", 0}, {"critical(z)", "only for the start", 0}, {"z + 1e999", "not a number from", 4},
		{strings.Repeat("(", 51) + "z" + strings.Repeat(")", 51), "nested more than 50", 51},
		{strings.Repeat("z+", 500) + "z", "the limit is 1000", -1}, {"c + 1", "no z", -1},
		{strings.Repeat("newton(", 40) + "z^3-c" + strings.Repeat(")", 40), "operations", -2},
		{"z + a; a = z", "a must be a number", -1}, {"z + c; start = z", "not z", -1}, {"z + a; a = 1/0", "not a finite", -1},
	} {
		source, _ := SourceOf(c.text)
		_, err := Compile(source)
		at, mistake := -1, new(Mistake)
		if errors.As(err, &mistake) {
			at = mistake.At
		}
		if err == nil || !strings.Contains(err.Error(), c.cause) || at != c.at && c.at != -2 {
			t.Errorf("%.30s gives %v, at %d", c.text, err, at)
		}
	}
}

func everyOperation() []string {
	return []string{"z^7/(c + z)", "sin(z)*cos(cz) - tan z", "exp(z^2)*log(z)", "sqrt(z + c) + z^c", "newton(z^4 - c)", "|z|*conj(z)^2 + re(z)*im(z)"}
}

func TestDerivativesAreDifferences(t *testing.T) {
	const h = 1e-6
	for _, text := range everyOperation() {
		m := compile(t, text)
		g := m.Graph()
		step := g.Tape(m.Step)
		for direction, along := range map[complex128]Value{1: One, 1i: Imaginary} {
			want := (step.At(z+h*direction, c, 0) - step.At(z-h*direction, c, 0)) / (2 * h)
			if got := g.Tape(g.Derive(m.Step, Tangents{Z: along})).At(z, c, 0); !(cmplx.Abs(got-want) < 1e-8) {
				t.Errorf("%s along %v: %v, want %v", text, direction, got, want)
			}
		}
	}
}

func TestAJetSumsToTheStep(t *testing.T) {
	const offset = 0.002 + 0.001i
	for _, text := range everyOperation()[:5] {
		m := compile(t, text)
		tape := m.Graph().Tape(m.Step)
		values, jets := tape.PreciseValues(100), make([]Jet, len(tape.Code))
		Run(tape, values, &[Inputs]precise.Complex{Z: precise.FromWide(wide.From(z), 100), C: precise.FromWide(wide.From(c), 100)})
		_, ok := tape.Jets(jets, values)
		sum, power := complex128(0), complex128(1)
		for _, term := range jets[tape.Outputs[0]] {
			sum, power = sum+term.Float()*power, power*offset
		}
		if want := tape.At(z+offset, c, 0); !ok || !(cmplx.Abs(sum-want) < 1e-11) {
			t.Errorf("%s: %v, want %v", text, sum, want)
		}
	}
}

func TestTheBestStart(t *testing.T) {
	for text, want := range map[string]string{
		"c*z*(1 - z)": "0.5", "c*sin(z)": "pi/2", "z^3 - 3c^2*z + c": "c", "z^2 + c/z^2": "c^(1/4)", "newton(z^3 - 1) + c": "1",
		"z^3 + z + c": "sqrt(1/3)*i", "c*exp(z)": "0", "exp(z) + c": "c", "c*tan(z)": "i*c", "c/z + conj(z)": "1", "1/z^2 + c": "c",
		"z^1.1 - 2z^-2 + c": "critical(0.802 + 1.287*i)",
	} {
		if got := compile(t, text).BestStart(); got != want {
			t.Errorf("%s starts from %s, want %s", text, got, want)
		}
	}
}

func TestACriticalPointWithNoClosedFormIsSolvedForAtAnyC(t *testing.T) {
	const text = "z^3 + c*sin(z)"
	m := compile(t, text+"; start = "+compile(t, text).BestStart())
	g := m.Graph()
	tape := g.Tape(g.Substitute(m.Slopes(g)[0], Z, m.Start))
	for _, c := range []complex128{2, -1.5 - 1i, 0.1i, -2} {
		values := tape.PreciseValues(2000)
		Run(tape, values, &[Inputs]precise.Complex{C: precise.FromWide(wide.From(c), 2000)})
		if level := values[tape.Outputs[0]].Wide().Level(); level > -1900 {
			t.Errorf("at %v the derivative is 2^%g", c, level)
		}
	}
}

func TestCharacters(t *testing.T) {
	for text, want := range map[string]struct {
		bailout         float64
		converges, real bool
		shows           complex128
	}{
		"c*z*(1 - z); start = 0.5": {256, false, true, 3.8}, "c*sin(z); start = pi/2": {50, false, true, 3}, "c*exp(z)": {1e4, false, true, -2},
		"newton(z^3 - 1)": {NoBailout, true, true, 0}, "newton(exp(z) - 2)": {NoBailout, true, true, 0},
		"0.001z^2 + c": {65536, false, true, -1700}, "z^2 + c + 100": {256, false, true, -101.9}, "c^z": {1e4, false, true, 1.4},
		"z + 1/z + ic; start = 1": {256, false, false, 0}, "z^2 + 100c": {256, false, true, -0.015},
		"((z^2 + c - 1)/(2z + c - 2))^2": {256, true, true, 2 + 1i},
	} {
		got := compile(t, text).Character()
		low, high := want.shows-got.Plane.Low, got.Plane.High-want.shows
		if got.Bailout != want.bailout || got.Converges != want.converges || got.Real != want.real || min(real(low), imag(low), real(high), imag(high)) < 0 {
			t.Errorf("%s has %+v", text, got)
		}
	}
	if box := compile(t, "newton(z^2 - 100)").Character().Julia; real(box.High) < 10 {
		t.Errorf("the roots lie outside %v", box)
	}
	if box := compile(t, "z^2 + 100c").Character().Plane; real(box.High-box.Low) > 0.1 {
		t.Errorf("a small set is framed by %v", box)
	}
}

func FuzzCompile(f *testing.F) {
	for _, text := range append(everyOperation(), "z → az² + |c|; a = 2i; start = critical(c)", "((z", "2^z^-3prev") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		source, err := SourceOf(text)
		if err != nil {
			return
		}
		m, err := Compile(source)
		if mistake := new(Mistake); errors.As(err, &mistake) && (mistake.At < 0 || mistake.At > len([]rune(source.Step))) {
			t.Fatalf("%q has a mistake at %d", text, mistake.At)
		} else if err != nil {
			return
		}
		again := compile(t, m.Source.String())
		got, want := again.Graph().Tape(again.Step).At(z, c, prev), m.Graph().Tape(m.Step).At(z, c, prev)
		if again.Source.String() != m.Source.String() || cmplx.Abs(got-want) > 1e-6*cmplx.Abs(want) {
			t.Fatalf("%q does not read back", text)
		}
	})
}
