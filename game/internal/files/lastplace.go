package files

import (
	"context"
	"errors"
	"fmt"
	"time"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/work"
	"cardioid/internal/place"
	"cardioid/internal/settings"
)

// LastPlace records where the user is, so that the next window opens there even after a kill.
type LastPlace struct {
	Store   settings.Store
	Runner  *work.Runner
	Notices *notice.Board

	job                 work.Latest
	enabled, complained bool
	saved               place.Location
	checkedAt           time.Time
}

const saveInterval = 500 * time.Millisecond

// Restore returns where the last window was, or nil. Nothing is recorded until it has been called.
func (p *LastPlace) Restore() *place.Location {
	const leastWidth, leastHeight = 320, 200
	last, err := p.Store.Last()
	p.Notices.Complain(err)
	p.enabled = p.Store != "" && !errors.Is(err, settings.ErrStuck)
	if last == nil {
		return nil
	}
	return new(last.Resized(max(last.View.Width, leastWidth), max(last.View.Height, leastHeight)))
}

// SaveSoon records a location in the background, if it has changed and the last record is not too recent.
func (p *LastPlace) SaveSoon(l place.Location, now time.Time) {
	if !p.enabled || p.job.Running() || now.Sub(p.checkedAt) < saveInterval {
		return
	}
	p.checkedAt = now
	if l.Equal(p.saved) {
		return
	}
	p.saved = l
	p.job.Start(p.Runner, func(context.Context) func() {
		err := p.Store.SaveLast(l)
		return func() {
			if err != nil && !p.complained {
				p.complained = true
				p.Notices.Complain(fmt.Errorf("this place will not be remembered: %w", err))
			}
		}
	})
}

// SaveNow records a location as the window closes.
func (p *LastPlace) SaveNow(l place.Location) {
	if p.enabled {
		_ = p.Store.SaveLast(l) // there is no window left to complain in
	}
}
