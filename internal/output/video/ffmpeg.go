package video

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/output/picture"
	"cardioid/internal/system/desktop"
	"cardioid/internal/system/safefile"
)

// errNoFFmpeg reports that an MP4 cannot be made on this machine.
var errNoFFmpeg = errors.New("an MP4 needs ffmpeg: install it " +
	"(apt install ffmpeg, brew install ffmpeg or winget install ffmpeg), or give a folder for numbered PNGs")

// Save makes the video. If out ends in .mp4 the frames gather in a folder beside it, and a run
// without a shard joins them and removes the folder. Otherwise out is the folder.
func (v Video) Save(
	ctx context.Context, m *picture.Maker, out string, shard *Shard, progress func(done float64),
) error {
	extension := strings.ToLower(filepath.Ext(out))
	mp4 := extension == ".mp4"
	folder := out
	if mp4 {
		folder = out + ".frames"
	} else if slices.Contains([]string{".mov", ".avi", ".mkv", ".webm", ".gif", ".png"}, extension) {
		return fmt.Errorf("cannot write %s: give a name that ends in .mp4, or a folder for numbered PNGs", out)
	}
	if err := v.Validate(); err != nil {
		return err
	}
	if shard != nil {
		return v.Render(ctx, m, folder, *shard, progress)
	}
	if mp4 {
		if err := cmp.Or(safefile.CanReplace(out), findEncoder(ctx)); err != nil {
			return err
		}
	}
	if err := v.Render(ctx, m, folder, Shard{1, 1}, progress); err != nil || !mp4 {
		return err
	}
	if err := v.join(ctx, folder, out); err != nil {
		return err
	}
	leftovers, _ := filepath.Glob(filepath.Join(folder, safefile.TemporaryPattern))
	for n := range v.Frames() {
		leftovers = append(leftovers, filepath.Join(folder, fmt.Sprintf(framePattern, n)))
	}
	for _, path := range append(leftovers, filepath.Join(folder, manifestName), folder) {
		_ = os.Remove(path) // the video is made; whatever else the folder holds is the user's
	}
	return nil
}

const encoder = "libx264"

func ffmpeg(ctx context.Context, arguments ...string) (*exec.Cmd, error) {
	path, err := desktop.FindProgram("ffmpeg")
	if err != nil {
		return nil, errNoFFmpeg
	}
	return desktop.Command(ctx, path, append([]string{"-v", "error"}, arguments...)...), nil
}

func findEncoder(ctx context.Context) error {
	command, err := ffmpeg(ctx, "-encoders")
	if err != nil {
		return err
	}
	list, err := command.Output()
	if err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("ffmpeg does not run: %w", err))
	}
	if !slices.Contains(strings.Fields(string(list)), encoder) {
		return errors.New("this ffmpeg lacks the " + encoder + " encoder: " +
			"install a full build, or give a folder for numbered PNGs")
	}
	return nil
}

func (v Video) join(ctx context.Context, folder, out string) error {
	return safefile.Produce(out, func(temporary string) error { return v.encode(ctx, folder, temporary) })
}

// encode feeds ffmpeg through a pipe, so that no name of the user's is read as an option or a pattern.
func (v Video) encode(ctx context.Context, folder, path string) error {
	// The frames are sRGB. Newer versions of ffmpeg take the tags from the filter, and older ones from the options.
	const filters = "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:out_range=tv,format=yuv420p," +
		"setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1"
	command, err := ffmpeg(ctx, "-y",
		"-f", "image2pipe", "-c:v", "png", "-framerate", strconv.Itoa(v.FPS), "-i", "-", "-vf", filters,
		"-color_range", "tv", "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
		"-c:v", encoder, "-crf", "17", "-movflags", "+faststart", "-f", "mp4", "file:"+path)
	if err != nil {
		return err
	}
	var complaint bytes.Buffer
	command.Stderr = &complaint
	pipe, err := command.StdinPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	feedErr := v.feed(pipe, folder)
	if err := cmp.Or(pipe.Close(), command.Wait(), feedErr); err != nil {
		first, _, _ := strings.Cut(complaint.String(), "\n")
		return cmp.Or(ctx.Err(), fmt.Errorf("ffmpeg failed (%w) %s; the frames are kept in %s", err, first, folder))
	}
	return nil
}

func (v Video) feed(w io.Writer, folder string) error {
	for n := range v.Frames() {
		frame, err := os.ReadFile(filepath.Join(folder, fmt.Sprintf(framePattern, n)))
		if err == nil {
			_, err = w.Write(frame)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
