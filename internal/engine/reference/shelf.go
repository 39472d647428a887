package reference

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"time"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
	"cardioid/internal/system/safefile"
)

// Shelf keeps slow orbits in a folder, which several processes may share. Whatever goes wrong with it only costs time.
// The zero value keeps nothing.
type Shelf struct {
	Folder string
	// Exact takes only the very orbit that would be computed, so that pixels are the same with it as without.
	Exact bool
	// Slow is how long an orbit must take to be kept, and Room the most bytes in the folder.
	Slow time.Duration
	Room int64
}

// An entry is a line of text, the records, the last point in full as text, and a checksum of all that.
// A record is a mantissa, an exponent and a tag. A lap is a record of its gain, tagged 1 + its period, before that of its point.
const (
	shelfHeader  = "cardioid reference 1 %s %s %d %d\n" // c, its precision, and the number of records
	shelfEnding  = "%x %x %d\n"
	recordBytes  = 24
	entryPattern = "*.orbit"
)

// ShelfIn returns the usual shelf in a folder.
func ShelfIn(folder string) Shelf { return Shelf{Folder: folder, Slow: 2 * time.Second, Room: 1 << 30} }

// keep stores an orbit of 0, and makes room by dropping those that were used least recently.
func (s Shelf) keep(c exact.Point, o *Orbit) {
	records := o.end() + len(o.laps)
	if s.Folder == "" || int64(records)*recordBytes > s.Room/2 || os.MkdirAll(s.Folder, 0o777) != nil {
		return
	}
	name := fmt.Sprintf("%x.orbit", sha256.Sum256(fmt.Append(nil, c.Re, c.Im, o.precision)))
	_ = safefile.WriteUnflushed(filepath.Join(s.Folder, name), func(file io.Writer) error {
		sum := crc32.NewIEEE()
		w, laps := bufio.NewWriter(io.MultiWriter(file, sum)), o.laps
		_, _ = fmt.Fprintf(w, shelfHeader, c.Re, c.Im, o.precision, records) // Flush reports any error
		for n := range o.end() {
			if len(laps) > 0 && int(laps[0].from) == n {
				writeRecord(w, laps[0].gain, 1+laps[0].period)
				laps = laps[1:]
			}
			writeRecord(w, o.At(n+1), 0)
		}
		x, y, bits := o.stepper.Exact()
		_, _ = fmt.Fprintf(w, shelfEnding, x, y, bits)
		return cmp.Or(w.Flush(), binary.Write(file, binary.LittleEndian, sum.Sum32()))
	})
	room := s.Room
	for _, file := range s.files() {
		if room -= file.Size(); room < 0 {
			_ = os.Remove(filepath.Join(s.Folder, file.Name()))
		}
	}
}

// files lists ours in the folder, newest first. What a killed run left there is among them, and so goes in its turn.
func (s Shelf) files() (files []fs.FileInfo) {
	entries, _ := os.ReadDir(s.Folder) // a missing folder has none
	for _, entry := range entries {
		whole, _ := filepath.Match(entryPattern, entry.Name())
		partial, _ := filepath.Match(safefile.TemporaryPattern, entry.Name())
		if info, err := entry.Info(); (whole || partial) && err == nil && info.Mode().IsRegular() {
			files = append(files, info)
		}
	}
	slices.SortFunc(files, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	return files
}

// take returns a kept orbit whose c and precision will serve, or nil.
func (s Shelf) take(serves func(c exact.Point, precision int) bool) (exact.Point, *Orbit) {
	if s.Folder == "" {
		return exact.Point{}, nil
	}
	for _, file := range s.files() {
		path := filepath.Join(s.Folder, file.Name())
		c, precision, count, ok := readHeader(path)
		if !ok || file.Size() > s.Room || !serves(c, precision) {
			continue
		}
		data, _ := os.ReadFile(path) // what cannot be read fails its checksum
		if o := readOrbit(data, c, precision, count); o != nil {
			_ = os.Chtimes(path, time.Now(), time.Now())
			return c, o
		}
	}
	return exact.Point{}, nil
}

func readHeader(path string) (c exact.Point, precision, count int, ok bool) {
	const longest = 8 << 20
	file, err := os.Open(path)
	if err != nil {
		return c, 0, 0, false
	}
	defer func() { _ = file.Close() }()
	var re, im string
	var errs [3]error
	_, errs[0] = fmt.Fscanf(bufio.NewReader(io.LimitReader(file, longest)), shelfHeader, &re, &im, &precision, &count)
	c.Re, errs[1] = exact.Parse(re)
	c.Im, errs[2] = exact.Parse(im)
	return c, precision, count, cmp.Or(errs[:]...) == nil
}

func readOrbit(data []byte, c exact.Point, precision, count int) *Orbit {
	end := len(data) - crc32.Size
	if end < 0 || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return nil
	}
	body, found := bytes.CutPrefix(data[:end], fmt.Appendf(nil, shelfHeader, c.Re, c.Im, precision, count))
	if !found || count < 0 || count > len(body)/recordBytes {
		return nil
	}
	x, y, bits := new(big.Int), new(big.Int), 0
	if _, err := fmt.Sscanf(string(body[count*recordBytes:]), shelfEnding, x, y, &bits); err != nil {
		return nil
	}
	o := NewTrimmedOrbit(c, precision)
	o.trimmed.Set(x, y, bits)
	o.ahead, o.shelved = body[:count*recordBytes], count
	return o
}

func writeRecord(w *bufio.Writer, z wide.Complex, tag int32) {
	record := w.AvailableBuffer()
	for _, word := range []uint64{math.Float64bits(real(z.M)), math.Float64bits(imag(z.M)), uint64(uint32(z.E)) | uint64(tag)<<32} {
		record = binary.LittleEndian.AppendUint64(record, word)
	}
	_, _ = w.Write(record)
}

// readPoint takes the next record from what lies ahead.
func (o *Orbit) readPoint() wide.Complex {
	word := func(i int) uint64 { return binary.LittleEndian.Uint64(o.ahead[8*i:]) }
	z := wide.Complex{M: complex(math.Float64frombits(word(0)), math.Float64frombits(word(1))), E: int(int32(word(2)))}
	if o.ahead = o.ahead[recordBytes:]; len(o.ahead) == 0 {
		o.ahead = nil
	}
	return z
}

// replay takes the next move from what lies ahead.
func (o *Orbit) replay() {
	tag := int(binary.LittleEndian.Uint32(o.ahead[recordBytes-4:]))
	if tag == 0 || tag > len(o.periods) || len(o.ahead) == recordBytes {
		o.Step()
		return
	}
	gain := o.readPoint()
	o.addLap(tag-1, o.readPoint(), gain)
}
