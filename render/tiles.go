package render

import (
	"cmp"
	"image"
	"slices"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/solve"
	"cardioid/internal/number/bytewise"
)

// tileSide returns that of a frame's grid of tiles, which is a power of two.
func tileSide(f *Frame) int {
	const fewestTiles, leastSide = 24, 8 // so that a small frame still has work for every core
	samples := float64(f.View.Width) * float64(f.View.Height) / float64(f.Stride*f.Stride)
	side := solve.TileSide
	for side > leastSide && samples < float64(fewestTiles*side*side) {
		side /= 2
	}
	return side
}

// tilesByDistance cuts a frame along a fixed grid, so that no result depends on the order or the threads.
// Nor does a count depend on the region, unless it is a chaotic pixel of a deep view, which its batch can tip.
func tilesByDistance(f *Frame, x, y float64) (tiles []image.Rectangle) {
	side := tileSide(f)
	for top := f.Rect.Min.Y &^ (side - 1); top < f.Rect.Max.Y; top += side {
		for left := f.Rect.Min.X &^ (side - 1); left < f.Rect.Max.X; left += side {
			tiles = append(tiles, image.Rect(left, top, left+side, top+side).Intersect(f.Rect))
		}
	}
	distance := func(r image.Rectangle) float64 {
		middleX, middleY := f.Position((r.Min.X+r.Max.X)/2, (r.Min.Y+r.Max.Y)/2)
		return kernel.Norm2(middleX-x, middleY-y)
	}
	slices.SortFunc(tiles, func(a, b image.Rectangle) int { return cmp.Compare(distance(a), distance(b)) })
	return tiles
}

// withWanted keeps the tiles in which a mask marks any sample. It reads the mask in order, which is several times
// quicker than a tile at a time. A mask that is too short wants all the rest.
func withWanted(tiles []image.Rectangle, f *Frame, wanted []bool) []image.Rectangle {
	if len(wanted) < len(f.Counts) {
		return tiles
	}
	side := tileSide(f)
	corner := image.Pt(f.Rect.Min.X&^(side-1), f.Rect.Min.Y&^(side-1))
	columns := (f.Rect.Max.X-corner.X)/side + 1
	used := make([]bool, columns*((f.Rect.Max.Y-corner.Y)/side+1))
	cellOf := func(x, y int) *bool { return &used[(y-corner.Y)/side*columns+(x-corner.X)/side] }
	for y := f.Rect.Min.Y; y < f.Rect.Max.Y; y++ {
		row := wanted[f.Index(f.Rect.Min.X, y):][:f.Rect.Dx()]
		for x := f.Rect.Min.X; x < f.Rect.Max.X; x = x&^(side-1) + side {
			skipped := bytewise.FirstTrue(row[x-f.Rect.Min.X:])
			if skipped < 0 {
				break
			}
			x += skipped
			*cellOf(x, y) = true
		}
	}
	return slices.DeleteFunc(tiles, func(tile image.Rectangle) bool { return !*cellOf(tile.Min.X, tile.Min.Y) })
}
