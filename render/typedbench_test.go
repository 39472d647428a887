package render

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// plainLoop is the C program that typed formulas are measured against. It prints its steps.
const plainLoop = `
#include <complex.h>
#include <stdio.h>
#define norm(z) (creal(z)*creal(z) + cimag(z)*cimag(z))
int main(void) {
	long steps = 0;
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++) {
			double complex pixel = CENTER + ((x + 0.5 - WIDTH/2) - I*(y + 0.5 - HEIGHT/2))*(4.0/HEIGHT/ZOOM);
			double complex z = START, c = CONSTANT, old = 1e9;
			for (int n = 0; n < LIMIT && norm(z) <= BAILOUT*BAILOUT && !(CONVERGES && norm(z - old) < 0x1p-44); n++, steps++) {
				old = z;
				z = STEP;
			}
		}
	printf("%ld", steps);
}
`

// timePlainLoop returns the steps that it takes on a view, and their time. The start is in C.
func timePlainLoop(b *testing.B, v View, limit int64, step, start string) (steps, seconds float64) {
	folder := b.TempDir()
	source, program := filepath.Join(folder, "loop.c"), filepath.Join(folder, "loop")
	number := func(p Point) string { return fmt.Sprintf("(%s + I*%s)", p.Re, p.Im) }
	constant := "pixel"
	if v.Julia || !v.Formula.HasC() {
		start, constant = "pixel", number(v.C)
	}
	text := strings.NewReplacer(
		"WIDTH", fmt.Sprint(v.Width), "HEIGHT", fmt.Sprint(v.Height), "CENTER", number(v.Center), "ZOOM", v.Zoom.String(),
		"START", start, "CONSTANT", constant, "STEP", step, "LIMIT", fmt.Sprint(limit),
		"BAILOUT", fmt.Sprint(v.Formula.Bailout()), "CONVERGES", map[bool]string{false: "0", true: "1"}[v.Formula.Converges()],
	).Replace(plainLoop)
	if err := os.WriteFile(source, []byte(text), 0o600); err != nil {
		b.Fatal(err)
	}
	if out, err := exec.CommandContext(b.Context(), "cc", "-O3", "-march=native", "-o", program, source, "-lm").CombinedOutput(); err != nil {
		b.Skipf("there is no C compiler to compare with: %v %s", err, out)
	}
	seconds = quickest(func() {
		out, _ := exec.CommandContext(b.Context(), program).Output() // whose failure the scan reports
		if _, err := fmt.Sscan(string(out), &steps); err != nil {
			b.Fatal(err)
		}
	})
	return steps, seconds
}

// stepsIn returns those that a frame's pixels took to escape, converge or meet the limit, and the share that is black.
func stepsIn(f *Frame) (steps, black float64) {
	for i, count := range f.Counts {
		switch {
		case count >= 0:
			steps += float64(count)
		case f.Outcome(i) == Converged:
			steps += f.Settling[i]
		case f.Outcome(i) == Undecided:
			steps += float64(f.Limit)
			fallthrough
		default:
			black += 1 / float64(len(f.Counts))
		}
	}
	return steps, black
}

// BenchmarkTypedAgainstC uses one thread, and views with hardly any black, so that no shortcut for the interior counts.
func BenchmarkTypedAgainstC(b *testing.B) {
	const limit = 2000
	for _, c := range []struct{ name, formula, step, start, re, im string }{
		{"cube", "z*z*z + c", "z*z*z + c", "0", "0.574890584313424814", "0.716327042290112165"},
		{"cube-on-the-tape", "z*z*z + c; start = 1e-30", "z*z*z + c", "0", "0.574890584313424814", "0.716327042290112165"},
		{"newton", "newton(z^3 - 1)", "z - (z*z*z - 1)/(3*z*z)", "", "0.176870527887646996", "0.100277014352754334"},
		{"sine", "z*z*z + c*sin(z); start = 1e-9", "z*z*z + c*csin(z)", "1e-9", "1.96", "0.78"},
		{"complex-power", "z^(2.5 + 0.1i) + c", "cpow(z, 2.5 + 0.1*I) + c", "0", "-0.607749793461478782", "-0.415069844353196081"},
		{"two-powers", "z^1.1 - 2z^-2 + c; start = 1", "cpow(z, 1.1) - 2/(z*z) + c", "1", "-0.2", "0.3"},
	} {
		b.Run(c.name, func(b *testing.B) {
			v := viewAt(b, c.re, c.im, "1e8", 1280, 720)
			v.Formula = mustFormula(b, c.formula)
			for b.Loop() {
				o := Options{Iterations: limit, Threads: 1}
				f, ours := mustRender(b, v, o), timeRender(b, v, o)
				steps, theirs := timePlainLoop(b, v, limit, c.step, c.start)
				if own, black := stepsIn(f); black > 0.001 || own < 0.9*steps || own > 1.1*steps {
					b.Fatalf("we take %g steps with %g black, and C takes %g", own, black, steps)
				}
				b.ReportMetric(steps/float64(len(f.Counts)), "steps/pixel")
				b.ReportMetric(1e9*ours/steps, "ns/step")
				b.ReportMetric(theirs/ours, "times-C")
			}
		})
	}
}

// BenchmarkTypedAtDepth compares the cost of a step in a deep view, once its reference is in hand, with that at 1e8.
func BenchmarkTypedAtDepth(b *testing.B) {
	for _, c := range []struct{ name, formula, julia, re, im, zoom string }{
		{"logistic-minibrot", "c*z*(1 - z)", "", "3.4311707299554528677896682354629561257994908982508", "0.1272643030441514804063613118183225680908759712548", "0.835e41"},
		{"sine-minibrot", "c*sin(z)", "", "2.63944229215087073091114439797088989596", "0.28520045216912717958430597676995416203", "2.080e30"},
		{"newton", "newton(z^3 - 1)", "", "0.1768705278876469955498122525518344155641769881391351072225195202429", "0.1002770143527543337341898879069681593849962549023546749266588428675", "2.585e59"},
		{"phoenix", "z^2 + c - 0.5*prev", "0.5667", "-0.55212108282481072193168259404543229578", "-0.70233380754557763450818686408326730594", "0.364e30"},
	} {
		b.Run(c.name, func(b *testing.B) {
			cost := func(zoom string) float64 {
				v := viewAt(b, c.re, c.im, zoom, 320, 180)
				if v.Formula = mustFormula(b, c.formula); c.julia != "" {
					v = juliaOf(v, c.julia, "0")
				}
				var r Renderer
				var f *Frame
				var err error
				seconds := quickest(func() { f, err = r.Render(b.Context(), v, Options{Iterations: 1 << 13, Threads: 1, Recycle: f}) })
				if err != nil {
					b.Fatal(err)
				}
				steps, _ := stepsIn(f) // so what the interior costs is charged to the others
				return 1e9 * seconds / steps
			}
			for b.Loop() {
				shallow, deep := cost("1e8"), cost(c.zoom)
				b.ReportMetric(deep, "ns/step")
				b.ReportMetric(deep/shallow, "times-shallow")
			}
		})
	}
}
