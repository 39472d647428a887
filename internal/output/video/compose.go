package video

import (
	"context"
	"image"
	"math"

	"cardioid/internal/output/picture"
)

// compose draws the frame that lies some doublings before the last. The keyframe outside it covers it all.
// It fades to the next one in, set in a surround of matching colors, so that no edge shows and nothing jumps.
func (k *keyframes) compose(ctx context.Context, frame *image.RGBA, remaining float64) error {
	back := int(math.Ceil(remaining))
	grown := float64(back) - remaining // from 0 to 1
	outer, err := k.get(ctx, back)
	if err != nil {
		return err
	}
	inner := outer
	if grown > 0 {
		if inner, err = k.get(ctx, back-1); err != nil {
			return err
		}
	}
	size, step := frame.Rect.Size(), 2*math.Exp2(-grown) // keyframe pixels in one of the frame's
	outerX, outerY := taps(size.X, step), taps(size.Y, step)
	innerX, innerY := taps(size.X, 2*step), taps(size.Y, 2*step)
	fadeX, fadeY := fade(size.X, grown), fade(size.Y, grown)
	return picture.EachStrip(ctx, frame, k.studio.Threads, func(strip *image.RGBA) {
		outerRow, closerRow, innerRow := make([][3]float32, 2*size.X), make([][3]float32, 2*size.X), make([][3]float32, 2*size.X)
		for y := strip.Rect.Min.Y; y < strip.Rect.Max.Y; y++ {
			k.blendRows(outerRow, outer.own, outerY[y])
			k.blendRows(closerRow, outer.closer, outerY[y])
			if fadeY[y] > 0 {
				k.blendRows(innerRow, inner.own, innerY[y])
			}
			for x := range size.X {
				a, surround := outerX[x].apply(outerRow), outerX[x].apply(closerRow)
				b, share := surround, fadeX[x]*fadeY[y]
				if share > 0 {
					b = innerX[x].apply(innerRow)
				}
				pixel := strip.Pix[strip.PixOffset(x, y):][:4]
				for channel := range a {
					next := surround[channel] + share*(b[channel]-surround[channel])
					pixel[channel] = k.light.Byte(a[channel] + float32(grown)*(next-a[channel]))
				}
				pixel[3] = 255
			}
		}
	})
}

// tap is the weights of the keyframe pixels under one of the frame's, along one axis.
type tap struct {
	first   int
	weights []float32
}

// taps lays a tent over each pixel. Unlike a box, its sum does not shimmer as the scale slides.
func taps(pixels int, step float64) []tap {
	all, reach := make([]tap, pixels), max(1, 0.8*step)
	for i := range all {
		middle := float64(pixels) + (float64(i)+0.5-float64(pixels)/2)*step - 0.5
		t, total := &all[i], float32(0)
		t.first = max(0, int(math.Floor(middle-reach))+1)
		for j := t.first; float64(j) < middle+reach && j < 2*pixels; j++ {
			weight := float32(1 - math.Abs(float64(j)-middle)/reach)
			t.weights, total = append(t.weights, weight), total+weight
		}
		for j := range t.weights {
			t.weights[j] /= total
		}
	}
	return all
}

func (t tap) apply(row [][3]float32) (sum [3]float32) {
	for i, weight := range t.weights {
		from := &row[t.first+i]
		sum = [3]float32{sum[0] + weight*from[0], sum[1] + weight*from[1], sum[2] + weight*from[2]}
	}
	return sum
}

func (k *keyframes) blendRows(dst [][3]float32, key *image.RGBA, t tap) {
	clear(dst)
	linear := &k.light.Linear
	for i, weight := range t.weights {
		row := key.Pix[(t.first+i)*key.Stride:]
		for x := range dst {
			pixel, sum := row[4*x:][:3], &dst[x]
			sum[0] += weight * linear[pixel[0]]
			sum[1] += weight * linear[pixel[1]]
			sum[2] += weight * linear[pixel[2]]
		}
	}
}

// fade returns the inner keyframe's weight along one axis. Its soft edge narrows to nothing as it fills the frame.
func fade(pixels int, grown float64) []float32 {
	weights, edge := make([]float32, pixels), math.Exp2(grown-1)
	for i := range weights {
		inside := edge - math.Abs(2*(float64(i)+0.5)/float64(pixels)-1)
		weights[i] = float32(min(1, max(0, inside/(0.5*(1-edge)))))
	}
	return weights
}
