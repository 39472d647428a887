package game

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// pacer lets a resting window sleep until there is input, waking only now and then for background work.
// Skipping the drawing is not enough: Ebitengine would still poll the system sixty times a second.
// Only a deprecated mode stops that.
type pacer struct {
	lastBusy time.Time
	alarm    *time.Timer // nil while awake
}

const sleepAfter, wakeEvery = time.Second, 250 * time.Millisecond

//nolint:staticcheck // see pacer
func (p *pacer) pace(busy bool) {
	switch {
	case busy && p.alarm != nil:
		p.stopPacing()
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOn)
		fallthrough
	case busy:
		p.lastBusy = time.Now()
	case p.alarm != nil:
		p.alarm.Reset(wakeEvery)
	case time.Since(p.lastBusy) > sleepAfter:
		p.alarm = time.AfterFunc(wakeEvery, ebiten.ScheduleFrame)
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum)
	}
}

func (p *pacer) stopPacing() {
	if p.alarm != nil {
		p.alarm.Stop()
		p.alarm = nil
	}
}
