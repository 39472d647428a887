package place

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOverlaysBehaveAsASet(t *testing.T) {
	names := []string{"ray", "rays", "orbit", "axes"} // one begins another
	random := rand.New(rand.NewPCG(1, 2))
	var set Overlays
	model := map[string]bool{}
	for range 200 {
		name := names[random.IntN(len(names))]
		on := random.IntN(2) == 0
		set = set.With(name, on)
		if on {
			model[name] = true
		} else {
			delete(model, name)
		}

		want := slices.Sorted(maps.Keys(model))
		if !slices.Equal(set.Names(), want) {
			t.Fatalf("it has %q, want %q", set.Names(), want)
		}
		for _, name := range names {
			if set.Has(name) != model[name] {
				t.Fatalf("%q has %s: %t", want, name, set.Has(name))
			}
		}
		slices.Reverse(want)
		if set != OverlaysOf(slices.Repeat(want, 2)...) {
			t.Fatalf("order or repeats make %q another value", want)
		}
	}
}
