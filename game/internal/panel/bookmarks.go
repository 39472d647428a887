package panel

import (
	"context"
	"fmt"
	"image"
	"unicode/utf8"

	"cardioid/game/internal/files"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/place"
	"cardioid/internal/settings"
)

// Bookmarks lists, adds and removes the user's kept places.
type Bookmarks struct {
	*files.Desk
	Store  settings.Store
	Tasks  *work.Tasks
	Shot   func() files.Shot
	Travel func(place.Location)
}

const longestName = 200

// Add asks for a name for the present place.
func (b Bookmarks) Add() {
	b.Ask("Add a bookmark", "A name for this place", "Zoom "+ZoomText(b.Shot().View.Zoom), func(name string) error {
		if utf8.RuneCountInString(name) > longestName {
			return fmt.Errorf("a name can have at most %d characters", longestName)
		}
		shot := b.Shot()
		shot.Name = name
		b.Tasks.Start("Adding the bookmark", func(ctx context.Context, _ func(float64)) (func(), error) {
			if shot.Finished == nil {
				shot.Finished = drawThumbnail(ctx, shot.Location)
			}
			err := b.Store.AddBookmark(shot.Location, shrink(shot.Finished))
			return func() { b.Notices.Say("Bookmarked. Press D to see your bookmarks.") }, err
		})
		return nil
	})
}

// Show opens the list.
func (b Bookmarks) Show() { b.list("") }

func (b Bookmarks) list(note string) {
	m := &widget.Menu{
		Title:      "Bookmarks",
		Note:       note,
		Items:      []widget.Item{{Label: "+ Add this place", Run: b.Add}},
		Width:      200,
		Columns:    4,
		Thumbnails: true,
		CloseKeys:  "D",
	}
	b.Modal.Show(m)
	shown := b.Shot().Finished
	b.Runner.Go(func(context.Context) func() {
		bookmarks, err := b.Store.Bookmarks()
		here := shrink(shown)
		return func() {
			m.Items[0].Thumbnail = func() *image.RGBA { return here }
			if err != nil {
				m.Note = err.Error()
			}
			for _, mark := range bookmarks {
				m.Items = append(m.Items, widget.Item{
					Label:     mark.Location.Name,
					Thumbnail: func() *image.RGBA { return mark.Thumbnail },
					Run:       func() { b.Travel(mark.Location) },
					Remove:    func() { b.remove(mark) },
				})
			}
		}
	})
}

func (b Bookmarks) remove(mark settings.Bookmark) {
	b.Runner.Go(func(context.Context) func() {
		folder, err := b.Store.RemoveBookmark(mark)
		if err != nil {
			return func() { b.Notices.Complain(err) }
		}
		return func() { b.list("It was moved to " + folder) }
	})
}
