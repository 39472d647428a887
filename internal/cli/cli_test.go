package cli

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func invoke(t *testing.T, line string) (stdout, stderr string, status int) {
	t.Helper()
	var out, problems bytes.Buffer
	status = run(t.Context(), strings.Fields(line), &out, &problems)
	return out.String(), problems.String(), status
}

func expect(t *testing.T, line string, parts ...string) string {
	t.Helper()
	stdout, stderr, status := invoke(t, line)
	for _, part := range parts {
		if status != 0 || !strings.Contains(stdout, part) {
			t.Errorf("%s: status %d, want %q in:\n%s%s", line, status, part, stdout, stderr)
		}
	}
	return stdout
}

func TestColorFlags(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "render --size 40x30 --look gold-leaf --light 90 --grain 2 --interior multiplier --gradient #102030,fff --fit --bits 16 -o a.png", "")
	expect(t, "render a.png -o a.toml", "")
	text, _ := os.ReadFile("a.toml")
	for _, want := range []string{"version = 3", "fade = 1.0", "shading = 'lit'", "light = 90.0", "grain = 2.0", "inside = 'multiplier'", "cycle = '102030 "} {
		if !strings.Contains(string(text), want) {
			t.Errorf("no %s in\n%.700s", want, text)
		}
	}
	for flag, listed := range map[string]string{"--look gold": "Gold leaf", "--coloring stripe": "stripes", "--shading light": "lit", "--interior red": "multiplier", "--channel de": "distance"} {
		if _, complaint, _ := invoke(t, "render -o b.npy "+flag); !strings.Contains(complaint, listed) {
			t.Errorf("%s gives %q", flag, complaint)
		}
	}
}

func TestResults(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "--version", Version)
	expect(t, "--help", "render", "constants", "--screenshots")
	expect(t, "man", ".TH CARDIOID", `\-\-shard`)
	expect(t, "orbit --re 1 --im 0", "escapes after 3", "1, 2, 5, 26, 677")
	expect(t, "orbit --re -1 --im=0 --json", `"kind":"cycle","period":2,"multiplier":[0,0]`, `"cycle":[[0,0],[-1,0]]`)
	expect(t, "orbit --re 0 --im 1 --json", `"kind":"preperiodic","period":2,"preperiod":2`)
	expect(t, "find --re -1.77 --zoom 50 --json", `"re":"-1.754877666246692`, `"period":3`)
	expect(t, "constants --json", `"pi":3.141592`, `"feigenbaum":4.6692016`)
	expect(t, "figure koch --depth 3 -o k.svg", "64 segments", "1.2619")

	const re = "-0.000000012345678901234567890123456789012345678901"
	expect(t, "render --re "+re+" --im 1 --zoom 1.00e040 --rotation 30 --julia 0,1 --iterations 700 --size 32x24 -o a.png", "")
	expect(t, "render a.png --zoom 4E533 -o b.toml", "")
	expect(t, "info b.toml --json", `"re":"`+re+`","im":"1","zoom":"4e533","iterations":700,"rotation":30,"mirrored":false,"julia":["0","1"]`)
	expect(t, "render a.png -o b.png", "")
	first, _ := os.ReadFile("a.png")
	if second, _ := os.ReadFile("b.png"); !bytes.Equal(first, second) {
		t.Error("a picture does not draw itself again")
	}

	expect(t, "render --re 0.5 --im 0 --zoom 4 --size 3x1 --bailout 2 -o n.npy", "")
	npy, _ := os.ReadFile("n.npy")
	var counts [3]int64
	if _, err := binary.Decode(npy[128:], binary.LittleEndian, &counts); err != nil || counts != [3]int64{-1, 5, 2} || !bytes.Contains(npy, []byte("(1, 3)")) {
		t.Errorf("the counts of −0.5, 0.5 and 1.5 are %v, %v", counts, err)
	}
}

func TestEveryPrintedDigitIsRight(t *testing.T) {
	expect(t, "orbit --re 5e6", "terms: 5000000, 25000005000000, …")
	expect(t, "orbit --re 5e6 --json", `"escape":1`, `"terms":[[5000000,0]`)
	expect(t, "orbit --re 0.249999999999", "multiplier: 0.999998, of size 0.999998\n")
	expect(t, "orbit --re -1.000000000000000000001", "multiplier: -4e-21,") // 4(c + 1)
	expect(t, "orbit --re 1e-30 --im 1i --terms 2", "terms: 1e-30+1i, -1+1i")
	expect(t, "orbit --re 1e-400 --terms 1", "terms: 1e-400")
	expect(t, "orbit --re -1.9", "still chaotic", "a higher limit cannot help")
	expect(t, "orbit --re 0.2500001 --iterations 1,000 --json", `"steps":1000,"reason":"limit"`)
	expect(t, "orbit --re 0.2500000000001 --iterations 1048576", "--iterations raises it.\n")
}

func TestFlagsAsPeopleTypeThem(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "render --julia -0.8+0.156i --zoom 5x10^20 --im 2i --iterations 1,000,000 -o a.toml", "")
	expect(t, "info a.toml --json", `"im":"2","zoom":"5e20","iterations":1000000`, `"julia":["-0.8","0.156"]`)
	expect(t, "render --at Re=3,Im=4,zoom=10^50 -o a.toml", "")
	expect(t, "info a.toml --json", `"re":"3","im":"4","zoom":"1e50"`)
}

func TestAnUnfinishedPictureGetsOneWarning(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, warnings := range map[string]int{"render --julia=-0.75,0 --size 40x30 -o a.png": 1, "render --julia=-1,0 --size 40x30 -o a.png": 0} {
		if _, stderr, status := invoke(t, line); status != 0 || strings.Count(stderr, "of the picture is undecided") != warnings {
			t.Errorf("%s: status %d, %q", line, status, stderr)
		}
	}
}

