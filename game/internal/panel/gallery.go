package panel

import (
	"context"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/figure"
)

// Gallery offers the figures and the Mandelbrot set. Their thumbnails are drawn in the background.
func Gallery(n *navigate.Navigator, runner *work.Runner) *widget.Menu {
	m := &widget.Menu{Title: "Recursive figures", Width: 200, Columns: 5, Thumbnails: true, CloseKeys: "G"}
	add := func(title string, f *figure.Figure) {
		i, l := len(m.Items), n.At.Showing(f)
		m.Items = append(m.Items, widget.Item{Label: title, Run: func() { n.Travel(l) }})
		runner.Go(func(ctx context.Context) func() {
			small := l.Resized(widget.ThumbnailWidth, widget.ThumbnailHeight).Showing(f)
			small.Iterations = 1000
			thumbnail := drawThumbnail(ctx, small)
			return func() { m.Items[i].Thumbnail = thumbnail }
		})
	}
	for _, f := range figure.Gallery() {
		add(f.Title, &f)
	}
	add("Mandelbrot set", nil)
	return m
}
