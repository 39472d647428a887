package export

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"hash"
	"hash/adler32"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/klauspost/compress/flate"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
)

func pngFormat() fileFormat {
	return fileFormat{extensions: []string{".png"}, write: writePNG, sixteenBits: true}
}

func writePNG(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error {
	depth := 1
	if j.SixteenBits {
		depth = 2
	}
	p := newPNG(w, image.Pt(j.View.Width, j.View.Height), format.Text(j.Location), m.Threads, depth)
	emit := func(band *image.RGBA) error { return p.band(band.Pix, band.Stride, band.Rect.Dy()) }
	if j.SixteenBits {
		j.Emit16 = func(band *image.RGBA64) error { return p.band(band.Pix, band.Stride, band.Rect.Dy()) }
		emit = func(*image.RGBA) error { return nil }
	}
	if err := m.Bands(ctx, j, emit); err != nil {
		return err
	}
	return p.close()
}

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
	deflaters  map[int]*flate.Writer // by level
}

// pieceBytes is fixed, so that the file does not depend on the number of threads.
const pieceBytes = 1 << 19

// EncodePNG writes a whole picture, with text in it unless that is empty.
func EncodePNG(w io.Writer, picture *image.RGBA, text string) error {
	p := newPNG(w, picture.Rect.Size(), text, 0, 1)
	return cmp.Or(p.band(picture.Pix, picture.Stride, picture.Rect.Dy()), p.close())
}

// IsWholePNG reports whether a file is a PNG of some size, with every chunk's checksum right, up to its end.
func IsWholePNG(data []byte, size image.Point) bool {
	const framing = 12 // a chunk's length, kind and checksum
	config, err := png.DecodeConfig(bytes.NewReader(data))
	if err != nil || image.Pt(config.Width, config.Height) != size {
		return false
	}
	for rest := data[len(format.PNGSignature):]; len(rest) >= framing; {
		length := int64(binary.BigEndian.Uint32(rest))
		if length > int64(len(rest)-framing) {
			return false
		}
		chunk := rest[4 : 8+length]
		if crc32.ChecksumIEEE(chunk) != binary.BigEndian.Uint32(rest[8+length:]) {
			return false
		}
		rest = rest[framing+length:]
		if string(chunk) == "IEND" {
			return len(rest) == 0
		}
	}
	return false
}

func newPNG(w io.Writer, size image.Point, text string, threads, depth int) *pngWriter {
	p := &pngWriter{w: w, sum: adler32.New(), depth: depth, lastRow: make([]byte, 4*depth*size.X)}
	p.pieces = make([]pngPiece, min(16, cmp.Or(threads, runtime.GOMAXPROCS(0))))
	_, p.err = io.WriteString(w, format.PNGSignature)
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
	head := append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), kind...)
	tail := binary.BigEndian.AppendUint32(nil, sum)
	for _, part := range [][]byte{head, data, tail} {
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
		for ; used < len(p.pieces) && top < height; used++ {
			piece := &p.pieces[used]
			first := top
			end := min(top+rows, height)
			workers.Go(func() { piece.compress(row, first, end, p.depth) })
			top = end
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
	const filterUp = 2
	rowSize := 1 + len(row(first))/4*3 // the filter's number, and three channels of the four
	size := (end - first) * rowSize
	p.filtered = slices.Grow(p.filtered[:0], size)[:size]
	subtract := subtractRGB8
	if depth == 2 {
		subtract = subtractRGB16
	}
	for y := first; y < end; y++ {
		out := p.filtered[(y-first)*rowSize:]
		out[0] = filterUp
		subtract(out[1:], row(y), row(y-1))
	}
	deflater := p.deflaterAt(levelFor(p.filtered))
	p.compressed.Reset()
	deflater.Reset(&p.compressed)
	_, _ = deflater.Write(p.filtered) // a buffer cannot fail
	_ = deflater.Flush()
}

// levelFor looks at a sample of some filtered rows. Dither and detail leave few repeats, and to seek those would take
// twice the time for a twentieth of the size. But where much is flat, repeats are most of the gain.
func levelFor(filtered []byte) int {
	const (
		seeksRepeats = 2     // a level
		spacing      = 509   // bytes between samples; a prime, so that they fall in all columns
		pixel, run   = 3, 13 // a sample is flat if a run of bytes repeats a pixel later
		muchFlat     = 0.4
	)
	flat, seen := 0.0, 0.0
	for at := 0; at+pixel+run <= len(filtered); at += spacing {
		seen++
		if bytes.Equal(filtered[at:][:run], filtered[at+pixel:][:run]) {
			flat++
		}
	}
	if flat >= muchFlat*seen {
		return seeksRepeats
	}
	return flate.HuffmanOnly
}

func (p *pngPiece) deflaterAt(level int) *flate.Writer {
	if p.deflaters == nil {
		p.deflaters = map[int]*flate.Writer{}
	}
	if p.deflaters[level] == nil {
		p.deflaters[level], _ = flate.NewWriter(nil, level) // the level is valid
	}
	return p.deflaters[level]
}

// subtractRGB8 writes the bytewise difference of two rows of RGBA, without the alpha.
func subtractRGB8(out, row, above []byte) {
	const tops = 0x8080808080808080
	done := 0 // pixels, which it takes two at a time while the eight bytes that it writes fit
	for ; 3*done+8 <= len(out) && 4*done+8 <= len(row); done += 2 {
		a, b := binary.LittleEndian.Uint64(row[4*done:4*done+8]), binary.LittleEndian.Uint64(above[4*done:4*done+8])
		// With its top bit set first, no byte borrows from the next. That bit is then put right.
		both := ((a | tops) - (b &^ tops)) ^ ((a ^ ^b) & tops)
		binary.LittleEndian.PutUint64(out[3*done:3*done+8], both&0xffffff|both>>32<<24)
	}
	out, row, above = out[3*done:], row[4*done:], above[4*done:]
	for len(out) >= 3 && len(row) >= 4 && len(above) >= 4 { // testing all three spares the checks of bounds
		out[0] = row[0] - above[0]
		out[1] = row[1] - above[1]
		out[2] = row[2] - above[2]
		out = out[3:]
		row = row[4:]
		above = above[4:]
	}
}

// subtractRGB16 is subtractRGB8 for two bytes a channel.
func subtractRGB16(out, row, above []byte) {
	for pixel := range len(row) / 8 {
		for i := range 6 {
			out[6*pixel+i] = row[8*pixel+i] - above[8*pixel+i]
		}
	}
}

func (p *pngWriter) close() error {
	p.chunk("IDAT", p.sum.Sum([]byte{1, 0, 0, 0xff, 0xff})) // an empty last block, then the checksum
	p.chunk("IEND", nil)
	return p.err
}
