package panel

import (
	"context"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"cardioid/game/internal/files"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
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

// entryPictures draws those that are in view, one at a time in the background: all of them coarsely, and then each again.
type entryPictures struct {
	runner  *work.Runner
	entries []format.Entry
	base    place.Location // in which each is opened
	job     work.Latest
	asked   []int // since the job in hand began
	drawn   map[int]entryPicture
	order   []int // in which those were first drawn
}

type entryPicture struct {
	picture *image.RGBA
	passes  int // that have been tried
}

// entryPass is one of those. A picture that is not done in time stays as it was.
type entryPass struct {
	width, samples int
	patience       time.Duration
}

func entryPasses() []entryPass {
	return []entryPass{{48, 1, time.Second}, {192, 1, 3 * time.Second}, {192, 2, 3 * time.Second}}
}

// of returns an entry's picture so far.
func (p *entryPictures) of(i int) *image.RGBA {
	if p.drawn[i].passes < len(entryPasses()) && !slices.Contains(p.asked, i) {
		p.asked = append(p.asked, i)
		p.startNext()
	}
	return p.drawn[i].picture
}

// startNext takes the least advanced of those that were asked for.
func (p *entryPictures) startNext() {
	p.asked = slices.DeleteFunc(p.asked, func(i int) bool { return p.drawn[i].passes == len(entryPasses()) })
	if p.job.Running() || len(p.asked) == 0 {
		return
	}
	i := slices.MinFunc(p.asked, func(a, b int) int { return p.drawn[a].passes - p.drawn[b].passes })
	pass := entryPasses()[p.drawn[i].passes]
	base := p.base.Resized(pass.width, pass.width*widget.ThumbnailHeight/widget.ThumbnailWidth)
	p.asked = nil
	p.job.Start(p.runner, func(ctx context.Context) func() {
		ctx, cancel := context.WithTimeout(ctx, pass.patience)
		defer cancel()
		l := p.entries[i].Over(base).Resized(base.View.Width, base.View.Height)
		drawn := drawWith(ctx, new(picture.Maker), l, pass.samples)
		return func() {
			p.keep(i, drawn)
			p.startNext()
		}
	})
}

// keep takes the result of a pass. After one that has failed, no other is tried.
func (p *entryPictures) keep(i int, drawn *image.RGBA) {
	const mostKept = 400 // 37 MB
	known, isKnown := p.drawn[i]
	if !isKnown {
		p.order = append(p.order, i)
	}
	if drawn == nil {
		p.drawn[i] = entryPicture{known.picture, len(entryPasses())}
	} else {
		p.drawn[i] = entryPicture{drawn, known.passes + 1}
	}
	if len(p.order) > mostKept {
		delete(p.drawn, p.order[0])
		p.order = p.order[1:]
	}
}
