package cli

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"cardioid/internal/dynamics"
	"cardioid/internal/dynamics/angle"
	"cardioid/internal/dynamics/ray"
	"cardioid/internal/place"
	"cardioid/render"
)

type findResult struct {
	Re      string   `json:"re"`
	Im      string   `json:"im"`
	Size    string   `json:"size"`
	Period  int64    `json:"period"`
	Zoom    string   `json:"zoom"` // that frames it
	Angles  []string `json:"angles,omitempty"`
	Address []int    `json:"address,omitempty"`
	Angled  string   `json:"angled_address,omitempty"`
	typedResult
}

type misiurewiczResult struct {
	Re        string  `json:"re"`
	Im        string  `json:"im"`
	Preperiod int64   `json:"preperiod"`
	Period    int64   `json:"period"`
	Growth    string  `json:"multiplier_size"`
	Degrees   float64 `json:"multiplier_degrees"`
}

func findCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "find [FILE]",
		Short:   "Find the lowest-period bulb or minibrot in view",
		Example: "  cardioid find --re 0 --im 1 --zoom 1e100",
		Args:    cobra.MaximumNArgs(1),
	}
	flags, asJSON := addPlaceFlags(cmd, viewFlags()), addJSON(cmd)
	angles := cmd.Flags().Bool("angles", false, "add the angles of the two rays at its root, and its address")
	misiurewicz := cmd.Flags().Bool("misiurewicz", false, "find the simplest Misiurewicz point instead")
	cmd.MarkFlagsMutuallyExclusive("angles", "misiurewicz")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, err := flags.locate(args)
		switch {
		case err != nil:
			return err
		case !l.Has(place.Parameters):
			return errors.New("only a parameter plane has bulbs and minibrots to find")
		case *angles && !l.Has(place.Quadratic):
			return errors.New("only z² + c has rays")
		case *misiurewicz:
			return findMisiurewicz(cmd, l, *asJSON)
		}
		return findComponent(cmd, l, *angles, *asJSON)
	}
	return cmd
}

func findComponent(cmd *cobra.Command, l place.Location, withAngles, asJSON bool) error {
	if l.Automatic {
		l.Iterations = dynamics.FindLimit(l.View)
	}
	meter := newMeter(cmd, "finding")
	k, err := new(dynamics.Explorer).Find(cmd.Context(), l.View, l.Iterations, meter.update)
	var pair []angle.Angle
	if err == nil && withAngles {
		var both [2]angle.Angle
		both, err = ray.AnglesOf(cmd.Context(), k, meter.update)
		pair = both[:]
	}
	meter.erase()
	if err != nil {
		return err
	}
	return reportComponent(cmd, asJSON, k, k.Frame(l.View, l.Whole()), pair)
}

func reportComponent(cmd *cobra.Command, asJSON bool, k dynamics.Component, frame render.View, pair []angle.Angle) error {
	r := findResult{Re: k.Nucleus.Re.String(), Im: k.Nucleus.Im.String(), Size: k.SizeText(), Period: k.Period, Zoom: frame.Zoom.String()}
	r.typedResult = typedResultOf(frame.Formula)
	text := fmt.Sprintf("period  %d\nre      %s\nim      %s\nsize    %s\nzoom    %s\n", r.Period, r.Re, r.Im, r.Size, r.Zoom)
	if pair != nil {
		address := pair[0].Address()
		r.Angles, r.Address, r.Angled = []string{pair[0].String(), pair[1].String()}, address.Periods(), address.String()
		text += fmt.Sprintf("angles  %s %s\naddress %s\n", pair[0], pair[1], address)
	}
	return report(cmd, asJSON, r, text)
}

func findMisiurewicz(cmd *cobra.Command, l place.Location, asJSON bool) error {
	meter := newMeter(cmd, "finding")
	m, err := dynamics.FindMisiurewicz(cmd.Context(), l.View, meter.update)
	meter.erase()
	if err != nil {
		return err
	}
	return reportMisiurewicz(cmd, asJSON, m)
}

func reportMisiurewicz(cmd *cobra.Command, asJSON bool, m dynamics.Misiurewicz) error {
	r := misiurewiczResult{m.Point.Re.String(), m.Point.Im.String(), m.Preperiod, m.Period, m.Growth(), math.Round(m.Degrees()*1e6)/1e6 + 0}
	const text = "preperiod  %d\nperiod     %d\nre         %s\nim         %s\nmultiplier %s at %g°\n"
	return report(cmd, asJSON, r, fmt.Sprintf(text, r.Preperiod, r.Period, r.Re, r.Im, r.Growth, r.Degrees))
}
