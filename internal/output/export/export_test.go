package export

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func saved(t testing.TB, j picture.Job, threads int) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out.PNG")
	if err := Save(t.Context(), path, &picture.Maker{Threads: threads}, j); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decoded(t *testing.T, data []byte) *image.RGBA {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture.(*image.RGBA)
}

func TestBandsLeaveNoSeam(t *testing.T) {
	l := place.Home()
	l.View.Width, l.View.Height, l.Style.Shading, l.Automatic, l.Iterations = 4200, 200, palette.Relief, false, 300
	if picture.BandRows(l.View.Width, 1<<19) >= l.View.Height/2 {
		t.Fatal("the picture has too few bands to test")
	}
	var maker picture.Maker
	frame, err := maker.Renderer.Render(t.Context(), l.View, l.Options())
	if err != nil {
		t.Fatal(err)
	}
	data := saved(t, picture.Job{Location: l, Samples: 1}, 1)
	if !bytes.Equal(decoded(t, data).Pix, palette.NewPainter(l.Style).Image(frame).Pix) {
		t.Error("the picture differs from one made whole")
	}
	if !bytes.Equal(data, saved(t, picture.Job{Location: l, Samples: 1}, 5)) {
		t.Error("the file depends on the number of threads")
	}
}

func TestSamplesAreAveragedInLinearLight(t *testing.T) {
	l := place.Home()
	l.View.Width, l.View.Height, l.Automatic, l.Iterations = 60, 40, false, 50
	l.Style.Gradient = palette.Gradient{Name: "white", Colors: []color.RGBA{{255, 255, 255, 255}}}
	seen := map[uint8]bool{}
	for _, value := range decoded(t, saved(t, picture.Job{Location: l, Samples: 2}, 0)).Pix {
		seen[value] = true
	}
	if len(seen) != 5 || !seen[137] || !seen[188] || !seen[225] { // a quarter, a half and three quarters of white
		t.Errorf("the values are %v", seen)
	}
}

// BenchmarkTenTimesThePixels gives the time and the memory of a 20-megapixel PNG over those of a 2-megapixel one.
func BenchmarkTenTimesThePixels(b *testing.B) {
	measure := func(width, height int) (seconds, heap float64) {
		l := place.Home()
		l.View.Width, l.View.Height = width, height
		var stats runtime.MemStats
		start := time.Now()
		_ = Save(b.Context(), filepath.Join(b.TempDir(), "out.png"), new(picture.Maker), picture.Job{Location: l, Samples: 2, Progress: func(float64) {
			runtime.ReadMemStats(&stats)
			heap = max(heap, float64(stats.HeapInuse))
		}})
		return time.Since(start).Seconds(), heap
	}
	for b.Loop() {
		runtime.GC()
		smallTime, smallHeap := measure(1886, 1061)
		runtime.GC()
		largeTime, largeHeap := measure(5963, 3354)
		b.ReportMetric(largeTime/smallTime, "time-ratio")
		b.ReportMetric(largeHeap/smallHeap, "memory-ratio")
	}
}

func TestSixteenBitsHoldWhatEightCannot(t *testing.T) {
	l := place.Home().Resized(300, 20)
	l.View.Center, l.View.Zoom = render.PointOf(1, 1), render.Zoom{}.Scaled(8)
	coarse := decoded(t, saved(t, picture.Job{Location: l, Samples: 2}, 0))
	fine, err := png.Decode(bytes.NewReader(saved(t, picture.Job{Location: l, Samples: 2, SixteenBits: true}, 0)))
	if err != nil {
		t.Fatal(err)
	}
	levels, fineLevels := map[uint8]bool{}, map[uint32]bool{}
	for x := range 300 {
		_, _, blue, _ := fine.At(x, 10).RGBA()
		levels[coarse.RGBAAt(x, 10).B], fineLevels[blue] = true, true
		if math.Abs(float64(blue)/257-float64(coarse.RGBAAt(x, 10).B)) >= 1 {
			t.Fatalf("at %d the two differ", x)
		}
	}
	if len(fineLevels) < 3*len(levels) {
		t.Errorf("%d levels against %d", len(fineLevels), len(levels))
	}
}

func TestHalfFloats(t *testing.T) {
	for x, want := range map[float64]uint32{0: 0, 1: 0x3c00, 0.5: 0x3800, 1.0 / 3: 0x3555, 0x1p-14: 0x400, 0x1p-24: 1, 0.99999: 0x3c00} {
		if got := half(x); got != want {
			t.Errorf("%g is %#x, want %#x", x, got, want)
		}
	}
}

func TestGradientsReadBack(t *testing.T) {
	l := place.Home()
	for _, name := range []string{"a.map", "a.ggr"} {
		text, _ := format.Writer(name)(l)
		g := mustRead(t, text).Style.Gradient
		for at := 0.0; at < 1; at += 0.03 {
			if got, want := g.At(at).G, l.Style.Gradient.At(at).G; max(got, want)-min(got, want) > 4 {
				t.Fatalf("%s at %g: %d, want %d", name, at, got, want)
			}
		}
	}
}

func TestConcurrentPiecesOfAPNGMakeOnePicture(t *testing.T) {
	want := image.NewRGBA(image.Rect(0, 0, 512, 3*runBytes/(4*512)))
	for i := range want.Pix {
		want.Pix[i] = uint8(i/1000) | uint8(i%4/3*255) // every fourth is the opacity
	}
	var encoded bytes.Buffer
	if err := EncodePNG(&encoded, want, ""); err != nil || !bytes.Equal(decoded(t, encoded.Bytes()).Pix, want.Pix) {
		t.Errorf("the picture has changed: %v", err)
	}
}
