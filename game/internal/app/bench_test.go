package app

import (
	"image"
	"math"
	"math/cmplx"
	"os"
	"runtime"
	"slices"
	"testing"
	"time"

	"cardioid/game/internal/display"
	"cardioid/game/internal/stream"
)

func percentile(times []time.Duration, share float64) float64 {
	slices.Sort(times)
	return times[int(share*float64(len(times)-1))].Seconds() * 1000
}

// driveAt sets the scheduler up as the window does, and goes to a place.
func driveAt(b *testing.B, width, height int, place string) *driver {
	cores := runtime.GOMAXPROCS(0)
	d := drive(b, width, height)
	d.display.Close()
	d.display = display.New(cores, "")
	runtime.GOMAXPROCS(cores + 4)
	b.Cleanup(func() { runtime.GOMAXPROCS(cores) })
	d.goTo(place)
	d.hover(d.navigator.Bounds().Center().Plus(3, 2))
	d.rest()
	return d
}

// BenchmarkWheel times a step of the wheel to the first new pixels and to the finished frame.
func BenchmarkWheel(b *testing.B) {
	for _, c := range []struct {
		name, place   string
		width, height int
	}{
		{"home", "-0.7 0 1.4", 1280, 720},
		{"1e5", "0 1 1e5", 1280, 720},
		{"1e500", "0 1 1e500", 1280, 720},
		{"seahorse", "-0.743643887037151 0.13182590420533 1e6", 1280, 720},
		{"1e5-4K", "0 1 1e5", 3840, 2160},
		{"1e500-4K", "0 1 1e500", 3840, 2160},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := driveAt(b, c.width, c.height, c.place)
			var first, finished []time.Duration
			for b.Loop() {
				for i := range 7 {
					d.input.Wheel = 1 - 1.9*float64(i%2) // never back to a view that is kept
					start := time.Now()
					d.tick()
					d.until("pixels", func() bool { return d.display.Answered() })
					first = append(first, time.Since(start))
					d.until("the frame", func() bool { return d.display.Status().Stage >= stream.Smoothing })
					finished = append(finished, time.Since(start))
				}
			}
			b.ReportMetric(percentile(first, 0.5), "ms-first")
			b.ReportMetric(percentile(finished, 0.5), "ms-finished")
		})
	}
}

// BenchmarkNothingTwice counts the samples that each thing iterates on a slow view, and times it until all is at rest.
func BenchmarkNothingTwice(b *testing.B) {
	const path = "../../../../shared/reports/morph.toml"
	if _, err := os.Stat(path); err != nil {
		b.Skip(err)
	}
	for b.Loop() {
		d := driveAt(b, 960, 540, "0 1 2")
		resize := func(width, height int) {
			d.input.Size = image.Pt(width, height)
			d.tickAfter(time.Second)
		}
		measure := func(name string, do func()) (samples int64) {
			before, start := d.display.Status().Iterated, time.Now()
			do()
			d.rest()
			samples = d.display.Status().Iterated - before
			b.ReportMetric(float64(samples), "samples-"+name)
			b.ReportMetric(time.Since(start).Seconds()*1000, "ms-"+name)
			return samples
		}
		measure("open", func() { d.input.Dropped = path })
		if measure("panel", func() { d.press("N"); d.rest(); d.press("N") }) > 0 {
			b.Error("opening and closing the panel iterates")
		}
		measure("away", func() { d.press("-") })
		measure("back", func() { d.press("Backspace") })
		measure("smaller", func() { resize(860, 480) })
		measure("larger", func() { resize(1000, 560) })
	}
}

// BenchmarkTick times the loop's own work while the wheel turns, the cursor moves and every core renders.
func BenchmarkTick(b *testing.B) {
	for name, keys := range map[string][]string{"calm": nil, "every-overlay": {"L", "M", "I", "B", "X"}} {
		b.Run(name, func(b *testing.B) {
			d := driveAt(b, 1280, 720, "-0.7 0 1.4")
			d.press(keys...)
			var ticks []time.Duration
			for b.Loop() {
				for i := range 300 {
					d.input.Cursor = pt(float64(600+i), float64(200+i%40))
					if i%10 == 0 {
						d.input.Wheel = float64(1 - i/50%2*2)
					}
					start := time.Now()
					d.tick()
					ticks = append(ticks, time.Since(start))
					time.Sleep(time.Second / 60)
				}
			}
			b.ReportMetric(percentile(ticks, 0.5), "ms-median")
			b.ReportMetric(percentile(ticks, 0.95), "ms-p95")
			b.ReportMetric(percentile(ticks, 0.99), "ms-p99")
		})
	}
}

