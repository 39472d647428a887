package app

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"cardioid/internal/format"
	"cardioid/internal/output/export"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

func TestRawDataIsGradedWithoutIteratingUntilItIsLeft(t *testing.T) {
	d := drive(t, 400, 300)
	d.rest()
	l := place.Home().Resized(300, 200)
	l.View = l.View.Zoomed(6, 150, 60)
	path := filepath.Join(d.folder, "raw.exr")
	if err := export.Save(t.Context(), path, new(picture.Maker), picture.Job{Location: l, Samples: 1}); err != nil {
		t.Fatal(err)
	}
	before := d.display.Status().Iterated
	d.input.Dropped = path
	d.until("the raw data", func() bool { return d.at().ShowsRaw() })
	for _, key := range []string{"P", "Right", "+"} {
		d.press(key)
		d.rest()
	}
	if iterated := d.display.Status().Iterated - before; iterated != 0 || !d.at().ShowsRaw() || d.display.Finished(d.framed()) == nil {
		t.Fatalf("%d samples were iterated", iterated)
	}
	d.press("Home")
	if d.rest(); d.at().ShowsRaw() || d.display.Status().Iterated == before {
		t.Error("the whole set was not iterated")
	}
	d.press("Backspace")
	if d.rest(); !d.at().ShowsRaw() {
		t.Error("the way back does not lead to the raw data")
	}
}

func TestAnExportHoldsWhatItsGuidesEnclose(t *testing.T) {
	d := drive(t, 800, 600)
	d.press("E")
	d.clickText("5:4")
	d.clickText("Upright")
	d.rest()
	guides, shown := d.pages.export.Guides(), d.at().View
	path := filepath.Join(d.folder, "print.png")
	d.set(&d.answer, path)
	d.clickText("Save picture…")
	var saved render.View
	d.until("the picture", func() bool {
		document, err := format.Open(path)
		if err == nil {
			saved = document.Entries[0].View
		}
		return err == nil
	})
	left, top := shown.Locate(saved.At(0, 0))
	if saved.Width != 960 || saved.Height != 1200 || guides.W == 0 || math.Hypot(left-guides.X, top-guides.Y) > 0.01 {
		t.Errorf("it is %dx%d with its corner at %g, %g, and the guides are %v", saved.Width, saved.Height, left, top, guides)
	}
}

func TestAMorphShowsItsAimAndCanBeCalledOff(t *testing.T) {
	d := drive(t, 600, 400)
	d.press("Ctrl+G")
	d.enter("-1.7548776662466927 0 30")
	d.rest()
	from := d.at().View
	d.hover(pt(310, 192))
	d.press("Ctrl+J")
	d.until("the aim", func() bool { return len(d.tasks.All()) == 1 && d.tasks.All()[0].Name == "Aiming at period 3" })
	if !strings.Contains(d.notices.Text(), "at the center") || !d.at().View.Equal(from) {
		t.Fatalf("the notice is %q, at a zoom of %s", d.notices.Text(), d.at().View.Zoom)
	}
	d.press("Esc")
	if d.rest(); !d.at().View.Equal(from) {
		t.Error("it flew all the same")
	}
}

func TestEscFoldsThePanelBeforeItCancelsAnExport(t *testing.T) {
	d := drive(t, 800, 600)
	d.press("Ctrl+G")
	d.enter("-0.743643887037158 0.131825904205311 1e11")
	d.press("E")
	d.clickText("8 ×")
	d.set(&d.answer, filepath.Join(d.folder, "slow.png"))
	d.clickText("Save picture…")
	d.until("the export", d.tasks.NewestSaves)
	if d.press("Esc"); d.side.IsOpen() || !d.tasks.NewestSaves() {
		t.Fatalf("the panel is still open, or the export has ended: %q", d.notices.Text())
	}
	if d.press("Esc"); len(d.tasks.All()) > 0 {
		t.Error("the export goes on")
	}
}
