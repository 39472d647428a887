package tone

import (
	"sync"

	"cardioid/internal/engine/kernel"
)

// Table turns tones into colors. It is safe for concurrent use.
type Table struct {
	byHue   [Interior + 1]FixedRGB
	shade   func(b *kernel.ShadeBatch)
	batches sync.Pool
}

// NewTable is given the color of each hue up to Interior.
func NewTable(colorOf func(hue uint32) FixedRGB) *Table {
	t := &Table{shade: kernel.ChooseLanewise().Shade}
	t.batches.New = func() any { return new(kernel.ShadeBatch) }
	for hue := range t.byHue {
		t.byHue[hue] = colorOf(uint32(hue))
	}
	return t
}

// Color fills a row with the colors of some tones, which are given by their Words.
func (t *Table) Color(row []FixedRGB, tones []uint64) {
	byHue := &t.byHue
	for ; len(row) >= 4 && len(tones) >= 4; row, tones = row[4:], tones[4:] { // four at a time is twice as quick
		a, b, c, d := tones[0], tones[1], tones[2], tones[3]
		if a > Interior || b > Interior || c > Interior || d > Interior {
			break
		}
		row[0], row[1] = byHue[a], byHue[b]
		row[2], row[3] = byHue[c], byHue[d]
	}
	if len(row) > 0 {
		t.colorLit(row, tones[:len(row)])
	}
}

// colorLit is Color for tones that may have a light, or a color of their own.
func (t *Table) colorLit(row []FixedRGB, tones []uint64) {
	b := t.batches.Get().(*kernel.ShadeBatch)
	defer t.batches.Put(b)
	for len(row) > 0 {
		count := copy(b.Tones[:], tones)
		for lane := range min(count, kernel.BatchLanes) {
			if hue := uint32(b.Tones[lane]); hue <= Interior {
				b.Colors[lane] = uint64(t.byHue[hue])
			} else {
				b.Colors[lane] = uint64(ownColor(hue))
			}
		}
		b.Use(count)
		t.shade(b)
		copy(Words(row), b.Colors[:count])
		row, tones = row[count:], tones[count:]
	}
}

// ownColor returns that of a hue beyond the table, which ends in RRGGBB.
func ownColor(hue uint32) FixedRGB {
	red, green, blue := FixedRGB(hue>>16&255), FixedRGB(hue>>8&255), FixedRGB(hue&255)
	return (red | green<<channelBits | blue<<(2*channelBits)) * OneLevel
}
