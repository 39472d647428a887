package adjust

import (
	"context"

	"cardioid/game/internal/work"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// Looks returns those to choose from, which are only ever added to.
func (c *Colors) Looks() []place.Look { return c.looks }

// KeepLook adds the present style to the user's looks.
func (c *Colors) KeepLook(name string) {
	look := place.Look{Name: name, Style: c.at.Style.Native()}
	c.runner.Go(func(context.Context) func() {
		if err := c.store.AddLook(look); err != nil {
			return func() { c.notices.Complain(err) }
		}
		return func() { c.looks = append(c.looks, look) }
	})
}

// KeepGradient adds the present gradient to the user's own.
func (c *Colors) KeepGradient(name string) {
	c.at.Style.Gradient.Name = name
	g := c.at.Style.Gradient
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
			if c.at.Style.Coloring == style.Coloring {
				c.at.Style.Offset, c.at.Style.Density = style.Offset, style.Density
			}
		}, err
	})
}
