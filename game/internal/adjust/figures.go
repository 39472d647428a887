package adjust

import (
	"cardioid/game/internal/navigate"
	"cardioid/game/internal/notice"
	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/place"
)

// Figures edits the place's figure.
type Figures struct {
	Navigator *navigate.Navigator
	Notices   *notice.Board
	Facts     func() *figure.Facts // of the figure, once it is drawn
}

// Edit changes it, unless the edit fails.
func (d Figures) Edit(edit func(f figure.Figure) (figure.Figure, error)) error {
	l := d.Navigator.At()
	if err := l.Need(place.Leveled); err != nil {
		return err
	}
	edited, err := edit(*l.Figure)
	if err == nil {
		d.Navigator.Change(func(l *place.Location) { l.Figure = &edited })
	}
	return err
}

// Frame returns the rectangle whose images show the maps, if that is known yet.
func (d Figures) Frame() (figure.Frame, bool) { return explain.FrameOf(d.Navigator.At(), d.Facts()) }

// AddMap adds one, and shows the rectangles so that it can be dragged.
func (d Figures) AddMap() {
	if frame, known := d.Frame(); known {
		d.Notices.Complain(d.Edit(func(f figure.Figure) (figure.Figure, error) { return f.WithNewMap(frame) }))
		d.Navigator.Change(func(l *place.Location) { *l = l.Switched(place.Maps, true) })
	}
}

// Refit lets the frame follow the figure again.
func (d Figures) Refit() {
	d.Notices.Complain(d.Edit(func(f figure.Figure) (figure.Figure, error) {
		f.Frame = nil
		return f, nil
	}))
}
