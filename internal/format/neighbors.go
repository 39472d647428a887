package format

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"cardioid/internal/format/textfile"
)

// neighbors is the files of one folder, which an entry may name for its colors or its formula. It never leaves that
// folder, whatever a name says. It is not safe for concurrent use.
type neighbors struct {
	folder   string            // "" if there is none, as for a pasted text
	names    map[string]string // by their lower case, since DOS has no other; nil until they are needed
	formulas map[string]formulaBlocks
	spent    int // bytes that have been read
}

// mostOfNeighbors bounds those bytes.
const mostOfNeighbors = 4 * textfile.MaxBytes

func neighborsOf(path string) *neighbors {
	n := &neighbors{formulas: map[string]formulaBlocks{}}
	if path != "" {
		n.folder = filepath.Dir(path)
	}
	return n
}

func (n *neighbors) list() map[string]string {
	if n.names == nil {
		n.names = map[string]string{}
		files, _ := os.ReadDir(n.folder) // one that cannot be listed has none
		for _, file := range files {
			n.names[strings.ToLower(file.Name())] = file.Name()
		}
	}
	return n.names
}

// read returns the text of the file that the last part of a path names.
func (n *neighbors) read(name string) (string, error) {
	name, exists := n.list()[strings.ToLower(name[strings.LastIndexAny(name, `/\:`)+1:])]
	path := filepath.Join(n.folder, name)
	if info, err := os.Stat(path); !exists || err != nil || !info.Mode().IsRegular() || n.spent > mostOfNeighbors {
		return "", os.ErrNotExist
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, textfile.MaxBytes+1))
	if n.spent += len(data); err != nil {
		return "", err
	}
	return textfile.Decode(data)
}
