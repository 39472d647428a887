package export

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"image"
	"image/png"
	"io"
	"iter"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/klauspost/compress/flate"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
)

func pngFormat() fileFormat {
	return fileFormat{extensions: []string{".png"}, banded: &banded{encodePNGBands, joinPNG}, sixteenBits: true}
}

// depthOf returns the bytes in a channel.
func depthOf(j picture.Job) int {
	if j.SixteenBits {
		return 2
	}
	return 1
}

func encodePNGBands(ctx context.Context, m *picture.Maker, j picture.Job, keep func(top int, piece []byte) error) error {
	e := newPNGEncoder(j.View.Width, m.Threads, depthOf(j))
	emit := func(band *image.RGBA) error { return keep(band.Rect.Min.Y, e.encode(band.Pix, band.Stride, band.Rect)) }
	if j.SixteenBits {
		j.Emit16 = func(band *image.RGBA64) error {
			return keep(band.Rect.Min.Y, e.encode(band.Pix, band.Stride, band.Rect))
		}
		emit = func(*image.RGBA) error { return nil }
	}
	return m.Bands(ctx, j, emit)
}

func joinPNG(_ context.Context, w io.Writer, _ *picture.Maker, j picture.Job, all iter.Seq2[[]byte, error]) error {
	return writePNG(w, pngHead(image.Pt(j.View.Width, j.View.Height), format.TextForPicture(j.Location), depthOf(j), j.DPI), all)
}

// pngEncoder compresses bands, each in runs of rows on every core: deflate streams that end at a byte boundary can be laid
// end to end. A band's piece is the Adler-32 of its filtered rows, their length, and then its chunks.
type pngEncoder struct {
	depth   int // bytes in a channel
	zeroRow []byte
	runs    []pngRun
}

const pngPieceHead = 4 + 8 // bytes

type pngRun struct {
	filtered   []byte
	compressed bytes.Buffer
	deflaters  map[int]*flate.Writer // by level
}

// runBytes is fixed, so that the file does not depend on the number of threads.
const runBytes = 1 << 19

// EncodePNG writes a whole picture, with text in it unless that is empty.
func EncodePNG(w io.Writer, picture *image.RGBA, text string) error {
	piece := newPNGEncoder(picture.Rect.Dx(), 0, 1).encode(picture.Pix, picture.Stride, picture.Rect.Sub(picture.Rect.Min))
	return writePNG(w, pngHead(picture.Rect.Size(), text, 1, 0), func(yield func([]byte, error) bool) { yield(piece, nil) })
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

func appendChunk(file []byte, kind string, data []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(data)))
	start := len(file)
	file = append(append(file, kind...), data...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[start:]))
}

func pairOf(x, y int) []byte {
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(x)), uint32(y))
}

// pngHead returns all that comes before the first band.
func pngHead(size image.Point, text string, depth, dpi int) []byte {
	const rgb, inMeters, metersInAnInch = 2, 1, 0.0254
	head := appendChunk([]byte(format.PNGSignature), "IHDR", append(pairOf(size.X, size.Y), byte(8*depth), rgb, 0, 0, 0))
	head = appendChunk(head, "sRGB", []byte{0})
	if perMeter := int(math.Round(float64(dpi) / metersInAnInch)); dpi > 0 {
		head = appendChunk(head, "pHYs", append(pairOf(perMeter, perMeter), inMeters))
	}
	if text != "" {
		head = appendChunk(head, "iTXt", []byte("Cardioid\x00\x00\x00\x00\x00"+text))
	}
	return appendChunk(head, "IDAT", []byte{0x78, 0x5e}) // zlib's header
}

func writePNG(w io.Writer, head []byte, all iter.Seq2[[]byte, error]) error {
	if _, err := w.Write(head); err != nil {
		return err
	}
	sum := adler32.Checksum(nil)
	for piece, err := range all {
		if err != nil {
			return err
		}
		sum = adlerOfBoth(sum, binary.BigEndian.Uint32(piece), binary.BigEndian.Uint64(piece[4:]))
		if _, err := w.Write(piece[pngPieceHead:]); err != nil {
			return err
		}
	}
	lastBlock := binary.BigEndian.AppendUint32([]byte{1, 0, 0, 0xff, 0xff}, sum) // which is empty
	_, err := w.Write(appendChunk(appendChunk(nil, "IDAT", lastBlock), "IEND", nil))
	return err
}

// adlerOfBoth returns the checksum of two texts end to end, given the length of the second. A checksum is a, which is 1
// plus the sum of the bytes, and b, the sum of a after each byte. So the first text raises each a of the second by its a − 1.
func adlerOfBoth(first, second uint32, length uint64) uint32 {
	const modulus = 65521
	raise := (uint64(first&0xffff) + modulus - 1) % modulus
	a := (uint64(second&0xffff) + raise) % modulus
	b := (uint64(first>>16) + uint64(second>>16) + length%modulus*raise) % modulus
	return uint32(b<<16 | a)
}

func newPNGEncoder(width, threads, depth int) *pngEncoder {
	runs := make([]pngRun, min(16, cmp.Or(threads, runtime.GOMAXPROCS(0))))
	return &pngEncoder{depth: depth, zeroRow: make([]byte, 4*depth*width), runs: runs}
}

// encode returns a band's piece.
func (e *pngEncoder) encode(pixels []byte, stride int, band image.Rectangle) []byte {
	row := func(y int) []byte {
		if y < 0 {
			return e.zeroRow
		}
		return pixels[y*stride:][:len(e.zeroRow)]
	}
	piece, sum, length := make([]byte, pngPieceHead), adler32.New(), 0
	rows := max(1, runBytes/len(e.zeroRow))
	for top := 0; top < band.Dy(); {
		var workers sync.WaitGroup
		used := 0
		for ; used < len(e.runs) && top < band.Dy(); used++ {
			run := &e.runs[used]
			first := top
			end := min(top+rows, band.Dy())
			workers.Go(func() { run.compress(row, first, end, e.depth, band.Min.Y > 0) })
			top = end
		}
		workers.Wait()
		for i := range used {
			sum.Write(e.runs[i].filtered)
			length += len(e.runs[i].filtered)
			piece = appendChunk(piece, "IDAT", e.runs[i].compressed.Bytes())
		}
	}
	binary.BigEndian.PutUint32(piece, sum.Sum32())
	binary.BigEndian.PutUint64(piece[4:], uint64(length))
	return piece
}

// compress uses the filter that subtracts the row above, which is nearly the best here and by far the quickest.
// A band that follows another does not know the row above it, so its first row has no filter.
func (p *pngRun) compress(row func(y int) []byte, first, end, depth int, follows bool) {
	const filterNone, filterUp = 0, 2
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
		if y == 0 && follows {
			out[0] = filterNone
		}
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

func (p *pngRun) deflaterAt(level int) *flate.Writer {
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
