package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/explain"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
	"cardioid/render"
	"cardioid/render/formula"
)

type orbitResult struct {
	Kind       dynamics.Kind `json:"kind"`
	Escape     *int64        `json:"escape,omitempty"`
	Period     int64         `json:"period,omitempty"`
	Preperiod  *int64        `json:"preperiod,omitempty"`
	Multiplier *[2]float64   `json:"multiplier,omitempty"`
	Rotation   string        `json:"rotation,omitempty"`
	Cycle      [][2]float64  `json:"cycle,omitempty"`
	Steps      int64         `json:"steps,omitempty"`
	Reason     string        `json:"reason,omitempty"` // why it is undecided: limit or chaotic
	Terms      [][2]float64  `json:"terms"`
	typedResult
}

// typedResult is what a result says of a typed formula. The flags of the same names take it back.
type typedResult struct {
	Formula string `json:"formula,omitempty"`
	Start   string `json:"start,omitempty"`
}

func typedResultOf(f formula.Formula) typedResult {
	if !f.Typed() {
		return typedResult{}
	}
	if f.Scripted() {
		return typedResult{Formula: f.String()}
	}
	return typedResult{place.NameOf(f), f.Start()}
}

func orbitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "orbit --re X --im Y",
		Short:   "Tell the fate of one point, and the first terms of its orbit",
		Example: "  cardioid orbit --re -0.5043 --im 0.5628",
		Args:    cobra.NoArgs,
	}
	re, im := cmd.Flags().String("re", "0", "the real part, a `decimal` of any length"), cmd.Flags().String("im", "0", "the imaginary part, a `decimal` of any length")
	limit := cmd.Flags().String("iterations", "4000000", "give up after this `number` of steps; other formulas than z² + c stop sooner")
	count := cmd.Flags().String("terms", "10", "list this `number` of terms at most")
	flags := addLocationFlags(cmd, flagsNamed("formula", parameterFlag, "start"))
	julia := cmd.Flags().String("julia", "", "start at the point, with the constant `RE,IM`")
	asJSON := addJSON(cmd)
	cmd.MarkFlagsOneRequired("re", "im")
	cmd.RunE = func(*cobra.Command, []string) error {
		x, reErr := typed.Decimal(*re)
		y, imErr := typed.Imaginary(*im)
		most, limitErr := typed.Whole(*limit, 1, kind.MostPoints)
		terms, termsErr := typed.Whole(*count, 0, dynamics.PathLength-1)
		l, formulaErr := flags.set(place.Home(), true, reframes)
		l.View.Center, l.View.Julia = render.Point{Re: x, Im: y}, cmd.Flags().Changed("julia")
		var juliaErr error
		if l.View.Julia && l.Has(place.Scripted) {
			return errNoJuliaSets
		}
		if l.View.Julia {
			l.View.C, juliaErr = typed.Point(*julia)
		}
		v := l.View
		if err := cmp.Or(reErr, imErr, limitErr, termsErr, formulaErr, juliaErr, v.Validate()); err != nil {
			return err
		}
		l.Iterations = most // which a script can read
		seed := explain.SeedAt(l, v.Center)
		fate, err := printedFate(cmd.Context(), seed, most)
		if err != nil {
			return err
		}
		firstTerms, err := seed.Terms(cmd.Context(), int(terms))
		if err != nil {
			return err
		}
		result, text := describeOrbit(v.Formula, fate, firstTerms)
		return report(cmd, *asJSON, result, text)
	}
	return cmd
}

// printedFate returns that of an orbit, with only the digits that are sure.
func printedFate(ctx context.Context, seed dynamics.Seed, limit int64) (dynamics.Fate, error) {
	fate, err := seed.Classify(ctx, limit)
	if err != nil {
		return fate, err
	}
	if !seed.Formula.Plain() {
		return fate.Rounded(), nil
	}
	return fate.Polished(ctx, seed.C)
}

func addJSON(cmd *cobra.Command) *bool { return cmd.Flags().Bool("json", false, "print JSON") }

func describeOrbit(f formula.Formula, fate dynamics.Fate, terms []render.Point) (orbitResult, string) {
	parts := func(z complex128) [2]float64 { return [2]float64{real(z) + 0, imag(z) + 0} }
	r, text := orbitResult{Kind: fate.Kind, Period: fate.Period, Terms: [][2]float64{}}, fate.String()+"\n"
	r.typedResult = typedResultOf(f)
	if r.Start != "" {
		text += "start: " + r.Start + "\n"
	}
	switch fate.Kind {
	case dynamics.Escapes:
		r.Escape = &fate.Escape
	case dynamics.Preperiodic:
		r.Preperiod = &fate.Preperiod
	case dynamics.Undecided:
		r.Steps, r.Reason = fate.Steps, "limit"
		why := "That is the limit; --iterations raises it.\n"
		if !f.Plain() && fate.Steps == dynamics.MostSteps(f) {
			why = "That is the limit; --iterations raises it for z² + c alone.\n"
		}
		if fate.Chaotic {
			r.Reason, why = "chaotic", "It magnifies rounding errors so fast that thousands of bits no longer tell where it is; a higher limit cannot help.\n"
		}
		text += why
	}
	if fate.Period > 0 && !cmplx.IsNaN(fate.Multiplier) {
		multiplier := parts(fate.Multiplier)
		r.Multiplier = &multiplier
		text += fmt.Sprintf("multiplier: %s, of size %.10g\n", complexText(render.PointOf(real(fate.Multiplier), imag(fate.Multiplier))), cmplx.Abs(fate.Multiplier))
	}
	if fate.Rotation.Q > 0 {
		r.Rotation = fmt.Sprintf("%d/%d", fate.Rotation.P, fate.Rotation.Q)
		text += "rotation number: " + r.Rotation + "\n"
	}
	for _, z := range fate.Cycle {
		r.Cycle = append(r.Cycle, parts(z.Float()))
	}
	var words []string
	for _, z := range terms {
		r.Terms, words = append(r.Terms, parts(z.Float())), append(words, complexText(z))
	}
	return r, text + "terms: " + strings.Join(append(words, "…"), ", ") + "\n"
}

func complexText(z render.Point) string {
	if z.Im.Sign() == 0 {
		return numberText(z.Re, 14)
	}
	return strings.Replace(numberText(z.Re, 8)+"+"+numberText(z.Im, 8)+"i", "+-", "-", 1)
}

// numberText rounds the decimal itself, and leaves only the layout to float64, if that can hold it.
func numberText(n render.Decimal, digits int) string {
	n = n.Significant(digits)
	if n.Sign() != 0 && math.Abs(n.Float()) < 1e-300 {
		return n.String()
	}
	return fmt.Sprintf("%.*g", digits, n.Float()+0)
}
