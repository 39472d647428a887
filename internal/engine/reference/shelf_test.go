package reference

import (
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"cardioid/internal/number/exact"
)

func byI(s Shelf, im string, limit int64) Request {
	return Request{Center: exact.Point{Re: exact.MustParse("1e-400"), Im: exact.MustParse(im)}, Radius: -2000, Pixel: -2010, Limit: limit, Bailout: 256, Shelf: s}
}

// shelved returns a reference by i, and how many of its steps were not computed.
func shelved(t *testing.T, s Shelf, im string, limit int64) (ref Reference, kept int) {
	t.Helper()
	r := byI(s, im, limit)
	var k Cache
	k.place(r)
	kept = k.main.shelved
	ref, err := k.Get(t.Context(), r, func(int, float64) {})
	if err != nil {
		t.Error(err)
	}
	return ref, kept
}

func TestAShelvedOrbitGoesOnAsItWould(t *testing.T) {
	s := Shelf{Folder: t.TempDir(), Room: 1 << 20}
	want, _ := shelved(t, Shelf{}, "1", 5000)
	shelved(t, s, "1", 300)
	for _, steps := range []int{300, len(want.Stops) - 1} {
		if got, kept := shelved(t, s, "1", 5000); kept != steps || !slices.Equal(got.Stops, want.Stops) {
			t.Errorf("%d steps came from the shelf, want %d; or the orbit differs", kept, steps)
		}
	}
	if _, kept := shelved(t, s, "-1", 5000); kept > 0 {
		t.Error("it took the orbit of another place")
	}
}

func TestAFaultyShelfOnlyCostsTime(t *testing.T) {
	s := Shelf{Folder: t.TempDir(), Room: 1 << 20}
	want, _ := shelved(t, s, "1", 5000)
	path := filepath.Join(s.Folder, s.files()[0].Name())
	whole, _ := os.ReadFile(path)
	flipped := slices.Clone(whole)
	flipped[len(whole)/2] ^= 1
	for _, damaged := range [][]byte{flipped, whole[:len(whole)/2], whole[:30], nil} {
		if err := os.WriteFile(path, damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		if got, kept := shelved(t, s, "1", 5000); kept > 0 || !slices.Equal(got.Stops, want.Stops) {
			t.Errorf("%d steps came from a damaged entry of %d bytes", kept, len(damaged))
		}
	}
	if got, _ := shelved(t, Shelf{Folder: filepath.Join(path, "under a file"), Room: s.Room}, "1", 5000); !slices.Equal(got.Stops, want.Stops) {
		t.Error("a shelf that cannot be written changes the orbit")
	}
}

func TestTwoWindowsShareAShelfWithinItsRoom(t *testing.T) {
	s := Shelf{Folder: t.TempDir(), Room: 60_000}
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			for _, im := range []string{"1", "-1", "1.000000000000000000000000000001e0", "-0.99999999999999999999999999999999", "1"} {
				want, _ := shelved(t, Shelf{}, im, 5000)
				if got, _ := shelved(t, s, im, 5000); !slices.Equal(got.Stops, want.Stops) {
					t.Errorf("the orbit at %s differs", im)
				}
			}
		})
	}
	group.Wait()
	size := int64(0)
	for _, file := range s.files() {
		size += file.Size()
	}
	if size == 0 || size > s.Room {
		t.Errorf("it holds %d bytes", size)
	}
}
