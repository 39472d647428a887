package export

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"runtime"
	"strings"
	"unsafe"

	"cardioid/internal/number/wide"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

func npyFormat() fileFormat {
	return fileFormat{
		extensions: []string{".npy"},
		write:      writeNPY,
		channels:   true,
		unflushed:  true, // it holds no location that could be lost, and flushing takes longer than computing it
	}
}

// npyHeader returns all that comes before the numbers: the signature, the length of a description, and that
// description, padded so that the numbers are aligned.
func npyHeader(kind string, v render.View) []byte {
	const signature = "\x93NUMPY\x01\x00"
	const lengthBytes, alignment = 2, 64
	text := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d), }", kind, v.Height, v.Width)
	used := (len(signature) + lengthBytes + len(text)) % alignment
	text += strings.Repeat(" ", alignment-used-1) + "\n"
	header := binary.LittleEndian.AppendUint16([]byte(signature), uint16(len(text)))
	return append(header, text...)
}

// writeNPY writes one channel in NumPy's format 1.0. Each band is written while the next is computed.
// Two bands, used over and over, ask the system for no new pages.
func writeNPY(ctx context.Context, w io.Writer, m *picture.Maker, j picture.Job) error {
	if !j.Has(place.Counted) {
		return errors.New("a figure has no counts to write as .npy")
	}
	const pixelsPerThread = 1 << 17 // in a band
	v := j.View
	kind, write := "<i8", writeCounts
	switch j.Channel {
	case picture.Distance:
		kind, write = "<f8", writeDistances
	case picture.Attractor:
		kind, write = "<c16", writeAttractors
	case picture.Count:
	}
	written := make(chan error, 1)
	_, err := w.Write(npyHeader(kind, v))
	written <- err

	o := render.Options{
		Iterations:       j.Iterations,
		Bailout:          j.Bailout,
		Threads:          m.Threads,
		Source:           j.Options().Source,
		CountsOnly:       true,
		Distances:        j.Channel == picture.Distance,
		Attractors:       j.Channel == picture.Attractor,
		OnReferenceShare: j.ReportReference,
	}
	rows := picture.BandRows(v.Width, cmp.Or(m.Threads, runtime.GOMAXPROCS(0))*pixelsPerThread)
	var writing *render.Frame
	for top := 0; top < v.Height; top += rows {
		o.Region = image.Rect(0, top, v.Width, min(top+rows, v.Height))
		frame, err := m.Renderer.Render(ctx, v, o)
		if err = cmp.Or(<-written, err); err != nil {
			return err
		}
		o.Recycle = writing
		writing = frame
		go func() { written <- write(w, frame) }()
		j.Report(float64(o.Region.Max.Y) / float64(v.Height))
	}
	return <-written
}

// writeDistances puts them in place of the counts.
func writeDistances(w io.Writer, f *render.Frame) error {
	for i, away := range f.Distances {
		distance := 0.0
		if f.Counts[i] >= 0 {
			distance = math.Sqrt(wide.Abs2(complex128(away)))
		}
		f.Counts[i] = int64(math.Float64bits(distance))
	}
	return writeCounts(w, f)
}

func writeAttractors(w io.Writer, f *render.Frame) error {
	return binary.Write(w, binary.LittleEndian, f.Attractors)
}

func writeCounts(w io.Writer, f *render.Frame) error {
	counts := f.Counts
	if binary.NativeEndian.Uint16([]byte{1, 0}) != 1 {
		return binary.Write(w, binary.LittleEndian, counts)
	}
	_, err := w.Write(unsafe.Slice((*byte)(unsafe.Pointer(&counts[0])), 8*len(counts)))
	return err
}
