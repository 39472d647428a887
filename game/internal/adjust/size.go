package adjust

import (
	"context"
	"fmt"
	"slices"

	"cardioid/game/internal/notice"
	"cardioid/game/internal/work"
	"cardioid/internal/settings"
)

// InterfaceSize is how large the controls and their text are drawn, as for a projector. It outlasts the window.
type InterfaceSize struct {
	factor  float64
	store   settings.Store
	runner  *work.Runner
	notices *notice.Board
	saving  work.Latest
}

// NewInterfaceSize starts with the size that was last chosen.
func NewInterfaceSize(store settings.Store, runner *work.Runner, notices *notice.Board) *InterfaceSize {
	factor, err := store.InterfaceSize()
	notices.Complain(err)
	return &InterfaceSize{factor: factor, store: store, runner: runner, notices: notices}
}

// Factor returns the size, where 1 is the usual.
func (s *InterfaceSize) Factor() float64 { return s.factor }

// Step makes it some steps larger.
func (s *InterfaceSize) Step(by int) {
	steps := []float64{settings.LeastSize, 1, 1.25, 1.5, 1.75, 2, 2.5, settings.MostSize}
	now, _ := slices.BinarySearch(steps, s.factor)
	s.Set(steps[min(max(now+by, 0), len(steps)-1)])
}

// Set gives it a value.
func (s *InterfaceSize) Set(factor float64) {
	s.factor = factor
	s.notices.Say(fmt.Sprintf("Text and controls at %.0f%%", 100*factor))
	s.saving.Start(s.runner, func(context.Context) func() {
		if err := s.store.SaveInterfaceSize(factor); err != nil {
			return func() { s.notices.Complain(fmt.Errorf("this size will not be remembered: %w", err)) }
		}
		return nil
	})
}
