//go:build linux

package e2e

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func contents(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestNoDisplay(t *testing.T) {
	t.Parallel()
	for _, display := range []string{"", ":4321"} {
		c := command(t.TempDir(), "cardioid", "DISPLAY="+display)
		if out, _ := c.CombinedOutput(); c.ProcessState.ExitCode() != 3 || !strings.Contains(string(out), "cardioid render") || bytes.Count(out, []byte("\n")) != 1 {
			t.Errorf("DISPLAY=%s: status %d, %s", display, c.ProcessState.ExitCode(), out)
		}
	}
}

func TestStartParsesNoGamepads(t *testing.T) {
	t.Parallel()
	trace := output(t, command(t.TempDir(), "cardioid --version", "GODEBUG=inittrace=1"))
	found := regexp.MustCompile(`gamepaddb .* (\d+) allocs`).FindStringSubmatch(trace)
	if found == nil {
		t.Fatal("Ebitengine has no gamepaddb any more, so package nogamepads can go")
	}
	if allocations, _ := strconv.Atoi(found[1]); allocations > 100 {
		t.Errorf("package nogamepads no longer works: %s", found[0])
	}
}

func TestAKilledPosterLeavesTheEarlierOneWholeAndThenNothingElse(t *testing.T) {
	t.Parallel()
	need(t, "parallel")
	folder := t.TempDir()
	output(t, command(folder, "cardioid render --size 64x64 -o a.png"))
	earlier := contents(t, folder, "a.png")
	const poster = "cardioid render --size 7000x6000 --samples 1 "
	for i, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		c := command(folder, poster+"--shard 1/1 -o a.png") // which keeps its bands from the first, however quick they are
		ended := start(t, c)
		waitForFiles(t, folder, "a.png.*.parts/band-*", 5+20*i)
		_ = c.Process.Signal(signal)
		<-ended
		if !bytes.Equal(contents(t, folder, "a.png"), earlier) {
			t.Errorf("after %s the earlier file is changed", signal)
		}
	}
	output(t, command(folder, "parallel --will-cite "+poster+"--threads 1 --shard {}/3 -o a.png ::: 2 3"))
	output(t, command(folder, poster+"-o a.png"))
	output(t, command(folder, poster+"-o single.png"))
	left, _ := filepath.Glob(filepath.Join(folder, "*.png*"))
	if !bytes.Equal(contents(t, folder, "a.png"), contents(t, folder, "single.png")) || len(left) != 2 {
		t.Errorf("the picture differs from that of a single run, or there are left %v", left)
	}
}

func TestShardsAndResumedRunsEqualOneRun(t *testing.T) {
	t.Parallel()
	need(t, "parallel", "ffmpeg", "ffprobe")
	folder := t.TempDir()
	const video = "cardioid video --re 0 --im 1 --zoom 1e22 --size 97x54 --fps 10 --speed 8 "
	output(t, command(folder, video+"-o single"))
	output(t, command(folder, "parallel --will-cite "+video+"--threads 1 --shard {}/3 -o shards ::: 1 2 3"))

	killed := command(folder, video+"-o resumed")
	ended := start(t, killed)
	waitForFiles(t, folder, "resumed/frame*", 5)
	_ = killed.Process.Kill()
	<-ended
	before, _ := os.Stat(filepath.Join(folder, "resumed", "frame-000001.png"))
	output(t, command(folder, video+"-o resumed"))
	if after, _ := os.Stat(filepath.Join(folder, "resumed", "frame-000001.png")); !os.SameFile(before, after) {
		t.Error("a frame in hand was made again")
	}

	frames := waitForFiles(t, folder, "single/frame*", 90)
	for _, frame := range frames {
		for _, other := range []string{"shards", "resumed"} {
			if !bytes.Equal(contents(t, frame), contents(t, folder, other, filepath.Base(frame))) {
				t.Fatalf("%s differs in %s", filepath.Base(frame), other)
			}
		}
	}
	if out, err := command(folder, video+"--gradient ember -o single").CombinedOutput(); err == nil || !strings.Contains(string(out), "another video") {
		t.Errorf("another video in the same folder gives %s", out)
	}

	output(t, command(folder, video+"--shard 2/2 --output=-a%d.mp4"))
	output(t, command(folder, video+"--output=-a%d.mp4"))
	probed := output(t, command(folder, "ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 ./-a%d.mp4"))
	if _, err := os.Stat(filepath.Join(folder, "-a%d.mp4.frames")); strings.TrimSpace(probed) != strconv.Itoa(len(frames)) || err == nil {
		t.Errorf("the MP4 has %s frames of %d, or its folder is left", probed, len(frames))
	}
	if out, _ := command(folder, video+"-o b.mp4", "PATH=").CombinedOutput(); !strings.Contains(string(out), "apt install ffmpeg") {
		t.Errorf("without ffmpeg: %s", out)
	}
}

