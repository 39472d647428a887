//go:build unix

package reference

import (
	"os"
	"os/exec"
	"slices"
	"syscall"
	"testing"
	"time"
)

// keeper starts a process that runs only the calling test, with a folder to keep orbits in.
func keeper(t *testing.T, folder string) *exec.Cmd {
	t.Helper()
	command := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), "ORBITS="+folder)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return command
}

func TestADiskSurvivesAKill(t *testing.T) {
	if s := (Disk{Folder: os.Getenv("ORBITS"), Room: 1 << 20}); s.Folder != "" {
		var k Cache
		get(t, &k, byI(s, "1", 5000))
		for {
			s.keep(k.first())
		}
	}
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	want, _ := fromDisk(t, Disk{}, "1", 5000)
	for round := range 8 {
		command := keeper(t, s.Folder)
		for len(s.files()) < 2 {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(time.Duration(round) * 5 * time.Millisecond)
		_ = command.Process.Kill()
		_ = command.Wait() // it reports the kill
		if got, kept := fromDisk(t, s, "1", 5000); kept == 0 || !slices.Equal(got.Table.Points, want.Table.Points) {
			t.Fatalf("%d steps came from the disk, or the orbit differs", kept)
		}
	}
}

func TestAFullDiskKeepsWhatIsOnTheDisk(t *testing.T) {
	if s := (Disk{Folder: os.Getenv("ORBITS"), Room: 1 << 20}); s.Folder != "" {
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 10_000, Max: 10_000}); err != nil {
			t.Fatal(err)
		}
		fromDisk(t, s, "1", 5000)
		return
	}
	s := Disk{Folder: t.TempDir(), Room: 1 << 20}
	fromDisk(t, s, "1", 300)
	if err := keeper(t, s.Folder).Wait(); err != nil {
		t.Fatal(err)
	}
	if files := s.files(); len(files) != 1 {
		t.Errorf("%d files are left", len(files))
	}
	if _, kept := fromDisk(t, s, "1", 5000); kept != 300 {
		t.Errorf("%d steps came from the disk, want the 300 that fitted", kept)
	}
}
