package panel

import (
	"cmp"
	"context"
	"image"
	"slices"
	"time"

	"cardioid/game/internal/widget"
	"cardioid/game/internal/work"
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// entryPictures draws those that are in view, one at a time in the background: all of them coarsely, and then each again.
type entryPictures struct {
	runner  *work.Runner
	entries []format.Entry
	base    place.Location // in which each is opened
	job     work.Latest
	asked   []int // since the job in hand began
	drawn   map[int]entryPicture
	order   []int // in which those were first drawn
}

type entryPicture struct {
	picture *image.RGBA
	passes  int // that have been tried
}

// entryPass is one of those. A picture that is not done in time stays as it was.
type entryPass struct {
	width, samples int
	patience       time.Duration
}

func entryPasses() []entryPass {
	return []entryPass{{48, 1, time.Second}, {192, 1, 4 * time.Second}, {192, 2, 2 * time.Second}}
}

// of returns an entry's picture so far.
func (p *entryPictures) of(i int) *image.RGBA {
	if p.drawn[i].passes < len(entryPasses()) && !slices.Contains(p.asked, i) {
		p.asked = append(p.asked, i)
		p.startNext()
	}
	return p.drawn[i].picture
}

// startNext takes the least advanced of those that were asked for.
func (p *entryPictures) startNext() {
	p.asked = slices.DeleteFunc(p.asked, func(i int) bool { return p.drawn[i].passes == len(entryPasses()) })
	if p.job.Running() || len(p.asked) == 0 {
		return
	}
	i := slices.MinFunc(p.asked, func(a, b int) int { return p.drawn[a].passes - p.drawn[b].passes })
	pass := entryPasses()[p.drawn[i].passes]
	base := p.base.Resized(pass.width, pass.width*widget.ThumbnailHeight/widget.ThumbnailWidth)
	p.asked = nil
	p.job.Start(p.runner, func(ctx context.Context) func() {
		ctx, cancel := context.WithTimeout(ctx, pass.patience)
		defer cancel()
		l := p.entries[i].Over(base).Resized(base.View.Width, base.View.Height)
		drawn := drawWith(ctx, new(picture.Maker), l, pass.samples)
		return func() {
			p.keep(i, drawn)
			p.startNext()
		}
	})
}

// keep takes the result of a pass, which is nil if that has failed.
func (p *entryPictures) keep(i int, drawn *image.RGBA) {
	const mostKept = 400 // 37 MB
	known, isKnown := p.drawn[i]
	if !isKnown {
		p.order = append(p.order, i)
	}
	p.drawn[i] = entryPicture{cmp.Or(drawn, known.picture), known.passes + 1}
	if len(p.order) > mostKept {
		delete(p.drawn, p.order[0])
		p.order = p.order[1:]
	}
}
