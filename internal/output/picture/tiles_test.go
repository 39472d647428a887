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

func TestACoarsePictureHasTheColorsOfTheFirstPass(t *testing.T) {
	const stride = 3
	l := place.Location{View: render.Home(100, 61), Iterations: 500, Style: palette.Default()}
	ctx, maker, buffer := t.Context(), new(Maker), SampleBuffer{KeepSamples: true}
	colorer, err := maker.Colorer(ctx, l)
	if err != nil {
		t.Fatal(err)
	}
	frame, err := maker.Renderer.Render(ctx, l.View, l.Options())
	if err != nil {
		t.Fatal(err)
	}
	if err = buffer.SetFirstPass(ctx, colorer, frame); err != nil {
		t.Fatal(err)
	}
	l.Style.Density *= 3
	buffer.Recolor(l.Style)
	coarse, err := buffer.Coarse(ctx, stride)
	if err != nil || coarse.Rect.Size() != image.Pt(34, 21) {
		t.Fatal(coarse.Rect, err)
	}
	fine := palette.NewPainter(l.Style).Image(frame)
	for i := range 34 * 21 {
		x, y := i%34, i/34
		got, want := coarse.RGBAAt(x, y), fine.RGBAAt(min(x*stride+1, 99), min(y*stride+1, 60))
		if got.R-want.R+1 > 2 || got.G-want.G+1 > 2 || got.B-want.B+1 > 2 { // the dither may differ by a level
			t.Fatalf("pixel %d,%d is %v, want %v", x, y, got, want)
		}
	}
}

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
