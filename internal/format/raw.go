package format

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"

	"cardioid/internal/engine/solve"
	"cardioid/internal/format/exr"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
	"cardioid/palette"
	"cardioid/render"
)

// This file reads raw data: the counts of a picture, in an OpenEXR file of ours, of Kalles Fraktaler's or of Fraktaler 3's.

// TextureChannel has the texture that the colors in the header of our own file need.
const TextureChannel = "Texture"

// maxRawPixels take up to 6 GB.
const maxRawPixels = 1 << 28

// IsEXR reports whether a path is that of an OpenEXR file.
func IsEXR(path string) bool {
	if !isFile(path) { // a pipe can be read only once
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, int64(len(exr.Signature))))
	return string(start) == exr.Signature
}

// OpenRaw returns the entry of a file, at its own size and with its Raw. Its errors name the file.
func OpenRaw(ctx context.Context, path string, report func(done float64)) (Entry, error) {
	file, err := os.Open(path)
	if err != nil {
		return Entry{}, safefile.Explain("read", path, err)
	}
	defer file.Close()
	e, err := readRaw(ctx, file, report)
	if err != nil {
		return e, fmt.Errorf("%s: %w", filepath.Base(path), err)
	}
	e.Name = filepath.Base(path)
	return e, nil
}

// OpenRawOrPlace is OpenRaw for the window. A file whose pixels cannot be used opens as its place, with a warning.
func OpenRawOrPlace(ctx context.Context, path string, report func(done float64)) (Document, error) {
	e, rawErr := OpenRaw(ctx, path, report)
	if rawErr == nil || ctx.Err() != nil {
		return Document{"Raw data", []Entry{e}}, rawErr
	}
	d, err := Open(path)
	if err != nil {
		return d, rawErr
	}
	d.Entries[0].warn("it is iterated anew: " + errors.Unwrap(rawErr).Error())
	return d, nil
}

func readRaw(ctx context.Context, file io.Reader, report func(done float64)) (e Entry, err error) {
	sum := crc32.NewIEEE()
	r := bufio.NewReaderSize(io.TeeReader(file, sum), 1<<16)
	d, h, err := beginRaw(r)
	if err != nil {
		return e, err
	}
	e, isPlaced := d.entryOf(h)
	if err = d.check(e.Location); err != nil {
		return e, err
	}
	d.allocate(render.Frame{View: e.View, Limit: e.Iterations, Stride: 1, Rect: image.Rect(0, 0, d.Width, d.Height), Texture: e.Options().Texture})
	if err = d.readLines(ctx, r, report); err != nil {
		return e, err
	}
	d.orientDistances()
	e.Raw = &place.Raw{Frame: d.frame, Checksum: sum.Sum32(), IsPlaced: isPlaced}
	if err := e.CheckRaw(); err != nil {
		e.warn("it opens in plainer colors, since " + err.Error())
		e.Style.Coloring, e.Style.Shading, e.Style.Inside, e.Style.Dialect = palette.Smooth, palette.Flat, palette.Plain, palette.Dialect{}
	}
	return e, nil
}

