//go:build linux

package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestMain builds the program, with the GTK dialog if it can, and puts it first on the PATH.
func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "cardioid")
	if err != nil {
		panic(err)
	}
	build := exec.Command("go", "build", "-o", folder, "-tags", map[bool]string{true: "gtk"}[hasGTK()], "../..")
	build.Stderr = os.Stderr
	status := 1
	if err = build.Run(); err == nil && os.Setenv("PATH", folder+":"+os.Getenv("PATH")) == nil {
		status = m.Run()
	}
	_ = os.RemoveAll(folder)
	os.Exit(status)
}

func hasGTK() bool {
	cgo, _ := exec.Command("go", "env", "CGO_ENABLED").Output()
	return string(cgo) == "1\n" && exec.Command("pkg-config", "--exists", "gtk+-3.0").Run() == nil
}

func lacking(t *testing.T, what string) {
	t.Helper()
	if os.Getenv("CARDIOID_TEST_ALL") != "" {
		t.Fatal(what, "is missing")
	}
	t.Skip(what, "is missing")
}

func need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			lacking(t, tool)
		}
	}
}

// command makes a command from words with spaces between. It runs in a folder that is also its home.
func command(folder, line string, environment ...string) *exec.Cmd {
	words := strings.Fields(line)
	c := exec.Command(words[0], words[1:]...)
	c.Dir, c.Env = folder, append([]string{"PATH=" + os.Getenv("PATH"), "HOME=" + folder, "LANG=C.UTF-8", "NO_AT_BRIDGE=1"}, environment...)
	return c
}

func output(t *testing.T, c *exec.Cmd) string {
	t.Helper()
	out, err := c.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", c.Args, err, out)
	}
	return string(out)
}

// start runs a command until the test ends. The channel closes if it ends first.
func start(t *testing.T, c *exec.Cmd) <-chan struct{} {
	t.Helper()
	if err := c.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		_ = c.Wait()
		close(ended)
	}()
	t.Cleanup(func() {
		_ = c.Process.Signal(os.Interrupt)
		select {
		case <-ended:
		case <-time.After(20 * time.Second):
			t.Errorf("%v did not end when asked", c.Args)
			_ = c.Process.Kill()
		}
	})
	return ended
}

// patience is no measure of speed.
const patience = time.Minute

// eventually waits for check to return nil.
func eventually(t *testing.T, check func() error) {
	t.Helper()
	for start := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		err := check()
		if err == nil {
			return
		}
		if time.Since(start) > patience {
			t.Fatal(err)
		}
	}
}

func waitForFiles(t *testing.T, folder, pattern string, count int) (paths []string) {
	t.Helper()
	eventually(t, func() error {
		paths, _ = filepath.Glob(filepath.Join(folder, pattern))
		if len(paths) < count {
			return fmt.Errorf("there are not %d of %s", count, pattern)
		}
		if info, err := os.Stat(paths[count-1]); err != nil || info.Size() == 0 {
			return fmt.Errorf("%s is empty", paths[count-1])
		}
		return nil
	})
	return paths
}
