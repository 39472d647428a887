package app

import (
	"flag"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"cardioid/game/internal/input"
	"cardioid/internal/scout"
	"cardioid/render"
)

func (d *driver) goTo(place string) {
	d.press("Ctrl+G")
	d.enter(place)
	d.rest()
}

func (d *driver) depth() float64 { return d.navigator.Shown().View.Zoom.Log2() }

func TestDivingByButtonAndByKey(t *testing.T) {
	d := drive(t, 400, 300)
	start, target := d.depth(), d.spot(1i)
	d.input.Pressed[input.Left], d.input.Held[input.Left] = true, true
	d.hover(target)
	d.wait(72 + 120)
	d.input.Held[input.Left] = false
	d.rest()
	if gained := d.depth() - start; math.Abs(gained-2) > 0.1 || d.spot(1i).Distance(target) > 0.01 || d.at().Pin() != nil {
		t.Errorf("two seconds gave %g doublings, and the target moved to %v", gained, d.spot(1i))
	}
	d.input.Diving, d.input.Shift = true, true
	d.wait(60)
	d.input.Diving = false
	d.rest()
	if math.Abs(d.depth()-start-1) > 0.1 {
		t.Errorf("a second's rise leaves %g doublings", d.depth()-start)
	}
}

func TestAGestureInAFlightStartsFromItsGoal(t *testing.T) {
	for name, gesture := range map[string]func(d *driver){
		"box":   func(d *driver) { d.drag(input.Left, pt(100, 100), pt(200, 175)) },
		"pan":   func(d *driver) { d.drag(input.Right, pt(100, 100), pt(150, 100)) },
		"click": func(d *driver) { d.drag(input.Left, pt(100, 100), pt(100, 100)) },
	} {
		d := drive(t, 400, 300)
		d.goTo("0 1 1e500")
		d.press("Home")
		d.wait(100)
		gesture(d)
		d.rest()
		if d.depth() > 3 {
			t.Errorf("a %s strands the flight at zoom %s", name, d.at().View.Zoom)
		}
	}
}

func TestTheDepthScaleRisesAndReturns(t *testing.T) {
	d := drive(t, 800, 500)
	d.goTo("0 1 1e100")
	deepest, scale := d.at().View, pt(780, 487)
	d.drag(input.Left, scale, pt(740, 487))
	d.rest()
	if math.Abs(d.at().View.Zoom.Log10()-50) > 2 || d.spot(1i).Distance(pt(400, 250)) > 200 {
		t.Errorf("halfway up is zoom %s", d.at().View.Zoom)
	}
	d.drag(input.Left, scale, pt(600, 487))
	d.expectAt(-0.7, 1.4)
	d.drag(input.Left, scale, pt(799, 300))
	d.rest()
	if !d.at().View.Equal(deepest) {
		t.Errorf("the way back ends at zoom %s", d.at().View.Zoom)
	}
}

func TestFLeadsOutOfAnEmptyView(t *testing.T) {
	for _, place := range []string{"-1 0.1 1e6", "-0.12 0.75 1e300", "0.5 0.5 1e9", "40 7 100", "-0.75 0.001 1e9"} {
		d := drive(t, 400, 120)
		d.goTo(place)
		d.expectText("F goes to the nearest detail.")
		from := d.at().View.Center.Float()
		d.press("F")
		d.rest()
		if d.compass.Empty() || d.display.Status().Empty != scout.NotEmpty {
			t.Errorf("from %s, F leads to another empty view", place)
		}
		if to := d.at().View.Center.Float(); place == "-1 0.1 1e6" && math.Abs(cmplx.Abs(to-from)-0.15) > 0.03 { // the disc's radius is 1/4
			t.Errorf("the nearest detail is not at %v", to)
		}
	}
}

var pilots = flag.Int("pilots", 1, "the number of seeds for the autopilot")

func TestTheAutopilotKeepsDetailInView(t *testing.T) {
	for seed := range uint64(*pilots) {
		d := drive(t, 120, 80)
		d.autopilot.Seed = seed + 1
		d.press("V")
		var renderer render.Renderer
		slowest := int64(0)
		for checked := 0.0; d.at().View.Zoom.Log10() < 16; {
			d.until("the next half doubling", func() bool { d.tick(); d.tick(); return d.depth() > checked+0.5 || !d.autopilot.On() })
			checked = d.depth()
			frame, err := renderer.Render(t.Context(), d.at().View, render.Options{})
			if err != nil || !d.autopilot.On() || scout.EmptinessOf(frame) != scout.NotEmpty {
				t.Fatalf("seed %d: nothing to see at zoom %s (%v)", seed+1, d.at().View.Zoom, err)
			}
			slowest = max(slowest, slices.Sorted(slices.Values(frame.Counts))[len(frame.Counts)/2])
		}
		t.Logf("seed %d: the median count reaches %d, at %s", seed+1, slowest, d.at().View.Center.Short(4))
		if slowest > 20_000 {
			t.Error("that is too slow a place")
		}
		d.press("Left")
		if d.autopilot.On() {
			t.Error("a move does not stop it")
		}
	}
}
