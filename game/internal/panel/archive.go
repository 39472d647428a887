package panel

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"cardioid/game/internal/files"
	"cardioid/game/internal/widget"
	"cardioid/internal/format"
	"cardioid/internal/place"
)

// Archive shows the entries of a file or a folder as a grid of pictures that can be searched.
type Archive struct {
	*files.Desk
	Here func() place.Location
	menu *widget.Menu // the last one, as it was left
}

// Browse offers a document's entries.
func (a *Archive) Browse(d format.Document, open func(format.Entry)) {
	m := &widget.Menu{Title: fmt.Sprintf("%s: %d entries", d.Format, len(d.Entries)), Width: 200, Columns: 5, Thumbnails: true, Search: a.Desk}
	pictures := &entryPictures{runner: a.Runner, entries: d.Entries, base: place.Home(), drawn: map[int]entryPicture{}}
	pictures.base.Style = a.Here().Style
	for i, e := range d.Entries {
		item := widget.Item{Label: e.Name, About: aboutEntry(e)}
		if e.Err != nil {
			item.Hint = "refused"
		} else {
			item.Run = func() { open(e) }
			item.Thumbnail = func() *image.RGBA { return pictures.of(i) }
		}
		m.Items = append(m.Items, item)
	}
	a.menu = m
	a.Modal.Show(m)
}

// Reopen goes back to the last archive.
func (a *Archive) Reopen() {
	if a.menu == nil {
		a.Notices.Say("No archive is open. Open a file of many entries, or drop a folder on the window.")
		return
	}
	a.Modal.Show(a.menu)
}

// aboutEntry returns its author's comment, or why it is refused, and then what it shows and where it is.
func aboutEntry(e format.Entry) string {
	parts := []string{e.Comment}
	if e.Err != nil {
		parts = []string{e.Err.Error(), e.Comment}
	} else if e.HasView && e.Subject().Title() != e.Name {
		parts = append(parts, e.Subject().Title())
	}
	if e.File != "" && filepath.Base(e.File) != e.Name {
		parts = append(parts, filepath.Base(e.File))
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "  ·  ")
}
