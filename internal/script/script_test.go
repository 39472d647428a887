package script

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"cardioid/internal/expression"
)

// follow is the slow twin of the kernels: it takes so many steps, and returns the outputs of the last.
func follow(p *Program, pixel complex128, steps int) (outputs []complex128) {
	inputs := make([]complex128, p.Inputs)
	inputs[expression.C], inputs[ScreenPosition] = pixel, 3+4i
	outputs = p.Tape.Evaluate(inputs)
	for _, v := range p.State {
		inputs[v.Input] = outputs[v.First]
	}
	for range steps {
		outputs = p.Tape.Evaluate(inputs)
		for _, v := range p.State {
			inputs[v.Input] = outputs[v.Next]
		}
	}
	return outputs
}

func mustCompile(t *testing.T, body string) *Program {
	t.Helper()
	p, err := Compile(Source{Body: body, Parameters: [5]complex128{4: 7 + 8i}}, Setting{Picture: Picture{Limit: 99, Size: 640 + 480i}})
	if err != nil {
		t.Fatalf("%q: %v", body, err)
	}
	return p
}

// Each is tried with a as a constant, which is worked out at once, and as the pixel, which goes on the tape.
func TestTheLanguage(t *testing.T) {
	const a = 3 + 4i
	for statements, want := range map[string]complex128{
		"z = -a^2": a * a, "z = 2^3^2": 64, "z = 1 - a - 1": -a, "z = 8/a/2": 4 / a, "z = a*-a": -a * a,
		"z = 1||0&&0": 0, "z = a&&flip(1)": 0, "z = 0||a": 1, "z = |a||||a|": 1, "z = |1-|a||": 576,
		"z = a < (3.5,-9)": 1, "z = a > 3": 0, "z = a >= 3": 1, "z = a == (3,9)": 1, "z = a != 3": 0, "z = 1 < 2 < 3": 1,
		"z = 2,1": 2 + 1i, "z = (-1,-2)": -1 - 2i, "z = 1e-2": 0.01, "z = b = c = a": a, "z = (b = 2)*b": 4,
		"my name = a\nZ = MyName ; a comment, z = 0": a, "z = a + \\\n 1": a + 1, "z = never": 0, "z = i": 0,
		"pi = 3, z = pi + p5": 10 + 8i, "z = maxit + scrnmax": 739 + 480i, "z = scrnpix + whitesq": 4 + 4i,
		"z = |a|": 25, "z = cabs(a)": 5, "z = abs(-a)": a, "z = flip(a)": 4 + 3i, "z = real(a) + imag(a)": 7,
		"b = sqr(a), z = lastsqr": 25, "z = fn2(a)": a * a, "z = cosxx(a)": cmplx.Conj(cmplx.Cos(a)),
		"z = floor(-a/2)": -2 - 2i, "z = ceil(a/2)": 2 + 2i, "z = trunc(-a/2)": -1 - 2i, "z = round(-a/2)": -1 - 2i,
		"z = sinh(a)": cmplx.Sinh(a), "z = cosh(a)": cmplx.Cosh(a), "z = tanh(a)": cmplx.Tanh(a),
		"z = cotan(a)": cmplx.Cot(a), "z = cotanh(a)": 1 / cmplx.Tanh(a), "z = asin(a)": cmplx.Asin(a), "z = atan(a)": cmplx.Atan(a),
		"z = asinh(a)": cmplx.Asinh(a), "z = atanh(a)": cmplx.Atanh(a), "z = acosh(a)": cmplx.Acosh(a), "z = acos(a)": -1i * cmplx.Acosh(a),
		"z = (a - a)^(-2)": 0, "z = (a - a)^0": 0, "z = (a - a)^a": 0, "z = log(a - a)": 0, "z = a^(-1000)": 0,

		// The sign of a zero chooses the side of a cut.
		"z = imag(log(-real(a)))": -math.Pi, "z = imag(log(0 - real(a)))": math.Pi, "z = sqrt(-imag(a))": -2i,
		"z = sqrt(-9)": 3i, "b = 9, z = sqrt(-9)": -3i, "z = imag(log(-real(a)*(-real(a))*(0 - 1)))": math.Pi,

		"if (a > 5)\nz = 1\nelseif (a > 2)\nif (a < 0), z = 2, else, z = 3, endif\nelse\nz = 4\nendif": 3,
		"z = 5, if (flip(real(a))), z = 1/0, endif":                                                    5,
	} {
		for _, setting := range []string{"a = (3,4)", "a = pixel"} {
			got := follow(mustCompile(t, setting+":\n"+statements+"\n1"), a, 1)[Z]
			if !(cmplx.Abs(got-want) <= 1e-13*cmplx.Abs(want)) {
				t.Errorf("with %s, %q gives %v, want %v", setting, statements, got, want)
			}
		}
	}
}

