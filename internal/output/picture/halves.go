package picture

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/draw"

	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/place"
)

// This file makes the picture of a set and a Julia set side by side.

// mostSplitPixels bounds such a picture, which is made whole in memory.
const mostSplitPixels = 1 << 27

func (m *Maker) drawHalves(ctx context.Context, j Job, emit func(band *image.RGBA) error) error {
	width, height := place.JuliaWidth(j.View.Width), j.View.Height
	if pixels := j.View.Width * height; pixels > mostSplitPixels {
		return fmt.Errorf("a picture with a Julia half may have %d pixels, and this has %d", mostSplitPixels, pixels)
	}
	set, julia := j.SetHalf(), j.JuliaHalf(width, height)
	julia, err := m.ChooseLimit(ctx, julia, m.Options(julia))
	if err != nil {
		return err
	}
	var halves [2]*image.RGBA
	for i, l := range []place.Location{set, julia} {
		progress := func(done float64) { j.Report((float64(i) + done) / 2) }
		halves[i], err = m.Image(ctx, Job{Location: l, Samples: j.Samples, Uniform: j.Uniform, Progress: progress})
		if err != nil {
			return err
		}
	}
	setSheet, juliaSheet := j.sheetFor(set), j.sheetFor(julia)
	setOverlays, juliaOverlays := explain.NewSet(), explain.NewSet()
	if err := cmp.Or(setOverlays.Find(ctx, set, setSheet.Scale), juliaOverlays.Find(ctx, julia, juliaSheet.Scale)); err != nil {
		return err
	}
	setOverlays.Draw(setSheet, set, setSheet.Clip)
	juliaOverlays.DrawJuliaHalf(juliaSheet, julia, juliaSheet.Clip, setOverlays.JuliaCaption(set))
	j.warnOfFonts(setSheet)
	return j.emitWhole(SideBySide(halves[0], halves[1], setSheet.Items, juliaSheet.Items), j.sheetFor(j.Location), emit)
}

// Middle returns so many columns from the middle of a picture, as a picture of their own.
func Middle(whole *image.RGBA, width int) *image.RGBA {
	middle := image.NewRGBA(image.Rect(0, 0, width, whole.Rect.Dy()))
	draw.Draw(middle, middle.Rect, whole, image.Pt((whole.Rect.Dx()-width)/2, 0), draw.Src)
	return middle
}

// SideBySide draws on two pictures of one height, and returns them joined.
func SideBySide(left, right *image.RGBA, onLeft, onRight []canvas.Item) *image.RGBA {
	var setter canvas.Typesetter
	setter.Draw(left, onLeft)
	setter.Draw(right, onRight)
	both := image.NewRGBA(image.Rect(0, 0, left.Rect.Dx()+right.Rect.Dx(), left.Rect.Dy()))
	draw.Draw(both, left.Rect, left, image.Point{}, draw.Src)
	draw.Draw(both, right.Rect.Add(image.Pt(left.Rect.Dx(), 0)), right, image.Point{}, draw.Src)
	return both
}
