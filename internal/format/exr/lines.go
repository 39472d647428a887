package exr

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/klauspost/compress/zlib"
)

// Layout is how a file's pixels are stored.
type Layout struct {
	Width, Height int

	top         int // the number of its first line
	compression int
	channels    map[string]channel
	pixelSize   int
}

type channel struct {
	kind   int
	offset int // the bytes that the channels before it take for a pixel
}

// The compressions that are read. Kalles Fraktaler and Fraktaler 3 write ZIP.
const uncompressed, rle, zipOfOneLine, zip = 0, 1, 2, 3

// Layout returns that of the header's file, or the reason why its pixels cannot be read.
func (h Header) Layout() (l Layout, err error) {
	const tiledDeepOrMultipart, mostLineBytes = 0x1a00, 16 << 20
	window, compression := h.attributes["dataWindow"].value, h.attributes["compression"].value
	switch {
	case h.flags&tiledDeepOrMultipart != 0:
		return l, errors.New("it is in tiles or parts, and only one of scan lines is read")
	case len(window) != 16 || len(compression) != 1:
		return l, damaged("its header does not give its size")
	case compression[0] > zip:
		return l, errors.New("its compression is not ZIP, ZIPS, RLE or none")
	}
	l = Layout{top: int32At(window[4:]), compression: int(compression[0])}
	l.Width = int32At(window[8:]) - int32At(window) + 1
	l.Height = int32At(window[12:]) - l.top + 1
	l.channels, l.pixelSize, err = h.channels()
	if err == nil && (min(l.Width, l.Height, l.pixelSize) < 1 || l.Width > mostLineBytes/l.pixelSize) {
		err = fmt.Errorf("its size of %dx%d is empty, or a line is over the limit of %d MB", l.Width, l.Height, mostLineBytes>>20)
	}
	return l, err
}

// Has reports whether there is a channel of a name.
func (l Layout) Has(name string) bool {
	_, ok := l.channels[name]
	return ok
}

// Line is one of a picture: all of one channel, and then all of the next.
type Line struct {
	*Layout
	data []byte
}

// Channel sets a number for each pixel. Any of a uint's values is exact. A channel that is absent is 0.
func (l Line) Channel(name string, numbers []float64) {
	c, ok := l.channels[name]
	if !ok {
		clear(numbers)
		return
	}
	data := l.data[c.offset*l.Width:]
	for x := range numbers {
		switch c.kind {
		case Uint:
			numbers[x] = float64(binary.LittleEndian.Uint32(data[4*x:]))
		case Half:
			numbers[x] = fromHalf(binary.LittleEndian.Uint16(data[2*x:]))
		default:
			numbers[x] = float64(math.Float32frombits(binary.LittleEndian.Uint32(data[4*x:])))
		}
	}
}

// fromHalf reads a sign, 5 bits of exponent and 10 of fraction. It gives a large number for an infinity.
func fromHalf(bits uint16) float64 {
	exponent, fraction := int(bits>>10&31), float64(bits&1023)
	if exponent > 0 {
		fraction += 1024
	}
	return math.Copysign(math.Ldexp(fraction, max(exponent, 1)-25), float64(int16(bits)))
}

// ReadLines reads all that follows the header, and lends each line to a function, in the file's order. An error from that ends it.
func (l Layout) ReadLines(r *bufio.Reader, use func(y int, line Line) error) error {
	rows := 1 // in a block
	if l.compression == zip {
		rows = 16
	}
	blocks, lineSize := (l.Height+rows-1)/rows, l.Width*l.pixelSize
	if _, err := r.Discard(8 * blocks); err != nil { // their offsets
		return cutShort(err)
	}
	var stored, block []byte
	seen := make([]bool, blocks)
	for range blocks {
		var head struct{ Y, Size int32 }
		if err := binary.Read(r, binary.LittleEndian, &head); err != nil {
			return cutShort(err)
		}
		top := int(head.Y) - l.top
		size := min(rows, l.Height-top) * lineSize
		if top < 0 || top >= l.Height || top%rows != 0 || seen[top/rows] || head.Size < 0 || int(head.Size) > size {
			return damaged("a block of its lines is out of place")
		}
		seen[top/rows] = true
		stored = slices.Grow(stored[:0], int(head.Size))[:head.Size]
		block = slices.Grow(block[:0], size)[:size]
		_, err := io.ReadFull(r, stored)
		if err = cmp.Or(cutShort(err), l.expand(block, stored)); err != nil {
			return err
		}
		for row := range size / lineSize {
			if err := use(top+row, Line{&l, block[row*lineSize:]}); err != nil {
				return err
			}
		}
	}
	return nil
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return damaged("it ends before its last line")
	}
	return err
}

// expand fills a block. One that compression would not have made smaller is stored as it is. Any other has its even bytes
// and then its odd ones, each as 128 more than its step from the one before.
func (l Layout) expand(block, stored []byte) error {
	if len(stored) == len(block) {
		copy(block, stored)
		return nil
	}
	var steps []byte
	switch l.compression {
	case rle:
		steps = expandRuns(stored, len(block))
	case zipOfOneLine, zip:
		steps = inflate(stored, len(block))
	}
	if len(steps) != len(block) {
		return damaged("a block of its lines cannot be expanded")
	}
	last, evens := byte(128), (len(block)+1)/2
	for i, step := range steps {
		last += step - 128
		if i < evens {
			block[2*i] = last
		} else {
			block[2*(i-evens)+1] = last
		}
	}
	return nil
}

// inflate returns a little over so many bytes at most, or nil if its checksum is wrong.
func inflate(stored []byte, size int) []byte {
	r, err := zlib.NewReader(bytes.NewReader(stored))
	if err != nil {
		return nil
	}
	expanded := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := expanded.ReadFrom(io.LimitReader(r, int64(size)+1)); err != nil {
		return nil
	}
	return expanded.Bytes()
}

// expandRuns reads a count n and then either a byte to repeat n + 1 times or, if n is negative, −n bytes.
func expandRuns(stored []byte, size int) (expanded []byte) {
	for len(stored) >= 2 && len(expanded) <= size {
		n := int(int8(stored[0]))
		if n >= 0 {
			expanded = append(expanded, bytes.Repeat(stored[1:2], n+1)...)
			stored = stored[2:]
			continue
		}
		end := min(1-n, len(stored))
		expanded = append(expanded, stored[1:end]...)
		stored = stored[end:]
	}
	return expanded
}
