package tone

import (
	"image"
	"image/color"
	"testing"
)

func TestWholeLevelsStayInEightBitsAndInSixteen(t *testing.T) {
	for level := range 256 {
		want := color.RGBA{uint8(level), uint8(255 - level), uint8(level * 7), 255}
		c := FixedRGBOf(struct{ R, G, B float32 }{float32(want.R), float32(want.G), float32(want.B)})
		dst := image.NewRGBA(image.Rect(3, level, 6, level+1))
		NewDitherer().Dither(dst, level, []FixedRGB{c, c, c})
		for x := 3; x < 6; x++ {
			if got := dst.RGBAAt(x, level); got != want {
				t.Errorf("%v is dithered to %v", want, got)
			}
		}
		if r, g, b := c.Wide(); r != 257*uint16(want.R) || g != 257*uint16(want.G) || b != 257*uint16(want.B) {
			t.Errorf("%v is widened to %d, %d, %d", want, r, g, b)
		}
	}
}
