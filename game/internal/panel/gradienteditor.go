package panel

import (
	"fmt"
	"image"
	"image/color"
	"time"

	colorful "github.com/lucasb-eyer/go-colorful"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/files"
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/widget"
	"cardioid/internal/format/typed"
	"cardioid/internal/output/picture"
	"cardioid/palette"
)

// GradientEditor is the controls that change the gradient by its stops.
type GradientEditor struct {
	Navigator *navigate.Navigator
	Editor    adjust.Editor
	Saver     files.Saver
	Now       func() time.Time

	shown  palette.Gradient
	strip  *image.RGBA
	picked color.RGBA
	hsv    [3]float64 // of picked, kept since a gray has lost its hue
}

func (p *GradientEditor) fill(f *widget.Form) {
	e := &p.Editor
	stops, chosen := e.Stops()
	if g := e.Colors.Style().Gradient; !g.Equal(p.shown) {
		p.shown, p.strip = g, swatch(g)
	}
	bar := widget.Bar{Name: "Stops", Picture: p.strip, Chosen: chosen, Choose: e.Choose, Add: e.Add, Move: e.Move, Key: p.key}
	for _, s := range stops {
		bar.Markers = append(bar.Markers, widget.Marker(s))
	}
	f.Label("Markers", "click to add one, or drag it")
	f.Bar(bar)
	p.fillColor(f, stops[chosen].Color)
	f.Buttons(widget.Button{Label: "Add", Run: e.AddInWidestGap}, widget.Button{Label: "Remove", Run: e.Remove}, widget.Button{Label: "Reverse", Run: e.Reverse})
	f.Buttons(widget.Button{Label: "Paste hex", Run: p.paste}, widget.Button{Label: "Surprise me", Run: e.Surprise})
	export := func(extension string) widget.Button {
		run := func() {
			job := picture.Job{Location: p.Navigator.At(), Samples: 1}
			p.Saver.Export(job, extension, p.Now())
		}
		return widget.Button{Label: extension + "…", Run: run}
	}
	keep := func() { askName(p.Saver.Desk, "Keep the gradient", e.Colors.KeepGradient) }
	f.Buttons(widget.Button{Label: "Keep…", Run: keep}, export(".map"), export(".ggr"))
}

func (p *GradientEditor) key(key string) bool {
	run := map[string]func(){"Delete": p.Editor.Remove, "Ctrl+V": p.paste}[key]
	if run != nil {
		run()
	}
	return run != nil
}

func (p *GradientEditor) paste() {
	p.Saver.Paste(func(text string, err error) {
		if err == nil {
			err = p.Editor.Paste(text)
		}
		p.Saver.Notices.Complain(err)
	})
}

func (p *GradientEditor) fillColor(f *widget.Form, c color.RGBA) {
	if c != p.picked {
		known, _ := colorful.MakeColor(c) // a stop is opaque
		p.picked = c
		p.hsv[0], p.hsv[1], p.hsv[2] = known.Hsv()
		p.hsv[1], p.hsv[2] = 100*p.hsv[1], 100*p.hsv[2]
	}
	f.Field("Its color", "#"+typed.Hex(c), 1, func(text string) error {
		c, err := typed.Color(text)
		if err == nil {
			p.Editor.Paint(c)
		}
		return err
	})
	for i, name := range []string{"Hue", "Saturation", "Brightness"} {
		set := func(value float64) {
			p.hsv[i] = value
			p.picked.R, p.picked.G, p.picked.B = colorful.Hsv(p.hsv[0], p.hsv[1]/100, p.hsv[2]/100).RGB255()
			p.Editor.Paint(p.picked)
		}
		high := [...]float64{359, 100, 100}[i] // degrees of hue, and then two percentages
		text := fmt.Sprintf("%.0f", p.hsv[i])
		f.Slider(widget.Slider{Name: name, Text: text, Value: p.hsv[i], High: high, Step: 2, Set: set})
	}
}
