package game

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/game/internal/app"
	"cardioid/game/internal/display"
	"cardioid/game/internal/stream"
)

// screen keeps a texture for each layer of the picture, and draws scenes.
type screen struct {
	scene    *app.Scene
	stale    bool
	drawnOn  image.Point
	textures map[*stream.Layer]*ebiten.Image
	spare    []*ebiten.Image // for layers to come, which are mostly the size of those gone
	cycler   cycler
	painter  painter
}

const spareTextures = 4

func newScreen() *screen { return &screen{textures: map[*stream.Layer]*ebiten.Image{}} }

func (s *screen) take(out app.Output) error {
	for _, patch := range out.Patches {
		s.texture(patch.Layer).SubImage(patch.Pixels.Rect).(*ebiten.Image).WritePixels(patch.Pixels.Pix)
	}
	for _, layer := range out.Dropped {
		if texture, ok := s.textures[layer]; ok {
			s.spare = append(s.spare, texture)
			delete(s.textures, layer)
		}
	}
	for ; len(s.spare) > spareTextures; s.spare = s.spare[1:] {
		s.spare[0].Deallocate()
	}
	if out.Scene != nil {
		s.scene, s.stale = out.Scene, true
		if err := s.cycler.take(out.Scene.Cycle); err != nil {
			return err
		}
	}
	return s.painter.prepare()
}

func (s *screen) texture(layer *stream.Layer) *ebiten.Image {
	if texture, ok := s.textures[layer]; ok {
		return texture
	}
	for i, texture := range s.spare {
		if texture.Bounds().Size() == layer.Size {
			texture.Clear()
			s.textures[layer], s.spare = texture, append(s.spare[:i], s.spare[i+1:]...)
			return texture
		}
	}
	s.textures[layer] = ebiten.NewImageWithOptions(image.Rectangle{Max: layer.Size}, &ebiten.NewImageOptions{Unmanaged: true})
	return s.textures[layer]
}

func (s *screen) draw(dst *ebiten.Image) {
	if s.scene == nil || !s.stale && s.drawnOn == dst.Bounds().Size() {
		return
	}
	s.stale, s.drawnOn = false, dst.Bounds().Size()
	dst.Fill(s.scene.Ground)
	s.drawLayers(dst, s.scene.Layers)
	s.cycler.draw(dst, s.scene.Shift, s.scene.CycleLeft)
	items := s.scene.Items
	if half := s.scene.Half; half != nil {
		s.painter.draw(dst, items[:half.Over], s.scene.Typesetter)
		part := dst.SubImage(half.Bounds).(*ebiten.Image)
		part.Fill(s.scene.Ground)
		s.drawLayers(part, half.Layers)
		items = items[half.Over:]
	}
	s.painter.draw(dst, items, s.scene.Typesetter)
	s.painter.endFrame()
}

// drawLayers places them from the top left corner of dst.
func (s *screen) drawLayers(dst *ebiten.Image, layers []display.PlacedLayer) {
	for _, placed := range layers {
		var o ebiten.DrawImageOptions
		for i, value := range placed.Matrix {
			o.GeoM.SetElement(i/3, i%3, value)
		}
		o.GeoM.Translate(float64(dst.Bounds().Min.X), float64(dst.Bounds().Min.Y))
		if placed.Smooth {
			o.Filter = ebiten.FilterLinear
		}
		dst.DrawImage(s.texture(placed.Layer), &o)
	}
}
