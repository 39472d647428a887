package conformance

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"cardioid/internal/dynamics"
	"cardioid/internal/place"
	"cardioid/render"
)

// expressions has one for each way through the engine, and some random ones.
func expressions(random *rand.Rand) []string {
	all := []string{
		"c*z*(1 - z)", "c*sin(z)", "z^3 - 3c^2*z + c", "z^2 + c/z^2", "newton(z^3 - 1)", "newton(z^3 - 1) + c",
		"z^2 + c - 0.5prev", "z^2.5 + c", "z^2 + c + 0.2conj(z)*|z|",
	}
	for range *extras {
		all = append(all, randomExpression(random))
	}
	return all
}

// randomExpression returns z² + c, or a multiple of it, bent by a random term. So it has a set to draw.
func randomExpression(random *rand.Rand) string {
	pick := func(choices string) string {
		all := strings.Fields(choices)
		return all[random.IntN(len(all))]
	}
	var term func(depth int) string
	term = func(depth int) string {
		switch kind := random.IntN(3); {
		case depth == 0:
			return pick("z z z z^2 z^3 c 0.7 (1+0.5i)")
		case kind == 0:
			return pick("sin cos tan sinh cosh tanh exp exp log sqrt conj") + "(" + term(depth-1) + ")"
		}
		return "(" + term(depth-1) + pick("+ - * * /") + term(random.IntN(depth)) + ")"
	}
	return fmt.Sprintf(pick("z^2+c+%.2f*%s c*(z^2+1+%.2f*%s) z^3+c-%.2f*%s"), 0.05+0.3*random.Float64(), term(1+random.IntN(3)))
}

// deeper returns a closer view of a pixel that lies at an edge, and how many steps that took. It prefers quick ones.
func deeper(t *testing.T, v render.View, doublings float64, limit int64, random *rand.Rand) (_ render.View, steps int64, err error) {
	t.Helper()
	f, err := new(render.Renderer).Render(t.Context(), v, render.Options{Iterations: limit, Distances: true})
	if err != nil {
		return v, 0, err
	}
	best, center := math.Inf(1), v.Center
	for i, count := range f.Counts {
		x, y := i%v.Width, i/v.Width
		distance := math.Inf(1)
		if count >= 0 {
			distance = cmplx.Abs(complex128(f.Distances[i]))
		} else if f.Outcome(i) == render.Converged && x > 0 { // where the steps are most, an edge is nearest
			count = int64(f.Settling[i])
			distance = math.Exp2(f.Settling[i-1] - f.Settling[i])
		}
		if score := math.Log2(max(distance, 0.1)) + float64(count)/20 + random.Float64(); score < best {
			best, center, steps = score, v.At(f.Position(x, y)), count
		}
	}
	v.Center, v.Zoom = center, v.Zoom.Scaled(doublings)
	return v, steps, nil
}

func TestTypedFormulasOnADive(t *testing.T) {
	for index, text := range expressions(rand.New(rand.NewPCG(*seed, 1))) {
		t.Run(text, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(*seed, uint64(index)+100))
			whole := place.Home().Resized(24, 16).Iterating(parse(t, text))
			whole.View.Rotation = 11 // off the cuts
			seen := conform(t, "the whole set", whole.View, 60, 8)
			deep := dive(t, whole.View, random)
			if whole.Has(place.Parameters) {
				edge, _, _ := deeper(t, whole.View, 0, 60, random)
				julia := whole.Subject().Companion(edge.Center, 24, 16)
				julia.Rotation = 11
				seen.add(conform(t, "a whole Julia set", julia, 60, 8))
				deep.add(dive(t, julia, random))
			}
			if seen.escaped+seen.black < 4 || deep.escaped+deep.black < 3 {
				t.Errorf("%+v, and %+v on the dives, tests too little", seen, deep)
			}
		})
	}
}

// mayStop reports whether a view's formula has a fold or a cut.
func mayStop(v render.View) bool {
	return !v.Formula.GoesDeep() || regexp.MustCompile(`log|sqrt|\^\d\.`).MatchString(v.Formula.Expression())
}

// dive tests a view on each side of where float64 ends, and a minibrot beyond that.
func dive(t *testing.T, v render.View, random *rand.Rand) (seen tally) {
	t.Helper()
	const stride = 3
	steps, deepest := int64(0), 60.0
	if *every {
		deepest = 150
	}
	for doublings := 0.0; doublings < deepest; {
		next, took, err := deeper(t, v, stride, 2*steps+60, random)
		if errors.Is(err, render.ErrTooDeep) && mayStop(v) {
			break
		} else if err != nil {
			t.Fatalf("at 2^%g: %v", doublings, err)
		}
		name := fmt.Sprintf("a dive (Julia: %t) at 2^%g", v.Julia, doublings)
		if math.Mod(doublings, 27) == 0 && doublings > 0 {
			seen.add(conform(t, name, v, 2*took+20, 3))
		}
		if doublings == 27 && !v.Julia && v.Formula.HasC() && !mayStop(v) {
			seen.add(conformOnMinibrot(t, name, v, 2*took+20))
		}
		v, steps, doublings = next, took, doublings+stride
	}
	return seen
}

func conformOnMinibrot(t *testing.T, name string, v render.View, limit int64) (seen tally) {
	t.Helper()
	k, err := new(dynamics.Explorer).Find(t.Context(), v, limit, func(float64) {})
	if err != nil {
		return seen
	}
	v = k.Frame(v, v)
	fate, err := dynamics.Classify(t.Context(), v.Formula, k.Nucleus, 16*k.Period)
	if err != nil || fate.Period != k.Period {
		t.Errorf("%s: the nucleus of period %d has the fate %v, %v", name, k.Period, fate, err)
	}
	return conform(t, name+", on a minibrot", v, *periods*k.Period, 3)
}
