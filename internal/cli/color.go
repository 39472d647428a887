package cli

import (
	"github.com/spf13/cobra"

	"cardioid/internal/format"
)

func colorCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "color RAW.exr -o OUT",
		Short:   "Color raw data at its own size, without iterating",
		Example: "  cardioid render deep.toml --size 7680x4320 -o deep.exr\n  cardioid color deep.exr --look gold-leaf -o print.png",
		Args:    cobra.ExactArgs(1),
	}
	out, finish := addOutput(cmd, ".png or .jpg"), addFinishFlags(cmd)
	flags := addPlaceFlags(cmd, colorFlags())
	cobra.CheckErr(cmd.Flags().MarkHidden("entry"))
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		meter := newMeter(cmd, "reading")
		e, err := format.OpenRaw(cmd.Context(), args[0], meter.update)
		meter.erase()
		if err != nil {
			return err
		}
		warnOf(cmd, e)
		l, err := flags.apply(e.Location, true)
		if err != nil {
			return err
		}
		job, err := finish.job(cmd, flags.maker(), l, 1)
		if err != nil {
			return err
		}
		return save(cmd, *out, flags.maker(), job, nil)
	}
	return cmd
}
