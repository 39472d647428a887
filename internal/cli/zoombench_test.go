package cli

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

// BenchmarkZoomBesideRelease times two doublings at each of five depths of a 1080p zoom to 1e50, without the encoder.
// It counts from the first frame of each stretch, since a whole run starts only once.
func BenchmarkZoomBesideRelease(b *testing.B) {
	const release, shards = "a8cdd56", 80
	video := slices.Concat(knownView(b, "1e50")[:3], []string{"video", "--size=1920x1080"}) // with its automatic limit
	old := b.TempDir()
	build := exec.CommandContext(b.Context(), "sh", "-c", `git archive "$0" | tar -x -C "$1" && go build -C "$1" -o cardioid .`, release, old)
	build.Dir = "../.."
	if said, err := build.CombinedOutput(); err != nil {
		b.Skip(err, string(said))
	}
	for b.Loop() {
		var before, now float64
		for shard := shards / 10; shard < shards; shard += shards / 5 {
			arguments := append([]string{"-o", old + "/frames", fmt.Sprintf("--shard=%d/%d", shard, shards)}, video...)
			if said, err := exec.CommandContext(b.Context(), old+"/cardioid", arguments...).CombinedOutput(); err != nil {
				b.Fatal(err, string(said))
			}
			before += takeFrames(b, old+"/frames")
			timeRun(b.Context(), b, arguments...)
			now += takeFrames(b, old+"/frames")
		}
		b.ReportMetric(before/now, "times-the-release")
		b.ReportMetric(now*shards/5, "seconds/zoom")
	}
}

// takeFrames removes a folder of them, and returns the seconds from the first to the last.
func takeFrames(b *testing.B, folder string) float64 {
	b.Helper()
	defer os.RemoveAll(folder)
	frames, _ := filepath.Glob(folder + "/*.png")
	first, firstErr := os.Stat(frames[0])
	last, lastErr := os.Stat(frames[len(frames)-1])
	if firstErr != nil || lastErr != nil {
		b.Fatal(firstErr, lastErr)
	}
	return last.ModTime().Sub(first.ModTime()).Seconds()
}