func TestStateAndTest(t *testing.T) {
	for _, c := range []struct {
		body   string
		steps  int
		output Output
		want   complex128
	}{
		{"z = 1: new = z + old, old = z, z = new, 1", 10, Z, 89}, // Fibonacci's
		{"z = z + 1, z < 3", 2, Test, 1},
		{"z = z + 1, z < 3", 3, Test, 0},
		{"a = pixel: a = 2*a, |a| < 4", 2, Point, 8},
		{"z = 2: z = z - 1, w = 1/z, 1", 1, Test, 1},
		{"z = 2: z = z - 1, w = 1/z, 1", 2, Test, 0},
		{"z = 2: z = z - 1, if (z), w = 1/z, endif, 1", 2, Test, 1},
		{": if (pixel > 0), 0, else, 1, endif", 1, Test, 0},
	} {
		if got := follow(mustCompile(t, c.body), 2, c.steps)[c.output]; got != c.want {
			t.Errorf("%q after %d steps has %v as output %d, want %v", c.body, c.steps, got, c.output, c.want)
		}
	}
}

func TestRandIsEven(t *testing.T) {
	const steps = 4000
	sums := follow(mustCompile(t, "z = z + rand + 100*(rand < old), old = rand, 1"), 0, steps)[Z] / steps
	if cmplx.Abs(sums-(50.5+0.5i)) > 2 || math.Abs(imag(sums)-0.5) > 0.02 {
		t.Errorf("the means are %v", sums)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	var many strings.Builder
	for i := range 300 {
		name := "v" + strings.Repeat("x", i/26) + string(rune('a'+i%26))
		many.WriteString(name + "=" + name + "+1\n")
	}
	for body, cause := range map[string]string{
		"": "loop is empty", "z = 1:": "loop is empty", "z = 2z": `"z" is out of place: "z=2z"`, "z = z +\n1": "ends too soon",
		"z = z^-1": `"-" is out of place`, "z = (z": "a ) is missing", "|z < 4": "a | is missing", "z = foo(z)": `"foo" is no function`,
		"if (z): endif": "no endif closes", "z = 1, endif": "no if comes before", "a: b: c": `":" is out of place`,
		strings.Repeat("(", 200): "nested more than", strings.Repeat("-", 200): "nested more than", strings.Repeat("if(z),", 200): "nested more than",
		many.String(): "more than 64 variables", strings.Repeat(" ", MaxLength+1): "limit of 30000",
		strings.Repeat("z=asin(z)^4095\n", 1500): "more than 20000 operations",
	} {
		if _, err := Compile(Source{Body: body}, Setting{}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.30q: got %v, want %q", body, err, cause)
		}
	}
}

func TestAsTyped(t *testing.T) {
	for body, obstacle := range map[string]string{
		"z = 0, c = 1/pixel: z = z^2.5 + 2*sinh(z) + c, |z| <= 100":     "",
		"z = pixel: if (p1), z = abs(z), endif, z = z*z - 1\n100 > |z|": "",
		"z = pixel: if (z < 0), z = -z, endif, z = z*z - 1, |z| < 100":  "branches",
		"z = pixel: w = z, z = z*z + old, old = w, |z| < 100":           "state",
		"z = 0: z = abs(z)^2 + pixel, |z| < 100":                        "apart",
		"z = 0: z = z*z + pixel, real(z) < 100":                         "test",
		"z = 0: z = z*z + pixel, |z| < 100 && |z| > 0":                  "test",
		"a = 2, z = -a: z = z^1.5 + pixel, |z| < 100":                   "sign of a zero",
	} {
		_, bailout, err := Source{Body: body}.AsTyped()
		if obstacle == "" && (err != nil || bailout != 10) || obstacle != "" && (err == nil || !strings.Contains(err.Error(), obstacle)) {
			t.Errorf("%q: got %v and a bailout of %g, want %q", body, err, bailout, obstacle)
		}
	}
}

// FuzzScript holds that whatever is accepted can be written in both ways, and read back as the same program.
func FuzzScript(f *testing.F) {
	f.Add("frm:A(XAXIS) { ; note }\nz = c = pixel:\nif (|z| > p1 || x), x = 2\n1, else, z = fn1(z)^(1,-2)/c, endif\n|z| <= 4 }; p1 = 2 - i; fn1 = recip")
	f.Add("frm:{z=z*z+pixel+srand(rand),lastsqr<4&&maxit}")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := SourceOf(text)
		if err != nil {
			return
		}
		tdis, _ := Mode("tdis", 1)
		p, err := Compile(s, Setting{Outside: tdis, Right: 1, Down: 1i})
		if err != nil {
			return
		}
		_, _, _ = s.AsTyped() // it may refuse, but not panic
		again, err := SourceOf(s.String())
		if err != nil || again.String() != s.String() {
			t.Fatalf("%v: %q became %q", err, s, again)
		}
		short, err := SourceOf(s.OneLine())
		short.Parameters, short.Functions = s.Parameters, s.Functions
		q, compileErr := Compile(short, Setting{})
		if err != nil || compileErr != nil {
			t.Fatalf("%v, %v in %q", err, compileErr, s.OneLine())
		}
		if got, want := follow(q, 0.3+0.2i, 2)[Z], follow(p, 0.3+0.2i, 2)[Z]; got != want && !cmplx.IsNaN(want) && !cmplx.IsInf(want) {
			t.Fatalf("%q gives %v, and on one line %v", s, want, got)
		}
	})
}
