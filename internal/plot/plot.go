// Package plot draws a view as text.
package plot

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"cardioid/internal/exact"
	"cardioid/internal/location"
	"cardioid/internal/overlay"
	"cardioid/internal/picture"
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

// Text draws a location, whose view must have the layout's Cells.
func Text(ctx context.Context, s *picture.Studio, at location.Location, l Layout) (string, error) {
	o := s.Options(at)
	o.Jitter[1] = 0.5 // the upper sample of each character then lies on its middle
	frame, err := s.Renderer.Render(ctx, at.View, o)
	if err != nil {
		return "", err
	}
	v, a := at.View, newAxes(at.View)
	threshold, note := int64(math.MaxInt64), "* stays bounded"
	if counts := slices.Sorted(slices.Values(frame.Counts)); counts[len(counts)/200] >= 0 && !l.Line {
		threshold = counts[len(counts)*3/4]
		note += ", or takes over " + exact.Grouped(threshold) + " steps to escape"
	}
	var colors *image.RGBA
	if l.Color {
		colors, note = palette.NewPainter(at.Style).Image(frame), "black stays bounded"
	}
	var out strings.Builder
	for y := 0; y < v.Height; y += 2 {
		fromMiddle := y/2 - v.Height/4
		if l.Line && fromMiddle != 0 {
			continue
		}
		label := "|"
		if fromMiddle%3 == 0 {
			label = a.row(float64(y+1)) + " +"
		}
		line := fmt.Sprintf("%*s", margin, label)
		if colors != nil {
			line += halfBlocks(colors, y, l.Line)
		} else {
			line += asterisks(frame.Counts[frame.Index(0, y):][:v.Width], threshold)
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	out.WriteString(a.columns())
	if a.relative {
		note += "\nlabels are offsets from " + v.Center.Short(overlay.Places(v))
	}
	return out.String() + note + "\n", nil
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
	return im.Short(overlay.Places(a.view)) + "i"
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
		x, _ := v.Locate(render.Point{Re: tick, Im: v.Center.Im})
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
