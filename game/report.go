package game

import (
	"bufio"
	"encoding/json"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"cardioid/internal/launch"
)

// reporter answers a test's questions; see launch.ReportVariable. The zero value is never asked any.
type reporter struct {
	questions chan struct{}
	ticksLeft int // until the question in hand is answered
}

func newReporter() reporter {
	if os.Getenv(launch.ReportVariable) == "" {
		return reporter{}
	}
	questions := make(chan struct{}, 1)
	go func() {
		for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
			questions <- struct{}{}
			ebiten.ScheduleFrame() //nolint:staticcheck // see pacer
		}
	}()
	return reporter{questions: questions}
}

// waiting reports whether it needs more ticks.
func (r *reporter) waiting() bool { return r.ticksLeft > 0 }

// tick is called at the end of each. Input that came before a question may be fetched only in the
// next tick, and what that changes is on the screen in the one after.
func (r *reporter) tick(report func() launch.Report) error {
	const ticksToAnswer = 3
	select {
	case <-r.questions:
		r.ticksLeft = ticksToAnswer
	default:
	}
	if r.ticksLeft == 0 {
		return nil
	}
	r.ticksLeft--
	if r.ticksLeft > 0 {
		return nil
	}
	return json.NewEncoder(os.Stdout).Encode(report())
}
