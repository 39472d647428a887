package navigate

import (
	"context"
	"errors"
	"fmt"

	"cardioid/game/internal/work"
	"cardioid/internal/dynamics"
	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/internal/scout"
	"cardioid/render"
)

// Finder flies to nuclei.
type Finder struct {
	Navigator *Navigator
	Tasks     *work.Tasks
	task      *work.Task
	aim       aim                   // of the last flight to a minibrot,
	aiming    *work.Task            // and the pause before that
	centered  *dynamics.Misiurewicz // the last one found
}

// around returns squares around a point, from a twelfth of the view's height to all of it.
func (f *Finder) around(p render.Point) (views []render.View) {
	const side = 256
	for _, doublings := range []float64{3.5, 2, 0} {
		v := f.Navigator.at.Resized(side, side).View
		v.Center, v.Zoom = p, v.Zoom.Scaled(doublings)
		views = append(views, v)
	}
	return views
}

// Near flies to the lowest-period nucleus near a point.
func (f *Finder) Near(p render.Point, limit int64) { f.seekNear(p, limit, f.flyTo) }

func (f *Finder) seekNear(p render.Point, limit int64, fly func(dynamics.Component)) {
	f.seek(f.around(p), limit, func(k dynamics.Component) { f.takeAim(aim{k, p}, fly) })
}

// Morph flies part of the way to the minibrot near a point, to where the pattern has doubled.
func (f *Finder) Morph(p render.Point, limit int64) {
	f.seekNear(p, limit, func(k dynamics.Component) {
		l := f.Navigator.at.Departing()
		l.View, l.Automatic = k.Morph(l.View), true
		f.Navigator.Travel(l)
		f.Navigator.notices.Say(fmt.Sprintf("Halfway to the minibrot of period %s, where the pattern doubles", exact.Grouped(k.Period)))
	})
}

// In flies to the lowest-period nucleus in the first of some views that has one.
func (f *Finder) In(views []render.View, limit int64) { f.seek(views, limit, f.flyTo) }

func (f *Finder) seek(views []render.View, limit int64, use func(dynamics.Component)) {
	const leastLimit = 1 << 14
	from := f.Navigator.at
	from.Iterations = max(limit, leastLimit)
	f.Cancel()
	f.task = f.Tasks.Start("Finding the minibrot", func(ctx context.Context, progress func(float64)) (func(), error) {
		var explorer dynamics.Explorer
		k, err := dynamics.Component{}, dynamics.ErrNoNucleus
		for i := 0; i < len(views) && errors.Is(err, dynamics.ErrNoNucleus); i++ {
			k, err = explorer.Find(ctx, views[i], from.Iterations, progress)
		}
		if errors.Is(err, dynamics.ErrNoNucleus) && new(scout.Scout).IsEmpty(ctx, from) { // before the picture has shown it
			way, err := new(scout.Scout).WayOut(ctx, from)
			return func() { f.leave(from, way) }, err
		}
		return f.unlessLeft(from, func() { use(k) }), err
	})
}

// Unskew stretches the view until its patterns are round.
func (f *Finder) Unskew(l place.Location) {
	n := f.Navigator
	if !l.Has(place.Folded) && l.View.Stretch == 0 {
		n.notices.Complain(l.Subject().Refusal())
		return
	}
	f.Cancel()
	f.task = f.Tasks.Start("Measuring the skew", func(ctx context.Context, _ func(float64)) (func(), error) {
		doublings, degrees, err := new(dynamics.Explorer).Skew(ctx, l.View, l.Iterations)
		return func() {
			if n.at.View.Equal(l.View) {
				n.move(l.View.Stretched(doublings, degrees), boxGlide)
			}
		}, err
	})
}

// ToDetail flies out of an empty view.
func (f *Finder) ToDetail(l place.Location) {
	f.Cancel()
	f.task = f.Tasks.Start("Finding the nearest detail", func(ctx context.Context, _ func(float64)) (func(), error) {
		way, err := new(scout.Scout).WayOut(ctx, l)
		return func() { f.leave(l, way) }, err
	})
}

func (f *Finder) leave(empty place.Location, way render.View) {
	if l := f.Navigator.at; l.SameSubject(empty) {
		l.View, l.Automatic = way, true
		f.Navigator.Travel(l)
	}
}

// Cancel ends the search in hand, if any.
func (f *Finder) Cancel() { f.Tasks.Cancel(f.task) }

// unlessLeft returns what to do with a result, unless the user has gone to another subject meanwhile.
func (f *Finder) unlessLeft(from place.Location, use func()) func() {
	return func() {
		if f.Navigator.at.SameSubject(from) {
			use()
		}
	}
}

func (f *Finder) flyTo(k dynamics.Component) {
	l := f.Navigator.at.Departing()
	l.View, l.Automatic = k.Frame(l.View, l.Whole()), true
	f.Navigator.Travel(l)
	f.Navigator.notices.Say(fmt.Sprintf("Period %s, size %s", exact.Grouped(k.Period), k.SizeText()))
}
