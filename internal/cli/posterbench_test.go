package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

// knownView returns the flags of one that is kept beside the project.
func knownView(b *testing.B, name string) (flags []string) {
	b.Helper()
	data, err := os.ReadFile("../../../shared/truth/deep/" + name + ".json")
	if err != nil {
		b.Skip(err)
	}
	var view struct {
		Re, Im, Zoom string
		Iterations   int64
	}
	if err := json.Unmarshal(data, &view); err != nil {
		b.Fatal(err)
	}
	return []string{"--re=" + view.Re, "--im=" + view.Im, "--zoom=" + view.Zoom, fmt.Sprint("--iterations=", view.Iterations)}
}

func timeRun(ctx context.Context, b *testing.B, arguments ...string) float64 {
	b.Helper()
	var complaints strings.Builder
	start := time.Now()
	if status := run(ctx, arguments, io.Discard, &complaints); status != 0 && ctx.Err() == nil {
		b.Fatal(&complaints)
	}
	return time.Since(start).Seconds()
}

// BenchmarkRecoloring takes one sample a pixel both ways.
func BenchmarkRecoloring(b *testing.B) {
	render := append(knownView(b, "5e227"), "render", "--size=1920x1080", "--samples=1")
	b.Chdir(b.TempDir())
	timeRun(b.Context(), b, append(render, "-o", "raw.exr")...)
	for b.Loop() {
		rendering := timeRun(b.Context(), b, append(render, "--gradient=ember", "-o", "a.png")...)
		b.ReportMetric(timeRun(b.Context(), b, "color", "raw.exr", "--gradient=ember", "-o", "b.png")/rendering, "of-rendering")
	}
}

func BenchmarkResuming(b *testing.B) {
	render := append(knownView(b, "5e227"), "render", "--size=3840x2160", "-o")
	b.Chdir(b.TempDir())
	for b.Loop() {
		whole := timeRun(b.Context(), b, append(render, "whole.png")...)
		ctx, cancel := context.WithTimeout(b.Context(), time.Duration(0.7*whole*1e9))
		timeRun(ctx, b, append(render, "resumed.png")...)
		cancel()
		b.ReportMetric(timeRun(b.Context(), b, append(render, "resumed.png")...)/whole, "of-whole")
		want, _ := os.ReadFile("whole.png")
		if got, err := os.ReadFile("resumed.png"); err != nil || !bytes.Equal(got, want) {
			b.Fatal("the pictures differ", err)
		}
	}
}
