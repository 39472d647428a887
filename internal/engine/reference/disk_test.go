package reference

import (
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sync"
	"testing"
	"time"

	"cardioid/internal/engine/kind"
	"cardioid/internal/number/exact"
	"cardioid/render/formula"
)

func byI(s Disk, im string, limit int64) Request {
	return Request{Kind: quadratic(), Center: exact.Point{Re: exact.MustParse("1e-400"), Im: exact.MustParse(im)}, Radius: -2000, Pixel: -2010, Limit: limit, Bailout: 256, Disk: s}
}

// fromDisk returns a reference by i, and how many of its steps were not computed.
func fromDisk(t *testing.T, s Disk, im string, limit int64) (ref Reference, kept int) {
	t.Helper()
	r := byI(s, im, limit)
	var k Cache
	k.familyFor(r).startOrbits(s)
	kept = k.first().stored.left()
	ref, err := k.Get(t.Context(), r)
	if err != nil {
		t.Fatal(err)
	}
	return ref, kept
}

func TestAKeptOrbitGoesOnAsItWould(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	want, _ := fromDisk(t, Disk{}, "1", 5000)
	fromDisk(t, s, "1", 300)
	for _, steps := range []int{300, len(want.Table.Points) - 1} {
		if got, kept := fromDisk(t, s, "1", 5000); kept != steps || !slices.Equal(got.Table.Points, want.Table.Points) {
			t.Errorf("%d steps came from the disk, want %d; or the orbit differs", kept, steps)
		}
	}
	if _, kept := fromDisk(t, s, "-1", 5000); kept > 0 {
		t.Error("it took the orbit of another place")
	}
}

func TestAFaultyDiskOnlyCostsTime(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	want, _ := fromDisk(t, s, "1", 5000)
	path := filepath.Join(s.Folder, s.files()[0].Name())
	whole, _ := os.ReadFile(path)
	flipped := slices.Clone(whole)
	flipped[len(whole)/2] ^= 1
	for _, damaged := range [][]byte{flipped, whole[:len(whole)/2], whole[:30], nil} {
		if err := os.WriteFile(path, damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		if got, kept := fromDisk(t, s, "1", 5000); kept > 0 || !slices.Equal(got.Table.Points, want.Table.Points) {
			t.Errorf("%d steps came from a damaged entry of %d bytes", kept, len(damaged))
		}
	}
	if got, _ := fromDisk(t, Disk{Folder: filepath.Join(path, "under a file"), Room: s.Room}, "1", 5000); !slices.Equal(got.Table.Points, want.Table.Points) {
		t.Error("a disk that cannot be written changes the orbit")
	}
}

func TestTwoWindowsShareADiskWithinItsRoom(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 60_000}
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			for _, im := range []string{"1", "-1", "1.000000000000000000000000000001e0", "-0.99999999999999999999999999999999", "1"} {
				want, _ := fromDisk(t, Disk{}, im, 5000)
				if got, _ := fromDisk(t, s, im, 5000); !slices.Equal(got.Table.Points, want.Table.Points) {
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

func TestADiskMakesRoomOnlyAmongItsOwnFiles(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 200_000}
	theirs, leftover := filepath.Join(s.Folder, "notes.txt"), filepath.Join(s.Folder, ".cardioid-0123.part")
	for _, path := range []string{theirs, leftover} {
		if err := os.WriteFile(path, make([]byte, 2*s.Room), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	fromDisk(t, s, "1", 5000)
	_, theirsErr := os.Stat(theirs)
	if _, err := os.Stat(leftover); theirsErr != nil || err == nil {
		t.Errorf("another's file: %v; what a killed run left: %v", theirsErr, err)
	}
}

func TestAnEntryOfVersion1IsTaken(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	if err := os.CopyFS(s.Folder, os.DirFS("testdata/v1")); err != nil {
		t.Fatal(err)
	}
	want, _ := fromDisk(t, Disk{}, "1", 5000)
	if got, kept := fromDisk(t, s, "1", 5000); kept != 40 || !slices.Equal(got.Table.Points, want.Table.Points) {
		t.Errorf("%d steps came from the disk, want 40; or the orbit differs", kept)
	}
}

// atTheTip is a formula with terms, and with an orbit for each of two phases.
func atTheTip(t testing.TB, s Disk, limit int64) Request {
	f, err := formula.Parse("burning-ship,celtic")
	if err != nil {
		t.Fatal(err)
	}
	center := exact.Point{Re: exact.MustParse("-2").Add(exact.MustParse("1e-400")), Im: exact.MustParse("1e-500")}
	return Request{Kind: kind.Of(f), Center: center, Radius: -2000, Pixel: -2010, Limit: limit, Bailout: 256, Disk: s}
}

func TestAnEntryOfVersion2IsTaken(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	if err := os.CopyFS(s.Folder, os.DirFS("testdata/v2")); err != nil {
		t.Fatal(err)
	}
	var k Cache
	want, got := get(t, new(Cache), atTheTip(t, Disk{}, 300)), get(t, &k, atTheTip(t, s, 300))
	for _, o := range k.latest.Load().orbits {
		if o.computed != 300-20 {
			t.Errorf("phase %d: %d of %d steps were computed", o.Phase, o.computed, o.steps)
		}
	}
	for at := range want.Table.Points {
		if !want.Table.Ends(at) && !reflect.DeepEqual(got.Table.Point(at), want.Table.Point(at)) {
			t.Fatalf("point %d is %v, want %v", at, got.Table.Point(at), want.Table.Point(at))
		}
	}
}

func TestAnotherFormulasEntryIsNotTaken(t *testing.T) {
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	r := atTheTip(t, s, 50)
	get(t, new(Cache), r)
	r.Kind = quadratic()
	var k Cache
	if get(t, &k, r); k.first().computed != 50 {
		t.Errorf("%d steps were computed", k.first().computed)
	}
}

// FuzzDisk gives each entry the right checksum, so that the rest of it is read.
func FuzzDisk(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*")
	for _, path := range paths {
		whole, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(whole[:len(whole)-crc32.Size])
	}
	s := Disk{Folder: f.TempDir(), Room: 1 << 20, Slow: time.Hour}
	f.Fuzz(func(t *testing.T, data []byte) {
		data = binary.LittleEndian.AppendUint32(slices.Clone(data), crc32.ChecksumIEEE(data))
		if err := os.WriteFile(filepath.Join(s.Folder, "fuzzed.orbit"), data, 0o600); err != nil {
			t.Fatal(err)
		}
		if ref, _ := fromDisk(t, s, "1", 60); len(ref.Table.Points) == 0 {
			t.Error("the reference is empty")
		}
		if ref := get(t, new(Cache), atTheTip(t, s, 30)); len(ref.Table.Points) == 0 {
			t.Error("the reference is empty")
		}
	})
}
