package picture

import (
	"image"
	"math"
	"testing"
	"time"

	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func at(re, im, doublings float64, width, height int) place.Location {
	l := place.Home().Resized(width, height)
	l.View.Center, l.View.Zoom = render.PointOf(re, im), render.Zoom{}.Scaled(doublings)
	l.Iterations, l.Automatic = 4000, false
	return l
}

func mustImage(t testing.TB, j Job) *image.RGBA {
	t.Helper()
	picture, err := new(Maker).Image(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// rms is the root mean square difference of the color channels, as a share of their range.
func rms(a, b *image.RGBA) float64 {
	sum := 0.0
	for i := range a.Pix {
		d := (float64(a.Pix[i]) - float64(b.Pix[i])) / 255
		sum += d * d
	}
	return math.Sqrt(sum / float64(len(a.Pix)/4*3))
}

func places(width, height int) map[string]place.Location {
	bands := at(-0.7, 0, 0.5, width, height)
	bands.Style.Coloring = palette.Bands
	return map[string]place.Location{
		"home":     at(-0.7, 0, 0.5, width, height),
		"seahorse": at(-0.7436, 0.1318, 11, width, height),
		"deep":     at(0, 1, 400, width, height),
		"bands":    bands,
	}
}

func TestAdaptiveSamplesLookLikeUniformOnes(t *testing.T) {
	for name, l := range places(240, 150) {
		for _, samples := range []int{2, 5} { // the second has more passes than a buffer holds unsummed
			adaptive := mustImage(t, Job{Location: l, Samples: samples})
			uniform := mustImage(t, Job{Location: l, Samples: samples, Uniform: true})
			if miss := rms(adaptive, uniform); miss > 0.01 {
				t.Errorf("%s, %d samples: %.2f%% apart", name, samples, 100*miss)
			}
		}
	}
}

// BenchmarkAdaptiveSamples compares them with 4 × 4 in every pixel.
func BenchmarkAdaptiveSamples(b *testing.B) {
	for name, l := range places(1280, 720) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				start := time.Now()
				uniform := mustImage(b, Job{Location: l, Samples: 4, Uniform: true})
				middle := time.Now()
				adaptive := mustImage(b, Job{Location: l, Samples: 4})
				b.ReportMetric(time.Since(middle).Seconds()/middle.Sub(start).Seconds(), "of-the-time")
				b.ReportMetric(100*rms(adaptive, uniform), "%rms")
			}
		})
	}
}
