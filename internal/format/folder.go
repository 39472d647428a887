package format

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"cardioid/internal/system/safefile"
)

// Limits on a folder, with those within it.
const (
	maxFolderFiles   = 200_000 // of any kind
	maxFolderEntries = 50_000
)

// archiveExtensions are those of the files that are read in a folder.
const archiveExtensions = ".par .frm .xpf .kfr .toml .fct .imt .l .ifs"

// OpenFolder reads the places and figures in a folder and in those within it, as one document. A file that cannot be
// read is a refused entry. It reports the share done, from several goroutines at once.
func OpenFolder(ctx context.Context, folder string, report func(done float64)) (Document, error) {
	paths, err := archiveFiles(ctx, folder)
	if err != nil {
		return Document{}, err
	}
	byFile := make([][]Entry, len(paths))
	var next, entries atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			s := sourceAt("")
			for ctx.Err() == nil && entries.Load() <= maxFolderEntries {
				i := int(next.Add(1) - 1)
				if i >= len(paths) {
					return
				}
				s = s.movedTo(paths[i])
				byFile[i] = s.entriesForFolder()
				entries.Add(int64(len(byFile[i])))
				report(float64(i) / float64(len(paths)))
			}
		})
	}
	workers.Wait()
	d := Document{Format: "Folder", Entries: slices.Concat(byFile...)}
	switch {
	case ctx.Err() != nil:
		return d, ctx.Err()
	case len(d.Entries) > maxFolderEntries:
		return d, fmt.Errorf("%s has more than the limit of %d entries", filepath.Base(folder), maxFolderEntries)
	case len(d.Entries) == 0:
		return d, fmt.Errorf("%s has no place in a file that ends in one of: %s", filepath.Base(folder), archiveExtensions)
	}
	return d, nil
}

// archiveFiles lists them in order. It passes over hidden files and folders, and follows no link within the folder.
func archiveFiles(ctx context.Context, folder string) (paths []string, err error) {
	seen := 0
	err = filepath.WalkDir(folder+string(filepath.Separator), func(path string, file fs.DirEntry, err error) error {
		isTop := seen == 0
		seen++
		switch {
		case err != nil && isTop:
			return safefile.Explain("read", folder, err)
		case seen > maxFolderFiles:
			return fmt.Errorf("%s has more than the limit of %d files", filepath.Base(folder), maxFolderFiles)
		case err != nil || isTop:
		case strings.HasPrefix(file.Name(), ".") && file.IsDir():
			return fs.SkipDir
		case strings.HasPrefix(file.Name(), "."):
		case file.Type().IsRegular() && slices.Contains(strings.Fields(archiveExtensions), strings.ToLower(filepath.Ext(path))):
			paths = append(paths, path)
		}
		return ctx.Err()
	})
	return paths, err
}

// entriesForFolder returns those of its file that can be shown alone. A file in no known format has none.
func (s source) entriesForFolder() []Entry {
	d, err := s.open()
	switch {
	case errors.Is(err, ErrUnknown):
		return nil
	case err != nil:
		d.Entries = []Entry{{Name: s.name(), Err: err}}
	}
	for i := range d.Entries {
		d.Entries[i].File, d.Entries[i].Journey = s.path, nil
	}
	return slices.DeleteFunc(d.Entries, func(e Entry) bool { return e.Err == nil && !e.HasView })
}
