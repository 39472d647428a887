package handout

import (
	"bytes"
	"context"
	"encoding/base64"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"cardioid/internal/figure"
	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

func pageOf(t *testing.T, j journey.Journey) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if _, err := (Handout{Journey: j}).Save(t.Context(), path, new(picture.Maker)); err != nil {
		t.Fatal(err)
	}
	page, _ := os.ReadFile(path)
	return string(page)
}

func withTexts(text string) journey.Journey {
	tree := figure.Gallery()[0]
	tree.Name = text // which is its picture's alternative text
	stop := journey.Stop{Location: place.Home().Showing(&tree), Caption: text, Answer: text}
	stop.Name = text
	return journey.Journey{Name: text, Stops: []journey.Stop{stop}}
}

func TestEveryTextStaysText(t *testing.T) {
	const hostile = `a < b && "c" </p></title><script>alert('x')</script> &lt; <!-- {{.}}`
	tagsOf := func(page string) []string { return regexp.MustCompile(`<[^ >]*|"`).FindAllString(page, -1) }
	page := pageOf(t, withTexts(hostile))
	if got, want := tagsOf(page), tagsOf(pageOf(t, withTexts("plain"))); !slices.Equal(got, want) {
		t.Errorf("the tags and quotes are %q, and with plain texts %q", got, want)
	}
	// The title twice, and the stop's title twice, its caption, its picture's text, and its answer twice.
	if count := strings.Count(html.UnescapeString(page), hostile); count != 8 {
		t.Errorf("the text reads back %d times", count)
	}
}

func TestEachPictureIsInThePageAndHoldsItsPlace(t *testing.T) {
	j := format.Lessons()[0].Journey()
	j.Stops = j.Stops[3:5]
	pictures := regexp.MustCompile(`src="data:image/jpeg;base64,([^"]*)"`).FindAllStringSubmatch(pageOf(t, j), -1)
	if len(pictures) != len(j.Stops) {
		t.Fatalf("there are %d pictures", len(pictures))
	}
	for i, found := range pictures {
		jpeg, _ := base64.StdEncoding.DecodeString(html.UnescapeString(found[1]))
		d, err := format.Read(bytes.NewReader(jpeg), "")
		if err != nil || !d.Entries[0].Equal(j.Stops[i].Resized(Width, Height)) {
			t.Errorf("picture %d: %v", i+1, err)
		}
	}
}

func TestACanceledHandoutOrAWrongNameLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	h := Handout{Journey: format.Lessons()[0].Journey()}
	ctx, cancel := context.WithCancel(t.Context())
	h.Progress = func(float64) { cancel() }
	_, canceled := h.Save(ctx, filepath.Join(folder, "page.html"), new(picture.Maker))
	_, misnamed := h.Save(t.Context(), filepath.Join(folder, "lesson.toml"), new(picture.Maker))
	if left, _ := os.ReadDir(folder); canceled == nil || misnamed == nil || len(left) > 0 {
		t.Errorf("the errors are %v and %v, and %v is left", canceled, misnamed, left)
	}
}
