package export

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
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
func exrChannels(l place.Location) []exrChannel {
	linear := func(v uint16) uint32 {
		light, _, _ := colorful.Color{R: float64(v) / math.MaxUint16}.LinearRgb()
		return half(light)
	}
	counts := []exrChannel{{"N", exr.Uint, func(p exrPixel) uint32 { return uint32(p.count) }}}
	if l.Iterations+exrBias >= math.MaxUint32-1 {
		counts[0].name = "N0"
		counts = append(counts, exrChannel{"N1", exr.Uint, func(p exrPixel) uint32 { return uint32(p.count >> 32) }})
	}
	var textures []exrChannel
	if l.Options().Texture.Kind != render.NoTexture {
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

func exrHeader(ctx context.Context, m *picture.Maker, j picture.Job, channels []exrChannel) []byte {
	const version, one = 2, 0x3f800000
	header := append([]byte(exr.Signature), int32s(version)...)
	attribute := func(name, kind string, value []byte) {
		header = slices.Concat(header, []byte(name+"\x00"+kind+"\x00"), int32s(len(value)), value)
	}
	var list []byte
	for _, c := range channels {
		list = slices.Concat(list, []byte(c.name+"\x00"), int32s(c.kind, 0, 1, 1))
	}
	window := int32s(0, 0, j.View.Width-1, j.View.Height-1)
	attribute("channels", "chlist", append(list, 0))
	attribute("compression", "compression", []byte{0})
	attribute("dataWindow", "box2i", window)
	attribute("displayWindow", "box2i", window)
	attribute("lineOrder", "lineOrder", []byte{0})
	attribute("pixelAspectRatio", "float", int32s(one))
	attribute("screenWindowCenter", "v2f", int32s(0, 0))
	attribute("screenWindowWidth", "float", int32s(one))
	if j.DPI > 0 {
		attribute("xDensity", "float", int32s(int(math.Float32bits(float32(j.DPI)))))
	}
	if j.Iterations+exrBias < math.MaxInt32-1 {
		attribute("Iterations", "int", int32s(int(j.Iterations)))
	} else {
		attribute("Iterations", "string", fmt.Append(nil, j.Iterations))
	}
	attribute("IterationsBias", "int", int32s(exrBias))
	attribute("Cardioid", "string", []byte(format.Text(j.Location)))
	for _, other := range [][2]string{{"Fraktaler3", ".f3.toml"}, {"KallesFraktaler2+", ".kfr"}} {
		if text, err := textOf(ctx, other[1], m, j.Location); err == nil {
			attribute(other[0], "string", []byte(text))
		}
	}
	return append(header, 0)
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
	channels := exrChannels(j.Location)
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
	channels := exrChannels(j.Location)
	head := exrHeader(ctx, m, j, channels)
	first := len(head) + 8*j.View.Height
	for y := range j.View.Height {
		head = binary.LittleEndian.AppendUint64(head, uint64(first)+uint64(y)*uint64(8+exrLineSize(channels, j.View.Width)))
	}
	_, failure := w.Write(head)
	for piece, err := range all {
		if err = cmp.Or(failure, err); err != nil {
			return err
		}
		_, failure = w.Write(piece)
	}
	return failure
}

func appendEXRLine(line []byte, channels []exrChannel, band *image.RGBA64, f *render.Frame, y int) []byte {
	for _, c := range channels {
		for x := range band.Rect.Dx() {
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
