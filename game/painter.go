package game

import (
	_ "embed"
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/internal/canvas"
)

//go:embed shapes.kage
var shapesShader string

// painter draws a list on the GPU. Boxes and glyphs share one shader, so a whole overlay is one batch.
type painter struct {
	shader   *ebiten.Shader
	vertices []ebiten.Vertex
	indices  []uint32

	atlas  *ebiten.Image
	glyphs map[canvas.GlyphKey]image.Point
	shelf  image.Rectangle // the used part of the atlas's last row

	// The textures of the pictures in this frame, and of those in the last that have not come again yet.
	pictures, unused map[*image.RGBA]*ebiten.Image
}

const atlasSide = 2048

func (p *painter) prepare() (err error) {
	if p.shader == nil {
		p.atlas, p.glyphs = ebiten.NewImage(atlasSide, atlasSide), map[canvas.GlyphKey]image.Point{}
		p.pictures = map[*image.RGBA]*ebiten.Image{}
		p.shader, err = ebiten.NewShader([]byte(shapesShader))
	}
	return err
}

// draw takes the typesetter that measured the text, so that both have the same fonts.
func (p *painter) draw(dst *ebiten.Image, items []canvas.Item, typesetter *canvas.Typesetter) {
	for _, item := range items {
		switch {
		case item.Text != "":
			typesetter.Each(item, func(key canvas.GlyphKey, g canvas.Glyph, pen image.Point) {
				p.glyph(dst, key, g, pen, item.Color)
			})
		case item.Image != nil:
			if texture, ok := p.unused[item.Image]; ok {
				p.pictures[item.Image] = texture
				delete(p.unused, item.Image)
			}
			p.picture(dst, item)
		default:
			p.box(item)
		}
	}
	p.flush(dst)
}

// endFrame frees the textures of pictures that are no longer drawn.
func (p *painter) endFrame() {
	for _, texture := range p.unused {
		texture.Deallocate()
	}
	p.unused, p.pictures = p.pictures, map[*image.RGBA]*ebiten.Image{}
}

func (p *painter) flush(dst *ebiten.Image) {
	if len(p.indices) > 0 {
		dst.DrawTrianglesShader32(p.vertices, p.indices, p.shader, &ebiten.DrawTrianglesShaderOptions{Images: [4]*ebiten.Image{p.atlas}})
		p.vertices, p.indices = p.vertices[:0], p.indices[:0]
	}
}

// quad adds four corners, for u and v of 0 and 1.
func (p *painter) quad(c color.NRGBA, corner func(u, v int) ebiten.Vertex) {
	n, alpha := uint32(len(p.vertices)), float32(c.A)/255
	p.indices = append(p.indices, n, n+1, n+2, n+1, n+3, n+2)
	for i := range 4 {
		v := corner(i%2, i/2)
		v.ColorR, v.ColorG, v.ColorB, v.ColorA = float32(c.R)/255*alpha, float32(c.G)/255*alpha, float32(c.B)/255*alpha, alpha
		p.vertices = append(p.vertices, v)
	}
}

func (p *painter) box(b canvas.Item) {
	p.quad(b.Color, func(u, v int) ebiten.Vertex {
		x, y := float64(2*u-1)*(b.HalfW+1), float64(2*v-1)*(b.HalfH+1)
		return ebiten.Vertex{
			DstX: float32(b.Center.X + x*b.Cos - y*b.Sin), DstY: float32(b.Center.Y + x*b.Sin + y*b.Cos), SrcX: float32(b.Radius),
			Custom0: float32(x), Custom1: float32(y), Custom2: float32(b.HalfW), Custom3: float32(b.HalfH),
		}
	})
}

func (p *painter) glyph(dst *ebiten.Image, key canvas.GlyphKey, g canvas.Glyph, pen image.Point, c color.NRGBA) {
	if g.Mask.Rect.Empty() {
		return
	}
	source, ok := p.glyphs[key]
	if !ok {
		source = p.shelve(dst, g.Mask)
		p.glyphs[key] = source
	}
	at := pen.Add(g.Mask.Rect.Min)
	p.quad(c, func(u, v int) ebiten.Vertex {
		x, y := u*g.Mask.Rect.Dx(), v*g.Mask.Rect.Dy()
		return ebiten.Vertex{DstX: float32(at.X + x), DstY: float32(at.Y + y), SrcX: float32(source.X + x), SrcY: float32(source.Y + y)}
	})
}

// shelve copies a glyph into the atlas, which starts over when it is full.
func (p *painter) shelve(dst *ebiten.Image, mask *image.Alpha) image.Point {
	size := mask.Rect.Size()
	if p.shelf.Max.X+size.X > atlasSide {
		p.shelf = image.Rect(0, p.shelf.Max.Y, 0, p.shelf.Max.Y)
	}
	if p.shelf.Min.Y+size.Y > atlasSide {
		p.flush(dst)
		clear(p.glyphs)
		p.shelf = image.Rectangle{}
	}
	at, pixels := image.Pt(p.shelf.Max.X, p.shelf.Min.Y), make([]byte, 4*len(mask.Pix))
	for i := range pixels {
		pixels[i] = mask.Pix[i/4]
	}
	p.atlas.SubImage(image.Rectangle{at, at.Add(size)}).(*ebiten.Image).WritePixels(pixels)
	p.shelf.Max = image.Pt(at.X+size.X, max(p.shelf.Max.Y, at.Y+size.Y))
	return at
}

func (p *painter) picture(dst *ebiten.Image, item canvas.Item) {
	p.flush(dst)
	if p.pictures[item.Image] == nil {
		p.pictures[item.Image] = ebiten.NewImageFromImage(item.Image)
	}
	o := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true}
	o.GeoM.Scale(2*item.HalfW/float64(item.Image.Rect.Dx()), 2*item.HalfH/float64(item.Image.Rect.Dy()))
	o.GeoM.Translate(item.Center.X-item.HalfW, item.Center.Y-item.HalfH)
	dst.DrawImage(p.pictures[item.Image], &o)
}
