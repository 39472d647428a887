package settings

import (
	"image/color"
	"os"
	"testing"

	"cardioid/palette"
)

// The folders in testdata were written by releases, and stand for what users have stored.
// They are never to be changed.

// copyOf returns a store that starts as a kept folder.
func copyOf(t *testing.T, folder string) Store {
	t.Helper()
	store := t.TempDir()
	if err := os.CopyFS(store, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	return Store(store)
}

func TestVersion1StillOpens(t *testing.T) {
	store := copyOf(t, "testdata/v1")
	last, lastErr := store.Last()
	bookmarks, bookmarksErr := store.Bookmarks()
	gradients, gradientsErr := store.Gradients()
	if lastErr != nil || bookmarksErr != nil || gradientsErr != nil {
		t.Fatal(lastErr, bookmarksErr, gradientsErr)
	}
	if last.View.Zoom.String() != "3000" || gradients[0].Name != "mine" {
		t.Errorf("got %v and %v", last, gradients)
	}
	if len(bookmarks) != 1 || bookmarks[0].Location.Name != "Seahorse" || bookmarks[0].Thumbnail == nil {
		t.Errorf("the bookmarks are %v", bookmarks)
	}
}

func TestVersion2KeepsItsPlaces(t *testing.T) {
	store := copyOf(t, "testdata/v2")
	last, err := store.Last()
	if err != nil || last == nil {
		t.Fatal(last, err)
	}
	if v := last.View; v.Center.Float() != -0.12+0.75i || v.Zoom.String() != "9" || v.Width != 96 {
		t.Errorf("the last view is %v", v)
	}
	if s := last.Style; s.Coloring != palette.Modulus || s.Interior != (color.RGBA{R: 0x20, G: 0x30, B: 0x40}) {
		t.Errorf("the last coloring is %s, with the interior %v", s.Coloring, s.Interior)
	}

	bookmarks, err := store.Bookmarks()
	if err != nil || len(bookmarks) != 1 {
		t.Fatalf("%d bookmarks: %v", len(bookmarks), err)
	}
	if b := bookmarks[0]; b.Location.Name != "Top bulb" || !b.Location.SameCounts(*last) || b.Thumbnail == nil {
		t.Errorf("the bookmark is %v", b.Location)
	}

	_, draft, err := store.Draft()
	if err != nil || len(draft.Stops) != 2 {
		t.Fatalf("the draft has %d stops: %v", len(draft.Stops), err)
	}
	if first := draft.Stops[0]; first.View.Zoom.String() != "30" || first.Style.Coloring != palette.Stripes {
		t.Errorf("its first stop is %v", first.Location)
	}
	if second := draft.Stops[1].Resized(last.View.Width, last.View.Height); !second.SameCounts(*last) {
		t.Errorf("its second stop is %v", second)
	}
}

func TestVersion2KeepsItsColors(t *testing.T) {
	store := copyOf(t, "testdata/v2")
	looks, err := store.Looks()
	if err != nil || len(looks) != 1 {
		t.Fatalf("%d looks: %v", len(looks), err)
	}
	style := looks[0].Style
	if looks[0].Name != "Brass" || style.Coloring != palette.Stripes || style.Shading != palette.Lit || style.Light != 40 {
		t.Errorf("the look is %v", looks[0])
	}

	gradients, err := store.Gradients()
	if err != nil || len(gradients) != 1 || gradients[0].Name != "Night" {
		t.Fatalf("the gradients are %v: %v", gradients, err)
	}
	for _, g := range []palette.Gradient{style.Gradient, gradients[0]} { // both were made from these two stops
		if g.At(0) != (color.RGBA{0x10, 0x20, 0x30, 0xff}) || g.At(0.5) != (color.RGBA{0xff, 0xd0, 0x80, 0xff}) {
			t.Errorf("%s runs from %v to %v", g.Name, g.At(0), g.At(0.5))
		}
	}
}
