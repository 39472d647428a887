package cli

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/dynamics"
)

type constantsResult struct {
	Pi         float64             `json:"pi"`
	Feigenbaum float64             `json:"feigenbaum"`
	Doublings  []dynamics.Doubling `json:"doublings"`
	Neck       []dynamics.Passage  `json:"neck"`
	Cusp       []dynamics.Passage  `json:"cusp"`
}

func constantsCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "constants", Short: "Derive Feigenbaum's δ and π from the set", Args: cobra.NoArgs}
	asJSON := addJSON(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		const doublings, narrowest = 16, 7
		rows, err := dynamics.Cascade(cmd.Context(), doublings)
		if err != nil {
			return err
		}
		r := constantsResult{Doublings: rows, Feigenbaum: rows[doublings].Ratio}
		for k := range narrowest + 1 {
			r.Neck, r.Cusp = append(r.Neck, dynamics.Neck(k)), append(r.Cusp, dynamics.Cusp(k))
		}
		r.Pi = float64(r.Neck[narrowest].Steps) / math.Pow10(narrowest)
		return report(cmd, *asJSON, r, r.text())
	}
	return cmd
}

func (r constantsResult) text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "The nuclei of period doubling\n%8s  %-24s %s\n", "period", "c", "ratio of gaps")
	for _, row := range r.Doublings {
		if row.Ratio == 0 {
			fmt.Fprintf(&out, "%8d  %s\n", row.Period, row.Nucleus)
		} else {
			fmt.Fprintf(&out, "%8d  %-24s %.9f\n", row.Period, row.Nucleus, row.Ratio)
		}
	}
	fmt.Fprintf(&out, "δ ≈ %.8f\n\nSteps to escape\n%8s  %16s  %16s\n", r.Feigenbaum, "k", "−0.75 + 10^−k i", "0.25 + 10^−2k")
	for k := range r.Neck {
		fmt.Fprintf(&out, "%8d  %16d  %16d\n", k, r.Neck[k].Steps, r.Cusp[k].Steps)
	}
	fmt.Fprintf(&out, "π ≈ %.6f\n", r.Pi)
	return out.String()
}
