package game

import (
	_ "embed"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/game/internal/stream"
)

//go:embed cycle.kage
var cycleShader string

// cycler draws a picture with its colors moved along the gradient, which costs the processor nothing.
type cycler struct {
	shader   *ebiten.Shader
	cycle    *stream.Cycle
	textures [4]*ebiten.Image
}

// take readies it to draw a cycle, or with nil lets go of the last.
func (c *cycler) take(cycle *stream.Cycle) (err error) {
	if cycle == c.cycle {
		return nil
	}
	for i := 0; c.cycle != nil && i < len(c.textures); i++ {
		c.textures[i].Deallocate()
	}
	c.cycle = cycle
	if cycle == nil {
		return nil
	}
	for i, picture := range append(cycle.Tones[:], cycle.Table) {
		c.textures[i] = ebiten.NewImageWithOptions(picture.Rect, &ebiten.NewImageOptions{Unmanaged: true})
		c.textures[i].WritePixels(picture.Pix)
	}
	if c.shader == nil {
		c.shader, err = ebiten.NewShader([]byte(cycleShader))
	}
	return err
}

func (c *cycler) draw(dst *ebiten.Image, shift float64, left int) {
	if c.cycle == nil {
		return
	}
	size := c.textures[0].Bounds().Size()
	var corners [4]ebiten.Vertex
	for i := range corners {
		x, y := float32(i%2*size.X), float32(i/2*size.Y)
		corners[i] = ebiten.Vertex{DstX: x + float32(left), DstY: y, SrcX: x, SrcY: y}
	}
	entries := math.Floor(math.Mod(shift, 1) * stream.TableSide * stream.TableSide)
	options := &ebiten.DrawTrianglesShaderOptions{Images: c.textures, Uniforms: map[string]any{"Shift": entries}}
	dst.DrawTrianglesShader(corners[:], []uint16{0, 1, 2, 1, 3, 2}, c.shader, options)
}
