package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
)

func renderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "render [FILE] -o OUT",
		Short:   "Write a picture, the counts or a place; needs no display",
		Example: "  cardioid render --re -0.7436 --im 0.1318 --zoom 3000 -o seahorse.png\n  cardioid render shot.png --size 16384x9216 --samples 3 -o poster.png",
		Args:    cobra.MaximumNArgs(1),
	}
	out, samples := addOutput(cmd, export.Formats()), addSamples(cmd, 2)
	channel := cmd.Flags().String("channel", string(picture.Count), "the `number` in a .npy: count, distance or attractor")
	bits := cmd.Flags().Int("bits", 8, "the `bits` in a channel of a .png: 8 or 16")
	fit := cmd.Flags().Bool("fit", false, "fit the colors' offset and density to the view")
	flags := addPlaceFlags(cmd, viewFlags(), colorFlags(), overlayFlags())
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		l, err := flags.locate(args)
		if err != nil {
			return err
		}
		if *bits != 8 && *bits != 16 {
			return fmt.Errorf("--bits: %d is not 8 or 16", *bits)
		}
		if *fit {
			if l.Style, err = (&picture.Maker{Threads: flags.threads}).Fit(cmd.Context(), l); err != nil {
				return err
			}
		}
		job := picture.Job{Location: l, Samples: *samples, Channel: picture.Channel(*channel), SixteenBits: *bits == 16}
		return save(cmd, *out, flags.maker(), job)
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

func save(cmd *cobra.Command, out string, m *picture.Maker, j picture.Job) error {
	meter := newMeter(cmd, "rendering")
	j.Progress, j.Preparing = meter.update, meter.prepare
	j.Overlaid = cmd.Flags().Changed("overlays") || cmd.Flags().Changed("pin")
	j.OnFacts = func(facts figure.Facts) {
		cmd.Println(oneLine(j.Subject().Title() + ": " + explain.Summary(facts)))
		if facts.Bounded {
			warn(cmd, explain.BoundedNote)
		}
	}
	var warnings []string
	j.OnWarnings = func(found []string) { warnings = found }
	err := export.Save(cmd.Context(), out, m, j)
	meter.erase()
	if err == nil {
		warn(cmd, export.Warnings(out, j.Location)...)
		warn(cmd, warnings...)
	}
	return err
}
