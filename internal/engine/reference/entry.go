package reference

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"math/big"
	"os"
	"strings"

	"cardioid/internal/number/exact"
	"cardioid/internal/number/wide"
)

// An entry on the disk is a header line, records, the last point in full as a line, and a checksum of all that.
// A record is a wide number's two mantissas and its exponent, and a tag. A step is a record for each of its terms
// and one for its point. A lap is a record of its gain, tagged 1 + its period's index, and one for its point.
const (
	headerFormat = "cardioid reference 2 %s %d %s %s %d %d\n"
	endingFormat = "%x %x %d\n"
	recordBytes  = 24
	// Version 1 was for z² + c alone, and its header names no formula and no phase.
	version1, version1As2 = "cardioid reference 1 ", "cardioid reference 2 mandelbrot 0 "
)

type header struct {
	formula   string
	phase     int
	c         exact.Point
	precision int
	records   int
}

func headerOf(s Start, records int) header {
	return header{s.Kind.Formula.String(), s.Phase, s.C, s.Precision, records}
}

func (h header) String() string {
	return fmt.Sprintf(headerFormat, h.formula, h.phase, h.c.Re, h.c.Im, h.precision, h.records)
}

func readHeader(path string) (h header, ok bool) {
	const longest = 8 << 20 // two numbers of the deepest zoom
	file, err := os.Open(path)
	if err != nil {
		return h, false
	}
	defer func() { _ = file.Close() }()
	line, _ := bufio.NewReader(io.LimitReader(file, longest)).ReadString('\n') // without its end, it is not scanned
	return parseHeader(line)
}

func parseHeader(line string) (h header, ok bool) {
	if rest, old := strings.CutPrefix(line, version1); old {
		line = version1As2 + rest
	}
	var re, im string
	var errs [3]error
	_, errs[0] = fmt.Sscanf(line, headerFormat, &h.formula, &h.phase, &re, &im, &h.precision, &h.records)
	h.c.Re, errs[1] = exact.Parse(re)
	h.c.Im, errs[2] = exact.Parse(im)
	return h, cmp.Or(errs[:]...) == nil
}

func (o *Orbit) records() int { return o.points.end() + len(o.points.terms) + len(o.laps.list()) }

func writeEntry(file io.Writer, o *Orbit) error {
	sum := crc32.NewIEEE()
	w := bufio.NewWriter(io.MultiWriter(file, sum)) // its Flush reports any error
	_, _ = w.WriteString(headerOf(o.Start, o.records()).String())
	laps := o.laps.list()
	for n := range o.points.end() {
		if len(laps) > 0 && int(laps[0].from) == n {
			writeRecord(w, laps[0].gain, 1+laps[0].period)
			laps = laps[1:]
		}
		for _, term := range o.points.terms[n*o.Kind.Terms:][:o.Kind.Terms] {
			writeRecord(w, term, 0)
		}
		writeRecord(w, o.At(n+1), 0)
	}
	x, y, bits := o.stepper.Exact()
	_, _ = fmt.Fprintf(w, endingFormat, x, y, bits)
	return cmp.Or(w.Flush(), binary.Write(file, binary.LittleEndian, sum.Sum32()))
}

func writeRecord(w *bufio.Writer, z wide.Complex, tag int32) {
	record := binary.LittleEndian.AppendUint64(w.AvailableBuffer(), math.Float64bits(real(z.M)))
	record = binary.LittleEndian.AppendUint64(record, math.Float64bits(imag(z.M)))
	record = binary.LittleEndian.AppendUint32(record, uint32(z.E))
	record = binary.LittleEndian.AppendUint32(record, uint32(tag))
	_, _ = w.Write(record)
}

// readEntry gives a new orbit the moves of an entry. It reports false, and changes nothing, if that is damaged.
// Another process may have replaced the entry since its header was read, so the header is read again.
func readEntry(data []byte, want header, o *Orbit) bool {
	end := len(data) - crc32.Size
	if end < 0 || crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return false
	}
	line, body, _ := bytes.Cut(data[:end], []byte("\n"))
	h, ok := parseHeader(string(line) + "\n")
	wholeSteps := h.records%(1+o.Kind.Terms) == 0
	if !ok || h.String() != want.String() || h.records < 0 || h.records > len(body)/recordBytes || !wholeSteps {
		return false
	}
	records, ending := body[:h.records*recordBytes], body[h.records*recordBytes:]
	x, y := new(big.Int), new(big.Int)
	var bits int
	if _, err := fmt.Sscanf(string(ending), endingFormat, x, y, &bits); err != nil || bits < 0 {
		return false
	}
	o.stepper.Set(x, y, bits)
	o.stored = records
	return true
}

// stored is the records that an orbit has yet to read.
type stored []byte

func (s stored) left() int { return len(s) / recordBytes }

// lapAhead returns the index of the period that the next move laps, or −1.
func (s stored) lapAhead() int {
	if s.left() < 2 {
		return -1
	}
	return int(binary.LittleEndian.Uint32(s[20:])) - 1
}

func (s *stored) next() wide.Complex {
	record := *s
	*s = record[recordBytes:]
	if len(*s) == 0 {
		*s = nil // which frees the entry
	}
	re := math.Float64frombits(binary.LittleEndian.Uint64(record))
	im := math.Float64frombits(binary.LittleEndian.Uint64(record[8:]))
	return wide.Complex{M: complex(re, im), E: int(int32(binary.LittleEndian.Uint32(record[16:])))}
}
