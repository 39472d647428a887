package render

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

func seahorse(b *testing.B) View {
	return viewAt(b, "-0.743643887037151", "0.13182590420533", "1e6", 1280, 720)
}

// quickest returns the best of three timings, in seconds.
func quickest(work func()) float64 {
	best := math.Inf(1)
	for range 3 {
		start := time.Now()
		work()
		best = min(best, time.Since(start).Seconds())
	}
	return best
}

func timeRender(b *testing.B, v View, o Options) float64 {
	o.CountsOnly = true
	return quickest(func() { o.Recycle = mustRender(b, v, o) })
}

// BenchmarkAgainstScalar compares with a plain loop on every core. The loop takes one
// pixel in sixteen, or at depth, where it needs big floats, one in ten thousand.
func BenchmarkAgainstScalar(b *testing.B) {
	deep := tipMinibrot(400)
	deep.Width, deep.Height = 1280, 720
	for _, c := range []struct {
		name   string
		view   View
		limit  int64
		stride int
	}{
		{"home", Home(1280, 720), 10000, 4},
		{"seahorse", seahorse(b), 10000, 4},
		{"minibrot", viewAt(b, "-1.7548776662466927", "0", "80", 1280, 720), 100000, 4},
		{"1e100", viewAt(b, "0", "1", "1e100", 1280, 720), 10000, 100},
		{"minibrot-1e480", deep, 100000, 100},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				ours := timeRender(b, c.view, Options{Iterations: c.limit})
				b.ReportMetric(1000*ours, "ms")
				b.ReportMetric(timeScalar(c.view, c.limit, c.stride)/ours, "times-scalar")
			}
		})
	}
}

func timeScalar(v View, limit int64, stride int) float64 {
	start, center, threads := time.Now(), v.Center.Float(), runtime.GOMAXPROCS(0)
	columns, rows := v.Width/stride, v.Height/stride
	var workers sync.WaitGroup
	for first := range threads {
		workers.Go(func() {
			for i := first; i < columns*rows; i += threads {
				if x, y := (float64(i%columns)+0.5)*float64(stride), (float64(i/columns)+0.5)*float64(stride); v.Zoom.Log10() > 12 {
					direct(v, x, y, limit, DefaultBailout)
				} else {
					plainCount(center+v.Offset(x, y).Float(), limit)
				}
			}
		})
	}
	workers.Wait()
	return time.Since(start).Seconds() * float64(v.Width*v.Height) / float64(columns*rows)
}

// BenchmarkGrowth gives the cost of ten times as much of each thing, and the gain from a second thread.
func BenchmarkGrowth(b *testing.B) {
	for b.Loop() {
		v, o := seahorse(b), Options{Iterations: 10000}
		base, larger := timeRender(b, v, o), v
		larger.Width, larger.Height = 4048, 2277
		b.ReportMetric(timeRender(b, larger, o)/base, "10x-pixels")
		b.ReportMetric(timeRender(b, v, Options{Iterations: 100000})/base, "10x-iterations")
		b.ReportMetric(timeRender(b, v, Options{Iterations: 10000, Threads: 1})/timeRender(b, v, Options{Iterations: 10000, Threads: 2}), "2-threads")
		at := func(zoom string) float64 {
			return timeRender(b, viewAt(b, "0", "1", zoom, 1280, 720), Options{Iterations: 100000})
		}
		b.ReportMetric(at("1e1000")/at("1e100"), "1000-vs-100-digits")
		b.ReportMetric(at("1e10000")/at("1e1000"), "10000-vs-1000-digits")
	}
}

// knownViews returns the views of the known answers at 1280 × 720, or the whole set if they are not beside the project.
func knownViews(b *testing.B) map[string]View {
	views := map[string]View{"home": Home(1280, 720)}
	paths, _ := filepath.Glob("../../shared/truth/*/*.json")
	for _, path := range paths {
		var known struct{ Re, Im, Zoom, Julia string }
		data, err := os.ReadFile(path)
		if err = errors.Join(err, json.Unmarshal(data, &known)); err != nil {
			b.Fatal(err)
		}
		v := viewAt(b, known.Re, known.Im, known.Zoom, 1280, 720)
		if re, im, ok := strings.Cut(known.Julia, ","); ok {
			v = juliaOf(v, re, im)
		}
		views[strings.TrimSuffix(filepath.Base(path), ".json")] = v
	}
	return views
}
