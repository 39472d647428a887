// Package plot draws a view as text.
package plot

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/explain"
	"cardioid/internal/number/exact"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

// Layout is the room for a plot, in characters, and its kind.
type Layout struct {
	Columns, Rows int
	Line          bool // only the row through the center
	Color         bool
}

const (
	margin      = 11 // for the labels of rows
	tickSpacing = 12 // the least columns between labels
	frameRows   = 4  // the axis, its labels, a note and the prompt
	maxSide     = 4000
)

// Cells returns a view's size in samples: one across each character, and two down it.
// The number of rows is odd, so that one lies on the center.
func (l Layout) Cells() (width, height int, err error) {
	if l.Columns < margin+10 || l.Rows < frameRows+1 && !l.Line || max(l.Columns, l.Rows) > maxSide {
		return 0, 0, fmt.Errorf("a plot needs from %dx%d to %dx%[3]d characters", margin+10, frameRows+1, maxSide)
	}
	return l.Columns - margin - 1, 2 * max(1, (l.Rows-frameRows-1)|1), nil
}

// Write draws a location, whose view must have the layout's Cells. It writes each row as it is made.
func Write(ctx context.Context, w io.Writer, m *picture.Maker, at place.Location, l Layout) error {
	at, err := m.ChooseLimit(ctx, at, m.Options(at))
	if err != nil {
		return err
	}
	p := plotter{
		Layout:    l,
		maker:     m,
		view:      at.View,
		options:   m.Options(at),
		axes:      newAxes(at.View),
		threshold: math.MaxInt64,
	}
	p.options.Iterations = at.Iterations
	p.options.Jitter[1] = 0.5 // the upper sample of each character then lies on its middle
	note := "* stays bounded"
	switch {
	case l.Color:
		p.painter, note = palette.NewPainter(at.Style), "black stays bounded"
	case !l.Line:
		if p.threshold, err = p.findThreshold(ctx); err != nil {
			return err
		}
	}
	if p.threshold < math.MaxInt64 {
		note += ", or takes over " + exact.Grouped(p.threshold) + " steps to escape"
	}
	if p.axes.relative {
		note += "\nlabels are offsets from " + at.View.Center.Short(explain.Places(at.View))
	}

	top, bottom := 0, at.View.Height
	if l.Line {
		top = at.View.Height / 4 * 2
		bottom = top + 2
	}
	for rows := picture.BandRows(at.View.Width, 1<<16); top < bottom; top += rows {
		if err := p.writeBand(ctx, w, top, min(top+rows, bottom)); err != nil {
			return err
		}
	}
	_, err = io.WriteString(w, p.axes.columns()+note+"\n")
	return err
}

type plotter struct {
	Layout
	maker     *picture.Maker
	view      render.View
	options   render.Options
	axes      axes
	painter   *palette.Painter // nil without color
	threshold int64            // higher counts are marked too
}

// findThreshold returns the count that a quarter of the view exceeds, if hardly any of it stays bounded.
func (p plotter) findThreshold(ctx context.Context) (int64, error) {
	const enoughSamples = 1 << 16
	o := p.options
	o.Stride = 1 + int(math.Sqrt(float64(p.view.Width*p.view.Height/enoughSamples)))
	frame, err := p.maker.Renderer.Render(ctx, p.view, o)
	if err != nil {
		return 0, err
	}
	if counts := slices.Sorted(slices.Values(frame.Counts)); counts[len(counts)/200] >= 0 {
		if higher, _ := slices.BinarySearch(counts, counts[len(counts)/200]+1); higher > len(counts)/2 && higher < len(counts) {
			counts = counts[higher:] // most escape at once, and say nothing of the shape
		}
		return counts[len(counts)*3/4], nil
	}
	return math.MaxInt64, nil
}

