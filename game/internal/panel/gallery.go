package panel

import (
	"image"

	"cardioid/assets"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/render/formula"
)

// Gallery offers the figures and the formulas.
func Gallery(n *navigate.Navigator, previews *Previews) *widget.Menu {
	m := &widget.Menu{Title: "Gallery", Width: 200, Columns: 5, Thumbnails: true, CloseKeys: "G"}
	add := func(title string, whole func(place.Location) place.Location) {
		small := whole(n.At().Resized(widget.ThumbnailWidth, widget.ThumbnailHeight))
		m.Items = append(m.Items, widget.Item{
			Label:     title,
			Thumbnail: func() *image.RGBA { return previews.Whole("gallery "+title, small) },
			Run:       func() { n.Travel(whole(n.Frame())) },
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
