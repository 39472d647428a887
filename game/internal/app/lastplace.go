package app

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"cardioid/internal/canvas"
	"cardioid/internal/location"
	"cardioid/internal/settings"
)

// lastPlace records where the user is, so that the next window opens there even after a kill.
type lastPlace struct {
	task
	enabled, complained bool
	saved               location.Location
	savedAt             time.Time
}

const saveInterval = 500 * time.Millisecond

func (a *App) restoreLastPlace() {
	a.post(hint, canvas.Ink, hintLasts)
	last, err := a.options.Settings.Last()
	if err != nil {
		a.complain(err)
	}
	a.lastPlace.enabled = a.options.Settings != "" && !errors.Is(err, settings.ErrStuck)
	if last != nil && a.options.Resume {
		a.at = *last
		a.at.View.Width, a.at.View.Height = max(a.at.View.Width, 320), max(a.at.View.Height, 200)
		if a.at.View.Zoom.Log2() > 1 || a.at.Figure != nil || a.at.View.Julia {
			a.say("This is where you left off. Home shows it whole, and ? gives help.")
		}
	}
}

// toResume returns the location with the window's size in units, which is what the next window opens at.
func (a *App) toResume() location.Location {
	l := a.resolved()
	l.View.Width, l.View.Height = int(math.Ceil(float64(l.View.Width)/a.in.Scale)), int(math.Ceil(float64(l.View.Height)/a.in.Scale))
	return l
}

func (a *App) saveLastPlaceSoon() {
	s := &a.lastPlace
	if !s.enabled || s.running || a.in.Now.Sub(s.savedAt) < saveInterval {
		return
	}
	if s.savedAt = a.in.Now; a.at.SamePicture(s.saved) && a.at.Overlays == s.saved.Overlays && a.at.Pin == s.saved.Pin {
		return
	}
	s.saved = a.at
	l := a.toResume()
	s.start(a, func(context.Context) func() {
		err := a.options.Settings.SaveLast(l)
		return func() {
			if err != nil && !s.complained {
				s.complained = true
				a.complain(fmt.Errorf("this place will not be remembered: %w", err))
			}
		}
	})
}
