package cli

import (
	"github.com/spf13/cobra"

	"cardioid/internal/journey"
	"cardioid/internal/output/video"
	"cardioid/internal/settings"
)

func videoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "video [FILE...] -o OUT",
		Short: "Make a video of a zoom into the view, or a journey",
		Long: "Make a video of a zoom from the whole set into the view. Given a journey, or several places, fly through them in order.\n" +
			"Run it again to resume, or to join shards.",
		Example: "  cardioid video shot.png --size 1920x1080 -o zoom.mp4\n  cardioid video lesson.toml --captions --overlays saved -o lesson.mp4",
	}
	var v video.Video
	out := addOutput(cmd, ".mp4, or a folder for numbered PNGs")
	samples := cmd.Flags().Int("samples", 1, "take `N`×N times the samples")
	cmd.Flags().IntVar(&v.FPS, "fps", video.DefaultFPS, "the `number` of frames a second")
	cmd.Flags().Float64Var(&v.Speed, "speed", journey.DefaultSpeed, "the `doublings` of zoom a second; a journey may have its own")
	cmd.Flags().BoolVar(&v.Captions, "captions", false, "show each stop's title and caption")
	cmd.Flags().Float64Var(&v.Blur, "blur", 0, "motion blur: the `share` of the time between frames for which the shutter is open; 0.5 is usual")
	cmd.Flags().StringVar(&v.RawFolder, "raw", "", "keep a zoom's raw data in this `folder`, and use what is there")
	readShard := addShard(cmd, "frames")
	flags := addPlaceFlags(cmd, viewFlags(), colorFlags(), flagsNamed("overlays"))
	flags.travels = true
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		shard, err := readShard()
		if err != nil {
			return err
		}
		v.Samples, v.Overlaid = *samples, cmd.Flags().Changed("overlays")
		if err = flags.cast(&v, args); err != nil {
			return err
		}
		warn(cmd, v.Warnings(*out)...)
		meter := newMeter(cmd, "frames")
		defer meter.erase()
		maker := flags.maker()
		maker.Renderer.CacheFolder = settings.References()
		return v.Save(cmd.Context(), maker, *out, shard, meter.update)
	}
	return cmd
}
