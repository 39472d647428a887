package video

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"cardioid/internal/format"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

const manifestName = "video.toml"

// manifest is in version 1 for a zoom, and 2 for a journey.
func (v Video) manifest() string {
	if v.Journey != nil {
		const table = "%s\n[video]\nversion = 2\nfps = %d\nwidth = %d\nheight = %d\nsamples = %d\ncaptions = %t\noverlays = %t\n"
		return fmt.Sprintf(table, format.JourneyText(newTimeline(v).route), v.FPS, v.View.Width, v.View.Height, v.Samples, v.Captions, v.Overlaid)
	}
	v.Overlays, v.Pin = place.Overlays{}, nil
	if v.Automatic {
		v.Iterations = 0
	}
	return fmt.Sprintf("%s\n[video]\nversion = 1\nfps = %d\nspeed = %g\nsamples = %d\n", format.Text(v.Location), v.FPS, v.Speed, v.Samples)
}

// owns reports whether the folder is marked as this video's. One that holds another's frames is an error.
func (v Video) owns(folder string) (bool, error) {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return false, fmt.Errorf("cannot create %s: it is a file, not a folder", folder)
	}
	old, err := os.ReadFile(filepath.Join(folder, manifestName))
	if string(old) == v.manifest() {
		return true, nil
	}
	_, framesErr := os.Stat(filepath.Join(folder, fmt.Sprintf(framePattern, 0)))
	if errors.Is(err, os.ErrNotExist) && errors.Is(framesErr, os.ErrNotExist) {
		return false, nil
	}
	return false, fmt.Errorf("%s holds the frames of another video; remove it or choose another name", folder)
}

// claim marks the folder as this video's, unless a shard has done so.
func (v Video) claim(folder string) error {
	if owned, err := v.owns(folder); owned || err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return safefile.Explain("create", folder, err)
	}
	return safefile.WriteText(filepath.Join(folder, manifestName), v.manifest())
}
