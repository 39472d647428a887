package panel

import (
	"fmt"
	"image"
	"slices"

	"cardioid/game/internal/touring"
	"cardioid/game/internal/widget"
	"cardioid/internal/journey"
	"cardioid/palette"
)

// Lessons offers the built-in ones, each with a picture in some colors.
func Lessons(lessons []*touring.Course, previews *Previews, colors palette.Style, choose func(*touring.Course)) *widget.Menu {
	m := &widget.Menu{Title: "Lessons", Width: 270, Columns: 4, Thumbnails: true, CloseKeys: "Shift+T"}
	for i, lesson := range lessons {
		cover := coverOf(lesson.Journey).SeenBy(widget.ThumbnailWidth, widget.ThumbnailHeight, colors)
		item := widget.Item{
			Label:     fmt.Sprintf("%d. %s", i+1, lesson.Name),
			Thumbnail: func() *image.RGBA { return previews.Whole("lesson "+lesson.Name, cover.Location) },
			Run:       func() { choose(lesson) },
		}
		m.Items = append(m.Items, item)
	}
	return m
}

// coverOf returns the last stop of its first formula that is shallow enough for a thumbnail's low limit, or else the first.
func coverOf(j journey.Journey) journey.Stop {
	const deepest = 6 // as a power of ten
	for _, stop := range slices.Backward(j.Stops) {
		if stop.View.Zoom.Log10() < deepest && stop.View.Formula == j.Stops[0].View.Formula {
			return stop
		}
	}
	return j.Stops[0]
}
