package settings

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"cardioid/internal/format/textfile"
	"cardioid/internal/system/safefile"
)

const (
	interfaceName    = "interface.toml"
	interfaceVersion = 1
	// LeastSize and MostSize bound the size of the controls and their text, where 1 is the usual.
	LeastSize, MostSize = 0.8, 3
)

// InterfaceSize returns the size that the user has chosen. It is 1 if there is none, or if the file cannot be read.
func (s Store) InterfaceSize() (float64, error) {
	const mostBytes = 1 << 16
	path := filepath.Join(string(s), interfaceName)
	info, err := os.Stat(path)
	if s == "" || errors.Is(err, fs.ErrNotExist) {
		return 1, nil
	}
	if err != nil || !info.Mode().IsRegular() || info.Size() > mostBytes {
		return 1, fmt.Errorf("%s is not a small file of settings", path)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return 1, safefile.Explain("read", path, err)
	}
	size, err := parseInterfaceSize(data)
	if err != nil {
		return 1, fmt.Errorf("%s: %w", path, err)
	}
	return size, nil
}

func parseInterfaceSize(data []byte) (float64, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return 0, err
	}
	var file struct {
		Version int
		Size    float64
	}
	switch err := textfile.TOML(text, &file); {
	case err != nil:
		return 0, err
	case file.Version != interfaceVersion:
		return 0, fmt.Errorf("the version is %d, and this release reads %d", file.Version, interfaceVersion)
	case !(file.Size >= LeastSize && file.Size <= MostSize):
		return 0, fmt.Errorf("the size %g is not between %g and %d", file.Size, LeastSize, MostSize)
	}
	return file.Size, nil
}

// SaveInterfaceSize records it.
func (s Store) SaveInterfaceSize(size float64) error {
	folder, err := s.folder("")
	if err != nil {
		return err
	}
	text := fmt.Sprintf("version = %d\nsize = %.2f\n", interfaceVersion, size)
	return safefile.WriteText(filepath.Join(folder, interfaceName), text)
}
