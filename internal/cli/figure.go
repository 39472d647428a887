package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/figure"
	"cardioid/internal/number/exact"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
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
	flags := addPlaceFlags(cmd, flagsNamed("size", "re", "im", "zoom", "rotation", "gradient", "overlays"))
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, err := locateFigure(flags, args[0])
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
		return save(cmd, *out, flags.maker(), picture.Job{Location: l, Samples: 1}, nil)
	}
	return cmd
}

func figureNames() (names []string) {
	for _, f := range figure.Gallery() {
		names = append(names, f.Name)
	}
	return names
}

func locateFigure(flags *placeFlags, name string) (place.Location, error) {
	if i := slices.Index(figureNames(), name); i >= 0 {
		return flags.apply(place.Home().Showing(&figure.Gallery()[i]), false)
	}
	if _, err := os.Stat(name); err != nil && !strings.ContainsAny(name, `./\`) {
		return place.Location{}, fmt.Errorf("%s is not a file or one of: %s", exact.Quote(name), strings.Join(figureNames(), ", "))
	}
	l, err := flags.locate([]string{name})
	if err == nil && !l.Has(place.Leveled) {
		err = fmt.Errorf("%s holds no figure", name)
	}
	return l, err
}
