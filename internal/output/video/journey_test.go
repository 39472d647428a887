package video

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cardioid/internal/figure"
	"cardioid/internal/journey"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/pieces"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func difference(a, b *image.RGBA) (mean float64) {
	for i := range a.Pix {
		mean += math.Abs(float64(a.Pix[i]) - float64(b.Pix[i]))
	}
	return mean / float64(len(a.Pix))
}

func placeAt(t testing.TB, re, im, zoom string) place.Location {
	l := place.Home()
	var err error
	if l.View.Center, err = render.ParsePoint(re, im); err != nil {
		t.Fatal(err)
	}
	l.View.Zoom, _ = render.ParseZoom(zoom)
	return l
}

func juliaOf(re, im float64) place.Location {
	l := place.Home()
	l.View, l.Overlays = place.JuliaHome(render.PointOf(re, im), 1280, 720), place.OverlaysOf(place.Inset)
	return l
}

func filmOf(fps int, speed float64, places ...place.Location) Video {
	v := Video{Location: place.Home().Resized(48, 32), FPS: fps, Speed: speed, Samples: 1, Journey: new(journey.Journey)}
	for _, l := range places {
		v.Journey.Stops = append(v.Journey.Stops, journey.Stop{Location: l, Stay: new(0.5), Caption: "Here"})
	}
	return v
}

func painted(t testing.TB, v Video, paint painter, n int) *image.RGBA {
	frame := v.newFrame()
	if err := paint(t.Context(), frame, n); err != nil {
		t.Fatal(err)
	}
	return frame
}

func farApart(t *testing.T) (from, to place.Location) {
	from, to = placeAt(t, "0", "1", "1e100"), placeAt(t, "0", "-1", "1e100")
	to.View.Rotation, to.Style.Gradient, to.Style.Density = 40, palette.Gradients()[2], 1.5
	return from, to
}

func TestAFilmReachesEachStopAndNeverJumps(t *testing.T) {
	from, to := farApart(t)
	for name, v := range map[string]Video{"far apart": filmOf(30, 6, from, to), "constants": filmOf(30, 0.3, juliaOf(-0.4, 0.6), juliaOf(-0.8, 0.2))} {
		line := newTimeline(v)
		paint := line.painter(new(picture.Maker))
		for stop, arrival := range line.arrivals {
			l, maker := line.route.Stops[stop].Location, new(picture.Maker)
			l, _ = maker.ChooseLimit(t.Context(), l, maker.Options(l))
			still, err := maker.Image(t.Context(), picture.Job{Location: l, Samples: 2})
			if err != nil || !bytes.Equal(painted(t, v, paint, int(arrival)).Pix, still.Pix) {
				t.Errorf("%s: stop %d is not reached exactly", name, stop+1)
			}
		}
		// A jump is a change far greater than those beside it. Seams lie at the ends, and around the way across.
		for _, middle := range []int{int(line.departures[0]) + 40, v.Frames() / 2, int(line.arrivals[1]) - 40} {
			first, changes := max(0, middle-50), []float64{}
			last := painted(t, v, paint, first)
			for n := first + 1; n < min(middle+50, v.Frames()); n++ {
				frame := painted(t, v, paint, n)
				last, changes = frame, append(changes, difference(last, frame))
			}
			for i := 1; i+1 < len(changes); i++ {
				if changes[i] > 1.5*max(changes[i-1], changes[i+1])+1 {
					t.Errorf("%s: near frame %d the picture changes by %.1f", name, first+i, changes[i-1:i+2])
				}
			}
			if slices.Max(changes) < 0.5 {
				t.Errorf("%s: nothing moves near frame %d", name, middle)
			}
		}
	}
}

func TestShardsOfAJourneyEqualASingleRun(t *testing.T) {
	from, to := farApart(t)
	beside := to
	beside.View, beside.Style.Coloring = to.View.Panned(3000, 0), palette.Ramp
	v := filmOf(4, 100, from, to, beside, juliaOf(-0.4, 0.6), juliaOf(-0.8, 0.2), place.Home().Showing(&figure.Gallery()[0]))
	v.Captions, v.Overlaid = true, true
	const shards = 23
	single, joined := t.TempDir(), t.TempDir()
	for i := shards; i >= 0; i-- {
		folder, shard := joined, pieces.Shard{I: i, N: shards}
		if i == 0 {
			folder, shard = single, pieces.All()
		}
		if err := v.Render(t.Context(), &picture.Maker{Threads: 1 + i%2}, folder, shard, func(float64) {}); err != nil {
			t.Fatal(err)
		}
	}
	for n := range v.Frames() {
		name := fmt.Sprintf(framePattern, n)
		want, err := os.ReadFile(filepath.Join(single, name))
		if got, _ := os.ReadFile(filepath.Join(joined, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s differs; %v", name, err)
		}
	}
	if v.Captions = false; v.Render(t.Context(), new(picture.Maker), single, pieces.All(), func(float64) {}) == nil {
		t.Error("a film without captions took over the folder of one with them")
	}
}

// BenchmarkDive gives the cost of a doubling of a zoom, without compressing its frames, beside that of a picture with one sample a pixel.
func BenchmarkDive(b *testing.B) {
	const first, perDoubling, doublings = 200, 20, 4
	for name, l := range map[string]place.Location{"i": placeAt(b, "0", "1", "1e30"), "seahorse": placeAt(b, "-0.743643887", "0.131825904", "1e7")} {
		b.Run(name, func(b *testing.B) {
			v := Video{Location: l.Resized(1920, 1080), FPS: DefaultFPS, Speed: journey.DefaultSpeed, Samples: 1}
			frames := v.newFrameMaker(new(picture.Maker))
			var start time.Time
			for n := first; n <= first+perDoubling*doublings; n++ {
				if err := frames.paint(b.Context(), frames.next, n); err != nil {
					b.Fatal(err)
				}
				if n == first { // which needs several rings
					start = time.Now()
				}
			}
			doubling := time.Since(start).Seconds() / doublings
			start = time.Now()
			v.View.Zoom = render.Zoom{}.Scaled(first/perDoubling + doublings/2)
			if _, err := new(picture.Maker).Image(b.Context(), picture.Job{Location: v.Location, Samples: 1}); err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(doubling/time.Since(start).Seconds(), "pictures/doubling")
		})
	}
}
