package picture

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"

	"cardioid/palette"
	"cardioid/render"
)

// MaxSamples is the most samples along each side of a pixel.
const MaxSamples = 16

// Jitters returns the offsets of a square grid of samples in a pixel, nearest its middle first.
func Jitters(samples int) (all [][2]float64) {
	at := func(i int) float64 { return float64(2*i+1-samples) / float64(2*samples) }
	for i := range samples * samples {
		all = append(all, [2]float64{at(i % samples), at(i / samples)})
	}
	slices.SortStableFunc(all, func(a, b [2]float64) int { return int(1e6 * (math.Hypot(a[0], a[1]) - math.Hypot(b[0], b[1]))) })
	return all
}

// Film gathers the samples of a picture: one for each pixel, and more for those that are rough.
// They are averaged in linear light, which keeps thin bright threads bright. The zero value is ready for Expose.
type Film struct {
	// Keeps asks it to keep the samples, up to keptSamples beside the first of each pixel, so that it can Recolor.
	Keeps bool

	brush *Brush
	light *Light
	rect  image.Rectangle
	limit int64
	first exposure   // by pixel
	rough []int32    // pixels, in order
	more  []exposure // by rough pixel
	// Tones that would take too much memory are summed.
	sums   []palette.RGB
	summed int
	toned  int // how many exposures have the brush's tones, the first included
}

// exposure is one sample for each of some pixels.
type exposure struct {
	samples []palette.Sample // if they are kept
	tones   []palette.Tone
}

const (
	keptSamples   = 10 << 20 // about 400 MB with their tones
	keptExposures = 16
)

func resized[T palette.Sample | palette.Tone | palette.RGB | bool](old []T, length int) []T {
	return slices.Grow(old[:0], length)[:length]
}

// Expose starts the film again, with the samples of a frame.
func (f *Film) Expose(ctx context.Context, b *Brush, frame *render.Frame) error {
	if f.light == nil {
		f.light = NewLight()
	}
	f.brush, f.rect, f.limit, f.toned = b, frame.Rect, frame.Limit, 1
	f.SetRough(nil)
	return f.read(ctx, &f.first, frame, len(frame.Counts), f.Keeps, func(i int) int { return i })
}

// Add takes another sample of each rough pixel, from a frame that has those of Mask.
func (f *Film) Add(ctx context.Context, frame *render.Frame) error {
	if len(f.more) == keptExposures {
		f.fold()
	}
	var e exposure
	keeps := f.Keeps && (len(f.more)+1)*len(f.rough) <= keptSamples
	err := f.read(ctx, &e, frame, len(f.rough), keeps, func(i int) int { return int(f.rough[i]) })
	if err == nil {
		f.more = append(f.more, e)
		f.toned++
	}
	return err
}

// Exposures returns how many samples a rough pixel has.
func (f *Film) Exposures() int { return 1 + f.summed + len(f.more) }

func (f *Film) read(ctx context.Context, e *exposure, frame *render.Frame, count int, keeps bool, pixel func(i int) int) error {
	e.tones, e.samples = resized(e.tones, count), e.samples[:0]
	if keeps {
		e.samples = resized(e.samples, count)
	}
	return eachRun(ctx, count, f.brush.threads, func(from, to int) {
		reader, s, width := f.brush.reader(ctx, frame, frame.Rect), new(palette.Sample), int32(f.rect.Dx())
		for i := from; i < to; i++ {
			if keeps {
				s = &e.samples[i]
			}
			at := int32(pixel(i))
			reader(s, f.rect.Min.X+int(at%width), f.rect.Min.Y+int(at/width))
			e.tones[i] = f.brush.painter.Tone(s, f.limit)
		}
	})
}

func (f *Film) fold() {
	if f.summed == 0 {
		f.sums = resized(f.sums, len(f.rough))
		clear(f.sums)
	}
	for _, e := range f.more {
		for i, tone := range e.tones {
			f.sums[i] = f.light.add(f.sums[i], f.brush.painter.Color(tone))
		}
	}
	f.summed, f.more, f.toned = f.summed+len(f.more), nil, 1
}

