package canvas

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"math"
	"math/rand/v2"
	"testing"
)

func painted(bounds image.Rectangle, items []Item) *image.RGBA {
	dst := image.NewRGBA(bounds)
	new(Typesetter).Draw(dst, items)
	return dst
}

// The painter visits only the pixels near a line. Here every pixel is measured.
func TestALineCoversEachPixelByItsDistance(t *testing.T) {
	const side = 40
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 100 {
		a, b := randomPoint(random, side), randomPoint(random, side)
		if i%10 == 0 {
			b.Y = a.Y // level lines take another path
		}
		width := 1 + 5*random.Float64()
		l := List{Clip: Rect{W: side, H: side}}
		l.Line(a, b, width, color.NRGBA{255, 255, 255, 255})
		dst := painted(image.Rect(0, 0, side, side), l.Items)
		for y := range side {
			for x := range side {
				distance := distanceToSegment(Point{float64(x) + 0.5, float64(y) + 0.5}, a, b)
				want := 255 * min(max(0.5+width/2-distance, 0), 1)
				if got := dst.RGBAAt(x, y).R; math.Abs(float64(got)-want) > 1 {
					t.Fatalf("%v to %v, %g wide: (%d, %d) is %d, want %.1f", a, b, width, x, y, got, want)
				}
			}
		}
	}
}

func TestBlendWeighsCoverAndOpacity(t *testing.T) {
	dst := image.NewRGBA(image.Rect(0, 0, 1, 1))
	dst.SetRGBA(0, 0, color.RGBA{200, 100, 0, 255})
	Blend(dst, 0, 0, color.NRGBA{0, 100, 200, 255 / 5}, 0.5) // a tenth of the way
	if got, want := dst.RGBAAt(0, 0), (color.RGBA{180, 100, 20, 255}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPictureFillsItsRectangle(t *testing.T) {
	red := color.RGBA{R: 255, A: 255}
	source := image.NewRGBA(image.Rect(0, 0, 2, 2))
	draw.Draw(source, source.Rect, image.NewUniform(red), image.Point{}, draw.Src)
	var l List
	l.Picture(Rect{3, 5, 10, 4}, source)
	dst := painted(image.Rect(0, 0, 16, 12), l.Items)
	for y := range dst.Rect.Dy() {
		for x := range dst.Rect.Dx() {
			if got := dst.RGBAAt(x, y); (got == red) != image.Pt(x, y).In(image.Rect(3, 5, 13, 9)) {
				t.Fatalf("(%d, %d) is %v", x, y, got)
			}
		}
	}
}

func TestBandsJoinIntoTheWholeDrawing(t *testing.T) {
	const side, rows = 70, 7
	random := rand.New(rand.NewPCG(5, 6))
	s := NewSheet(new(Typesetter), side, side, 1)
	for range 10 {
		s.Cased(randomPoint(random, side), randomPoint(random, side), 2, Accent)
		s.Dot(randomPoint(random, side), 4, Cool.Faded(0.5))
		s.Centered(randomPoint(random, side), "gλ 12", s.Bold(14), Ink.Color())
	}
	var joined []uint8
	for top := 0; top < side; top += rows {
		joined = append(joined, painted(image.Rect(0, top, side, top+rows), s.Items).Pix...)
	}
	whole := painted(image.Rect(0, 0, side, side), s.Items)
	if bytes.Count(whole.Pix, []byte{0}) == len(whole.Pix) {
		t.Fatal("nothing was painted")
	}
	if !bytes.Equal(joined, whole.Pix) {
		t.Error("the bands differ from the whole")
	}
}