func TestAnMP4IsWrittenAsPicturesAre(t *testing.T) {
	t.Parallel()
	need(t, "ffmpeg", "ffprobe", "mkfifo")
	folder := t.TempDir()
	const video = "cardioid video --zoom 1 --size 32x18 -o "
	if err := errors.Join(os.WriteFile(filepath.Join(folder, "a.mp4"), nil, 0o600), os.Symlink("a.mp4", filepath.Join(folder, "link.mp4"))); err != nil {
		t.Fatal(err)
	}
	output(t, command(folder, video+"link.mp4"))
	if info, err := os.Stat(filepath.Join(folder, "a.mp4")); err != nil || info.Size() == 0 || info.Mode().Perm() != 0o600 {
		t.Errorf("the link's target is %v, %v", info, err)
	}
	tags := output(t, command(folder, "ffprobe -v error -show_streams a.mp4"))
	for _, tag := range []string{"codec_name=h264", "color_range=tv", "color_space=bt709", "color_transfer=iec61966-2-1", "color_primaries=bt709"} {
		if !strings.Contains(tags, tag) {
			t.Errorf("the video lacks %s", tag)
		}
	}

	output(t, command(folder, "mkfifo pipe.mp4"))
	if out, err := command(folder, video+"pipe.mp4").CombinedOutput(); err == nil || !strings.Contains(string(out), "not a plain file") {
		t.Errorf("a pipe gives %v: %s", err, out)
	}
	if err := os.WriteFile(filepath.Join(folder, "ffmpeg"), []byte("#!/bin/sh\necho ' V..... mpeg4'\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	if out, err := command(folder, video+"b.mp4", "PATH="+folder).CombinedOutput(); err == nil || !strings.Contains(string(out), "lacks the libx264 encoder") {
		t.Errorf("an ffmpeg without the encoder gives %v: %s", err, out)
	}
	if left, _ := filepath.Glob(filepath.Join(folder, "*.frames")); len(left) > 0 {
		t.Errorf("the refusals left %v", left)
	}
}

func TestCountsWithoutFMA(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	for _, view := range []string{"--zoom 0.5", "--re 0 --im 1 --zoom 1e400"} {
		output(t, command(folder, "cardioid render --size 9x7 --iterations 2000 -o a.npy "+view))
		output(t, command(folder, "cardioid render --size 9x7 --iterations 2000 -o b.npy "+view, "GODEBUG=cpu.fma=off,cpu.avx2=off,cpu.avx512f=off"))
		if !bytes.Equal(contents(t, folder, "a.npy"), contents(t, folder, "b.npy")) {
			t.Errorf("%s: the counts differ", view)
		}
	}
}

// OpenEXR's tools read every line, and write the file again in another layout, whose header we must read in turn.
func TestOpenEXRReadsOurFiles(t *testing.T) {
	t.Parallel()
	need(t, "exrheader", "exrmaketiled")
	folder := t.TempDir()
	output(t, command(folder, "cardioid render --re -0.75 --im 0.1 --zoom 20 --iterations 500 --size 90x70 -o a.exr"))
	output(t, command(folder, "exrmaketiled -z zip a.exr b.exr"))
	header := output(t, command(folder, "exrheader b.exr"))
	for _, want := range []string{"N, 32-bit unsigned", "NF, 32-bit floating", "DEX, 32-bit floating", "R, 16-bit floating", "Iterations (type int): 500", "(0 0) - (89 69)"} {
		if !strings.Contains(header, want) {
			t.Errorf("no %q in\n%.900s", want, header)
		}
	}
	if info := output(t, command(folder, "cardioid info b.exr --json")); !strings.Contains(info, `"re":"-0.75"`) {
		t.Errorf("it reads back as %s", info)
	}
}
