package export

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/lucasb-eyer/go-colorful"

	"cardioid/internal/format"
	"cardioid/internal/format/exr"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

func exrFormat() fileFormat {
	return fileFormat{extensions: []string{".exr"}, banded: &banded{encodeEXRBands, joinEXR}, allows: hasCounts}
}

// The conventions of Kalles Fraktaler and Fraktaler 3. The counts are Fraktaler 3's, which are one more than the other's.
const (
	exrBias   = 1024 // is added to each count
	exrInside = math.MaxUint64
)

// exrChannel is one number of each pixel, as its bits.
type exrChannel struct {
	name string
	kind int
	bits func(p exrPixel) uint32
}

type exrPixel struct {
	color    color.RGBA64
	count    uint64
	fraction float32
	away     complex64
	texture  float32
}

// exrChannels are in the order of their names, as the format wants. N + NF − IterationsBias is the continuous count.
func exrChannels(limit int64, texture render.Texture) []exrChannel {
	linear := func(v uint16) uint32 {
		light, _, _ := colorful.Color{R: float64(v) / math.MaxUint16}.LinearRgb()
		return half(light)
	}
	counts := []exrChannel{{"N", exr.Uint, func(p exrPixel) uint32 { return uint32(p.count) }}}
	if limit+exrBias >= math.MaxUint32-1 {
		counts[0].name = "N0"
		counts = append(counts, exrChannel{"N1", exr.Uint, func(p exrPixel) uint32 { return uint32(p.count >> 32) }})
	}
	var textures []exrChannel
	if texture.Kind != render.NoTexture {
		textures = []exrChannel{{format.TextureChannel, exr.Float, func(p exrPixel) uint32 { return math.Float32bits(p.texture) }}}
	}
	return slices.Concat([]exrChannel{
		{"B", exr.Half, func(p exrPixel) uint32 { return linear(p.color.B) }},
		{"DEX", exr.Float, func(p exrPixel) uint32 { return math.Float32bits(real(p.away)) }},
		{"DEY", exr.Float, func(p exrPixel) uint32 { return math.Float32bits(-imag(p.away)) }},
		{"G", exr.Half, func(p exrPixel) uint32 { return linear(p.color.G) }},
	}, counts, []exrChannel{
		{"NF", exr.Float, func(p exrPixel) uint32 { return math.Float32bits(p.fraction) }},
		{"R", exr.Half, func(p exrPixel) uint32 { return linear(p.color.R) }},
	}, textures)
}

// half returns the bits of the nearest 16-bit float to a number from 0 to 1.
func half(x float64) uint32 {
	const leastNormal = 0x1p-14
	if x < leastNormal {
		return uint32(x*0x1p24 + 0.5)
	}
	return (math.Float32bits(float32(x)) - (127-15)<<23 + 1<<12) >> 13
}

func int32s(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.LittleEndian.AppendUint32(data, uint32(v))
	}
	return data
}

// exrHeader is the start of a file, to which attributes can be added.
type exrHeader struct {
	bytes    []byte
	lines    int
	lineSize int
}

func newEXRHeader(channels []exrChannel, size image.Point, limit int64) *exrHeader {
	const version, one = 2, 0x3f800000
	h := &exrHeader{append([]byte(exr.Signature), int32s(version)...), size.Y, exrLineSize(channels, size.X)}
	var list []byte
	for _, c := range channels {
		list = slices.Concat(list, []byte(c.name+"\x00"), int32s(c.kind, 0, 1, 1))
	}
	window := int32s(0, 0, size.X-1, size.Y-1)
	h.add("channels", "chlist", append(list, 0))
	h.add("compression", "compression", []byte{0})
	h.add("dataWindow", "box2i", window)
	h.add("displayWindow", "box2i", window)
	h.add("lineOrder", "lineOrder", []byte{0})
	h.add("pixelAspectRatio", "float", int32s(one))
	h.add("screenWindowCenter", "v2f", int32s(0, 0))
	h.add("screenWindowWidth", "float", int32s(one))
	if limit+exrBias < math.MaxInt32-1 {
		h.add("Iterations", "int", int32s(int(limit)))
	} else {
		h.add("Iterations", "string", fmt.Append(nil, limit))
	}
	h.add("IterationsBias", "int", int32s(exrBias))
	return h
}

func (h *exrHeader) add(name, kind string, value []byte) {
	h.bytes = slices.Concat(h.bytes, []byte(name+"\x00"+kind+"\x00"), int32s(len(value)), value)
}