// ReadRing returns a ring of an exponential map that we have written. The frame that it is given has all but its samples and limit.
func ReadRing(ctx context.Context, path string, shape render.Frame) (*render.Frame, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, safefile.Explain("read", path, err)
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	r := bufio.NewReaderSize(io.TeeReader(file, sum), 1<<16)
	d, h, err := beginRaw(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	shape.Limit, _ = h.Whole("Iterations")
	d.bias, _ = h.Whole("IterationsBias")
	hasChannels := (d.Has("N") || d.Has("N0")) && d.Has("DEX") && d.Has("DEY") && d.Has(TextureChannel) == (shape.Texture.Kind != render.NoTexture)
	if image.Pt(d.Width, d.Height) != shape.Rect.Size() || !hasChannels || shape.Limit < 1 {
		return nil, fmt.Errorf("%s is not the ring that its name says", path)
	}
	d.allocate(shape)
	if err = d.readLines(ctx, r, func(float64) {}); err == nil {
		_, err = io.Copy(io.Discard, r)
	}
	const residue = 0x2144df1c // the CRC-32 of anything that ends with that of its rest
	if err == nil && sum.Sum32() != residue {
		err = fmt.Errorf("%s is damaged", path)
	}
	return d.frame, err
}

// beginRaw reads a file's header.
func beginRaw(r *bufio.Reader) (d rawData, h exr.Header, err error) {
	if start, _ := r.Peek(len(exr.Signature)); string(start) != exr.Signature {
		return d, h, errors.New("it is not an OpenEXR file")
	}
	h, err = readEXRHeader(r)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	if err == nil {
		d.Layout, err = h.Layout()
	}
	return d, h, err
}

func (d *rawData) readLines(ctx context.Context, r *bufio.Reader, report func(done float64)) error {
	lines := 0
	return d.ReadLines(r, func(y int, line exr.Line) error {
		d.take(y, line)
		lines++
		report(float64(lines) / float64(d.Height))
		return ctx.Err()
	})
}

// rawData is a file's, while it is read.
type rawData struct {
	exr.Layout
	bias    int64 // what is taken from N to give our count
	texture string
	frame   *render.Frame
	a, b    []float64 // a line of two channels
}

// entryOf returns the place in a header. If there is none that we can draw, the whole set stands in.
func (d *rawData) entryOf(h exr.Header) (e Entry, isPlaced bool) {
	carrier, text := carrierIn(h)
	document, err := Read(strings.NewReader(text), "")
	if err == nil {
		e, err = document.Pick("")
	}
	if isPlaced = err == nil && e.HasView && e.Has(place.Counted); !isPlaced {
		e = Entry{Reading: Reading{Location: place.Home(), HasView: true, Own: true}}
		e.Overlays = place.Overlays{}
		if carrier == "" {
			err = errNoLocation
		}
		e.warn(fmt.Sprint("its pixels can be colored, but not explored: ", cmp.Or(err, errNoLocation)))
	}
	e.Location = e.Resized(d.Width, d.Height)
	if limit, ok := h.Whole("Iterations"); ok && limit > 0 {
		e.Iterations = min(limit, render.MaxIterations)
	}
	e.Iterations, e.Automatic = cmp.Or(e.Iterations, math.MaxInt32), false
	d.bias, _ = h.Whole("IterationsBias")
	if carrier == kallesCarrier { // which counts from one step later
		d.bias--
	}
	return e, isPlaced
}

func (d *rawData) check(l place.Location) error {
	switch {
	case !d.Has("N") && !d.Has("N0"):
		return errors.New("it has no counts, which are its channel N")
	case d.Width > maxRawPixels/d.Height:
		return fmt.Errorf("it has over the limit of %d pixels", maxRawPixels)
	case l.Has(place.Converging):
		return errors.New("its picture is made by where orbits end, which it does not hold")
	}
	return l.Validate()
}

// allocate makes the frame from one without samples, whose texture is that of our own channel.
func (d *rawData) allocate(shape render.Frame) {
	pixels, own := d.Width*d.Height, shape.Texture
	d.frame = &shape
	d.frame.Counts, d.frame.Fractions, d.frame.Texture = make([]int64, pixels), make([]float32, pixels), render.Texture{}
	if d.Has("DEX") && d.Has("DEY") {
		d.frame.Distances = make([]complex64, pixels)
	}
	switch {
	case d.Has(TextureChannel) && own.Kind != render.NoTexture:
		d.texture, d.frame.Texture = TextureChannel, own
	case d.Has("T"):
		d.texture, d.frame.Texture = "T", render.Texture{Kind: render.EscapeAngle}
	}
	if d.texture != "" {
		d.frame.Textures = make([]float32, pixels)
	}
	d.a, d.b = make([]float64, d.Width), make([]float64, d.Width)
}

// finite keeps what is no number from spoiling a picture.
func finite(x float64) float32 {
	const largest = 1e30
	if !(math.Abs(x) <= largest) {
		return 0
	}
	return float32(x)
}

// take reads a line. A count of all ones is the interior. Kalles Fraktaler leaves one at 0 where it has a glitch.
func (d *rawData) take(y int, line exr.Line) {
	f, first := d.frame, y*d.Width
	low, inside := "N", uint64(math.MaxUint32)
	if d.Has("N0") {
		low, inside = "N0", math.MaxUint64
	}
	line.Channel(low, d.a)
	line.Channel("N1", d.b)
	for x := range d.a {
		n := uint64(d.b[x])<<32 | uint64(d.a[x])
		f.Counts[first+x] = min(max(int64(n)-d.bias, -1), render.MaxIterations)
		if n == inside {
			f.Counts[first+x] = -1
		}
	}
	line.Channel("NF", d.a)
	for x, fraction := range d.a {
		f.Fractions[first+x] = finite(fraction)
		if f.Counts[first+x] < 0 {
			f.Fractions[first+x] = solve.InCycle.Fraction()
		}
	}
	if f.Distances != nil {
		line.Channel("DEX", d.a)
		line.Channel("DEY", d.b)
		for x := range d.a {
			f.Distances[first+x] = complex(finite(d.a[x]), -finite(d.b[x]))
		}
	}
	if f.Textures != nil {
		line.Channel(d.texture, d.a)
		for x, texture := range d.a {
			f.Textures[first+x] = finite(texture)
		}
	}
}

// orientDistances turns each part of them the way in which the counts mostly fall, since that is away from the set.
// Programs differ in which way their y goes. Distances that are all 0 were not computed, and are dropped.
func (d *rawData) orientDistances() {
	f := d.frame
	if f.Distances == nil {
		return
	}
	vote := func(part float32, from, to int) float64 {
		if min(f.Counts[from], f.Counts[to]) < 0 {
			return 0
		}
		fall := float32(f.Counts[from]-f.Counts[to]) + f.Fractions[from] - f.Fractions[to]
		return float64(cmp.Compare(part*fall, 0))
	}
	right, down, hasAny := 0.0, 0.0, false
	for i, away := range f.Distances {
		hasAny = hasAny || away != 0
		if i%d.Width+1 < d.Width && i+d.Width < len(f.Counts) {
			right += vote(real(away), i, i+1)
			down += vote(imag(away), i, i+d.Width)
		}
	}
	if !hasAny {
		f.Distances = nil
	}
	if right >= 0 && down >= 0 {
		return
	}
	signX, signY := float32(math.Copysign(1, right)), float32(math.Copysign(1, down))
	for i, away := range f.Distances {
		f.Distances[i] = complex(signX*real(away), signY*imag(away))
	}
}