// Recolor gives the film another brush, which must ask the same of a frame. Samples that were not kept are dropped.
// Retone must follow, until it is done.
func (f *Film) Recolor(b *Brush) {
	if !b.style.SameTones(f.brush.style) {
		f.more = slices.DeleteFunc(f.more, func(e exposure) bool { return len(e.samples) == 0 })
		f.toned = 0
	}
	f.brush = b
}

// Retone works on about so many samples, and reports whether none is left. Until then, Develop uses those that are done.
func (f *Film) Retone(ctx context.Context, samples int) (done bool, err error) {
	all := append([]exposure{f.first}, f.more...)
	for ; f.toned < len(all) && (f.toned == 0 || samples >= len(f.rough)); f.toned++ {
		e := all[f.toned]
		samples -= len(e.samples)
		err := eachRun(ctx, len(e.samples), f.brush.threads, func(from, to int) {
			for i := from; i < to; i++ {
				e.tones[i] = f.brush.painter.Tone(&e.samples[i], f.limit)
			}
		})
		if err != nil {
			return false, err
		}
	}
	return f.toned == len(all), nil
}

// Develop writes the picture into dst, which lies within the film's frames.
func (f *Film) Develop(ctx context.Context, dst *image.RGBA) error {
	return f.develop(ctx, dst.Rect, true, func(y int, row []palette.RGB) { palette.Dither(dst, y, row) })
}

// developFinely is Develop in 16 bits.
func (f *Film) developFinely(ctx context.Context, dst *image.RGBA64) error {
	return f.develop(ctx, dst.Rect, false, func(y int, row []palette.RGB) {
		for x, c := range row {
			dst.SetRGBA64(dst.Rect.Min.X+x, y, color.RGBA64{uint16(c.R*257 + 0.5), uint16(c.G*257 + 0.5), uint16(c.B*257 + 0.5), 0xffff})
		}
	})
}

// Tones returns three samples of each pixel, packed as Painter.Bytes has them. A smooth pixel repeats its only one.
func (f *Film) Tones() (pictures [3]*image.RGBA) {
	pack := func(dst *image.RGBA, pixel int, t palette.Tone) {
		*(*[4]uint8)(dst.Pix[4*pixel:]) = f.brush.painter.Bytes(t)
	}
	pictures[0] = image.NewRGBA(f.rect)
	for pixel, tone := range f.first.tones {
		pack(pictures[0], pixel, tone)
	}
	for k, e := range []int{4, 7} { // opposite corners of 3 × 3
		dst := &image.RGBA{Pix: slices.Clone(pictures[0].Pix), Stride: pictures[0].Stride, Rect: f.rect}
		for i := 0; e < len(f.more) && i < len(f.rough); i++ {
			pack(dst, int(f.rough[i]), f.more[e].tones[i])
		}
		pictures[k+1] = dst
	}
	return pictures
}

func (f *Film) develop(ctx context.Context, part image.Rectangle, roundsMeans bool, emit func(y int, row []palette.RGB)) error {
	painter, width, share := f.brush.painter, f.rect.Dx(), 1/float32(f.summed+f.toned)
	return eachRows(ctx, part, f.brush.threads, func(top, bottom int) {
		row := make([]palette.RGB, width)
		for y := top; y < bottom; y++ {
			start := (y - f.rect.Min.Y) * width
			for x, tone := range f.first.tones[start:][:width] {
				row[x] = painter.Color(tone)
			}
			i, _ := slices.BinarySearch(f.rough, int32(start))
			for ; share < 1 && i < len(f.rough) && int(f.rough[i]) < start+width; i++ {
				pixel := &row[int(f.rough[i])-start]
				*pixel = f.light.mean(f.sum(i, *pixel), share)
				if roundsMeans { // rough pixels have no bands to hide
					*pixel = pixel.Rounded()
				}
			}
			emit(y, row[part.Min.X-f.rect.Min.X:][:part.Dx()])
		}
	})
}

// sum returns the light of all the samples of the i-th rough pixel, given the color of its first.
func (f *Film) sum(i int, first palette.RGB) (sum palette.RGB) {
	if f.summed > 0 {
		sum = f.sums[i]
	}
	sum = f.light.add(sum, first)
	for k := range f.toned - 1 {
		sum = f.light.add(sum, f.brush.painter.Color(f.more[k].tones[i]))
	}
	return sum
}
