package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cardioid/internal/place"
)

func TestADroppedFolderIsBrowsedAndAnEntryIsAPlace(t *testing.T) {
	d := drive(t, 900, 700)
	folder := t.TempDir()
	par := "Web { ; woven by night\ntype=spider maxiter=20 }\nBasins { type=newton params=4 maxiter=20 }\nFar { type=quat }"
	if err := os.WriteFile(filepath.Join(folder, "a.par"), []byte(par), 0o600); err != nil {
		t.Fatal(err)
	}
	expectPart := func(part string) {
		d.until(part, func() bool { return len(d.texts(func(text string) bool { return strings.Contains(text, part) })) > 0 })
	}
	d.input.Dropped = folder
	d.expectText("Folder: 3 entries")
	expectPart("woven by night")
	d.press("End")
	expectPart("of four dimensions")
	d.input.Text = "newton"
	d.tick()
	d.press("Enter")
	d.rest()
	if l := d.at(); !l.Has(place.Scripted) || l.Subject().Title() != "newton" {
		t.Fatalf("it shows %s", l.Subject().Title())
	}
	d.hover(d.spot(0.5 + 0.4i))
	d.expectText("when the formula's test fails")

	view := d.at().View
	d.press("Shift+F")
	d.fill("p1", 120, 6, "5")
	if now := d.at().View; now.Formula.Parameters()[0].Value != "5" || !now.Center.Equal(view.Center) {
		t.Errorf("the formula is %s", now.Formula)
	}
	d.press("Esc", "Ctrl+Shift+O")
	d.expectText("Basins")
}