func (p plotter) writeBand(ctx context.Context, w io.Writer, top, bottom int) error {
	o, band := p.options, image.Rect(0, top, p.view.Width, bottom)
	o.Region = band.Inset(-1).Intersect(image.Rect(0, 0, p.view.Width, p.view.Height)) // colors depend on neighbors
	frame, err := p.maker.Renderer.Render(ctx, p.view, o)
	if err != nil {
		return err
	}
	colors := image.NewRGBA(band)
	if p.painter != nil {
		p.painter.Paint(colors, frame, frame.Rect)
	}
	for y := top; y < bottom && err == nil; y += 2 {
		label := "|"
		if (y/2-p.view.Height/4)%3 == 0 {
			label = p.axes.row(float64(y+1)) + " +"
		}
		line := fmt.Sprintf("%*s", margin, label)
		if p.painter != nil {
			line += halfBlocks(colors, y, p.Line)
		} else {
			line += asterisks(frame.Counts[frame.Index(0, y):][:p.view.Width], p.threshold)
		}
		_, err = io.WriteString(w, strings.TrimRight(line, " ")+"\n")
		err = cmp.Or(err, ctx.Err())
	}
	return err
}

func asterisks(counts []int64, threshold int64) string {
	row := []byte(strings.Repeat(" ", len(counts)))
	for x, count := range counts {
		if count < 0 || count > threshold {
			row[x] = '*'
		}
	}
	return string(row)
}

func halfBlocks(colors *image.RGBA, y int, single bool) string {
	var row strings.Builder
	for x := range colors.Rect.Dx() {
		upper, lower := colors.RGBAAt(x, y), colors.RGBAAt(x, y+1)
		if single {
			lower = upper
		}
		fmt.Fprintf(&row, "\x1b[38;2;%d;%d;%d;48;2;%d;%d;%dm▀", upper.R, upper.G, upper.B, lower.R, lower.G, lower.B)
	}
	return row.String() + "\x1b[0m"
}

// axes label a view with coordinates, or where those would be long or slanted, with offsets from its center.
type axes struct {
	view     render.View
	relative bool
}

func newAxes(v render.View) axes {
	a := axes{v, v.Rotation != 0 || v.Zoom.Log10() > 3 || v.Zoom.Log10() < -2}
	if a.relative {
		a.view.Center, a.view.Rotation = render.Point{}, 0
	}
	return a
}

func (a axes) row(y float64) string {
	im := a.view.At(0, y).Im
	if a.relative {
		return im.Significant(2).String()
	}
	return im.Short(explain.Places(a.view)) + "i"
}

// columns returns the bottom axis, with ticks at round numbers.
func (a axes) columns() string {
	v := a.view
	least := math.Log10(4*tickSpacing/float64(v.Height)) - v.Zoom.Log10()
	power := int(math.Floor(least))
	factors := []float64{1, 2.5, 5, 10}
	factor := factors[slices.IndexFunc(factors, func(f float64) bool { return math.Log10(f) >= least-float64(power)-0.25 })]
	middle := 0.0
	if !a.relative {
		middle = math.Round(v.Center.Re.Float() / factor / math.Pow10(power))
	}
	axis := []byte(strings.Repeat(" ", margin-1) + "+" + strings.Repeat("-", v.Width))
	labels := ""
	for k := -v.Width / 8; k <= v.Width/8; k++ {
		tick := exact.MustParse(strconv.FormatFloat((middle+float64(k))*factor, 'f', -1, 64) + "e" + strconv.Itoa(power))
		x, _ := v.Locate(render.Point{Re: render.Decimal(tick), Im: v.Center.Im})
		if x < 0 || x >= float64(v.Width) {
			continue
		}
		axis[margin+int(x)] = '+'
		text := tick.String()
		if start := margin + int(x) - len(text)/2; start > len(labels) && start+len(text) <= len(axis)+1 {
			labels += strings.Repeat(" ", start-len(labels)) + text
		}
	}
	return string(axis) + "\n" + labels + "\n"
}
