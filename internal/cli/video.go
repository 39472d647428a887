package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/format/typed"
	"cardioid/internal/journey"
	"cardioid/internal/number/exact"
	"cardioid/internal/output/video"
	"cardioid/internal/place"
	"cardioid/internal/system/settings"
)

func videoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "video [FILE...] -o OUT",
		Short: "Film a zoom into the view, or a journey",
		Long: "Film a zoom from the whole set into the view. Given a journey, or several places, fly through them in order.\n" +
			"Run it again to resume, or to join shards.",
		Example: "  cardioid video shot.png --size 1920x1080 -o zoom.mp4\n  cardioid video lesson.toml --captions --overlays saved -o lesson.mp4",
	}
	var v video.Video
	out, samples := addOutput(cmd, ".mp4, or a folder for numbered PNGs"), addSamples(cmd, 1)
	cmd.Flags().IntVar(&v.FPS, "fps", video.DefaultFPS, "the `number` of frames a second")
	cmd.Flags().Float64Var(&v.Speed, "speed", journey.DefaultSpeed, "the `doublings` of zoom a second; a journey may have its own")
	cmd.Flags().BoolVar(&v.Captions, "captions", false, "show each stop's title and caption")
	share := cmd.Flags().String("shard", "", "render only share `I/N` of the frames, counted from 1")
	flags := addPlaceFlags(cmd, viewFlags(), colorFlags(), flagsNamed("overlays"))
	flags.travels = true
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		var shard *video.Shard
		if cmd.Flags().Changed("shard") {
			if shard, err = parseShard(*share); err != nil {
				return err
			}
		}
		v.Samples, v.Overlaid = *samples, cmd.Flags().Changed("overlays")
		if err = flags.cast(&v, args); err != nil {
			return err
		}
		meter := newMeter(cmd, "frames")
		defer meter.erase()
		studio := flags.studio()
		studio.Renderer.CacheFolder = settings.References()
		return v.Save(cmd.Context(), studio, *out, shard, meter.update)
	}
	return cmd
}

// cast gives a video what it shows. One place makes a zoom, unless there is something to show when it arrives.
func (p *placeFlags) cast(v *video.Video, paths []string) error {
	j, err := p.journey(paths)
	if err != nil {
		return err
	}
	v.Location = j.Stops[0].Location
	if !p.cmd.Flags().Changed("speed") {
		v.Speed = j.Speed
	}
	if len(j.Stops) == 1 && !v.Captions && !v.Overlaid {
		return nil
	}
	if len(j.Stops) == 1 {
		whole := v.Unpinned()
		whole.View, whole.Name = whole.Whole(), ""
		whole.View.Mirrored, whole.View.Rotation = v.View.Mirrored, v.View.Rotation
		j.Stops = slices.Insert(j.Stops, 0, journey.Stop{Location: whole, Stay: new(0.0)})
	}
	v.Journey = &j
	return nil
}

// journey reads files in order, and applies the flags to every stop.
func (p *placeFlags) journey(paths []string) (j journey.Journey, err error) {
	j.Speed = journey.DefaultSpeed
	if len(paths) == 0 {
		l, err := p.locate(nil)
		return journey.Journey{Speed: j.Speed, Stops: []journey.Stop{{Location: l}}}, err
	}
	last := place.Home()
	for _, path := range paths {
		file, err := openEntry(p.cmd, path, p.entry, p.travels)
		if err != nil {
			return j, err
		}
		stops := []journey.Stop{{Location: file.entry.Over(last)}}
		if whole := file.Journey(); whole != nil && p.entry == "" {
			stops, j.Speed = whole.SeenBy(last.View.Width, last.View.Height, last.Style).Stops, whole.Speed
		}
		for _, stop := range stops {
			if stop.Location, err = p.apply(stop.Location, file.entry.Placed() || len(j.Stops) > 0); err != nil {
				return j, err
			}
			j.Stops, last = append(j.Stops, stop), stop.Location
		}
		if len(j.Stops) > journey.MaxStops {
			return j, journey.ErrTooManyStops
		}
	}
	for _, name := range []string{"at", "re", "im", "zoom"} {
		if len(j.Stops) > 1 && p.cmd.Flags().Changed(name) {
			return j, fmt.Errorf("--%s would move every stop of the journey; it is for a single place", name)
		}
	}
	return j, nil
}

func parseShard(text string) (*video.Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	n, nErr := typed.Whole(second, 1, 1e6)
	i, iErr := typed.Whole(first, 1, n)
	if nErr != nil || iErr != nil {
		return nil, fmt.Errorf("--shard: %s is not I/N with I from 1 to N", exact.Quote(text))
	}
	return &video.Shard{I: int(i), N: int(n)}, nil
}
