package app

import (
	"context"
	"errors"
	"image"

	"golang.org/x/image/draw"

	"cardioid/internal/settings"
)

// shrink returns the middle of a picture as a thumbnail. One that is not finished gives a blank.
func shrink(picture *image.RGBA) *image.RGBA {
	small := image.NewRGBA(image.Rect(0, 0, thumbnailWidth, thumbnailHeight))
	if picture != nil {
		size := picture.Rect.Size()
		spare := image.Pt(max(0, size.X-size.Y*thumbnailWidth/thumbnailHeight), max(0, size.Y-size.X*thumbnailHeight/thumbnailWidth)).Div(2)
		draw.BiLinear.Scale(small, small.Rect, picture, image.Rectangle{spare, size.Sub(spare)}, draw.Src, nil)
	}
	return small
}

func (a *App) askBookmark() {
	a.ask("Add a bookmark", "A name for this place", "Zoom "+zoomText(a.at.View.Zoom), func(name string) error {
		if len([]rune(name)) > 200 {
			return errors.New("a name can have at most 200 characters")
		}
		s := a.takeShot()
		s.Name = name
		a.startChore("Adding the bookmark", func(ctx context.Context, _ func(float64)) (func(), error) {
			if s.finished == nil {
				s.finished = drawSmall(ctx, s.Location)
			}
			return func() { a.say("Bookmarked. Press D to see your bookmarks.") }, a.options.Settings.AddBookmark(s.Location, shrink(s.finished))
		})
		return nil
	})
}

func (a *App) showBookmarks() { a.listBookmarks("") }

func (a *App) listBookmarks(note string) {
	m := &menu{title: "Bookmarks", note: note, width: 200, columns: 4, thumbnails: true, closeKeys: "D"}
	m.items = []item{{label: "+ Add this place", run: a.askBookmark}}
	a.panel = m
	shown := a.takeShot().finished
	a.background(func(context.Context) func() {
		bookmarks, err := a.options.Settings.Bookmarks()
		here := shrink(shown)
		return func() {
			if m.items[0].thumbnail = here; err != nil {
				m.note = err.Error()
			}
			for _, b := range bookmarks {
				m.items = append(m.items, item{
					label: b.Location.Name, thumbnail: b.Thumbnail,
					run: func() { a.travel(b.Location) }, remove: func() { a.removeBookmark(b) },
				})
			}
		}
	})
}

func (a *App) removeBookmark(b settings.Bookmark) {
	a.background(func(context.Context) func() {
		folder, err := a.options.Settings.RemoveBookmark(b)
		return func() {
			if err != nil {
				a.complain(err)
				return
			}
			a.listBookmarks("It was moved to " + folder)
		}
	})
}
