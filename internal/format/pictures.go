package format

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"cardioid/internal/format/exr"
	"cardioid/internal/format/textfile"
)

// PNGSignature starts a PNG file.
const PNGSignature = "\x89PNG\r\n\x1a\n"

const jpegSignature = "\xff\xd8\xff"

var (
	errNoLocation = errors.New("the picture carries no place")
	errCutShort   = errors.New("the picture is damaged: it ends before any place")
)

// textIn returns a text file's bytes, or the text that a picture carries.
func textIn(file io.Reader) (text []byte, err error) {
	r := bufio.NewReader(file)
	head, _ := r.Peek(len(PNGSignature)) // an error shows again at the next read
	switch {
	case string(head) == PNGSignature:
		text, err = pngText(r)
	case bytes.HasPrefix(head, []byte(jpegSignature)):
		text, err = jpegText(r)
	case bytes.HasPrefix(head, []byte(exr.Signature)):
		text, err = exrText(r)
	case bytes.HasPrefix(head, []byte("II*\x00")) || bytes.HasPrefix(head, []byte("MM\x00*")):
		text, err = tiffText(file)
	case bytes.HasPrefix(head, []byte("GIF87a")) || bytes.HasPrefix(head, []byte("GIF89a")):
		return nil, refuseGIF(r)
	default:
		if err := refuseBinary(r); err != nil {
			return nil, err
		}
		return readBounded(r)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	return text, err
}

// readBounded reads one byte more than a text may have, so that decoding can refuse it.
func readBounded(r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, textfile.MaxBytes+1))
}

func pngText(r *bufio.Reader) ([]byte, error) {
	for skip := len(PNGSignature); ; {
		var head struct {
			Length uint32
			Kind   [4]byte
		}
		_, err := r.Discard(skip)
		if err = errors.Join(err, binary.Read(r, binary.BigEndian, &head)); err != nil {
			return nil, err
		}
		kind := string(head.Kind[:])
		skip = int(head.Length&(1<<31-1)) + 4
		if kind == "IEND" {
			return nil, errNoLocation
		}
		start, _ := r.Peek(len("Cardioid") + 1)
		keyword, _, _ := bytes.Cut(start, []byte{0})
		if !slices.Contains([]string{"tEXt", "zTXt", "iTXt"}, kind) || !slices.Contains([]string{"Cardioid", "Comment", "Metadata"}, string(keyword)) {
			continue
		}
		if skip > textfile.MaxBytes {
			return nil, fmt.Errorf("the picture's text is larger than the limit of %d MB", textfile.MaxBytes>>20)
		}
		chunk := make([]byte, skip)
		if _, err := io.ReadFull(r, chunk); err != nil {
			return nil, err
		}
		data, sum := chunk[:head.Length], binary.BigEndian.Uint32(chunk[head.Length:])
		if crc32.Update(crc32.ChecksumIEEE(head.Kind[:]), crc32.IEEETable, data) != sum {
			return nil, errors.New("the picture is damaged: its text fails its checksum")
		}
		text, err := unpack(kind, data)
		skip = 0
		hasKeys := bytes.ContainsAny(text, "=:(") && bytes.ContainsAny(text, "\r\n")
		if err != nil || hasKeys || (source{text: string(text), shelf: newShelf()}).refusal() != nil {
			return text, err // a one-line comment is some editor's
		}
	}
}

func unpack(kind string, data []byte) ([]byte, error) {
	_, data, _ = bytes.Cut(data, []byte{0})
	if kind == "tEXt" || len(data) < 2 {
		return data, nil
	}
	compressed := kind == "zTXt" || data[0] == 1
	if data = data[1:]; kind == "iTXt" { // then a method, a language and a translated keyword
		_, data, _ = bytes.Cut(data[1:], []byte{0})
		_, data, _ = bytes.Cut(data, []byte{0})
	}
	if !compressed {
		return data, nil
	}
	inflated, err := zlib.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	return readBounded(inflated)
}

// jpegText joins the comments, since one holds less than 64 KB.
func jpegText(r *bufio.Reader) (text []byte, err error) {
	const comment, startOfScan = 0xfffe, 0xffda
	if _, err := r.Discard(2); err != nil {
		return nil, err
	}
	for len(text) <= textfile.MaxBytes {
		var head struct{ Marker, Length uint16 }
		if err := binary.Read(r, binary.BigEndian, &head); err != nil {
			return nil, err
		}
		if head.Marker == startOfScan || head.Marker < 0xff00 || head.Length < 2 {
			break
		}
		segment := make([]byte, head.Length-2)
		if _, err := io.ReadFull(r, segment); err != nil {
			return nil, err
		}
		if head.Marker == comment {
			text = append(text, segment...)
		}
	}
	if len(text) == 0 {
		return nil, errNoLocation
	}
	return text, nil
}
