package adjust

import (
	"math"
	"time"

	"cardioid/game/internal/navigate"
	"cardioid/game/internal/undo"
	"cardioid/internal/place"
)

// Cycler runs the colors round the gradient. While the screen can do that by itself, the style's offset is left behind.
type Cycler struct {
	Navigator *navigate.Navigator
	History   *undo.History
	on        bool
	shift     float64 // cycles that the offset has yet to take up
	last      time.Time
}

const cyclesASecond = 0.125

// On reports whether the colors are running.
func (c *Cycler) On() bool { return c.on }

// Shift returns how far the screen should move the colors.
func (c *Cycler) Shift() float64 { return c.shift }

// Toggle starts or stops.
func (c *Cycler) Toggle() {
	c.Settle()
	c.History.Note()
	c.on, c.last = !c.on, time.Time{}
}

// Capture returns a function that has the colors run or stand, as they do now.
func (c *Cycler) Capture() (restore func()) {
	on := c.on
	return func() { c.on, c.shift = on, 0 }
}

// Settle makes the style say what the screen shows.
func (c *Cycler) Settle() {
	if c.shift != 0 {
		c.Navigator.Amend(func(l *place.Location) { l.Style.Offset = math.Mod(l.Style.Offset+c.shift, 1) })
		c.shift = 0
	}
}

// Advance moves on by a tick.
func (c *Cycler) Advance(now time.Time) {
	const longestTick = time.Second / 4
	c.shift += cyclesASecond * min(now.Sub(c.last), longestTick).Seconds()
	c.last = now
}
