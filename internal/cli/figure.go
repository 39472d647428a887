package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/exact"
	"cardioid/internal/figure"
	"cardioid/internal/location"
)

func figureCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "figure NAME|FILE -o OUT",
		Short:   "Draw a recursive figure: tree, koch, fern and others, or a Fractint .l or .ifs file",
		Example: "  cardioid figure koch --depth 4 -o koch.svg\n  cardioid figure my.l --entry Dragon -o dragon.png",
		Args:    cobra.ExactArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return figureNames(), cobra.ShellCompDirectiveDefault
		},
	}
	out := addOutput(cmd, ".png or .svg")
	depth := cmd.Flags().Int("depth", 0, "the `number` of levels; a random figure gets 2^number points")
	angle := cmd.Flags().Float64("angle", 0, "the tree's turn, in `degrees`")
	scale := cmd.Flags().Float64("scale", 0, "the `ratio` of the tree's branches")
	place := addPlaceFlags(cmd, slices.DeleteFunc(append(viewFlags(), styleFlags()...), func(f locationFlag) bool {
		return !slices.Contains([]string{"size", "re", "im", "zoom", "rotation", "gradient", "overlays"}, f.name)
	}))
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, err := locateFigure(place, args[0])
		if err != nil {
			return err
		}
		f := *l.Figure
		if cmd.Flags().Changed("depth") {
			f.Depth = *depth
		}
		if cmd.Flags().Changed("angle") || cmd.Flags().Changed("scale") {
			if !cmd.Flags().Changed("angle") {
				*angle = f.Angle
			}
			if !cmd.Flags().Changed("scale") {
				*scale = f.Scale
			}
			if f, err = f.Tuned(*angle, *scale); err != nil {
				return err
			}
		}
		l.Figure = &f
		return save(cmd, *out, place.studio(), l, 1)
	}
	return cmd
}

func figureNames() (names []string) {
	for _, f := range figure.Gallery() {
		names = append(names, f.Name)
	}
	return names
}

func locateFigure(place *placeFlags, name string) (location.Location, error) {
	if i := slices.Index(figureNames(), name); i >= 0 {
		l := location.Home()
		l.Figure = &figure.Gallery()[i]
		l.View = l.Whole()
		return place.apply(l, false)
	}
	if _, err := os.Stat(name); err != nil && !strings.ContainsAny(name, `./\`) {
		return location.Location{}, fmt.Errorf("%s is not a file or one of: %s", exact.Quote(name), strings.Join(figureNames(), ", "))
	}
	l, err := place.locate([]string{name})
	if err == nil && l.Figure == nil {
		err = fmt.Errorf("%s holds no figure", name)
	}
	return l, err
}
