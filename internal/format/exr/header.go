// Package exr reads OpenEXR files of scan lines, as "OpenEXR File Layout" describes them. It knows nothing of fractals.
package exr

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// Signature starts a file.
const Signature = "\x76\x2f\x31\x01"

// Limits on a header. A preview image is its largest part.
const (
	mostAttributes = 1000
	largestHeader  = 256 << 20
	largestValue   = 16 << 20 // of those that are kept
)

// Header has some of a file's attributes.
type Header struct {
	flags      uint32
	attributes map[string]attribute
}

type attribute struct {
	kind  string
	value []byte
}

func damaged(cause string) error { return errors.New("the picture is damaged: " + cause) }

// ReadHeader reads from the start of a file. It keeps the attributes that are named, and those that tell its layout.
func ReadHeader(r *bufio.Reader, names ...string) (h Header, err error) {
	names = append(names, "channels", "compression", "dataWindow")
	h.attributes = map[string]attribute{}
	_, err = r.Discard(len(Signature))
	if err = cmp.Or(err, binary.Read(r, binary.LittleEndian, &h.flags)); err != nil {
		return h, err
	}
	total := 0
	for range mostAttributes {
		name, err := readName(r)
		if err != nil || name == "" {
			return h, err
		}
		kind, err := readName(r)
		var size uint32
		if err = cmp.Or(err, binary.Read(r, binary.LittleEndian, &size)); err != nil {
			return h, err
		}
		total += int(min(size, largestHeader+1))
		switch {
		case total > largestHeader:
			return h, fmt.Errorf("the picture's header is larger than the limit of %d MB", largestHeader>>20)
		case !slices.Contains(names, name):
			_, err = r.Discard(int(size))
		case size > largestValue:
			err = fmt.Errorf("the picture's text is larger than the limit of %d MB", largestValue>>20)
		default:
			var value []byte
			value, err = io.ReadAll(io.LimitReader(r, int64(size)))
			h.attributes[name] = attribute{kind, value}
		}
		if err != nil {
			return h, err
		}
	}
	return h, fmt.Errorf("the picture's header has more than the limit of %d attributes", mostAttributes)
}

func readName(r *bufio.Reader) (string, error) {
	const longest = 255
	name, err := r.ReadSlice(0)
	if errors.Is(err, bufio.ErrBufferFull) || len(name) > longest+1 {
		return "", damaged("a name in its header has no end")
	}
	return strings.TrimSuffix(string(name), "\x00"), err
}

// Text returns an attribute that is a string.
func (h Header) Text(name string) (text string, ok bool) {
	a := h.attributes[name]
	return string(a.value), a.kind == "string"
}

// Whole returns one that is an int, or a string of digits.
func (h Header) Whole(name string) (n int64, ok bool) {
	a := h.attributes[name]
	if a.kind == "int" && len(a.value) == 4 {
		return int64(int32At(a.value)), true
	}
	n, err := strconv.ParseInt(string(a.value), 10, 64)
	return n, a.kind == "string" && err == nil
}

func int32At(data []byte) int { return int(int32(binary.LittleEndian.Uint32(data))) }

// The types of a channel.
const Uint, Half, Float = 0, 1, 2

// SizeOf returns the bytes in a number of such a type.
func SizeOf(kind int) int {
	if kind == Half {
		return 2
	}
	return 4
}

// channels returns them by name, and the bytes that all take for a pixel.
func (h Header) channels() (all map[string]channel, pixelSize int, err error) {
	const described = 16 // bytes: the type, a flag, and the sampling along each axis
	all = map[string]channel{}
	for rest := h.attributes["channels"].value; len(rest) > 0 && rest[0] != 0; {
		name, after, _ := bytes.Cut(rest, []byte{0})
		if len(after) < described || int32At(after) < Uint || int32At(after) > Float {
			return nil, 0, damaged("its list of channels cannot be read")
		}
		if int32At(after[8:]) != 1 || int32At(after[12:]) != 1 {
			return nil, 0, errors.New("a channel has fewer samples than there are pixels")
		}
		all[string(name)] = channel{kind: int32At(after), offset: pixelSize}
		pixelSize += SizeOf(int32At(after))
		rest = after[described:]
	}
	return all, pixelSize, nil
}
