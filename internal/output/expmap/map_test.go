package expmap

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"runtime"
	"testing"

	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
	"cardioid/render/formula"
)

func placeAt(t testing.TB, re, im, zoom string, width, height int) place.Location {
	l := place.Home().Resized(width, height)
	l.Overlays = place.Overlays{}
	var err error
	if l.View.Center, err = render.ParsePoint(re, im); err != nil {
		t.Fatal(err)
	}
	l.View.Zoom, _ = render.ParseZoom(zoom)
	return l
}

func with(t testing.TB, l place.Location, text string) place.Location {
	var err error
	if l.View.Formula, err = formula.Parse(text); err != nil {
		t.Fatal(err)
	}
	return l
}

func painted(t testing.TB, m *Map, back, blur float64) *image.RGBA {
	frame := image.NewRGBA(image.Rect(0, 0, m.View.Width, m.View.Height))
	if err := m.Paint(t.Context(), frame, back, blur); err != nil {
		t.Fatal(err)
	}
	return frame
}

// direct is the slow, obvious twin of a frame.
func direct(t testing.TB, l place.Location, back float64) *image.RGBA {
	l.View.Zoom = l.View.Zoom.Scaled(-back)
	maker := new(picture.Maker)
	l, err := maker.ChooseLimit(t.Context(), l, maker.Options(l))
	if err != nil {
		t.Fatal(err)
	}
	frame, err := maker.Image(t.Context(), picture.Job{Location: l, Samples: 4})
	if err != nil {
		t.Fatal(err)
	}
	return frame
}

// difference is the mean, in levels of a channel.
func difference(a, b *image.RGBA) (mean float64) {
	for i := range a.Pix {
		mean += math.Abs(float64(a.Pix[i]) - float64(b.Pix[i]))
	}
	return mean / float64(len(a.Pix)*3/4)
}

func TestFramesMatchPicturesAtTheSameZooms(t *testing.T) {
	shaded := func(l place.Location, s palette.Shading) place.Location {
		l.Style.Shading = s
		return l
	}
	deep := placeAt(t, "0", "1", "1e30", 160, 90)
	turned, striped := shaded(deep, palette.Lit), deep
	turned.View.Rotation, turned.View.Mirrored, turned.View.Stretch = 70, true, 0.5
	striped.Style.Coloring = palette.Stripes
	low, prism := placeAt(t, "-0.2", "0.8", "2", 91, 121), placeAt(t, "-0.12", "0.75", "12", 160, 90)
	low.Automatic, low.Iterations = false, 4
	prism.Style.Inside = palette.ByMultiplier
	for name, l := range map[string]place.Location{
		"deep": deep, "relief": shaded(deep, palette.Relief), "outlined": shaded(deep, palette.Outlined), "lit and turned": turned,
		"stripes": striped, "a fringe": low, "multipliers": prism,
		"Newton's method": shaded(with(t, placeAt(t, "0.1", "0.2", "3", 160, 90), "newton(z^3 - 1)"), palette.Lit),
	} {
		m := New(l, 1, new(picture.Maker))
		for _, back := range []float64{1.3, 0} {
			frame := painted(t, m, back, 0)
			miss := difference(frame, direct(t, l, back))
			if miss > 5 || miss > min(difference(frame, direct(t, l, back-0.1)), difference(frame, direct(t, l, back+0.1))) {
				t.Errorf("%s: the frame %g before the end is %.1f from its picture", name, back, miss)
			}
		}
	}
}

// roughness is the mean step between neighbors in a part of a picture.
func roughness(p *image.RGBA, part image.Rectangle) (mean float64) {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			mean += math.Abs(float64(p.RGBAAt(x, y).G) - float64(p.RGBAAt(x+1, y).G))
		}
	}
	return mean / float64(part.Dx()*part.Dy())
}

// An edge that swept outward would change the grain of each part of the frame as it passed, once in a doubling.
func TestNoEdgeSweepsThroughADenseView(t *testing.T) {
	l := with(t, placeAt(t, "-1.763277773743375228725", "-0.028296704117398436444", "158706", 320, 180), "burning-ship")
	l.Automatic, l.Iterations, l.Style.Shading = false, 2000, palette.Lit
	m := New(l, 1, new(picture.Maker))
	least, most := map[int]float64{}, map[int]float64{}
	for back := 2.4; back > 1.2; back -= 0.2 {
		frame, want := painted(t, m, back, 0), direct(t, l, back)
		for left := 190; left < 300; left += 20 {
			part := image.Rect(left, 50, left+20, 130)
			ratio := roughness(frame, part) / roughness(want, part)
			least[left], most[left] = max(least[left], 1/ratio), max(most[left], ratio)
		}
	}
	for left := range most {
		if swing := most[left] * least[left]; swing > 1.25 {
			t.Errorf("at column %d the grain swings by %.2f times", left, swing)
		}
	}
}

