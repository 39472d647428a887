package picture

import (
	"bytes"
	"image"
	"slices"
	"sync"
	"testing"

	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func TestJoinedTilesAreTheWholeFirstPass(t *testing.T) {
	for _, size := range []image.Point{{449, 321}, {65, 3}, {1, 1}} {
		l := place.Location{View: render.Home(size.X, size.Y), Iterations: 500, Style: palette.Default()}
		l.Style.Shading = palette.Relief
		ctx, maker := t.Context(), new(Maker)
		colorer, err := maker.Colorer(ctx, l)
		if err != nil {
			t.Fatal(err)
		}
		var tiled, whole SampleBuffer
		var mutex sync.Mutex
		var tiles []image.Rectangle
		tiled.Reset(colorer, image.Rectangle{Max: size})
		o := maker.Options(l)
		o.OnTile = func(f *render.Frame, tile image.Rectangle) {
			tiled.AddTile(ctx, f, tile)
			mutex.Lock()
			defer mutex.Unlock()
			tiles = append(tiles, tile)
		}
		frame, err := maker.Renderer.Render(ctx, l.View, o)
		if err != nil {
			t.Fatal(err)
		}
		if err = tiled.JoinTiles(ctx, frame, tiles); err != nil {
			t.Fatal(err)
		}
		if err = whole.SetFirstPass(ctx, colorer, frame); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(tiled.first, whole.first) || !slices.Equal(tiled.near, whole.near) {
			t.Errorf("at %v the joined tiles have other tones", size)
		}
		want := image.NewRGBA(tiles[0])
		palette.NewPainter(l.Style).Paint(want, frame, frame.Rect)
		if !bytes.Equal(tiled.TileImage(tiles[0]).Pix, want.Pix) {
			t.Errorf("at %v a tile has other pixels than a painter gives it", size)
		}
	}
}