// interrupter cancels a command at its first output, and counts what it writes.
type interrupter struct {
	cancel context.CancelFunc
	bytes  int
}

func (w *interrupter) Write(p []byte) (int, error) {
	w.cancel()
	w.bytes += len(p)
	return len(p), nil
}

func TestPlotIsWrittenAsItGoes(t *testing.T) {
	t.Setenv("NO_COLOR", "")
	ctx, cancel := context.WithCancel(t.Context())
	out := &interrupter{cancel: cancel}
	if status := run(ctx, strings.Fields("plot --size 4000x4000 --color"), out, io.Discard); status != statusInterrupted || out.bytes > 4000*50 {
		t.Errorf("status %d after %d bytes", status, out.bytes)
	}
}

func TestPlot(t *testing.T) {
	for _, size := range []string{"80x24", "80x25", "131x50"} {
		rows := strings.Split(expect(t, "plot --size "+size, "0.00i +", "-1.5"), "\n")
		rows = rows[:len(rows)-4]
		if axis := rows[len(rows)/2]; len(rows)%2 != 1 || strings.Index(axis, "*") > strings.Index(rows[len(rows)/2-1], "*")-8 {
			t.Errorf("%s: the needle is missing from %q", size, axis)
		}
	}
	line := strings.Split(expect(t, "plot --line --size 132x10", "-2", "0.25"), "\n")
	from, to := strings.Index(line[0], "*"), strings.LastIndex(line[0], "*")
	if wantFrom, wantTo := strings.Index(line[2], "-2")+1, strings.Index(line[2], " 0.25")+3; max(from-wantFrom, wantFrom-from, to-wantTo, wantTo-to) > 1 {
		t.Errorf("the bounded points do not run from −2 to 0.25:\n%s", strings.Join(line, "\n"))
	}
	expect(t, "plot --re 0 --im 1 --zoom 1e400 --size 80x24", "***", "e-400", "offsets from")
	t.Setenv("NO_COLOR", "")
	expect(t, "plot --color --julia -1,0 --size 40x12", "\x1b[38;2;", "▀")
	t.Setenv("NO_COLOR", "1")
	if strings.Contains(expect(t, "plot --color --size 40x12", "*"), "\x1b") {
		t.Error("NO_COLOR was ignored")
	}
}

func TestBadInputGetsOneLineAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, cause := range map[string]string{
		"render --re NaN -o x.png":             "--re",
		"render --zoom 0 -o x.png":             "not above 0",
		"render --zoom 1e1000001 -o x.png":     "1e1000000",
		"render --iterations -5 -o x.png":      "--iterations",
		"render --iterations 2e15 -o x.png":    "1000000000000000",
		"render --size 999999x999999 -o x.png": "--size",
		"render --size 60000x60000 -o x.jpg":   "use PNG",
		"render --bailout 1 -o x.npy":          "bailout",
		"render --rotation 1e999 -o x.png":     "rotation",
		"render --threads 0 -o x.png":          "--threads",
		"render --samples 0 -o x.png":          "samples",
		"render --julia 1 -o x.png":            "RE,IM",
		"render --julia 0,1 -o x.kfr":          "cannot show a Julia",
		"render --gradient plaid -o x.png":     "dusk",
		"render -o x.bmp":                      ".png",
		"render -o missing/x.png":              "cannot write missing/x.png",
		"render":                               "output",
		"info nothing.kfr":                     "cannot read nothing.kfr",
		"rendr":                                "did you mean render",
		"figure koch --depth 9999 -o x.png":    "depth",
		"figure oak -o x.png":                  "tree",
		"video --zoom 2 --samples 99 -o a.mp4": "samples",
		"video --zoom 2 --samples 99 -o a":     "samples",
		"render --iterations 50.000 -o x.png":  "ambiguous",
		"video --shard 3/2 -o x":               "--shard",
		"find --re 5 --zoom 100":               "no nucleus",
	} {
		stdout, stderr, status := invoke(t, line)
		if status == 0 || stdout != "" || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, cause) {
			t.Errorf("%s: status %d, %q, want %q", line, status, stderr, cause)
		}
	}
	if left, _ := filepath.Glob("*"); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestAKallesFileIsFittedAndSaysWhatItLacks(t *testing.T) {
	t.Chdir(t.TempDir())
	const view = "render --re -0.743643887037 --im 0.131825904205 --zoom 1e10 --size 48x32 --iterations 20000 "
	if _, warning, _ := invoke(t, view+"--shading lit -o a.kfr"); !strings.Contains(warning, "coloring smooth") || !strings.Contains(warning, "shading lit") {
		t.Errorf("it warns %q", warning)
	}
	if _, warning, _ := invoke(t, "render a.kfr --size 48x32 -o b.kfr"); warning != "" {
		t.Errorf("what it can carry warns %q", warning)
	}
	// All the counts of this view are nearly the same, so an unfitted density leaves it one color.
	expect(t, "render --re 0 --im 1 --zoom 1e300 --size 48x32 -o c.kfr", "")
	expect(t, "render c.kfr --size 48x32 -o c.png", "")
	picture, least, most := decode(t, "c.png"), uint32(1<<16), uint32(0)
	for i := range 48 * 32 {
		_, green, _, _ := picture.At(i%48, i/48).RGBA()
		least, most = min(least, green), max(most, green)
	}
	if most-least < 1<<15 {
		t.Errorf("its green runs only from %d to %d", least>>8, most>>8)
	}
}
