package adjust

import (
	"context"

	"cardioid/game/internal/work"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
)

// Looks returns those to choose from, which are only ever added to.
func (c *Colors) Looks() []place.Look { return c.looks }

// KeepLook adds the present style to the user's looks.
func (c *Colors) KeepLook(name string) {
	look := place.Look{Name: name, Style: c.Style().Native()}
	c.runner.Go(func(context.Context) func() {
		if err := c.store.AddLook(look); err != nil {
			return func() { c.notices.Complain(err) }
		}
		return func() { c.looks = append(c.looks, look) }
	})
}

// KeepGradient adds the present gradient to the user's own.
func (c *Colors) KeepGradient(name string) {
	c.Restyle(func(s *palette.Style) { s.Gradient.Name = name })
	g := c.Style().Gradient
	c.runner.Go(func(context.Context) func() {
		path, err := c.store.AddGradient(g)
		if err != nil {
			return func() { c.notices.Complain(err) }
		}
		return func() {
			c.Offer(g)
			c.notices.Say("Saved " + path)
		}
	})
}

// Fit gives the style the offset and density that suit a place, which has its limit.
func (c *Colors) Fit(l place.Location, maker *picture.Maker, tasks *work.Tasks) {
	if !l.Has(place.Counted) || !l.Style.UsesGradient() {
		c.notices.Say("These colors have no offset or density to fit.")
		return
	}
	l.Automatic = false
	tasks.Start("Fitting the colors", func(ctx context.Context, _ func(float64)) (func(), error) {
		style, err := maker.Fit(ctx, l)
		return func() {
			if c.Style().Coloring == style.Coloring {
				c.Restyle(func(s *palette.Style) { s.Offset, s.Density = style.Offset, style.Density })
			}
		}, err
	})
}
