package expmap

import (
	"context"

	"cardioid/internal/output/picture"
	"cardioid/internal/system/pages"
	"cardioid/internal/system/parallel"
	"cardioid/internal/tone"
	"cardioid/render"
)

// ring is one in color, at some of its levels.
type ring struct{ levels map[int]plane }

// plane is a level of a ring. Each row ends with its first cell again.
type plane struct {
	rows  int
	cells []light
}

// newPlane returns one whose cells are yet to be set.
func newPlane(rows int, memory []light) plane {
	return plane{rows, pages.Resized(memory, rows*(render.RingAspect*rows+1))}
}

func (p plane) row(y int) []light {
	length := render.RingAspect*p.rows + 1
	return p.cells[y*length:][:length]
}

// fill gives a ring the mean light of all its passes.
func (m *Map) fill(ctx context.Context, r *ring, key ringKey) error {
	var colorer *picture.Colorer
	for pass := range m.samples * m.samples {
		f, err := m.samplesOf(ctx, key, pass)
		if err != nil {
			return err
		}
		if m.Automatic && m.Style.UsesLimit() { // raw data may have a limit for each ring
			f.Limit = m.limits[0]
		}
		if pass == 0 {
			colorer, err = m.maker.Colorer(ctx, m.colorLocation(key, f))
		}
		if err != nil {
			return err
		}
		for _, p := range r.levels {
			if err := m.add(ctx, p, f, colorer, pass); err != nil {
				return err
			}
		}
	}
	return nil
}

// samplesOf returns those of a pass, which are good until the next.
func (m *Map) samplesOf(ctx context.Context, key ringKey, pass int) (*render.Frame, error) {
	if m.raw != nil {
		return m.raw.samplesOf(ctx, key, pass)
	}
	return m.sample(ctx, key, picture.Jitters(m.samples)[pass], m.maker.Options(m.Location))
}

// bandRows are colored at a time, so that their samples stay in the processor's cache.
const bandRows = 8

// add adds a pass to the sums of a plane. After the last it makes them means.
func (m *Map) add(ctx context.Context, p plane, f *render.Frame, c *picture.Colorer, pass int) error {
	side := min(1<<averagedLevels, (f.RingRows+p.rows-1)/p.rows)
	jitters := picture.Jitters(side)
	return parallel.Deal(ctx, p.rows, bandRows, m.maker.Threads, func(top, bottom int) {
		b := m.bands.Get().(*band)
		defer m.bands.Put(b)
		length := len(p.row(0))
		b.sums = pages.Resized(b.sums, (bottom-top)*length)
		clear(b.sums)
		for _, jitter := range jitters {
			thin(&b.samples, f, p.rows, top-1, bottom+1, jitter)
			b.colorer.Color(ctx, c, &b.samples, top, bottom, func(y int, row []tone.FixedRGB) {
				m.gamma.addAll(b.sums[(y-top)*length:], row)
			})
		}
		divide(b.sums, len(jitters))
		cells := p.cells[top*length : bottom*length]
		for i := 0; pass > 0 && i < len(cells); i++ {
			b.sums[i] += cells[i]
		}
		copy(cells, b.sums)
		if pass < m.samples*m.samples-1 {
			return
		}
		divide(cells, m.samples*m.samples)
		for y := top; y < bottom; y++ {
			p.row(y)[length-1] = p.row(y)[0]
		}
	})
}

// band is the memory in which one thread colors some rows.
type band struct {
	samples render.Frame
	colorer picture.RingColorer
	sums    []light
}
