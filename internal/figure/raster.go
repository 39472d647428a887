package figure

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"time"

	"cardioid/internal/canvas"
	"cardioid/internal/number/wide"
	"cardioid/palette"
	"cardioid/render"
)

// Raster is a Pen that paints an antialiased picture.
type Raster struct {
	Image *image.RGBA
	inks
	line     canvas.List
	width    float64
	strokes  int
	shown    time.Time
	progress func(*image.RGBA)
}

// inks are the bright middle of a gradient.
type inks [256]color.NRGBA

func newInks(g palette.Gradient) (all inks) {
	for i := range all {
		c := g.At(0.25 + 0.42*float64(i)/255)
		lift := func(v uint8) uint8 { return 30 + uint8(int(v)*225/255) } // so that any gradient shows on the ground
		all[i] = color.NRGBA{lift(c.R), lift(c.G), lift(c.B), 255}
	}
	return all
}

func (all *inks) at(tone float64) color.NRGBA { return all[uint8(255*min(1, max(0, tone)))] }

const ground = canvas.Shade(0x0b0e16ff)

// NewRaster returns a blank picture of a view. If drawing is slow, progress is lent the picture now and then.
func NewRaster(v render.View, g palette.Gradient, progress func(*image.RGBA)) (*Raster, error) {
	if v.Width > MaxSide || v.Height > MaxSide {
		return nil, fmt.Errorf("a figure's picture can be at most %d pixels a side; use SVG for more", MaxSide)
	}
	r := &Raster{
		Image: image.NewRGBA(image.Rect(0, 0, v.Width, v.Height)), inks: newInks(g),
		width: strokeWidth(v), shown: time.Now(), progress: progress,
	}
	r.line.Clip = canvas.Rect{W: float64(v.Width), H: float64(v.Height)}.Inset(-2 * r.width)
	r.clear()
	return r, nil
}

func strokeWidth(v render.View) float64 { return max(0.8, 1.3*float64(v.Height)/720) }

func (r *Raster) clear() {
	draw.Draw(r.Image, r.Image.Rect, image.NewUniform(ground.Color()), image.Point{}, draw.Src)
}

func (r *Raster) due() bool { return r.progress != nil && time.Since(r.shown) > 80*time.Millisecond }

func (r *Raster) show() {
	if r.due() {
		r.progress(r.Image)
		r.shown = time.Now()
	}
}

func (r *Raster) stroked() {
	r.strokes++
	if r.strokes%1024 == 0 {
		r.show()
	}
}

func (r *Raster) blend(x, y int, tone, cover float64) { canvas.Blend(r.Image, x, y, r.at(tone), cover) }

func point(z complex128) canvas.Point { return canvas.Point{X: real(z), Y: imag(z)} }

// Line paints a segment.
func (r *Raster) Line(a, b complex128, tone float64) {
	r.line.Items = r.line.Items[:0]
	r.line.Line(point(a), point(b), r.width, r.at(tone))
	if len(r.line.Items) == 0 {
		r.line.Dot(point(a), r.width/2, r.at(tone))
	}
	r.paint()
}

// Dot paints a disc.
func (r *Raster) Dot(p complex128, radius, tone float64) {
	r.line.Items = r.line.Items[:0]
	r.line.Dot(point(p), radius, r.at(tone))
	r.paint()
}

func (r *Raster) paint() {
	for _, item := range r.line.Items {
		canvas.DrawBox(r.Image, item)
	}
	r.stroked()
}

// Fill paints a convex polygon.
func (r *Raster) Fill(corners []complex128, tone float64) {
	var bounds box
	var room [4]complex128
	inward, area := room[:0], 0.0
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		bounds.include(a)
		area += real(a-corners[0])*imag(b-corners[0]) - imag(a-corners[0])*real(b-corners[0])
		inward = append(inward, wide.Along(1/(math.Hypot(real(b-a), imag(b-a))+1e-300), (b-a)*1i))
	}
	clamp := func(x float64, limit int) int { return int(min(max(x, 0), float64(limit))) }
	size := r.Image.Rect.Max
	for y := clamp(imag(bounds.low)-0.5, size.Y); y < clamp(imag(bounds.high)+1.5, size.Y); y++ {
		for x := clamp(real(bounds.low)-0.5, size.X); x < clamp(real(bounds.high)+1.5, size.X); x++ {
			cover := 1.0
			for i, a := range corners {
				distance := (float64(x)+0.5-real(a))*real(inward[i]) + (float64(y)+0.5-imag(a))*imag(inward[i])
				cover *= min(1, max(0, 0.5+math.Copysign(1, area)*distance))
			}
			if cover > 0 {
				r.blend(x, y, tone, cover)
			}
		}
	}
	r.stroked()
}