// addPlace adds that of a job, in our own words and in those of other programs.
func (h *exrHeader) addPlace(ctx context.Context, m *picture.Maker, j picture.Job) {
	if j.DPI > 0 {
		h.add("xDensity", "float", int32s(int(math.Float32bits(float32(j.DPI)))))
	}
	h.add("Cardioid", "string", []byte(format.Text(j.Location)))
	for _, other := range [][2]string{{"Fraktaler3", ".f3.toml"}, {"KallesFraktaler2+", ".kfr"}} {
		if text, err := textOf(ctx, other[1], m, j.Location); err == nil {
			h.add(other[0], "string", []byte(text))
		}
	}
}

// write ends it with the table of where each line starts.
func (h *exrHeader) write(w io.Writer) error {
	head := append(slices.Clip(h.bytes), 0)
	first := len(head) + 8*h.lines
	for y := range h.lines {
		head = binary.LittleEndian.AppendUint64(head, uint64(first)+uint64(y)*uint64(8+h.lineSize))
	}
	_, err := w.Write(head)
	return err
}

func hasCounts(j picture.Job) error {
	switch {
	case !j.Has(place.Counted):
		return errors.New("a figure has no counts to write as .exr")
	case j.ShowsRaw():
		return errors.New("it is raw data already; save its colors as .png or .jpg")
	}
	return nil
}

func exrLineSize(channels []exrChannel, width int) (size int) {
	for _, c := range channels {
		size += exr.SizeOf(c.kind) * width
	}
	return size
}

// encodeEXRBands gives raw data in uncompressed lines.
func encodeEXRBands(ctx context.Context, m *picture.Maker, j picture.Job, keep func(top int, piece []byte) error) error {
	channels := exrChannels(j.Iterations, j.Options().Texture)
	lineSize := exrLineSize(channels, j.View.Width)
	o := render.Options{Iterations: j.Iterations, Bailout: j.Bailout, Threads: m.Threads, Distances: true, Texture: j.Options().Texture}
	j.Emit16 = func(band *image.RGBA64) (err error) {
		o.Region = band.Rect
		o.Recycle, err = m.Renderer.Render(ctx, j.View, o)
		if err != nil {
			return err
		}
		piece := make([]byte, 0, (8+lineSize)*band.Rect.Dy()+sumSize)
		for y := band.Rect.Min.Y; y < band.Rect.Max.Y; y++ {
			piece = appendEXRLine(append(piece, int32s(y, lineSize)...), channels, band, o.Recycle, y)
		}
		return keep(band.Rect.Min.Y, piece)
	}
	return m.Bands(ctx, j, func(*image.RGBA) error { return nil })
}

func joinEXR(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job, all iter.Seq2[[]byte, error]) error {
	channels := exrChannels(j.Iterations, j.Options().Texture)
	head := newEXRHeader(channels, image.Pt(j.View.Width, j.View.Height), j.Iterations)
	head.addPlace(ctx, m, j)
	if err := head.write(w); err != nil {
		return err
	}
	for piece, err := range all {
		if err != nil {
			return err
		}
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

// EncodeRing writes the samples of a ring of an exponential map, which has distances. It has no colors and no place.
// Its last line is followed by the CRC-32 of all before, which other readers never reach.
func EncodeRing(file io.Writer, f *render.Frame) error {
	sum := crc32.NewIEEE()
	w := io.MultiWriter(file, sum)
	channels := slices.DeleteFunc(exrChannels(f.Limit, f.Texture), func(c exrChannel) bool { return c.kind == exr.Half })
	head := newEXRHeader(channels, f.Rect.Size(), f.Limit)
	err := head.write(w)
	var line []byte
	for y := f.Rect.Min.Y; y < f.Rect.Max.Y && err == nil; y++ {
		line = appendEXRLine(append(line[:0], int32s(y-f.Rect.Min.Y, head.lineSize)...), channels, new(image.RGBA64), f, y)
		_, err = w.Write(line)
	}
	if err == nil {
		_, err = file.Write(binary.LittleEndian.AppendUint32(nil, sum.Sum32()))
	}
	return err
}

// appendEXRLine takes its colors from a band, which may be empty.
func appendEXRLine(line []byte, channels []exrChannel, band *image.RGBA64, f *render.Frame, y int) []byte {
	for _, c := range channels {
		for x := range f.Rect.Dx() {
			p := exrPixel{color: band.RGBA64At(x, y), count: exrInside}
			i := f.Index(x, y)
			if f.Textures != nil && (f.Counts[i] >= 0 || f.Texture.Inside != "") {
				p.texture = f.Textures[i]
			}
			if f.Counts[i] >= 0 {
				p.count = uint64(f.Counts[i] + exrBias)
				p.fraction = min(max(f.Fractions[i], 0), 1)
				p.away = f.Distances[i]
			}
			line = binary.LittleEndian.AppendUint32(line, c.bits(p))[:len(line)+exr.SizeOf(c.kind)]
		}
	}
	return line
}
