package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"cardioid/internal/dynamics"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

type findResult struct {
	Re     string `json:"re"`
	Im     string `json:"im"`
	Size   string `json:"size"`
	Period int64  `json:"period"`
	Zoom   string `json:"zoom"` // that frames it
}

func findCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "find [FILE]",
		Short:   "Find the lowest-period bulb or minibrot in view",
		Example: "  cardioid find --re 0 --im 1 --zoom 1e100",
		Args:    cobra.MaximumNArgs(1),
	}
	flags, asJSON := addPlaceFlags(cmd, viewFlags()), addJSON(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, err := flags.locate(args)
		if err != nil {
			return err
		}
		if !l.Has(place.Parameters) {
			return errors.New("only a parameter plane has bulbs and minibrots to find")
		}
		studio := picture.Studio{Threads: flags.threads} // there is no picture to warn of
		if l, err = studio.Resolve(cmd.Context(), l, studio.Options(l)); err != nil {
			return err
		}
		update, erase := progress(cmd, "refining")
		k, err := new(dynamics.Explorer).Find(cmd.Context(), l.View, l.Iterations, update)
		erase()
		if err != nil {
			return err
		}
		r := findResult{k.Nucleus.Re.String(), k.Nucleus.Im.String(), k.SizeText(), k.Period, k.Frame(l.View, l.Whole()).Zoom.String()}
		return report(cmd, *asJSON, r, fmt.Sprintf("period  %d\nre      %s\nim      %s\nsize    %s\nzoom    %s\n", r.Period, r.Re, r.Im, r.Size, r.Zoom))
	}
	return cmd
}
