package picture

import (
	"context"
	"image"

	"cardioid/internal/engine/solve"
	"cardioid/internal/system/parallel"
	"cardioid/internal/tone"
	"cardioid/render"
)

// Reset, AddTile and JoinTiles do the work of SetFirstPass while a frame is being rendered.
// So each tile gets its tones once, while it is in the cache, and can be shown.

// AddTile gives tones to a finished tile, of at most 64 × 64 pixels. It may be called for several at once.
// Along the tile's edges they are provisional, since a slope there needs the tiles around.
func (b *SampleBuffer) AddTile(ctx context.Context, f *render.Frame, tile image.Rectangle) {
	var room [runLength]int32
	for y := range tile.Dy() {
		countUp(room[y*tile.Dx():][:tile.Dx()], f.Index(tile.Min.X, tile.Min.Y+y))
	}
	b.toneFirst(b.colorer.toner(ctx, f, tile), room[:tile.Dx()*tile.Dy()])
}

// TileImage returns the pixels of a tile that has been added.
func (b *SampleBuffer) TileImage(tile image.Rectangle) *image.RGBA {
	dst, row := image.NewRGBA(tile), make([]tone.FixedRGB, tile.Dx())
	ditherer := tone.NewDitherer()
	for y := tile.Min.Y; y < tile.Max.Y; y++ {
		b.firstColors(row, tile.Min.X, y)
		ditherer.Dither(dst, y, row)
	}
	return dst
}

// JoinTiles makes the edges of all the tiles of a finished frame final, and takes the frame as the first pass.
func (b *SampleBuffer) JoinTiles(ctx context.Context, f *render.Frame, tiles []image.Rectangle) error {
	b.keepFirst(f)
	const tilesAtOnce = 8
	return parallel.Deal(ctx, len(tiles), tilesAtOnce, b.colorer.threads, func(from, to int) {
		var room [4 * solve.TileSide]int32
		toner := b.colorer.toner(ctx, f, f.Rect)
		for _, tile := range tiles[from:to] {
			b.toneFirst(toner, appendEdges(room[:0], f, tile))
		}
	})
}

// appendEdges lists the indices of a tile's outermost pixels.
func appendEdges(indices []int32, f *render.Frame, tile image.Rectangle) []int32 {
	for y := tile.Min.Y; y < tile.Max.Y; y++ {
		step := max(1, tile.Dx()-1)
		if y == tile.Min.Y || y == tile.Max.Y-1 {
			step = 1
		}
		for x := tile.Min.X; x < tile.Max.X; x += step {
			indices = append(indices, int32(f.Index(x, y)))
		}
	}
	return indices
}
