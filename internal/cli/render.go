package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/format"
	"cardioid/internal/format/typed"
	"cardioid/internal/number/exact"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

func renderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "render [FILE...] -o OUT",
		Short: "Write a picture, the counts or a place; needs no display",
		Long: "Write a picture, the counts or a place; needs no display. Run it again to resume a picture, or to join shards.\n" +
			"Given several files, or a folder for OUT, it writes NAME.png there for each.",
		Example: "  cardioid render --re -0.7436 --im 0.1318 --zoom 3000 -o seahorse.png\n  cardioid render shot.png --size 90x60cm --samples 3 -o poster.png",
	}
	out := addOutput(cmd, export.Formats()+", or a folder")
	samples := cmd.Flags().Int("samples", 2, "average `N`×N samples in each pixel")
	finish := addFinishFlags(cmd)
	channel := cmd.Flags().String("channel", string(picture.Count), "the `number` in a .npy: count, distance or attractor")
	readShard := addShard(cmd, "bands of a picture")
	flags := addPlaceFlags(cmd, viewFlags(), colorFlags(), overlayFlags())
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		shard, err := readShard()
		if err = cmp.Or(err, finish.sizeInPixels(cmd)); err != nil {
			return err
		}
		render := func(files []string, out string) error {
			l, err := flags.locate(files)
			if err != nil {
				return err
			}
			job, err := finish.job(cmd, &picture.Maker{Threads: flags.threads}, l, *samples)
			if err != nil {
				return err
			}
			job.Channel = picture.Channel(*channel)
			return save(cmd, out, flags.maker(), job, shard)
		}
		namesFolder := !export.Knows(*out) && (format.IsFolder(*out) || *out != "" && os.IsPathSeparator((*out)[len(*out)-1]))
		if len(args) > 1 || len(args) == 1 && namesFolder {
			return renderEach(cmd, args, *out, render)
		}
		return render(args, *out)
	}
	return cmd
}

// renderEach writes a picture of each file into a folder, and goes on past one that fails.
func renderEach(cmd *cobra.Command, files []string, folder string, render func(files []string, out string) error) error {
	if export.Knows(folder) && !format.IsFolder(folder) {
		return fmt.Errorf("%d files need a folder for their pictures, and not %s", len(files), folder)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return safefile.Explain("create", folder, err)
	}
	failed, sources := 0, map[string]string{} // by the name of their picture, in lower case
	for _, file := range files {
		name := pictureName(file)
		out := filepath.Join(folder, name)
		var err error
		switch earlier, isTaken := sources[strings.ToLower(name)]; {
		case isTaken:
			err = fmt.Errorf("%s is the picture of %s", name, earlier)
		case slices.ContainsFunc(files, func(other string) bool { return isSameFile(other, out) }):
			err = fmt.Errorf("its picture would replace %s, which is to be read", out)
		default:
			sources[strings.ToLower(name)] = file
			err = render([]string{file}, out)
		}
		if cmd.Context().Err() != nil {
			return cmd.Context().Err()
		}
		if err != nil {
			failed++
			cmd.PrintErrln("cardioid: " + oneLine(file+": "+strings.TrimPrefix(err.Error(), filepath.Base(file)+": ")))
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d files failed", failed, len(files))
	}
	return nil
}

// pictureName returns NAME.png for NAME.kfr, and for NAME.cardioid.toml too.
func pictureName(file string) string {
	name := filepath.Base(file)
	name = strings.TrimSuffix(name, filepath.Ext(name))
	return strings.TrimSuffix(strings.TrimSuffix(name, ".cardioid"), ".f3") + ".png"
}

func isSameFile(a, b string) bool {
	if !strings.EqualFold(filepath.Base(a), filepath.Base(b)) { // which spares thousands of files a look at the disk
		return false
	}
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return errors.Join(firstErr, secondErr) == nil && os.SameFile(first, second)
}

func addOutput(cmd *cobra.Command, kinds string) *string {
	out := cmd.Flags().StringP("output", "o", "", "the `file` to write: "+kinds)
	cobra.CheckErr(cmd.MarkFlagRequired("output"))
	return out
}

// addShard returns what reads that flag, which gives nil if it is absent.
func addShard(cmd *cobra.Command, what string) (read func() (*pieces.Shard, error)) {
	text := cmd.Flags().String("shard", "", "render only share `I/N` of the "+what+", counted from 1")
	return func() (*pieces.Shard, error) {
		if !cmd.Flags().Changed("shard") {
			return nil, nil
		}
		first, second, _ := strings.Cut(*text, "/")
		n, nErr := typed.Whole(second, 1, 1e6)
		i, iErr := typed.Whole(first, 1, n)
		if nErr != nil || iErr != nil {
			return nil, fmt.Errorf("--shard: %s is not I/N with I from 1 to N", exact.Quote(*text))
		}
		return &pieces.Shard{I: int(i), N: int(n)}, nil
	}
}

// finishFlags are those of a picture that do not belong to its place.
type finishFlags struct {
	bits *int
	fit  *bool
	dpi  *string
}

func addFinishFlags(cmd *cobra.Command) finishFlags {
	return finishFlags{
		bits: cmd.Flags().Int("bits", 8, "the `bits` in a channel of a .png: 8 or 16"),
		fit:  cmd.Flags().Bool("fit", false, "fit the colors' offset and density to the view"),
		dpi:  cmd.Flags().String("dpi", "", "the resolution of a print, in `pixels` an inch (default 300 for a size in cm, mm or in)"),
	}
}

// resolution returns 0 if there is none.
func (f finishFlags) resolution() (int, error) {
	if *f.dpi == "" {
		return 0, nil
	}
	dpi, err := typed.DPI(*f.dpi)
	if err != nil {
		return 0, fmt.Errorf("--dpi: %w", err)
	}
	return dpi, nil
}

// sizeInPixels rewrites a --size that is that of a print.
func (f finishFlags) sizeInPixels(cmd *cobra.Command) error {
	size := cmd.Flag("size").Value
	if !typed.IsPrintSize(size.String()) {
		return nil
	}
	*f.dpi = cmp.Or(*f.dpi, fmt.Sprint(typed.DefaultDPI))
	dpi, err := f.resolution()
	if err != nil {
		return err
	}
	width, height, err := typed.PrintSize(size.String(), dpi)
	if err != nil {
		return fmt.Errorf("--size: %w", err)
	}
	return size.Set(fmt.Sprintf("%dx%d", width, height))
}

func (f finishFlags) job(cmd *cobra.Command, m *picture.Maker, l place.Location, samples int) (j picture.Job, err error) {
	j = picture.Job{Location: l, Samples: samples, SixteenBits: *f.bits == 16}
	if *f.bits != 8 && *f.bits != 16 {
		return j, fmt.Errorf("--bits: %d is not 8 or 16", *f.bits)
	}
	if j.DPI, err = f.resolution(); err == nil && *f.fit {
		j.Style, err = m.Fit(cmd.Context(), l)
	}
	return j, err
}

// save writes a job's file or, given a shard, its share of that.
func save(cmd *cobra.Command, out string, m *picture.Maker, j picture.Job, shard *pieces.Shard) (err error) {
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
	if shard != nil {
		err = export.SaveShard(cmd.Context(), out, m, j, *shard)
	} else {
		err = export.Save(cmd.Context(), out, m, j)
	}
	meter.erase()
	if err == nil && shard == nil {
		warn(cmd, export.Warnings(out, j.Location)...)
	}
	if err == nil {
		warn(cmd, warnings...)
	}
	return err
}
