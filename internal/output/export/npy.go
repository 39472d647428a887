package export

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"io"
	"runtime"
	"strings"
	"unsafe"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

// writeNPY writes the counts in NumPy's format 1.0. Each band is written while the next is computed.
// Two bands, used over and over, ask the system for no new pages.
func writeNPY(ctx context.Context, w io.Writer, s *picture.Studio, j picture.Job) error {
	if !j.Has(place.Counted) {
		return errors.New("a figure has no counts to write as .npy")
	}
	v := j.View
	header := fmt.Sprintf("{'descr': '<i8', 'fortran_order': False, 'shape': (%d, %d), }", v.Height, v.Width)
	header += strings.Repeat(" ", 63-(10+len(header))%64) + "\n"
	written := make(chan error, 1)
	_, err := w.Write(append(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header))), header...))
	written <- err

	o := render.Options{Iterations: j.Iterations, Bailout: j.Bailout, Threads: s.Threads, CountsOnly: true}
	o.OnReference = func(int) { j.Report(0) }
	rows := picture.BandRows(v.Width, cmp.Or(s.Threads, runtime.GOMAXPROCS(0))<<17)
	var writing *render.Frame
	for top := 0; top < v.Height; top += rows {
		o.Region = image.Rect(0, top, v.Width, min(top+rows, v.Height))
		frame, err := s.Renderer.Render(ctx, v, o)
		if err = cmp.Or(<-written, err); err != nil {
			return err
		}
		o.Recycle, writing = writing, frame
		go func() { written <- writeCounts(w, frame.Counts) }()
		j.Report(float64(o.Region.Max.Y) / float64(v.Height))
	}
	return <-written
}

func writeCounts(w io.Writer, counts []int64) error {
	if binary.NativeEndian.Uint16([]byte{1, 0}) != 1 {
		return binary.Write(w, binary.LittleEndian, counts)
	}
	_, err := w.Write(unsafe.Slice((*byte)(unsafe.Pointer(&counts[0])), 8*len(counts)))
	return err
}
