package video

import (
	"context"
	"encoding/binary"
	"image"
	"math"

	"cardioid/internal/output/picture"
)

// light is a color's three amounts of light, 13 bits each and 21 apart. So one multiplication weighs them all, in 256ths.
type light = uint64

const (
	brightest          = 1<<13 - 1
	eachChannel  light = 1 | 1<<21 | 1<<42
	wholeWeight        = 256
	tapsPerPixel       = 4
)

// weighed rounds a sum whose weights add up to wholeWeight.
func weighed(sum light) light {
	return (sum + wholeWeight/2*eachChannel) >> 8 & (brightest * eachChannel)
}

// gamma converts between sRGB and light.
type gamma struct {
	linear [256]light
	srgb   [brightest + 1]uint8
}

func newGamma() *gamma {
	g, exact := new(gamma), picture.NewLight()
	for i, amount := range exact.Linear {
		g.linear[i] = light(amount*brightest + 0.5)
	}
	for i := range g.srgb {
		g.srgb[i] = exact.Byte(float32(i) / brightest)
	}
	return g
}

func (g *gamma) read(pixel []uint8) light {
	return g.linear[pixel[0]] | g.linear[pixel[1]]<<21 | g.linear[pixel[2]]<<42
}

func (g *gamma) write(pixel []uint8, l light) {
	binary.LittleEndian.PutUint32(pixel, 255<<24|uint32(g.srgb[l>>42&brightest])<<16|uint32(g.srgb[l>>21&brightest])<<8|uint32(g.srgb[l&brightest]))
}

// plane is a picture in light. Its rows have room after them for a tap's unused weights.
type plane struct {
	size   image.Point
	pixels []light
}

func newPlane(size image.Point) *plane {
	return &plane{size, make([]light, size.X*(size.Y+tapsPerPixel))}
}

func (p *plane) row(y int) []light { return p.pixels[y*p.size.X:] }

// fill takes in a picture, or a band of one.
func (p *plane) fill(ctx context.Context, g *gamma, from *image.RGBA, threads int) error {
	return picture.EachStrip(ctx, from, threads, func(strip *image.RGBA) {
		for y := strip.Rect.Min.Y; y < strip.Rect.Max.Y; y++ {
			source, row := strip.Pix[strip.PixOffset(0, y):], p.row(y)[:p.size.X]
			for x := range row {
				row[x] = g.read(source[4*x : 4*x+3])
			}
		}
	})
}

// tap is the weights of the pixels of a plane under one of the frame's, along one axis.
type tap struct {
	first   uint16
	weights [tapsPerPixel]uint16
}

// taps lays a tent over each pixel, from 1 to 2 of a plane's apart. Unlike a box, its sum does not shimmer as the scale slides.
func taps(pixels, source int, step float64) []tap {
	all, reach := make([]tap, pixels), max(1, 0.8*step)
	for i := range all {
		middle := float64(source)/2 + (float64(i)+0.5-float64(pixels)/2)*step - 0.5
		middle = min(max(middle, 0), float64(source-1))
		t, first := &all[i], max(0, int(math.Floor(middle-reach))+1)
		t.first = uint16(first)
		var sums [tapsPerPixel + 1]float64
		for j := range t.weights {
			if sums[j+1] = sums[j]; first+j < source {
				sums[j+1] += max(0, 1-math.Abs(float64(first+j)-middle)/reach)
			}
		}
		for j := range t.weights { // rounding the running sums keeps the total whole
			share := wholeWeight / sums[tapsPerPixel]
			t.weights[j] = uint16(math.Round(sums[j+1]*share) - math.Round(sums[j]*share))
		}
	}
	return all
}

// resample fills a row with one pixel for each tap across. It needs a scratch row as long as the plane's and a tap more.
func (p *plane) resample(dst, scratch []light, down tap, across []tap) {
	if len(across) == 0 {
		return
	}
	left, right := int(across[0].first), min(int(across[len(across)-1].first)+tapsPerPixel, p.size.X)
	top := int(down.first)
	blendRows(scratch[left:right], p.row(top)[left:], p.row(top + 1)[left:], p.row(top + 2)[left:], p.row(top + 3)[left:], down)
	blendColumns(dst, scratch, across)
}

// The two loops are apart so that each has all the registers.
//
//go:noinline
func blendRows(dst, a, b, c, d []light, t tap) {
	a, b, c, d = a[:len(dst)], b[:len(dst)], c[:len(dst)], d[:len(dst)]
	switch wa, wb, wc, wd := light(t.weights[0]), light(t.weights[1]), light(t.weights[2]), light(t.weights[3]); {
	case wc == 0:
		for x := range dst {
			dst[x] = weighed(wa*a[x] + wb*b[x])
		}
	case wd == 0:
		for x := range dst {
			dst[x] = weighed(wa*a[x] + wb*b[x] + wc*c[x])
		}
	default:
		for x := range dst {
			dst[x] = weighed(wa*a[x] + wb*b[x] + wc*c[x] + wd*d[x])
		}
	}
}

//go:noinline
func blendColumns(dst, row []light, across []tap) {
	dst = dst[:len(across)]
	for x := range across {
		t := &across[x]
		s := row[t.first : int(t.first)+tapsPerPixel : int(t.first)+tapsPerPixel]
		sum := light(t.weights[0])*s[0] + light(t.weights[1])*s[1] + light(t.weights[2])*s[2]
		if t.weights[3] != 0 { // only next to a keyframe
			sum += light(t.weights[3]) * s[3]
		}
		dst[x] = weighed(sum)
	}
}
