package dynamics

import (
	"testing"

	"cardioid/render"
	"cardioid/render/formula"
)

func TestAFoldedFormulaIsMappedWhereItsCycleAttractsSlowly(t *testing.T) {
	ship, err := formula.Parse("burning-ship")
	if err != nil {
		t.Fatal(err)
	}
	v := render.View{Formula: ship, Center: point("-0.657", "-0.3"), Zoom: render.Zoom{}.Scaled(12), Width: 30, Height: 20}
	frame, err := new(render.Renderer).Render(t.Context(), v, render.Options{Iterations: 1000})
	if err != nil || frame.Outcome(0) != render.Undecided {
		t.Fatalf("the limit settles these orbits, which tests nothing; %v", err)
	}
	periods, err := new(Explorer).PeriodMap(t.Context(), v, 1000)
	if err != nil {
		t.Fatal(err)
	}
	mapped := 0
	periods.Each(t.Context(), frame, frame.Rect, func(_, _ int, period int64, multiplier float64) {
		if period == 1 && multiplier > 0.97 && multiplier < 0.99 {
			mapped++
		}
	})
	if mapped != len(frame.Counts) {
		t.Errorf("%d of %d samples have their fixed point", mapped, len(frame.Counts))
	}
}
