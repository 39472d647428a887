package picture

import (
	"cmp"
	"context"
	"image"
	"image/draw"
	"runtime"
	"slices"
	"sync"

	"cardioid/internal/canvas"
	"cardioid/internal/engine/solve"
	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/place"
	"cardioid/internal/system/pages"
)

// BandRows returns a band's height: whole rows of tiles, and about the given number of pixels.
func BandRows(width, pixels int) int {
	return max(1, pixels/width/solve.TileSide) * solve.TileSide
}

// bandPixels are some tens of tiles to share among threads, in some tens of megabytes.
const bandPixels = 1 << 18

// BandRows returns the height of the job's bands. A figure, or a picture with a Julia half, is one band.
func (j Job) BandRows() int {
	if j.hasHalves() || !j.Has(place.Counted) {
		return j.View.Height
	}
	return BandRows(j.View.Width, bandPixels)
}

func (j Job) hasHalves() bool { return j.Overlaid && j.Split() && place.JuliaWidth(j.View.Width) > 0 }

// Bands makes a picture from the top down, in memory that does not grow with its height. It lends each band to emit.
func (m *Maker) Bands(ctx context.Context, j Job, emit func(band *image.RGBA) error) error {
	if err := j.Validate(); err != nil {
		return err
	}
	if j.hasHalves() {
		return m.drawHalves(ctx, j, emit)
	}
	return j.Subject().Draw(place.Artist{
		Counts: func() error { return m.drawCounts(ctx, j, emit) },
		Figure: func(f figure.Figure) error { return drawFigure(ctx, j, f, emit) },
	})
}

// drawCounts samples the next band while it finishes one, if it may use every core. Then no core waits for the last
// tile of a pass, or for whatever emit does.
func (m *Maker) drawCounts(ctx context.Context, j Job, emit func(band *image.RGBA) error) error {
	sheet, err := overlaySheet(ctx, j, nil)
	if err != nil {
		return err
	}
	colorer, err := m.Colorer(ctx, j.Location)
	if err != nil {
		return err
	}
	rows := j.BandRows()
	everyCore := m.Threads == 0 || m.Threads >= runtime.GOMAXPROCS(0)
	samplers := make([]bandSampler, 1)
	if everyCore && rows*j.View.Width <= bandPixels { // a wider band has tiles enough, and takes memory enough
		samplers = make([]bandSampler, 2)
	}
	var running sync.WaitGroup
	defer running.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	bands, progress := j.bands(), &progress{job: j}
	for _, band := range bands {
		progress.rows += band.Dy()
	}
	start := func(i int) {
		if i < len(bands) {
			samplers[i%len(samplers)].start(ctx, &running, bands[i])
		}
	}
	for i := range samplers {
		samplers[i] = bandSampler{job: j, maker: m, colorer: colorer, progress: progress}
		start(i)
	}
	band := &image.RGBA{Stride: 4 * j.View.Width}
	for i := range bands {
		sampler := &samplers[i%len(samplers)]
		band.Rect = bands[i]
		band.Pix = pages.Resized(band.Pix, band.Stride*band.Rect.Dy())
		if err := sampler.finish(ctx, band, sheet); err != nil {
			return err
		}
		if everyCore { // otherwise sampling and emitting together would take more threads than were given
			start(i + len(samplers))
		}
		if err := emit(band); err != nil {
			return err
		}
		if !everyCore {
			start(i + 1)
		}
	}
	return nil
}

// bands returns those that are wanted.
func (j Job) bands() (all []image.Rectangle) {
	rows := j.BandRows()
	for top := 0; top < j.View.Height; top += rows {
		if j.Wanted == nil || j.Wanted[top/rows] {
			all = append(all, image.Rect(0, top, j.View.Width, top+rows).Intersect(j.bounds()))
		}
	}
	return all
}

// overlay draws a sheet on a band. If the job asks for 16 bits, it also emits the band in those: fill16 gives the
// bare picture, and whatever the sheet changed is copied to it from the 8-bit band.
func (j Job) overlay(band *image.RGBA, sheet *canvas.Sheet, fill16 func(*image.RGBA64) error) error {
	if j.Emit16 == nil {
		sheet.Draw(band, sheet.Items)
		return nil
	}
	band16 := image.NewRGBA64(band.Rect)
	if err := fill16(band16); err != nil {
		return err
	}
	bare := slices.Clone(band.Pix)
	sheet.Draw(band, sheet.Items)
	for i, value := range band.Pix {
		if value != bare[i] { // the same level in 16 bits has that value in both bytes
			band16.Pix[2*i] = value
			band16.Pix[2*i+1] = value
		}
	}
	return j.Emit16(band16)
}

// DrawOverlays draws a location's overlays on a picture of it. Its limit must be chosen.
func DrawOverlays(ctx context.Context, dst *image.RGBA, l place.Location) error {
	sheet, err := overlaySheet(ctx, Job{Location: l, Overlaid: true}, nil)
	if err != nil {
		return err
	}
	sheet.Draw(dst, sheet.Items)
	return nil
}

// overlaySheet returns the drawing that goes over a job's picture, which is empty unless it is Overlaid.
func overlaySheet(ctx context.Context, j Job, facts *figure.Facts) (*canvas.Sheet, error) {
	sheet := j.sheetFor(j.Location)
	if !j.Overlaid {
		return sheet, nil
	}
	overlays := explain.NewSet()
	overlays.Facts = facts
	if err := overlays.Find(ctx, j.Location, sheet.Scale); err != nil {
		return nil, err
	}
	overlays.Draw(sheet, j.Location, sheet.Clip)
	j.warnOfFonts(sheet)
	return sheet, nil
}

// sheetFor returns an empty one for the job's picture, or for a half of that.
func (j Job) sheetFor(l place.Location) *canvas.Sheet {
	scale := cmp.Or(j.OverlayScale, explain.ScaleFor(j.View))
	return canvas.NewSheet(new(canvas.Typesetter), l.View.Width, l.View.Height, scale)
}

func (j Job) warnOfFonts(sheet *canvas.Sheet) {
	if j.OnWarnings != nil {
		j.OnWarnings(sheet.Warnings(sheet.Items))
	}
}

func drawFigure(ctx context.Context, j Job, f figure.Figure, emit func(*image.RGBA) error) error {
	raster, err := figure.NewRaster(j.View, j.Style.Gradient, nil)
	if err != nil {
		return err
	}
	facts, err := f.Trace(ctx, j.View, raster)
	if err != nil {
		return err
	}
	sheet, err := overlaySheet(ctx, j, &facts)
	if err != nil {
		return err
	}
	j.Report(1)
	if j.OnFacts != nil {
		j.OnFacts(facts)
	}
	return j.emitWhole(raster.Image, sheet, emit)
}

// emitWhole draws a sheet on a picture that has only 8 bits a channel, and emits it as one band.
func (j Job) emitWhole(whole *image.RGBA, sheet *canvas.Sheet, emit func(*image.RGBA) error) error {
	err := j.overlay(whole, sheet, func(band *image.RGBA64) error {
		draw.Draw(band, band.Rect, whole, image.Point{}, draw.Src)
		return nil
	})
	if err != nil {
		return err
	}
	return emit(whole)
}

// Image makes a whole picture in memory.
func (m *Maker) Image(ctx context.Context, j Job) (*image.RGBA, error) {
	whole := image.NewRGBA(j.bounds())
	err := m.Bands(ctx, j, func(band *image.RGBA) error {
		copy(whole.Pix[whole.PixOffset(0, band.Rect.Min.Y):], band.Pix)
		return nil
	})
	return whole, err
}
