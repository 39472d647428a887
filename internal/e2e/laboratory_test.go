//go:build linux

package e2e

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
)

// copiedColumn presses the table's Copy, and returns a column of what is then on the clipboard.
func (d *desktop) copiedColumn(heading string) (cells []string) {
	d.t.Helper()
	d.do(moveTo(d.find("Copy")) + " click 1")
	d.find("Table copied")
	rows := strings.Split(strings.TrimSuffix(output(d.t, d.command("xclip -o -selection clipboard")), "\n"), "\n")
	column := slices.Index(strings.Split(rows[0], "\t"), heading)
	for _, row := range rows[1:] {
		cells = append(cells, strings.Split(row, "\t")[column])
	}
	return cells
}

func TestFindingDeltaAndPiByHand(t *testing.T) {
	d := newDesktop(t, 900, 500, "")
	d.do("key shift+m")
	// The clicks are as rough as a hand's: these are only somewhere in each bulb.
	for i, c := range []complex128{-0.2 + 0.2i, -0.93 - 0.08i, -1.29 + 0.02i, -1.378 + 0.004i, -1.3964 - 0.001i, -1.4001, -1.40093} {
		if i >= 3 {
			d.do(moveTo(pixelOf(d.placeOf(d.idle()).View, -1.4012)) + " click --repeat 5 --delay 30 4")
		}
		d.do(moveTo(pixelOf(d.placeOf(d.idle()).View, c)) + " click 1")
		d.find(fmt.Sprint("period ", 1<<i))
	}
	d.idle()
	d.find("4.6661")
	if periods := strings.Join(d.copiedColumn("period"), " "); periods != "1 2 4 8 16 32 64" {
		t.Errorf("the periods are %s", periods)
	}
	// These come from Newton's method on the plain loop.
	for i, ratio := range d.copiedColumn("ratio") {
		if want := []string{"", "", "3.21851", "4.38567", "4.60094", "4.65513", "4.66611"}[i]; !strings.HasPrefix(ratio, want) {
			t.Errorf("ratio %d is %q, not %s", i+1, ratio, want)
		}
	}

	d.do(moveTo(d.find("Clear")) + " click 1")
	for _, height := range []string{"0.1", "0.01", "0.001", "0.0001"} {
		d.do("key ctrl+Return")
		d.find("Add a pin")
		d.do("type c=-0.75+"+height+"i", "key Return")
	}
	d.hover(image.Pt(3, 497))
	d.find("escapes after 31,417")
	if counts := strings.Join(d.copiedColumn("escapes after"), " "); counts != "33 315 3143 31417" {
		t.Errorf("the counts are %s", counts)
	}
}

func TestTheJuliaHalfIsOnTheScreenAndFollowsADrag(t *testing.T) {
	d := newDesktop(t, 800, 400, "--pin 0,0 --overlays side-by-side")
	inDisc := image.Pt(600, 200-80)
	if black := d.settle().RGBAAt(inDisc.X, inDisc.Y); black.B > 10 {
		t.Errorf("within the unit disc the screen is %v", black)
	}
	set := d.placeOf(d.idle()).SetHalf().View
	d.do(moveTo(pixelOf(set, 0)), "mousedown 1", moveTo(pixelOf(set, -1)), "mouseup 1")
	if outside := d.settle().RGBAAt(inDisc.X+40, inDisc.Y); outside.B < 30 {
		t.Errorf("beside the Julia set of −1 the screen is %v", outside)
	}
}
