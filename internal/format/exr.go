package format

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"cardioid/internal/format/textfile"
)

// EXRSignature starts an OpenEXR file.
const EXRSignature = "\x76\x2f\x31\x01"

// Limits on an OpenEXR header. A preview image is its largest part.
const (
	mostEXRAttributes = 1000
	largestEXRHeader  = 256 << 20
)

// exrText returns the location in the header of an OpenEXR file: ours, or else another explorer's. It reads no pixel.
func exrText(r *bufio.Reader) (text []byte, err error) {
	carriers := []string{"KallesFraktaler2+", "Fraktaler3", "Cardioid"} // the last is preferred
	if _, err := r.Discard(len(EXRSignature) + 4); err != nil {
		return nil, err
	}
	best, total := -1, 0
	for range mostEXRAttributes {
		name, err := exrName(r)
		if err == nil && name == "" && text == nil {
			err = errNoLocation
		}
		if err != nil || name == "" {
			return text, err
		}
		kind, err := exrName(r)
		var size uint32
		if err = cmp.Or(err, binary.Read(r, binary.LittleEndian, &size)); err != nil {
			return nil, err
		}
		total += int(min(size, largestEXRHeader+1))
		switch rank := slices.Index(carriers, name); {
		case total > largestEXRHeader:
			return nil, fmt.Errorf("the picture's header is larger than the limit of %d MB", largestEXRHeader>>20)
		case rank <= best || kind != "string":
			_, err = r.Discard(int(size))
		case size > textfile.MaxBytes:
			err = fmt.Errorf("the picture's text is larger than the limit of %d MB", textfile.MaxBytes>>20)
		default:
			best = rank
			text, err = io.ReadAll(io.LimitReader(r, int64(size)))
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, fmt.Errorf("the picture's header has more than the limit of %d attributes", mostEXRAttributes)
}

func exrName(r *bufio.Reader) (string, error) {
	const longest = 255
	name, err := r.ReadSlice(0)
	if errors.Is(err, bufio.ErrBufferFull) || len(name) > longest+1 {
		return "", errors.New("the picture is damaged: a name in its header has no end")
	}
	return strings.TrimSuffix(string(name), "\x00"), err
}
