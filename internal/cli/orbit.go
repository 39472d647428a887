package cli

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/dynamics"
	"cardioid/internal/reference"
	"cardioid/render"
)

type orbitResult struct {
	Kind       dynamics.Kind `json:"kind"`
	Escape     *int64        `json:"escape,omitempty"`
	Period     int64         `json:"period,omitempty"`
	Preperiod  *int64        `json:"preperiod,omitempty"`
	Multiplier *[2]float64   `json:"multiplier,omitempty"`
	Rotation   string        `json:"rotation,omitempty"`
	Cycle      [][2]float64  `json:"cycle,omitempty"`
	Terms      [][2]float64  `json:"terms"`
}

func orbitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "orbit --re X --im Y",
		Short:   "Tell the fate of one point, and the first terms of its orbit",
		Example: "  cardioid orbit --re -0.5043 --im 0.5628",
		Args:    cobra.NoArgs,
	}
	re, im := cmd.Flags().String("re", "0", "the real part, a `decimal` of any length"), cmd.Flags().String("im", "0", "the imaginary part, a `decimal` of any length")
	limit := cmd.Flags().String("iterations", "4000000", "give up after this `number` of steps")
	count := cmd.Flags().String("terms", "10", "list this `number` of terms at most")
	asJSON := addJSON(cmd)
	cmd.MarkFlagsOneRequired("re", "im")
	cmd.RunE = func(*cobra.Command, []string) error {
		c, pointErr := render.ParsePoint(*re, *im)
		steps, limitErr := parseWhole(*limit, 1, reference.MaxLength)
		terms, termsErr := parseWhole(*count, 0, dynamics.PathLength-1)
		if err := cmp.Or(pointErr, limitErr, termsErr); err != nil {
			return err
		}
		if err := (render.View{Center: c, Width: 1, Height: 1}).Validate(); err != nil {
			return err
		}
		fate, err := dynamics.Classify(cmd.Context(), c, steps)
		if err != nil {
			return err
		}
		result, text := describeOrbit(fate, fate.Terms(c.Float(), int(terms)))
		return report(cmd, *asJSON, result, text)
	}
	return cmd
}

func addJSON(cmd *cobra.Command) *bool { return cmd.Flags().Bool("json", false, "print JSON") }

func describeOrbit(fate dynamics.Fate, terms []complex128) (orbitResult, string) {
	parts := func(z complex128) [2]float64 { return [2]float64{real(z) + 0, imag(z) + 0} }
	r, text := orbitResult{Kind: fate.Kind, Period: fate.Period, Terms: [][2]float64{}}, fate.String()+"\n"
	switch fate.Kind {
	case dynamics.Escapes:
		r.Escape = &fate.Escape
	case dynamics.Preperiodic:
		r.Preperiod = &fate.Preperiod
	}
	if fate.Period > 0 {
		multiplier := parts(fate.Multiplier)
		r.Multiplier = &multiplier
		text += fmt.Sprintf("multiplier: %s, of size %.10g\n", complexText(fate.Multiplier), cmplx.Abs(fate.Multiplier))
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
		r.Terms, words = append(r.Terms, parts(z)), append(words, complexText(z))
	}
	return r, text + "terms: " + strings.Join(append(words, "…"), ", ") + "\n"
}

func complexText(z complex128) string {
	if imag(z) == 0 {
		return fmt.Sprintf("%.14g", real(z)+0)
	}
	return fmt.Sprintf("%.8g%+.8gi", real(z)+0, imag(z))
}