// paced ticks by the real clock, 60 times a second.
func (d *driver) paced(due *time.Time) {
	*due = due.Add(time.Second / 60)
	time.Sleep(time.Until(*due))
	d.tick()
}

// BenchmarkDive holds the key for eight seconds, toward i.
func BenchmarkDive(b *testing.B) {
	for name, place := range map[string]string{"shallow": "0 1 2", "1e100": "0 1 1e100"} {
		b.Run(name, func(b *testing.B) {
			d := driveAt(b, 1280, 720, place)
			d.hover(d.navigator.Bounds().Center())
			d.input.Diving = true
			sharp, ticks := 0, 0
			for due := time.Now(); b.Loop(); {
				for range 480 {
					d.paced(&due)
					ticks++
					if d.display.Stretch() <= 1.5 {
						sharp++
					}
				}
			}
			b.ReportMetric(100*float64(sharp)/float64(ticks), "%sharp")
		})
	}
}

// BenchmarkSlider counts the ticks from a key on a slider to the first whole picture in its new colors.
func BenchmarkSlider(b *testing.B) {
	const home, seahorse = "-0.7 0 1.4", "-0.7436 0.1318 3000"
	for _, c := range []struct {
		name, place, key string
		height           int
	}{
		{"home-offset", home, ".", 720}, {"home-density", home, ">", 720},
		{"seahorse-offset", seahorse, ".", 720}, {"seahorse-density", seahorse, ">", 720},
		{"home-offset-4K", home, ".", 2160}, {"home-density-4K", home, ">", 2160},
	} {
		b.Run(c.name, func(b *testing.B) {
			d := driveAt(b, c.height*16/9, c.height, c.place)
			var waits []int
			for due := time.Now(); b.Loop(); {
				for range 9 {
					d.input.Keys = []string{c.key}
					d.paced(&due)
					ticks := 0
					for ; !d.display.Answered(); ticks++ {
						d.paced(&due)
					}
					waits = append(waits, ticks)
				}
			}
			slices.Sort(waits)
			b.ReportMetric(float64(waits[len(waits)/2]), "ticks")
		})
	}
}

// BenchmarkDraggedPin moves a pin by a few pixels, and counts the ticks that follow before its orbit is on the screen,
// and before a Julia half of 640 × 720 has its first pixels and all of them. It gives the median, and the 95th percentile.
func BenchmarkDraggedPin(b *testing.B) {
	d := driveAt(b, 1280, 720, "-0.7 0 1.4")
	d.press("Shift+J")
	d.rest()
	waits := map[string][]int{}
	d.hold(d.positionOf(*d.at().Pin()))
	for due := time.Now(); b.Loop(); {
		for i := range 200 { // across the bulbs of the upper edge, in and out of the set
			turn := math.Pi * float64(i) / 200
			d.input.Cursor = d.spot(-0.25 + cmplx.Rect(0.68, turn))
			d.paced(&due)
			due = time.Now()
			pending := map[string]func() bool{
				"orbit":       func() bool { return !d.overlays.Orbit(d.at()).Working },
				"julia-first": func() bool { return d.half.display.Shows(d.half.framed()) && d.half.display.Answered() },
				"julia-whole": func() bool {
					return d.half.display.Shows(d.half.framed()) && d.half.display.Status().Stage > stream.Rendering
				},
			}
			for ticks := 0; len(pending) > 0; ticks++ {
				for name, done := range pending {
					if done() {
						waits[name] = append(waits[name], ticks)
						delete(pending, name)
					}
				}
				d.paced(&due)
			}
		}
	}
	for name, ticks := range waits {
		slices.Sort(ticks)
		b.ReportMetric(float64(ticks[len(ticks)/2]), "ticks-"+name)
		b.ReportMetric(float64(ticks[len(ticks)*95/100]), "p95-"+name)
	}
}
