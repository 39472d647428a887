package canvas

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
)

// Draw paints the items that fall within dst's bounds, which may be one band of a larger picture.
func (t *Typesetter) Draw(dst *image.RGBA, items []Item) {
	for _, item := range items {
		switch {
		case item.Text != "":
			ink := image.NewUniform(item.Color)
			t.Each(item, func(_ GlyphKey, g Glyph, pen image.Point) {
				draw.DrawMask(dst, g.Mask.Rect.Add(pen), ink, image.Point{}, g.Mask, g.Mask.Rect.Min, draw.Over)
			})
		case item.Image != nil:
			size := item.Image.Rect.Size()
			place := f64.Aff3{
				2 * item.HalfW / float64(size.X), 0, item.Center.X - item.HalfW,
				0, 2 * item.HalfH / float64(size.Y), item.Center.Y - item.HalfH,
			}
			draw.ApproxBiLinear.Transform(dst, place, item.Image, item.Image.Rect, draw.Over, nil)
		default:
			DrawBox(dst, item)
		}
	}
}

// DrawBox paints a rounded box, antialiased by each pixel's distance from its edge.
func DrawBox(dst *image.RGBA, b Item) {
	halfW, halfH := b.HalfW+1, b.HalfH+1
	reachX, reachY := halfW*math.Abs(b.Cos)+halfH*math.Abs(b.Sin), halfW*math.Abs(b.Sin)+halfH*math.Abs(b.Cos)
	for y := max(dst.Rect.Min.Y, int(b.Center.Y-reachY)); y < min(dst.Rect.Max.Y, int(b.Center.Y+reachY)+1); y++ {
		dy := float64(y) + 0.5 - b.Center.Y
		left, right := -reachX, reachX
		if math.Abs(b.Sin) > 1e-3 { // a slanted line crosses only a short run of each row
			middle, half := dy*b.Cos/b.Sin, halfH/math.Abs(b.Sin)
			left, right = max(left, middle-half), min(right, middle+half)
		}
		for x := max(dst.Rect.Min.X, int(b.Center.X+left)); x < min(dst.Rect.Max.X, int(b.Center.X+right)+1); x++ {
			dx := float64(x) + 0.5 - b.Center.X
			u, v := math.Abs(dx*b.Cos+dy*b.Sin)-b.HalfW+b.Radius, math.Abs(dy*b.Cos-dx*b.Sin)-b.HalfH+b.Radius
			distance := max(u, v)
			if u > 0 && v > 0 {
				distance = math.Sqrt(u*u + v*v)
			}
			if cover := 0.5 + b.Radius - distance; cover > 0 {
				Blend(dst, x, y, b.Color, min(cover, 1))
			}
		}
	}
}

// Blend lays a color over a share of one pixel.
func Blend(dst *image.RGBA, x, y int, c color.NRGBA, cover float64) {
	alpha := int(cover * float64(c.A) * (1 << 16) / 255)
	pixel := dst.Pix[dst.PixOffset(x, y):][:4]
	for i, value := range [4]uint8{c.R, c.G, c.B, 255} {
		pixel[i] = uint8(int(pixel[i]) + ((int(value)-int(pixel[i]))*alpha+1<<15)>>16)
	}
}
