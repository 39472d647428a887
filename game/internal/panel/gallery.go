package panel

import (
	"context"
	"sync"

	"cardioid/assets"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/render/formula"
)

// Gallery offers the figures, and the formulas. Their thumbnails are drawn in the background.
func Gallery(n *navigate.Navigator, runner *work.Runner) *widget.Menu {
	m := &widget.Menu{Title: "Figures and formulas", Width: 200, Columns: 5, Thumbnails: true, CloseKeys: "G"}
	var turn sync.Mutex // one at a time, which leaves the loop a core
	add := func(title string, whole func(place.Location) place.Location) {
		i, l := len(m.Items), whole(n.At)
		m.Items = append(m.Items, widget.Item{Label: title, Run: func() { n.Travel(l) }})
		runner.Go(func(ctx context.Context) func() {
			turn.Lock()
			defer turn.Unlock()
			small := whole(l.Resized(widget.ThumbnailWidth, widget.ThumbnailHeight))
			small.Iterations, small.Automatic = 250, !small.Has(place.Counted)
			thumbnail := drawThumbnail(ctx, small)
			return func() { m.Items[i].Thumbnail = thumbnail }
		})
	}
	for _, f := range figure.Gallery() {
		add(f.Title, func(l place.Location) place.Location { return l.Showing(&f) })
	}
	for _, f := range namedFormulas() {
		add(f.Title, func(l place.Location) place.Location { return l.Iterating(f.formula) })
	}
	return m
}

type namedFormula struct {
	Title, Steps string
	formula      formula.Formula
}

func namedFormulas() []namedFormula {
	var file struct{ Formula []namedFormula }
	err := textfile.TOML(string(assets.Read("formulas.toml")), &file)
	for i := 0; err == nil && i < len(file.Formula); i++ {
		file.Formula[i].formula, err = formula.Parse(file.Formula[i].Steps)
	}
	if err != nil {
		panic(err) // the formulas are compiled in
	}
	return file.Formula
}
