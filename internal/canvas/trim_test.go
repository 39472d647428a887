package canvas

import (
	"image"
	"image/color"
	"testing"
)

func TestTrimKeepsWhatIsInTheBandAndNothingElse(t *testing.T) {
	stripes := image.NewRGBA(image.Rect(0, 0, 4, 40))
	for i := range stripes.Pix {
		stripes.Pix[i] = uint8(i/stripes.Stride*6) | uint8(i%4/3*255)
	}
	var l List
	l.Box(Rect{0, 0, 10, 60}, 0, color.NRGBA{255, 0, 0, 255})
	l.Picture(Rect{20, 5, 4, 40}, stripes)
	l.Text(Point{30, 10}, "cut", Font{Size: 14}, Ink.Color())
	l.Text(Point{30, 21}, "in", Font{Size: 12}, Ink.Color())
	bounds := image.Rect(0, 0, 60, 60)
	whole := painted(bounds, append(l.Items[:2:2], l.Items[3]))
	l.Trim(0, Rect{0, 15, 60, 25})
	trimmed := painted(bounds, l.Items)
	for y := range 60 {
		for x := range 60 {
			want := whole.RGBAAt(x, y)
			if y < 15 || y >= 40 {
				want = color.RGBA{}
			}
			if got := trimmed.RGBAAt(x, y); got != want {
				t.Fatalf("pixel %d, %d is %v, want %v", x, y, got, want)
			}
		}
	}
}
