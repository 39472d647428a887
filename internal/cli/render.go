package cli

import (
	"github.com/spf13/cobra"

	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

func renderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "render [FILE] -o OUT",
		Short:   "Write a picture, the counts or a location; needs no display",
		Example: "  cardioid render --re -0.7436 --im 0.1318 --zoom 3000 -o seahorse.png\n  cardioid render shot.png --size 16384x9216 --samples 3 -o poster.png",
		Args:    cobra.MaximumNArgs(1),
	}
	out, samples := addOutput(cmd, export.Formats()), addSamples(cmd, 2)
	flags := addPlaceFlags(cmd, viewFlags(), colorFlags(), overlayFlags())
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, err := flags.locate(args)
		if err != nil {
			return err
		}
		return save(cmd, *out, flags.studio(), l, *samples)
	}
	return cmd
}

func addOutput(cmd *cobra.Command, kinds string) *string {
	out := cmd.Flags().StringP("output", "o", "", "the `file` to write: "+kinds)
	cobra.CheckErr(cmd.MarkFlagRequired("output"))
	return out
}

func addSamples(cmd *cobra.Command, usual int) *int {
	return cmd.Flags().Int("samples", usual, "average `N`×N samples in each pixel")
}

func save(cmd *cobra.Command, out string, s *picture.Studio, l place.Location, samples int) error {
	update, erase := progress(cmd, "rendering")
	defer erase()
	return export.Save(cmd.Context(), out, s, picture.Job{
		Location: l, Samples: samples, Progress: update,
		Overlaid: cmd.Flags().Changed("overlays") || cmd.Flags().Changed("pin"),
		OnFacts: func(facts figure.Facts) {
			cmd.Println(oneLine(l.Subject().Title() + ": " + explain.Summary(facts)))
			if facts.Bounded {
				warn(cmd, explain.BoundedNote)
			}
		},
	})
}
