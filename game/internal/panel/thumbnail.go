package panel

import (
	"context"
	"image"

	"golang.org/x/image/draw"

	"cardioid/game/internal/widget"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// drawThumbnail draws a location small. One that fails is blank.
func drawThumbnail(ctx context.Context, l place.Location) *image.RGBA {
	return drawSmall(ctx, l.Resized(widget.ThumbnailWidth, widget.ThumbnailHeight))
}

func drawSmall(ctx context.Context, l place.Location) *image.RGBA {
	return drawWith(ctx, &picture.Maker{Threads: 1}, l, 2)
}

// drawWith returns nil if it fails.
func drawWith(ctx context.Context, maker *picture.Maker, l place.Location, samples int) *image.RGBA {
	if l.Has(place.Leveled) {
		l.Figure = new(l.Figure.Sparse())
	}
	drawn, err := maker.Image(ctx, picture.Job{Location: l, Samples: samples})
	if err != nil {
		return nil
	}
	return drawn
}

// shrink returns the middle of a picture as a thumbnail. One that is not finished gives a blank.
func shrink(picture *image.RGBA) *image.RGBA {
	const width, height = widget.ThumbnailWidth, widget.ThumbnailHeight
	small := image.NewRGBA(image.Rect(0, 0, width, height))
	if picture != nil {
		size := picture.Rect.Size()
		spare := image.Pt(max(0, size.X-size.Y*width/height), max(0, size.Y-size.X*height/width)).Div(2)
		draw.BiLinear.Scale(small, small.Rect, picture, image.Rectangle{spare, size.Sub(spare)}, draw.Src, nil)
	}
	return small
}
