package video

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/system/safefile"
)

// Save makes the video. If out ends in .mp4 the frames gather in a folder beside it, and a run without a shard joins
// them. It removes the folder once the MP4 has been read back whole. Otherwise out is the folder.
func (v Video) Save(
	ctx context.Context, m *picture.Maker, out string, shard *pieces.Shard, progress func(done float64),
) error {
	folder, err := folderFor(out)
	if err = cmp.Or(err, v.Validate()); err != nil {
		return err
	}
	if shard != nil || folder == out {
		return v.Render(ctx, m, folder, *cmp.Or(shard, new(pieces.All())), progress)
	}
	if err := cmp.Or(safefile.CanReplace(out), findEncoder(ctx)); err != nil {
		return err
	}
	if err := v.Render(ctx, m, folder, pieces.All(), progress); err != nil {
		return err
	}
	fill := func(temporary string) error { return v.encode(ctx, folder, temporary) }
	check := func(temporary string) error { return v.playThrough(ctx, temporary) }
	if err := safefile.Produce(folder, out, fill, check); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("%w; the frames are kept in %s, and the same command joins them", err, folder))
	}
	v.framesIn(folder).Remove()
	return nil
}

// Warnings says what Save cannot carry into a file of that name. It may have to wait for the system's fonts.
func (v Video) Warnings(out string) []string {
	warnings := v.textWarnings()
	if size := v.evenSize(); isMP4(out) && (size.X != v.View.Width || size.Y != v.View.Height) {
		const repeats = "an MP4 has even sides, so its last row or column repeats to make %dx%d"
		warnings = append(warnings, fmt.Sprintf(repeats, size.X, size.Y))
	}
	return warnings
}

const framesSuffix = ".frames"

// BegunIn returns the name under which a video was begun in a folder and not finished, or "". The extension is .mp4 or none.
func BegunIn(folder, extension string, v Video) string {
	for _, name := range pieces.NamesIn(folder, "*") {
		frames := filepath.Join(folder, name)
		out := strings.TrimSuffix(name, framesSuffix)
		manifest, err := os.ReadFile(filepath.Join(frames, manifestName))
		if err != nil || isMP4(out) != isMP4(extension) || string(manifest) != v.asBegunIn(frames).manifest() {
			continue
		}
		if isMP4(out) || len(pieces.NamesIn(frames, anyFrame)) < v.Frames() {
			return out
		}
	}
	return ""
}

func isMP4(out string) bool { return strings.EqualFold(filepath.Ext(out), ".mp4") }

// folderFor returns where the frames go. A new name that looks like a file's is refused, since it promises a format.
func folderFor(out string) (string, error) {
	if isMP4(out) {
		return out + framesSuffix, nil
	}
	extension := filepath.Ext(out)
	// These match .m4v, .prores and .3gp, but not the end of take.2 or of zoom-1.5e3.
	looksLikeAFile := regexp.MustCompile(`(?i)^\.([a-z][a-z\d]{1,5}|3g[p2]|26\d)$`).MatchString(extension)
	if info, err := os.Stat(out); looksLikeAFile && extension != framesSuffix && (err != nil || !info.IsDir()) {
		return "", fmt.Errorf("cannot write %s: give a name that ends in .mp4, or a folder for numbered PNGs, "+
			"which may end in a slash", out)
	}
	return out, nil
}
