package video

import (
	"context"
	"image"
	"math"
	"slices"

	"cardioid/internal/output/picture"
)

// compose draws the frame that lies some doublings out from the place. The keyframe outside it covers it all.
// It fades to the next one in, set in a surround of matching colors, so that no edge shows and nothing jumps.
func (k *keyframes) compose(ctx context.Context, frame *image.RGBA, remaining float64) error {
	const rounding = 1e-9 // a frame this near a keyframe is on it
	back := int(math.Ceil(remaining - rounding))
	grown := float64(back) - remaining // doublings in from the outer keyframe, from 0 to 1
	outer, err := k.get(ctx, back)
	if err != nil {
		return err
	}
	if grown < rounding {
		return k.show(ctx, frame, outer.halved)
	}
	inner, err := k.get(ctx, back-1)
	if err != nil {
		return err
	}
	size := frame.Rect.Size()
	step := 2 * math.Exp2(-grown) // pixels of a plane in one of the frame's
	outerX := taps(size.X, 2*size.X, step)
	outerY := taps(size.Y, 2*size.Y, step)
	innerX := taps(size.X, size.X, step)
	innerY := taps(size.Y, size.Y, step)
	fadeX := fade(size.X, grown)
	fadeY := fade(size.Y, grown)
	rim := firstWhere(fadeX, 1)            // the column at which the inner keyframe begins to show
	core := firstWhere(fadeX, wholeWeight) // and that from which it hides the surround
	next := light(math.Round(wholeWeight * grown))
	return picture.EachStrip(ctx, frame, k.maker.Threads, func(strip *image.RGBA) {
		own := make([]light, size.X)
		surround := make([]light, size.X)
		within := make([]light, size.X)
		scratch := make([]light, 2*size.X+tapsPerPixel)
		for y := strip.Rect.Min.Y; y < strip.Rect.Max.Y; y++ {
			outer.own.resample(own, scratch, outerY[y], outerX)
			hidden := 0 // how much of the surround's middle
			if fadeY[y] == wholeWeight {
				hidden = size.X - 2*core
			}
			left := (size.X - hidden) / 2
			outer.closer.resample(surround, scratch, outerY[y], outerX[:left])
			outer.closer.resample(surround[left+hidden:], scratch, outerY[y], outerX[left+hidden:])
			if fadeY[y] > 0 {
				inner.halved.resample(within[rim:], scratch, innerY[y], innerX[rim:size.X-rim])
			}
			k.gamma.writeBlend(strip.Pix[strip.PixOffset(0, y):], own, surround, within, fadeX, next, fadeY[y])
		}
	})
}

// writeBlend writes a row that has a share next of the surround, in which within stands by the product of two fades.
func (g *gamma) writeBlend(pixels []uint8, own, surround, within, fadeX []light, next, fadeY light) {
	surround, within, fadeX, pixels = surround[:len(own)], within[:len(own)], fadeX[:len(own)], pixels[:4*len(own)]
	nextOfRow := next * fadeY
	for x, kept := range own { // the differences wrap, but their sum does not
		inside := nextOfRow * fadeX[x] / (wholeWeight * wholeWeight)
		g.write(pixels[4*x:4*x+4], weighed(wholeWeight*kept+next*(surround[x]-kept)+inside*(within[x]-surround[x])))
	}
}

// firstWhere returns how many weights at each end are below a value.
func firstWhere(weights []light, least light) int {
	half := weights[:len(weights)/2]
	if i := slices.IndexFunc(half, func(w light) bool { return w >= least }); i >= 0 {
		return i
	}
	return len(half)
}

// fade returns the inner keyframe's weight along one axis. Its soft edge narrows to nothing as it fills the frame.
func fade(pixels int, grown float64) []light {
	weights := make([]light, pixels)
	edge := math.Exp2(grown - 1) // the inner keyframe's width, as a share of the frame's
	for i := range weights {
		inside := edge - math.Abs(float64(2*i+1-pixels))/float64(pixels)
		weights[i] = light(wholeWeight * min(1, max(0, inside/(0.5*(1-edge)))))
	}
	return weights
}

func (k *keyframes) show(ctx context.Context, frame *image.RGBA, p *plane) error {
	return picture.EachStrip(ctx, frame, k.maker.Threads, func(strip *image.RGBA) {
		for y := strip.Rect.Min.Y; y < strip.Rect.Max.Y; y++ {
			pixels := strip.Pix[strip.PixOffset(0, y):]
			for x, l := range p.row(y)[:p.size.X] {
				k.gamma.write(pixels[4*x:4*x+4], l)
			}
		}
	})
}

// mix moves a picture a share of the way to another.
func mix(dst, other *image.RGBA, share float64) {
	weight := int(math.Round(wholeWeight * share))
	for i, value := range other.Pix {
		dst.Pix[i] = uint8((int(dst.Pix[i])*(wholeWeight-weight) + int(value)*weight + wholeWeight/2) / wholeWeight)
	}
}
