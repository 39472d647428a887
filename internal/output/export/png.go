package export

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash"
	"hash/adler32"
	"hash/crc32"
	"image"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/klauspost/compress/flate"
)

// pngWriter takes a picture a band at a time. It compresses each band in pieces, on every core:
// deflate streams that end at a byte boundary can be laid end to end.
type pngWriter struct {
	w       io.Writer
	err     error
	sum     hash.Hash32 // of the filtered rows
	depth   int         // bytes in a channel
	lastRow []byte
	pieces  []pngPiece
}

type pngPiece struct {
	filtered   []byte
	compressed bytes.Buffer
	deflater   *flate.Writer
}

// pieceBytes is fixed, so that the file does not depend on the number of threads.
const pieceBytes = 1 << 19

// EncodePNG writes a whole picture, with text in it unless that is empty.
func EncodePNG(w io.Writer, picture *image.RGBA, text string) error {
	p := newPNG(w, picture.Rect.Size(), text, 0, 1)
	return cmp.Or(p.band(picture.Pix, picture.Stride, picture.Rect.Dy()), p.close())
}

func newPNG(w io.Writer, size image.Point, text string, threads, depth int) *pngWriter {
	p := &pngWriter{w: w, sum: adler32.New(), depth: depth, lastRow: make([]byte, 4*depth*size.X)}
	p.pieces = make([]pngPiece, min(16, cmp.Or(threads, runtime.GOMAXPROCS(0))))
	_, p.err = io.WriteString(w, "\x89PNG\r\n\x1a\n")
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(size.X)), uint32(size.Y))
	p.chunk("IHDR", append(header, byte(8*depth), 2, 0, 0, 0)) // RGB
	p.chunk("sRGB", []byte{0})
	if text != "" {
		p.chunk("iTXt", []byte("Cardioid\x00\x00\x00\x00\x00"+text))
	}
	p.chunk("IDAT", []byte{0x78, 0x5e}) // zlib's header
	return p
}

func (p *pngWriter) chunk(kind string, data []byte) {
	sum := crc32.Update(crc32.ChecksumIEEE([]byte(kind)), crc32.IEEETable, data)
	for _, part := range [][]byte{append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), kind...), data, binary.BigEndian.AppendUint32(nil, sum)} {
		if p.err == nil {
			_, p.err = p.w.Write(part)
		}
	}
}

func (p *pngWriter) band(pixels []byte, stride, height int) error {
	row := func(y int) []byte {
		if y < 0 {
			return p.lastRow
		}
		return pixels[y*stride:][:len(p.lastRow)]
	}
	rows := max(1, pieceBytes/len(p.lastRow))
	for top := 0; top < height && p.err == nil; {
		var workers sync.WaitGroup
		used := 0
		for ; used < len(p.pieces) && top < height; used, top = used+1, top+rows {
			piece, first, end := &p.pieces[used], top, min(top+rows, height)
			workers.Go(func() { piece.compress(row, first, end, p.depth) })
		}
		workers.Wait()
		for i := range used {
			p.sum.Write(p.pieces[i].filtered)
			p.chunk("IDAT", p.pieces[i].compressed.Bytes())
		}
	}
	copy(p.lastRow, row(height-1))
	return p.err
}

// compress uses the filter that subtracts the row above, which is nearly the best here and by far the quickest.
func (p *pngPiece) compress(row func(y int) []byte, first, end, depth int) {
	const filterUp, level = 2, 3
	size := (end - first) * (1 + len(row(first))/4*3)
	p.filtered = slices.Grow(p.filtered[:0], size)[:size]
	out := p.filtered
	for y := first; y < end; y++ {
		out[0], out = filterUp, out[1:]
		for pixel, above := row(y), row(y-1); depth == 2 && len(pixel) >= 8; pixel, above, out = pixel[8:], above[8:], out[6:] {
			for i := range 6 {
				out[i] = pixel[i] - above[i]
			}
		}
		for pixel, above := row(y), row(y-1); depth == 1 && len(pixel) >= 4 && len(above) >= 4; pixel, above, out = pixel[4:], above[4:], out[3:] {
			out[2], out[1], out[0] = pixel[2]-above[2], pixel[1]-above[1], pixel[0]-above[0]
		}
	}
	if p.deflater == nil {
		p.deflater, _ = flate.NewWriter(nil, level) // the level is valid
	}
	p.compressed.Reset()
	p.deflater.Reset(&p.compressed)
	_, _ = p.deflater.Write(p.filtered) // a buffer cannot fail
	_ = p.deflater.Flush()
}

func (p *pngWriter) close() error {
	p.chunk("IDAT", p.sum.Sum([]byte{1, 0, 0, 0xff, 0xff})) // an empty last block, then the checksum
	p.chunk("IEND", nil)
	return p.err
}
