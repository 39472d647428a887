// Package safefile writes files whole or not at all.
package safefile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Write replaces the file at path by what fill writes. An old file is replaced only once the new one is on the
// disk and has been read back. If anything fails, what was there stays.
func Write(path string, fill func(io.Writer) error) error { return write("", path, true, fill) }

// WriteBy is Write with its temporary file in a folder beside the path, so that whatever clears that folder clears what a
// killed run leaves. It always waits for the disk, so that the folder can then be deleted.
func WriteBy(folder, path string, fill func(io.Writer) error) error {
	return write(folder, path, true, fill)
}

// WriteUnflushed is Write without the wait for the disk, which guards only against a power cut.
func WriteUnflushed(path string, fill func(io.Writer) error) error {
	return write("", path, false, fill)
}

// Produce is WriteBy for a file that another program fills, given its name. That program's word is no proof, so check
// must read the file back.
func Produce(folder, path string, fill, check func(temporary string) error) error {
	path, old, err := target(path)
	if err != nil {
		return err
	}
	return writeBeside(folder, path, true, func(file *os.File) error { return fill(file.Name()) }, func(temporary string) error {
		if err := check(temporary); err != nil {
			return err
		}
		return replace(temporary, path, old)
	})
}

// CanReplace returns the error that Write would begin with, so that long work need not come first.
func CanReplace(path string) error {
	path, _, err := target(path)
	if err != nil {
		return err
	}
	return writeBeside("", path, false, func(*os.File) error { return nil }, os.Remove)
}

// target follows links to the file that a write replaces, which is nil if there is none yet.
func target(path string) (resolved string, old fs.FileInfo, err error) {
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		path = linked
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return "", nil, Explain("write", path, err)
	}
	old, _ = os.Stat(path)
	if old != nil && !old.Mode().IsRegular() {
		return "", nil, fmt.Errorf("cannot write %s: it is not a plain file", path)
	}
	return path, old, nil
}

// write waits for the disk, and reads back, only where an old file or a folder is at stake.
func write(folder, path string, flush bool, fill func(io.Writer) error) error {
	path, old, err := target(path)
	if err != nil {
		return err
	}
	if old == nil && folder == "" {
		return writeBeside("", path, false, func(file *os.File) error { return fill(file) }, func(temporary string) error {
			return replace(temporary, path, nil)
		})
	}
	var written tally
	fillAndTally := func(file *os.File) error {
		written.to = file
		err := fill(&written)
		return cmp.Or(err, written.err)
	}
	return writeBeside(folder, path, flush, fillAndTally, func(temporary string) error {
		if err := written.readBack(temporary); err != nil {
			return err
		}
		return replace(temporary, path, old)
	})
}

// replace gives a finished file the permissions of the old one, if there is one, and its place.
func replace(temporary, path string, old fs.FileInfo) error {
	if old != nil {
		if err := os.Chmod(temporary, old.Mode().Perm()); err != nil {
			return err
		}
	}
	return putInPlace(temporary, path, os.Rename, time.Sleep)
}

// putInPlace renames a finished file. On Windows that fails while a viewer has the target open,
// so it is tried for a while, and then the file is kept under a numbered name.
func putInPlace(temporary, path string, rename func(from, to string) error, sleep func(time.Duration)) error {
	err := rename(temporary, path)
	for pause := 20 * time.Millisecond; err != nil && pause < time.Second; pause *= 2 {
		sleep(pause)
		err = rename(temporary, path)
	}
	if err == nil {
		return nil
	}
	kept, keepErr := renameToNew(temporary, path)
	if keepErr != nil {
		return err
	}
	return fmt.Errorf("%s cannot be replaced, perhaps since another program has it open; the new one is %s", path, kept)
}

// renameToNew gives a file the path, numbered if that is taken.
func renameToNew(temporary, path string) (used string, err error) {
	extension := filepath.Ext(path)
	used = path
	for n := 2; ; n++ {
		// Claiming the name first keeps two writers from both finding it free.
		claim, err := os.OpenFile(used, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			return used, errors.Join(claim.Close(), os.Rename(temporary, used))
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", err
		}
		used = fmt.Sprintf("%s-%d%s", strings.TrimSuffix(path, extension), n, extension)
	}
}

// WriteText is Write for text in hand.
func WriteText(path, text string) error {
	return Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// WriteNew is Write, except that it numbers the name if that is taken. It returns the path it used.
func WriteNew(path string, fill func(io.Writer) error) (used string, err error) {
	err = writeBeside("", path, false, func(file *os.File) error { return fill(file) }, func(temporary string) (err error) {
		used, err = renameToNew(temporary, path)
		return err
	})
	return used, err
}

// TemporaryPattern matches the names of temporary files, which a killed run leaves behind.
const TemporaryPattern = ".cardioid-*.part"

// temporaryName returns an unused hidden name beside path, or in a folder if that is beside it. A link may have led elsewhere.
func temporaryName(folder, path string) string {
	if !isBeside(folder, path) {
		folder = filepath.Dir(path)
	}
	return filepath.Join(folder, fmt.Sprintf(".cardioid-%016x.part", rand.Uint64()))
}

func isBeside(folder, path string) bool {
	resolved, err := filepath.EvalSymlinks(folder)
	if folder == "" || err != nil {
		return false
	}
	a, aErr := os.Stat(filepath.Dir(resolved))
	b, bErr := os.Stat(filepath.Dir(path))
	return aErr == nil && bErr == nil && os.SameFile(a, b)
}

// writeBeside fills a temporary file and hands it to place. If durable, a power cut cannot leave it empty.
func writeBeside(folder, path string, durable bool, fill func(*os.File) error, place func(temporary string) error) error {
	file, err := os.OpenFile(temporaryName(folder, path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return Explain("write", path, err)
	}
	if err = fill(file); err == nil && durable {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = place(file.Name())
	}
	if err != nil {
		_ = os.Remove(file.Name()) // the first error is the one to report
	}
	return Explain("write", path, err)
}

// Explain rewords an error of the file system around the path that the user knows. Others pass unchanged.
func Explain(verb, path string, err error) error {
	var pathErr *fs.PathError
	var linkErr *os.LinkError
	switch {
	case errors.As(err, &pathErr):
		return fmt.Errorf("cannot %s %s: %w", verb, path, pathErr.Err)
	case errors.As(err, &linkErr):
		return fmt.Errorf("cannot %s %s: %w", verb, path, linkErr.Err)
	}
	return err
}
