package app

import (
	"context"
	"image"

	"cardioid/internal/figure"
	"cardioid/internal/location"
	"cardioid/internal/picture"
)

func (a *App) actionItem(x action) item {
	return item{label: x.name, hint: keyText(x), run: func() { x.run(a, x.firstKey()) }}
}

func (a *App) showHelp() {
	m := &menu{
		title: "Cardioid", width: 262, columns: 3, closeKeys: "? F1", selected: 1,
		note: "Drag a box or turn the wheel to zoom. Right-drag to pan, right-click to zoom out. Click to pin an orbit. Drop a file to open it.",
	}
	for i, x := range a.actions {
		if i == 0 || x.group != a.actions[i-1].group {
			m.items = append(m.items, item{label: x.group, heading: true})
		}
		if x.icon != iconHelp {
			m.items = append(m.items, a.actionItem(x))
		}
	}
	a.panel = m
}

// showGroup offers the actions of a group that have no button.
func (a *App) showGroup(group string) {
	m := &menu{title: group, width: 250, columns: 1, stays: true}
	for _, x := range a.actions {
		if x.group == group && x.icon == "" {
			m.items = append(m.items, a.actionItem(x))
		} else if x.group == group {
			m.closeKeys = x.keys
		}
	}
	a.panel = m
}

func (a *App) showGallery() {
	m := &menu{title: "Recursive figures", width: 200, columns: 5, thumbnails: true, closeKeys: "G"}
	set := a.at
	set.Figure, set.Pin, set.Automatic, set.View.Julia = nil, nil, true, false
	add := func(title string, l location.Location) {
		i := len(m.items)
		l.View = l.Whole()
		m.items = append(m.items, item{label: title, run: func() { a.travel(l) }})
		a.background(func(ctx context.Context) func() {
			small := l
			small.View.Width, small.View.Height, small.Iterations = thumbnailWidth, thumbnailHeight, 1000
			small.View = small.Whole()
			thumbnail := drawSmall(ctx, small)
			return func() { m.items[i].thumbnail = thumbnail }
		})
	}
	for _, f := range figure.Gallery() {
		l := set
		l.Figure = &f
		add(f.Title, l)
	}
	add("Mandelbrot set", set)
	a.panel = m
}

// drawSmall draws a location at a thumbnail's size. One that fails is blank.
func drawSmall(ctx context.Context, l location.Location) *image.RGBA {
	l.View.Width, l.View.Height = thumbnailWidth, thumbnailHeight
	if l.Figure != nil && l.Figure.Random() {
		f := *l.Figure
		if f.Depth = min(f.Depth, 18); f.Played {
			f.Depth = min(f.Depth, 11)
		}
		l.Figure = &f
	}
	thumbnail, _ := (&picture.Studio{Threads: 1}).Image(ctx, picture.Job{Location: l, Samples: 2})
	return thumbnail
}
