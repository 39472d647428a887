package export

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"iter"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/system/safefile"
)

// banded is a format whose bands are encoded each by itself, and joined at the end.
type banded struct {
	// encode is given a valid job whose limit is chosen. It hands over a piece for each band that the job wants.
	encode func(ctx context.Context, m *picture.Maker, j picture.Job, keep func(top int, piece []byte) error) error
	join   func(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job, all iter.Seq2[[]byte, error]) error
}

// poster is a picture on its way to such a file. Its pieces wait in memory at first, so that a quick one leaves no trace.
type poster struct {
	banded
	job      picture.Job
	manifest string
	folder   pieces.Folder
	created  bool           // the folder
	held     map[int][]byte // the pieces that are not in it
	heldSize int
	patience time.Time // until which they may wait
}

// What may wait in memory.
const (
	longestHeld = time.Second
	mostHeld    = 32 << 20 // bytes
)

const partsSuffix = ".parts"

func newPoster(path string, b banded, j picture.Job) *poster {
	p := &poster{banded: b, job: j, manifest: manifestOf(j), held: map[int][]byte{}, patience: time.Now().Add(longestHeld)}
	p.folder = pieces.Folder{
		Path: path + suffixOf(p.manifest), Manifest: "poster.toml", Pattern: "band-%04d.part",
		Count: (j.View.Height + j.BandRows() - 1) / j.BandRows(), IsWhole: endsWithItsSum,
	}
	return p
}

// manifestOf describes all that decides a poster's pieces.
func manifestOf(j picture.Job) string {
	const table = "%s\n[poster]\nversion = 1\nsamples = %d\nsixteen_bits = %t\noverlays = %t\nband_rows = %d\n"
	l := j.Location
	if l.Automatic {
		l.Iterations = 0
	}
	manifest := fmt.Sprintf(table, format.Text(l), j.Samples, j.SixteenBits, j.Overlaid, j.BandRows())
	if l.ShowsRaw() { // which no text describes
		manifest += fmt.Sprintf("raw = '%08x'\n", l.Raw.Checksum)
	}
	return manifest
}

// suffixOf names a folder for its manifest. So no other picture's pieces can be taken for its own, or be lost to it.
func suffixOf(manifest string) string {
	sum := sha256.Sum256([]byte(manifest))
	return fmt.Sprintf(".%x%s", sum[:4], partsSuffix)
}

// A piece's file ends with the CRC-32 of the rest.
const sumSize = 4

func withSum(piece []byte) []byte {
	return binary.BigEndian.AppendUint32(piece, crc32.ChecksumIEEE(piece))
}

func endsWithItsSum(file []byte) bool {
	end := len(file) - sumSize
	return end > 0 && binary.BigEndian.Uint32(file[end:]) == crc32.ChecksumIEEE(file[:end])
}

// render makes those of a shard's pieces that the folder lacks, and chooses the job's limit.
func (p *poster) render(ctx context.Context, m *picture.Maker, shard pieces.Shard) (err error) {
	missing := make([]bool, p.folder.Count)
	first, end := p.folder.Share(shard)
	for n := first; n < end && ctx.Err() == nil; n++ {
		missing[n] = !p.folder.Has(n)
	}
	if p.job, err = withLimit(ctx, m, p.job); err != nil || !slices.Contains(missing, true) {
		return cmp.Or(err, ctx.Err())
	}
	j := p.job
	j.Wanted = missing
	err = p.encode(ctx, m, j, p.keep)
	if ctx.Err() != nil && time.Now().After(p.patience) {
		_ = p.flush() // the interruption is the error to report
	}
	return err
}

func (p *poster) keep(top int, piece []byte) error {
	p.held[top/p.job.BandRows()] = piece
	p.heldSize += len(piece)
	if p.folder.Count == 1 || p.heldSize < mostHeld && time.Now().Before(p.patience) {
		return nil
	}
	return p.flush()
}

// flush moves what is held to the folder.
func (p *poster) flush() error {
	if !p.created && len(p.held) > 0 {
		if err := p.folder.Create(p.manifest); err != nil {
			return err
		}
		p.created = true
	}
	for _, n := range slices.Sorted(maps.Keys(p.held)) {
		if err := p.folder.Write(n, withSum(p.held[n])); err != nil {
			return err
		}
		delete(p.held, n)
	}
	return nil
}

// all yields the pieces in order.
func (p *poster) all(ctx context.Context) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		for n := range p.folder.Count {
			piece, err := p.held[n], ctx.Err()
			if piece == nil && err == nil {
				piece, err = p.folder.Read(n)
				piece = piece[:max(0, len(piece)-sumSize)]
			}
			if !yield(piece, err) {
				return
			}
		}
	}
}

// save makes what is missing, joins all in the file, and only then removes the folder.
func (p *poster) save(ctx context.Context, path string, m *picture.Maker) error {
	if err := p.render(ctx, m, pieces.All()); err != nil {
		return err
	}
	fill := func(w io.Writer) error { return p.join(ctx, w, m, p.job, p.all(ctx)) }
	if _, err := os.Stat(p.folder.Path); err != nil {
		return safefile.Write(path, fill)
	}
	if err := safefile.WriteBy(p.folder.Path, path, fill); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("%w; the bands are kept in %s, and the same command joins them", err, p.folder.Path))
	}
	p.folder.Remove()
	return nil
}

// BegunIn returns the name, with an extension, under which a job was begun in a folder and not finished, or "".
func BegunIn(folder, extension string, j picture.Job) string {
	suffix := suffixOf(manifestOf(j))
	names := pieces.NamesIn(folder, "*"+extension+suffix)
	if len(names) == 0 {
		return ""
	}
	return strings.TrimSuffix(names[0], suffix)
}

// unfinished lists the folders of other pictures that were bound for a path.
func unfinished(path string) (folders []string) {
	ours := regexp.MustCompile(`^` + regexp.QuoteMeta(strings.ToValidUTF8(filepath.Base(path), "")) + `\.[\da-f]{8}\` + partsSuffix + `$`)
	return slices.DeleteFunc(pieces.NamesIn(filepath.Dir(path), "*"+partsSuffix), func(name string) bool { return !ours.MatchString(name) })
}
