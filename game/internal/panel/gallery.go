package panel

import (
	"image"

	"cardioid/assets"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/place"
	"cardioid/render"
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
	for _, f := range galleryFormulas() {
		add(f.Title, f.whole)
	}
	return m
}

type galleryFormula struct {
	Title, Text string
	Julia       []string // its constant, if it is known by a Julia set
	formula     formula.Formula
}

func (f galleryFormula) whole(l place.Location) place.Location {
	l = l.Iterating(f.formula)
	if f.Julia != nil {
		c, _ := render.ParsePoint(f.Julia[0], f.Julia[1]) // it is compiled in
		l.View = l.Subject().Companion(c, l.View.Width, l.View.Height)
	}
	return l
}

func galleryFormulas() []galleryFormula {
	var file struct{ Formula []galleryFormula }
	err := textfile.TOML(string(assets.Read("formulas.toml")), &file)
	for i := 0; err == nil && i < len(file.Formula); i++ {
		file.Formula[i].formula, err = formula.Parse(file.Formula[i].Text)
	}
	if err != nil {
		panic(err) // the formulas are compiled in
	}
	return file.Formula
}
