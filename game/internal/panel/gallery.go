package panel

import (
	"context"

	"cardioid/assets"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/render/formula"
)

// ShowGallery offers the figures, and the formulas. Their thumbnails are drawn in turn, for as long as it is open.
func ShowGallery(modal *widget.Modal, n *navigate.Navigator, runner *work.Runner) {
	const thumbnailLimit = 250
	m := &widget.Menu{Title: "Figures and formulas", Width: 200, Columns: 5, Thumbnails: true, CloseKeys: "G"}
	var smalls []place.Location
	add := func(title string, whole func(place.Location) place.Location) {
		l, small := whole(n.At), whole(n.At.Resized(widget.ThumbnailWidth, widget.ThumbnailHeight))
		small.Iterations, small.Automatic = thumbnailLimit, !small.Has(place.Counted)
		m.Items, smalls = append(m.Items, widget.Item{Label: title, Run: func() { n.Travel(l) }}), append(smalls, small)
	}
	for _, f := range figure.Gallery() {
		add(f.Title, func(l place.Location) place.Location { return l.Showing(&f) })
	}
	for _, f := range namedFormulas() {
		add(f.Title, func(l place.Location) place.Location { return l.Iterating(f.formula) })
	}
	var draw func(i int)
	draw = func(i int) {
		runner.Go(func(ctx context.Context) func() {
			thumbnail := drawThumbnail(ctx, smalls[i])
			return func() {
				m.Items[i].Thumbnail = thumbnail
				if i+1 < len(smalls) && modal.Shows(m) {
					draw(i + 1)
				}
			}
		})
	}
	modal.Show(m)
	draw(0)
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
