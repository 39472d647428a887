package video

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/system/desktop"
)

// errNoFFmpeg reports that an MP4 cannot be made on this machine.
var errNoFFmpeg = errors.New("an MP4 needs ffmpeg: install it " +
	"(apt install ffmpeg, brew install ffmpeg or winget install ffmpeg), or give a folder for numbered PNGs")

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

// evenSize is that of the MP4, whose colors are held for pairs of pixels.
func (v Video) evenSize() image.Point {
	return image.Pt(v.View.Width+v.View.Width%2, v.View.Height+v.View.Height%2)
}

// encode feeds ffmpeg through a pipe, so that no name of the user's is read as an option or a pattern.
func (v Video) encode(ctx context.Context, folder, path string) error {
	// The frames are sRGB. Newer versions of ffmpeg take the tags from the filter, and older ones from the options.
	filters := "scale=out_color_matrix=bt709:out_range=tv,format=yuv420p," +
		"setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1"
	size := v.evenSize()
	if right, bottom := size.X-v.View.Width, size.Y-v.View.Height; right+bottom > 0 {
		const repeatEdges = "format=gbrp,pad=%d:%d,fillborders=right=%d:bottom=%d:mode=smear,"
		filters = fmt.Sprintf(repeatEdges, size.X, size.Y, right, bottom) + filters
	}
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
	frameErr, pipeErr := v.feed(pipe, folder)
	err = cmp.Or(pipe.Close(), command.Wait(), pipeErr)
	return cmp.Or(frameErr, withComplaint("ffmpeg could not write the video", err, complaint.String()))
}

// feed returns the error of a frame that is not whole, or else that of the pipe.
func (v Video) feed(w io.Writer, folder string) (frameErr, pipeErr error) {
	for n := 0; n < v.Frames() && frameErr == nil && pipeErr == nil; n++ {
		var frame []byte
		frame, frameErr = v.framesIn(folder).Read(n)
		_, pipeErr = w.Write(frame)
	}
	return frameErr, pipeErr
}

// withComplaint explains an error of ffmpeg's, if there is one, by the first thing that it said.
func withComplaint(failure string, err error, complaint string) error {
	if err == nil {
		return nil
	}
	first, _, _ := strings.Cut(strings.TrimSpace(complaint), "\n")
	return fmt.Errorf("%s (%s)", failure, cmp.Or(strings.TrimSpace(first), err.Error()))
}

// playThrough decodes an MP4, and returns an error unless it has every frame.
// ffmpeg exits with 0 when the end of a file does not fit on the disk.
func (v Video) playThrough(ctx context.Context, path string) error {
	const failure = "the new video does not play whole, so the disk may be full"
	command, err := ffmpeg(ctx, "-nostdin", "-xerror", "-err_detect", "explode",
		"-f", "mp4", "-i", "file:"+path, "-f", "framecrc", "-")
	if err != nil {
		return err
	}
	var complaint bytes.Buffer
	command.Stderr = &complaint
	list, err := command.Output()
	frames := bytes.Count(list, []byte("\n0,")) // each has a line that starts with its stream's number
	if err == nil && frames != v.Frames() {
		err = fmt.Errorf("it has %d frames of %d", frames, v.Frames())
	}
	return withComplaint(failure, err, complaint.String())
}
