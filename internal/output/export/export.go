// Package export writes pictures, counts and locations to files, whole or not at all.
// Each format of pictures or counts is a file here, and a line in pictureFormats.
package export

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

// pictureFormats lists the formats of pictures and counts, in the order in which they are offered.
func pictureFormats() []fileFormat {
	return []fileFormat{
		pngFormat(),
		jpegFormat(),
		exrFormat(),
		npyFormat(),
		svgFormat(),
	}
}

// fileFormat describes a kind of file that Save writes.
type fileFormat struct {
	extensions []string // in lower case; the first is the one that is offered
	// write is given a valid job whose limit is chosen.
	write func(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error
	// banded stands in place of write, for a picture that can be resumed and shared out.
	banded *banded
	// allows, if set, refuses a job before any work is done.
	allows func(j picture.Job) error

	sixteenBits bool // it allows Job.SixteenBits
	channels    bool // it allows another than the count
	unflushed   bool // Save does not wait until the file is on the disk
}

// allFormats adds the texts that package format writes, which hold a location or its colors.
func allFormats() []fileFormat {
	all := pictureFormats()
	for _, extension := range format.Extensions() {
		all = append(all, textFormat(extension))
	}
	return all
}

func textFormat(extension string) fileFormat {
	write := func(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error {
		text, err := textOf(ctx, extension, m, j.Location)
		if err != nil {
			return err
		}
		_, err = io.WriteString(w, text)
		return err
	}
	return fileFormat{extensions: []string{extension}, write: write}
}

// textOf returns a location, whose limit is chosen, as nearly as another format holds it.
func textOf(ctx context.Context, extension string, m *picture.Maker, l place.Location) (string, error) {
	write := format.Writer(extension)
	adapted, _ := format.Adapt(extension, l)
	text, err := write(adapted) // which may refuse the formula, and so spare the fitting
	if err != nil || adapted.Style.Coloring == l.Style.Coloring {
		return text, err
	}
	adapted.Automatic = false
	if adapted.Style, err = m.Fit(ctx, adapted); err != nil {
		return "", err
	}
	return write(adapted)
}

// Warnings says what Save has not carried into a file of that name, and what it has left beside it.
func Warnings(path string, l place.Location) []string {
	_, warnings := format.Adapt(path, l)
	if f, _ := formatOf(path); f.banded != nil {
		for _, folder := range unfinished(path) {
			warnings = append(warnings, folder+" holds part of a picture with other settings; remove it, unless you mean to resume that")
		}
	}
	return warnings
}

// formatOf returns the format with the longest extension that a path ends in, so .f3.toml goes before .toml.
func formatOf(path string) (best fileFormat, found bool) {
	path = strings.ToLower(path)
	longest := 0
	for _, f := range allFormats() {
		for _, extension := range f.extensions {
			if len(extension) > longest && strings.HasSuffix(path, extension) {
				best = f
				longest = len(extension)
			}
		}
	}
	return best, longest > 0
}

// Knows reports whether Save can write a file of this name.
func Knows(path string) bool {
	_, found := formatOf(path)
	return found
}

// Formats lists the extensions that Save knows, for a message.
func Formats() string {
	return extensionsWhere(func(fileFormat) bool { return true })
}

// extensionsWhere lists those of the formats that pass a test, as in ".png, .jpg or .exr". Some format must.
func extensionsWhere(passes func(fileFormat) bool) string {
	var names []string
	for _, f := range allFormats() {
		if passes(f) {
			names = append(names, f.extensions[0])
		}
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// check returns an error if a job asks for something that the format does not allow.
func (f fileFormat) check(j picture.Job) error {
	if j.SixteenBits && !f.sixteenBits {
		allowed := extensionsWhere(func(other fileFormat) bool { return other.sixteenBits })
		return fmt.Errorf("16 bits are for a %s", allowed)
	}
	if cmp.Or(j.Channel, picture.Count) != picture.Count && !f.channels {
		allowed := extensionsWhere(func(other fileFormat) bool { return other.channels })
		return fmt.Errorf("the %s channel is for a %s", j.Channel, allowed)
	}
	if f.allows != nil {
		return f.allows(j)
	}
	return nil
}

// formatFor returns the format that a path's extension names, if that can hold a job.
func formatFor(path string, j picture.Job) (fileFormat, error) {
	f, found := formatOf(path)
	if !found {
		return f, fmt.Errorf("cannot write %s: the name must end in %s", path, Formats())
	}
	if err := cmp.Or(j.Validate(), j.CheckRaw()); err != nil {
		return f, err
	}
	if err := f.check(j); err != nil {
		return f, fmt.Errorf("cannot write %s: %w", path, err)
	}
	return f, safefile.CanReplace(path)
}

// withLimit chooses a job's limit, if that is automatic.
func withLimit(ctx context.Context, m *picture.Maker, j picture.Job) (_ picture.Job, err error) {
	o := m.Options(j.Location)
	o.OnReferenceShare = j.ReportReference
	j.Location, err = m.ChooseLimit(ctx, j.Location, o)
	return j, err
}

// Save writes a location in the format that the path's extension names. A picture that takes over a second gathers in a
// folder beside the path, from which a later call with the same job resumes.
func Save(ctx context.Context, path string, m *picture.Maker, j picture.Job) error {
	f, err := formatFor(path, j)
	if err != nil {
		return err
	}
	if f.banded != nil {
		return newPoster(path, *f.banded, j).save(ctx, path, m)
	}
	if j, err = withLimit(ctx, m, j); err != nil {
		return err
	}
	replace := safefile.Write
	if f.unflushed {
		replace = safefile.WriteUnflushed
	}
	return replace(path, func(w io.Writer) error { return f.write(ctx, w, m, j) })
}

// SaveShard makes a share of such a picture in its folder. Save then joins the shares.
func SaveShard(ctx context.Context, path string, m *picture.Maker, j picture.Job, shard pieces.Shard) error {
	f, err := formatFor(path, j)
	if err != nil {
		return err
	}
	if f.banded == nil {
		return fmt.Errorf("cannot write %s: shards are for a %s", path, extensionsWhere(func(other fileFormat) bool { return other.banded != nil }))
	}
	p := newPoster(path, *f.banded, j)
	p.patience = time.Time{}
	renderErr := p.render(ctx, m, shard)
	flushErr := p.flush() // even after an error, so that what was made is kept
	return cmp.Or(renderErr, flushErr)
}
