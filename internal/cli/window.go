package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/game"
	"cardioid/internal/launch"
	"cardioid/internal/settings"
	"cardioid/internal/system/dialog"
)

func windowCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cardioid [FILE]",
		Short: "Explore the Mandelbrot set",
		Long: "Cardioid explores the Mandelbrot set. Drag a box to zoom, hover to see a point's orbit and period,\n" +
			"and press S for a screenshot, or ? for help. FILE is a place, a saved picture, a journey, a gradient or a figure.",
		Args: cobra.MaximumNArgs(1),
	}
	screenshots := cmd.Flags().String("screenshots", "", "the `folder` for screenshots (default your pictures folder)")
	flags := addPlaceFlags(cmd, viewFlags(), colorFlags(), overlayFlags())
	flags.travels, flags.takesRaw = true, true
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		o := launch.Options{Screenshots: *screenshots, Threads: flags.threads, Settings: settings.Default(), References: settings.References()}
		o.Sized = cmd.Flags().Changed("size")
		o.Resume = len(args) == 0 && !flags.given()
		if err = checkNotMistyped(cmd, args); err != nil {
			return err
		}
		s, err := flags.read(args)
		if err = cmp.Or(err, flags.movesJourney(s)); err != nil {
			return err
		}
		if o.Start, err = flags.locationOf(s); err != nil {
			return err
		}
		for _, file := range s.inOrder() {
			o.Warnings = append(o.Warnings, file.entry.Warnings...)
			if flags.entry == "" && s.moved == nil && (len(file.Entries) > 1 || file.Journey() != nil) {
				o.Choices, o.Warnings = &file.Document, nil
			}
		}
		if err = game.Run(cmd.Context(), o); errors.Is(err, game.ErrNoDisplay) {
			return fmt.Errorf("%w; `cardioid render -o picture.png` needs none", err)
		}
		return err
	}
	return cmd
}

// checkNotMistyped suggests a command for an argument that is no file.
func checkNotMistyped(cmd *cobra.Command, args []string) error {
	if len(args) == 0 || strings.ContainsAny(args[0], `./\`) {
		return nil
	}
	cmd.SuggestionsMinimumDistance = 2
	similar := cmd.SuggestionsFor(args[0])
	if _, err := os.Stat(args[0]); err != nil && len(similar) > 0 {
		return fmt.Errorf("%s is neither a command nor a file; did you mean %s?", args[0], similar[0])
	}
	return nil
}

// dialogCommand is the child process in which the window shows a native file dialog.
func dialogCommand() *cobra.Command {
	return &cobra.Command{
		Use: dialog.Command, Hidden: true, DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error { return dialog.Serve(args, cmd.OutOrStdout()) },
	}
}
