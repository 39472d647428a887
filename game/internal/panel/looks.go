package panel

import (
	"context"
	"fmt"
	"image"
	"unicode/utf8"

	"cardioid/game/internal/adjust"
	"cardioid/game/internal/files"
	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
)

// LooksPart is the part of the Color page that shows the present view in each look.
type LooksPart struct {
	At     *place.Location
	Colors *adjust.Colors
	Desk   *files.Desk
	// Settled returns the place with its limit, and whether the window's own picture is far enough along to share the cores.
	Settled func() (place.Location, bool)
	Maker   *picture.Maker // used by one job at a time

	job        work.Latest
	of         place.Location
	thumbnails []*image.RGBA
	fresh      int // how many of them are of that place
}

func (p *LooksPart) fill(f *widget.Form) {
	looks := p.Colors.Looks()
	p.thumbnails = append(p.thumbnails, make([]*image.RGBA, len(looks)-len(p.thumbnails))...)
	p.drawNext(looks)
	c := widget.Choice{Name: "Look", Pictures: p.thumbnails, Height: 70, Columns: 3, Chosen: -1}
	c.Choose = func(i int) { *p.At = p.At.In(looks[i].Style) }
	for i, look := range looks {
		c.Labels = append(c.Labels, look.Name)
		if look.Style.Equal(p.At.Style) {
			c.Chosen = i
		}
	}
	f.Choice(c)
	f.Buttons(widget.Button{Label: "Keep the present colors as a look…", Run: func() { askName(p.Desk, "Keep a look", p.Colors.KeepLook) }})
}

// drawNext starts on the first thumbnail that is out of date.
func (p *LooksPart) drawNext(looks []place.Look) {
	const width, height = 125, 105
	l, settled := p.Settled()
	l = l.Resized(width, height).In(palette.Default())
	l.Overlays, l.Automatic = place.Overlays{}, false
	if !settled {
		return
	}
	if !picture.Same(l, p.of) {
		p.job.Stop()
		p.of, p.fresh = l, 0
	}
	if p.job.Running() || p.fresh == len(looks) {
		return
	}
	i := p.fresh
	p.job.Start(p.Desk.Runner, func(ctx context.Context) func() {
		thumbnail, _ := p.Maker.Image(ctx, picture.Job{Location: l.In(looks[i].Style), Samples: 2}) // one that fails is blank
		return func() { p.thumbnails[i], p.fresh = thumbnail, i+1 }
	})
}

func askName(desk *files.Desk, title string, use func(name string)) {
	desk.Ask(title, "A name for it. It is kept in your settings folder.", "", func(name string) error {
		if name == "" || utf8.RuneCountInString(name) > longestName {
			return fmt.Errorf("a name has from 1 to %d characters", longestName)
		}
		use(name)
		return nil
	})
}
