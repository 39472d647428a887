package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/dynamics/angle"
	"cardioid/internal/dynamics/ray"
	"cardioid/internal/place"
)

func rayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "ray ANGLE|ADDRESS",
		Short:   "Tell where an external ray lands, or which component has an address",
		Example: "  cardioid ray 1/7\n  cardioid ray '0.01(001)'\n  cardioid ray '1 (1/3) 3 (1/2) 4'",
		Args:    cobra.MinimumNArgs(1),
	}
	asJSON := addJSON(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		r, err := land(cmd, strings.Join(args, " "))
		switch {
		case err != nil:
			return err
		case r.Misiurewicz != nil:
			return reportMisiurewicz(cmd, *asJSON, *r.Misiurewicz)
		}
		home, pair := place.Home().View, r.Angle.Pair()
		return reportComponent(cmd, *asJSON, *r.Component, r.Component.Frame(home, home), pair[:])
	}
	return cmd
}

// land traces the ray of an angle or an address.
func land(cmd *cobra.Command, text string) (ray.Ray, error) {
	a, err := angle.Read(cmd.Context(), text)
	if err != nil {
		return ray.Ray{}, err
	}
	meter := newMeter(cmd, "tracing")
	defer meter.erase()
	return ray.Land(cmd.Context(), a, meter.update)
}
