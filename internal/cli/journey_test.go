package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestSeveralPlacesAreFilmedInOrder(t *testing.T) {
	in := func(name string) string { return filepath.Join(t.TempDir(), name) }
	first, second, film := in("first.toml"), in("second.kfr"), in("film")
	expect(t, "render --re -1 --im 0.3 --zoom 9 -o "+first, "")
	expect(t, "render --re 0.3 --im 0.02 --zoom 40 -o "+second, "")
	const flags = " --size 48x32 --fps 3 -o "
	expect(t, "video "+first+" "+second+flags+film, "")
	frames, _ := filepath.Glob(filepath.Join(film, "*.png"))
	for i, place := range []string{first, second} {
		alone := in("alone.png")
		expect(t, "render "+place+" --size 48x32 --samples 2 -o "+alone, "")
		if share := differing(t, frames[i*(len(frames)-1)], alone); share > 0 {
			t.Errorf("%.1f%% of stop %d differs from its picture", 100*share, i+1)
		}
	}
	if _, problem, status := invoke(t, "video "+first+" "+second+" --zoom 3"+flags+in("refused")); status != 1 || !strings.Contains(problem, "every stop") {
		t.Errorf("--zoom on a journey: status %d, %s", status, problem)
	}
}
