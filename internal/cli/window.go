package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/game"
	"cardioid/internal/dialog"
	"cardioid/internal/document"
	"cardioid/internal/launch"
	"cardioid/internal/settings"
)

func windowCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cardioid [FILE]",
		Short: "Explore the Mandelbrot set",
		Long: "Cardioid explores the Mandelbrot set. Drag a box to zoom, hover to see a point's orbit and period,\n" +
			"and press S for a screenshot, or ? for help. FILE is a location, a saved picture, a gradient or a figure.",
		Args: cobra.MaximumNArgs(1),
	}
	screenshots := cmd.Flags().String("screenshots", "", "the `folder` for screenshots (default your pictures folder)")
	place := addPlaceFlags(cmd, viewFlags(), styleFlags())
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		o := launch.Options{Screenshots: *screenshots, Threads: place.threads, Settings: settings.Default()}
		o.Resume = len(args) == 0 && !place.given()
		if len(args) == 1 {
			if o.Choices, o.Warnings, err = preview(cmd, args[0], place.entry); err != nil {
				return err
			}
		}
		if o.Start, err = place.locate(args); err != nil {
			return err
		}
		if err = game.Run(cmd.Context(), o); errors.Is(err, game.ErrNoDisplay) {
			return fmt.Errorf("%w; `cardioid render -o picture.png` needs none", err)
		}
		return err
	}
	return cmd
}

// preview returns what the window must tell of its file: the entries to choose from, or one entry's warnings.
func preview(cmd *cobra.Command, path, name string) (*document.Document, []string, error) {
	if _, err := os.Stat(path); err != nil && !strings.ContainsAny(path, `./\`) {
		cmd.SuggestionsMinimumDistance = 2
		if similar := cmd.SuggestionsFor(path); len(similar) > 0 {
			return nil, nil, fmt.Errorf("%s is neither a command nor a file; did you mean %s?", path, similar[0])
		}
	}
	d, err := document.Open(path)
	if err != nil {
		return nil, nil, err
	}
	if name == "" && len(d.Entries) > 1 {
		return &d, nil, nil
	}
	entry, err := d.Pick(name)
	return nil, entry.Warnings, err
}

// dialogCommand is the child process in which the window shows a native file dialog.
func dialogCommand() *cobra.Command {
	return &cobra.Command{
		Use: dialog.Command, Hidden: true, DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error { return dialog.Serve(args, cmd.OutOrStdout()) },
	}
}
