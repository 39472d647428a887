package video

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"cardioid/internal/format"
	"cardioid/internal/output/expmap"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

const manifestName = "video.toml"

// manifest is in version 1 for a zoom, 2 for a journey, and 3 for either with motion blur or finer raw data.
func (v Video) manifest() string {
	finer := ""
	if v.RawFolder != "" {
		finer = expmap.FinerIn(v.RawFolder, v.Location, v.Samples)
	}
	version := func(plain int) string {
		if v.Blur > 0 || finer != "" {
			return fmt.Sprintf("version = 3\nblur = %g\nraw = '%s'", v.Blur, finer)
		}
		return fmt.Sprint("version = ", plain)
	}
	if v.Journey != nil {
		const table = "%s\n[video]\n%s\nfps = %d\nwidth = %d\nheight = %d\nsamples = %d\ncaptions = %t\noverlays = %t\n"
		return fmt.Sprintf(table, format.JourneyText(newTimeline(v).route), version(2), v.FPS, v.View.Width, v.View.Height, v.Samples, v.Captions, v.Overlaid)
	}
	v.Overlays, v.Pins = place.Overlays{}, place.Pins{}
	if v.Automatic {
		v.Iterations = 0
	}
	return fmt.Sprintf("%s\n[video]\n%s\nfps = %d\nspeed = %g\nsamples = %d\n", format.Text(v.Location), version(1), v.FPS, v.Speed, v.Samples)
}

// asBegunIn returns the video without fading, if that is how a folder has it. The same command gave that in earlier releases.
func (v Video) asBegunIn(folder string) Video {
	unfaded := v
	unfaded.Style.Fade = 0
	if v.Journey != nil {
		unfaded.Journey = new(*v.Journey)
		unfaded.Journey.Stops = slices.Clone(v.Journey.Stops)
		for i := range unfaded.Journey.Stops {
			unfaded.Journey.Stops[i].Style.Fade = 0
		}
	}
	if old, _ := os.ReadFile(filepath.Join(folder, manifestName)); string(old) == unfaded.manifest() {
		return unfaded
	}
	return v
}

// checkMark reports whether the folder is marked as this video's. One that holds another's frames is an error.
// A mark that is lost or damaged is made again, if the frames prove to be ours.
func (v Video) checkMark(ctx context.Context, folder string, m *picture.Maker) (bool, error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return false, fmt.Errorf("cannot create %s: it is a file, not a folder", folder)
	}
	const advice = "remove it or choose another name"
	path := filepath.Join(folder, manifestName)
	old, err := os.ReadFile(path)
	// A manifest of any version ends with its table.
	whole := regexp.MustCompile(`(?m)^\[video\]\nversion = \d+\n[^\x00]*^(samples = \d+|overlays = \w+)\n\z`)
	switch {
	case err != nil && !errors.Is(err, os.ErrNotExist):
		return false, safefile.Explain("read", path, err)
	case string(old) == v.manifest():
		return true, nil
	case whole.Match(old) && !strings.HasPrefix(v.manifest(), string(old)):
		return false, fmt.Errorf("%s holds the frames of another video; %s", folder, advice)
	}
	names := pieces.NamesIn(folder, anyFrame)
	remnant := strings.TrimRight(string(old), "\x00")
	if len(names) == 0 && strings.HasPrefix(v.manifest(), remnant) {
		return false, nil
	}
	if ours, err := v.wouldPaint(ctx, folder, names, m); !ours {
		return false, cmp.Or(err, fmt.Errorf("%s holds the frames of another video, or its %s is damaged; %s",
			folder, manifestName, advice))
	}
	return true, safefile.WriteText(path, v.manifest())
}

// wouldPaint reports whether some frames, if any is whole, are just what this video has there. Of a zoom it paints
// only the last, which depends on every setting. Each frame of a journey may depend on another stop.
func (v Video) wouldPaint(ctx context.Context, folder string, names []string, m *picture.Maker) (bool, error) {
	if v.Journey == nil {
		slices.Reverse(names)
	}
	own := &picture.Maker{Threads: m.Threads} // which leaves the run's as it is
	own.Renderer.CacheFolder = m.Renderer.CacheFolder
	proven, frames := false, v.newFrameMaker(own)
	for _, name := range names {
		var n int
		if _, err := fmt.Sscanf(name, strings.Replace(anyFrame, "*", "%d", 1), &n); err != nil || n < 0 || n >= v.Frames() {
			return false, nil //nolint:nilerr // it is no frame of ours
		}
		found, err := v.framesIn(folder).Read(n)
		if err != nil {
			continue
		}
		err = frames.paint(ctx, frames.next, n)
		frames.advance()
		proven = err == nil && bytes.Equal(frames.file(), found)
		if !proven || v.Journey == nil {
			return proven, err
		}
	}
	return proven, nil
}

// claim marks the folder as this video's, unless a shard has done so.
func (v Video) claim(ctx context.Context, folder string, m *picture.Maker) error {
	if owned, err := v.checkMark(ctx, folder, m); owned || err != nil {
		return err
	}
	return v.framesIn(folder).Create(v.manifest())
}
