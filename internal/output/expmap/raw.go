package expmap

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"cardioid/internal/format"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
	"cardioid/render"
)

// rawFolder keeps the samples of a map, as an EXR for each pass of each ring.
type rawFolder struct {
	path    string
	sampler *sampler // of the video that began it
}

const (
	rawManifest = "zoom.toml"
	rawVersion  = 1
	// rawTable follows the place in a manifest. Its limit is that of the last frame.
	rawTable   = "\n[raw]\nversion = %d\nsamples = %d\nlimit = %d\n"
	ringFormat = "ring%+07d-%d-%03d.exr" // by its number, its halvings and its pass
	anyRing    = "ring*.exr"
)

// KeepIn has the map take its samples from a folder, and keep there those that it lacks.
// The folder may be that of the same zoom in other colors, or in a larger size.
func (m *Map) KeepIn(ctx context.Context, folder string) error {
	own, err := readRawManifest(folder)
	if errors.Is(err, os.ErrNotExist) {
		own, err = &m.sampler, m.beginRaw(ctx, folder)
	}
	if err != nil {
		return err
	}
	if err := own.checkServes(&m.sampler); err != nil {
		return fmt.Errorf("%s cannot serve this video: %w", folder, err)
	}
	own.maker = m.maker
	m.layout, m.limits[0] = own.layout, own.limits[0]
	m.raw = &rawFolder{folder, own}
	return nil
}

// beginRaw writes the manifest of a new folder.
func (m *Map) beginRaw(ctx context.Context, folder string) error {
	if o := m.Options(); o.ModulusAfter > 0 || m.Has(place.Converging) {
		return errors.New("raw data cannot hold the modulus coloring, or a formula that converges; leave out --raw")
	}
	if len(pieces.NamesIn(folder, anyRing)) > 0 {
		return fmt.Errorf("%s holds raw data, but has lost its %s; remove it or choose another name", folder, rawManifest)
	}
	limit, err := m.limitAt(ctx, 0)
	if err != nil {
		return err
	}
	l := m.Unpinned()
	if l.Automatic {
		l.Iterations = 0
	}
	return pieces.Folder{Path: folder, Manifest: rawManifest}.Create(format.Text(l) + fmt.Sprintf(rawTable, rawVersion, m.samples, limit))
}

// readRawManifest returns the sampler that it describes, without a maker.
func readRawManifest(folder string) (*sampler, error) {
	path := filepath.Join(folder, rawManifest)
	text, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil, err
	} else if err != nil {
		return nil, safefile.Explain("read", path, err)
	}
	s, err := parseRawManifest(string(text))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return s, nil
}

func parseRawManifest(text string) (*sampler, error) {
	var version, samples int
	var limit int64
	start := max(0, strings.LastIndex(text, "\n[raw]\n"))
	_, err := fmt.Sscanf(text[start:], rawTable, &version, &samples, &limit)
	if version > rawVersion {
		return nil, fmt.Errorf("it is in version %d, which needs a newer Cardioid", version)
	}
	if err != nil || version < 1 || samples < 1 || samples > picture.MaxSamples || limit < 1 || limit > render.MaxIterations {
		return nil, errors.New("its table [raw] is damaged")
	}
	document, err := format.Read(strings.NewReader(text[:start]), "")
	if err != nil {
		return nil, err
	}
	entry, err := document.Pick("")
	if err != nil {
		return nil, err
	}
	return &sampler{Location: entry.Location, layout: layoutFor(entry.View.Width, entry.View.Height, samples), limits: map[int]int64{0: limit}}, nil
}

// checkServes returns an error that says why the samples of s are not all that another needs.
func (s *sampler) checkServes(other *sampler) error {
	own, wanted := s.View, other.View
	bailoutOf := func(s *sampler) float64 { return cmp.Or(s.Bailout, s.View.Formula.Bailout()) }
	switch {
	case !own.Equal(other.Resized(own.Width, own.Height).View):
		return errors.New("it is of a zoom into another view")
	case s.Automatic != other.Automatic || !s.Automatic && s.Iterations != other.Iterations || bailoutOf(s) != bailoutOf(other):
		return errors.New("it has another iteration limit or bailout")
	case wanted.Width > own.Width || wanted.Height > own.Height || other.samples > s.samples:
		return fmt.Errorf("it is for at most %dx%d pixels, with --samples %d", own.Width, own.Height, s.samples)
	}
	kept, needed := s.Options().Texture, other.Options()
	if needed.ModulusAfter > 0 || needed.Texture.Kind != render.NoTexture && needed.Texture != kept {
		return errors.New("it has no channel with the texture that these colors need; it keeps only that of the coloring and grain with which it was begun")
	}
	return nil
}

// samplesOf returns those of a pass. It takes and keeps any that are missing or damaged.
func (r *rawFolder) samplesOf(ctx context.Context, key ringKey, pass int) (*render.Frame, error) {
	// Near the start, only a smaller video needs a ring's coarse levels. They are kept now, so that it need not iterate.
	coarse := r.sampler.keyOf(key.number, r.sampler.coarsest())
	if _, err := os.Stat(r.pathOf(coarse, pass)); err != nil {
		if err := r.keep(ctx, coarse, pass); err != nil {
			return nil, err
		}
	}
	f, err := r.read(ctx, key, pass)
	_, isOfTheDisk := errors.AsType[*fs.PathError](err)
	if err == nil || ctx.Err() != nil || isOfTheDisk && !errors.Is(err, fs.ErrNotExist) {
		return f, cmp.Or(ctx.Err(), err)
	}
	if err := r.keep(ctx, key, pass); err != nil {
		return nil, err
	}
	return r.read(ctx, key, pass) // so that a frame is the same in the run that keeps it and in the next
}

func (r *rawFolder) pathOf(key ringKey, pass int) string {
	return filepath.Join(r.path, fmt.Sprintf(ringFormat, key.number, key.halvings, pass))
}

func (r *rawFolder) read(ctx context.Context, key ringKey, pass int) (*render.Frame, error) {
	s := r.sampler
	return format.ReadRing(ctx, r.pathOf(key, pass), render.Frame{
		View: s.viewOf(key), Stride: 1, Rect: s.regionOf(key), RingRows: s.rowsAt(key.halvings),
		Jitter: picture.Jitters(s.samples)[pass], Texture: s.Options().Texture,
	})
}

func (r *rawFolder) keep(ctx context.Context, key ringKey, pass int) error {
	s := r.sampler
	o := s.maker.Options(s.Location)
	o.Distances = true // so that any shading can be tried
	f, err := s.sample(ctx, key, picture.Jitters(s.samples)[pass], o)
	if err != nil {
		return err
	}
	return safefile.Write(r.pathOf(key, pass), func(w io.Writer) error { return export.EncodeRing(w, f) })
}

// FinerIn describes the raw data in a folder, if it is finer than that of a video, whose frames it then changes.
func FinerIn(folder string, l place.Location, samples int) string {
	own, err := readRawManifest(folder) // KeepIn reports its errors
	if err != nil || own.layout == layoutFor(l.View.Width, l.View.Height, samples) {
		return ""
	}
	return fmt.Sprintf("%d rows, %d high, %d samples", own.rows, own.height, own.samples)
}