func TestAFrameIsTheSameWhateverCameBefore(t *testing.T) {
	l := placeAt(t, "-0.743643887037158704752191506114774", "0.131825904205311970493132056385139", "1e20", 64, 36)
	m := New(l, 2, &picture.Maker{Threads: 1})
	for _, back := range []float64{30, 12.5, 11.2, 3, 0, 2.5} {
		if !bytes.Equal(painted(t, m, back, 0.1).Pix, painted(t, New(l, 2, new(picture.Maker)), back, 0.1).Pix) {
			t.Errorf("the frame %g before the end differs", back)
		}
	}
}

func TestBlurIsTheMeanOfTheFramesAround(t *testing.T) {
	const back, blur, steps = 2, 0.3, 31
	m := New(placeAt(t, "0", "1", "1e6", 160, 90), 1, new(picture.Maker))
	sharp, blurred := painted(t, m, back, 0), painted(t, m, back, blur)
	exact, sums := picture.NewLight(), make([]float32, len(sharp.Pix))
	for step := range steps {
		for i, value := range painted(t, m, back+blur*((float64(step)+0.5)/steps-0.5), 0).Pix {
			sums[i] += exact.Linear[value] / steps
		}
	}
	mean := image.NewRGBA(sharp.Rect)
	for i, sum := range sums {
		mean.Pix[i] = exact.Byte(sum)
	}
	if miss, whole := difference(blurred, mean), difference(sharp, mean); miss > whole/4 {
		t.Errorf("the blurred frame is %.2f from the mean, and a sharp one %.2f", miss, whole)
	}
}

func TestFramesOfAnyShapeAreFilled(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {2, 1}, {3, 3}, {1, 200}, {200, 1}, {33, 17}, {47, 47}, {100, 57}} {
		l := placeAt(t, "-0.1", "0", "1e6", size.X, size.Y)
		l.Style.Interior = color.RGBA{200, 100, 7, 255}
		for _, samples := range []int{1, 3} {
			m := New(l, samples, new(picture.Maker))
			for _, back := range []float64{3.7, 0.01, 0} {
				if frame := painted(t, m, back, 9); !bytes.Equal(frame.Pix, bytes.Repeat([]byte{200, 100, 7, 255}, size.X*size.Y)) {
					t.Errorf("%v, %d samples, %g before the end: it starts with %v", size, samples, back, frame.Pix[:4])
				}
			}
		}
	}
}

func TestMemoryDoesNotGrowWithDepth(t *testing.T) {
	m := New(placeAt(t, "0", "1", "1e30", 64, 36), 1, new(picture.Maker))
	cells := func() (count int) {
		for _, r := range m.rings {
			for _, p := range r.levels {
				count += len(p.cells)
			}
		}
		for _, planes := range m.spare {
			for _, p := range planes {
				count += len(p)
			}
		}
		return count
	}
	early := 0
	for back := 99.0; back > 10; back -= 0.4 {
		painted(t, m, back, 0)
		if back > 90 {
			early = cells()
		}
	}
	if cells() > early {
		t.Errorf("it went from %d cells to %d", early, cells())
	}
}

func TestEachDepthHasItsOwnLimit(t *testing.T) {
	l := placeAt(t, "-0.75", "0.0003", "1e9", 32, 18)
	for coloring, shared := range map[palette.Coloring]bool{palette.Smooth: false, palette.Ramp: true} {
		l.Style.Coloring = coloring
		m := New(l, 1, new(picture.Maker))
		first, _ := m.limitAt(t.Context(), 29)
		if last, err := m.limitAt(t.Context(), 0); err != nil || (first == last) != shared || last < 10472 {
			t.Errorf("%s: the limits run from %d to %d, %v", coloring, first, last, err)
		}
	}
}

func TestTheLimitSlidesAcrossARing(t *testing.T) {
	f := &render.Frame{RingRows: 4, Rect: image.Rect(0, 0, 1, 4), Counts: []int64{150, 150, 900, 900}, Fractions: make([]float32, 4)}
	slideLimit(f, 100, 1600) // 141, 282, 565 and 1131
	if got := [4]int64(f.Counts); got != [4]int64{-1, 150, -1, 900} {
		t.Errorf("the counts are %v", got)
	}
}

func FuzzRawManifest(f *testing.F) {
	f.Add("program = 'cardioid'\nversion = 1\nre = '0'\nim = '1'\nzoom = '9'\nwidth = 8\nheight = 8\n\n[raw]\nversion = 1\nsamples = 1\nlimit = 99\n")
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := parseRawManifest(text); err == nil && (s.rows < 1 || s.samples < 1 || s.limits[0] < 1) {
			t.Errorf("it has the layout %v, and the limit %d", s.layout, s.limits[0])
		}
	})
}

// BenchmarkMemoryWithDepth gives the heap that is in use at the end of a zoom to 1e200, beside that of one to 1e20.
func BenchmarkMemoryWithDepth(b *testing.B) {
	heapAfter := func(zoom string) float64 {
		m := New(placeAt(b, "0", "1", zoom, 320, 180), 1, new(picture.Maker))
		for back := m.View.Zoom.Log2(); back > 0; back-- {
			painted(b, m, back, 0)
		}
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		runtime.KeepAlive(m)
		return float64(stats.HeapAlloc)
	}
	for b.Loop() {
		b.ReportMetric(heapAfter("1e200")/heapAfter("1e20"), "times")
	}
}
