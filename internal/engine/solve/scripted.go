package solve

import (
	"math"

	"cardioid/internal/engine/kernel"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/internal/script"
)

// NewScriptProblem returns the problem of a formula that is a script. Its pixels are followed in float64.
func NewScriptProblem(r reference.Request, g Grid, program *script.Program) (*Problem, error) {
	kernels, err := kernel.Choose()
	return &Problem{Reference: r.Direct(), Grid: g, Limit: r.Limit, Script: program, kernels: kernels, center: r.Center.Float()}, err
}

// scriptedPool solves the tiles of a script. Its pixels fill the first lanes, and one that ends gives its lane to the
// next at once. So each has taken its own number of steps, which is told by one clock.
type scriptedPool struct {
	*Solver
	orbits *kernel.ScriptOrbits
	clock  int64 // in steps
	due    int64 // no lane is due before it

	pending      []int // the indices of the pixels that have yet to enter
	staged, left int   // the size of the batch on the stage, and how many of it are among those
	lanes        []scriptedLane
	saved        []kernel.Register // each lane's own state as it once was, to notice a repeat by
}

// scriptedLane is the times of a pixel, by the clock.
type scriptedLane struct {
	index   int
	entered int64
	saved   int64 // 0 until it has been
	due     int64 // when it has met the limit, or will be as it would be then
	repeats bool
}

// betweenLooks is the steps from one look for repeats to the next.
const betweenLooks = 32

func newScriptedPool(s *Solver) *scriptedPool {
	p := &scriptedPool{Solver: s, orbits: kernel.NewScriptOrbits(&s.kernels.Lanewise, s.Script)}
	for range s.Script.Own {
		p.saved = append(p.saved, kernel.NewRegister(kernel.ScriptLanes))
	}
	return p
}

func (p *scriptedPool) solve() {
	p.clock, p.due, p.left = 0, math.MaxInt64, 0
	p.listPending()
	p.lanes = p.lanes[:0]
	for len(p.lanes) < kernel.ScriptLanes && len(p.pending) > 0 {
		p.lanes = append(p.lanes, scriptedLane{})
		p.enter(len(p.lanes) - 1)
	}
	p.orbits.Use(len(p.lanes))
	for len(p.lanes) > 0 {
		p.step()
		if p.clock%betweenLooks != 0 {
			continue
		}
		p.lookForRepeats()
		p.Work.add(betweenLooks*p.Kind.DirectCost, kernel.ScriptLanes, len(p.lanes))
		if p.canceled() {
			return
		}
	}
}

// listPending lists the tile's pixels. One that has paused starts again, since its state was not kept.
func (p *scriptedPool) listPending() {
	t := &p.tile
	p.pending = p.pending[:0]
	add := func(index int) {
		if t.isPending(index) {
			p.pending = append(p.pending, index)
		}
	}
	if t.Scattered != nil {
		for _, pause := range t.Resumed {
			add(int(pause.Index))
		}
		return
	}
	for i := range t.Width * t.Height {
		add(t.First + i/t.Width*t.Pitch + i%t.Width)
	}
}

// enter gives a lane the next pixel.
func (p *scriptedPool) enter(lane int) {
	if p.left == 0 {
		p.stage()
	}
	p.orbits.Enter(lane, p.staged-p.left)
	p.lanes[lane] = scriptedLane{index: p.pending[0], entered: p.clock, due: p.clock + max(1, p.Limit-1)}
	p.due = min(p.due, p.lanes[lane].due)
	p.pending = p.pending[1:]
	p.left--
}

func (p *scriptedPool) stage() {
	p.staged = min(len(p.pending), kernel.ScriptLanes)
	p.left = p.staged
	for place, index := range p.pending[:p.staged] {
		sample := p.tile.sampleOf(index)
		u, v := p.Position(sample)
		column, row := math.Floor(u+real(p.Script.Size)/2), math.Floor(v+imag(p.Script.Size)/2)
		point := p.center + wide.Shift(p.mantissaAt(sample), p.Right.E)
		p.orbits.Stage(place, point, complex(column, row))
	}
	p.orbits.Start(p.staged)
}

// step takes one in every lane, and replaces the pixels that end with it.
func (p *scriptedPool) step() {
	ended := p.orbits.Step() & (1<<len(p.lanes) - 1)
	p.clock++
	for rest := ended; rest != 0; rest &= rest - 1 {
		p.escape(firstLane(rest))
	}
	if p.clock == p.due {
		ended |= p.endThoseDue(ended)
	}
	p.orbits.Accept()
	for ; ended != 0 && len(p.pending) > 0; ended &= ended - 1 {
		p.enter(firstLane(ended))
	}
	if ended != 0 {
		p.closeUp(ended)
	}
}

// closeUp drops some lanes, by a bit for each, and moves the last ones into their places.
func (p *scriptedPool) closeUp(ended uint64) {
	for lane := len(p.lanes) - 1; lane >= 0; lane-- {
		if ended>>lane&1 == 0 {
			continue
		}
		last := len(p.lanes) - 1
		p.orbits.Move(lane, last)
		for _, r := range p.saved {
			r.Set(lane, r.At(last))
		}
		p.lanes[lane] = p.lanes[last]
		p.lanes = p.lanes[:last]
	}
	p.orbits.Use(len(p.lanes))
}

func (p *scriptedPool) output(which script.Output, lane int) float64 {
	return real(p.orbits.Output(which, lane))
}

// escape records the pixel of a lane whose test has failed.
func (p *scriptedPool) escape(lane int) {
	t, index := &p.tile, p.lanes[lane].index
	if caught := p.output(script.InsideBefore, lane); p.Script.Inside.Catches && caught != 0 {
		p.stay(index, InCycle)
		t.Textures[index] = float32(caught)
		return
	}
	t.Counts[index] = p.clock - p.lanes[lane].entered
	gauge := p.output(script.Gauge, lane)
	if t.Distances != nil {
		gradient := complex(p.output(script.GaugeRight, lane), p.output(script.GaugeDown, lane))
		t.Distances[index] = complex64(script.Distance(gauge, gradient))
	}
	if t.Outcomes == nil {
		return
	}
	share := script.Share(p.output(script.GaugeBefore, lane), gauge, p.output(script.Bound, lane))
	t.Outcomes[index] = Escaped
	t.Fractions[index] = float32(share)
	p.measure(p.Script.Outside, lane, script.End{Kept: p.output(script.OutsideBefore, lane), Last: p.output(script.Outside, lane), Share: share})
}

// measure gives a lane's pixel its texture, if the tile has those.
func (p *scriptedPool) measure(m script.Measure, lane int, end script.End) {
	if p.tile.Textures == nil {
		return
	}
	texture := 0.0
	if m.Of != nil {
		end.Limit = p.Limit
		end.Z = p.orbits.Output(script.Z, lane)
		texture = m.Of(end)
	}
	p.tile.Textures[p.lanes[lane].index] = float32(texture)
}

// endThoseDue records the pixels that have no count, and returns their lanes. It passes over those that have ended.
func (p *scriptedPool) endThoseDue(ended uint64) (lanes uint64) {
	p.due = math.MaxInt64
	for lane, l := range p.lanes {
		switch {
		case ended>>lane&1 != 0:
			continue
		case l.due > p.clock:
			p.due = min(p.due, l.due)
			continue
		case l.repeats:
			p.stay(l.index, InCycle)
		default:
			p.pause(l.index, unstarted, wide.Complex{}, 0)
		}
		m := p.output(script.Inside, lane)
		p.measure(p.Script.Inside, lane, script.End{Kept: m, Last: m})
		lanes |= 1 << lane
	}
	return lanes
}

// lookForRepeats compares each state with one that was saved, and saves it again once the orbit is twice as old (Brent).
// Only a state that repeats to the last bit counts. Leaving out whole periods then changes nothing, not even a measure.
func (p *scriptedPool) lookForRepeats() {
	const youngest = 64 // most escape sooner
	for lane := range p.lanes {
		l := &p.lanes[lane]
		period := p.clock - l.saved
		switch {
		case l.repeats || p.clock-l.entered < youngest:
		case l.saved == 0:
			p.save(lane)
		case p.isAsSaved(lane):
			l.repeats = true
			l.due = p.clock + 1 + (l.due-p.clock-1)%period
			p.due = min(p.due, l.due)
		case period > l.saved-l.entered:
			p.save(lane)
		}
	}
}

func (p *scriptedPool) save(lane int) {
	for i, r := range p.orbits.OwnState() {
		p.saved[i].Set(lane, r.At(lane))
	}
	p.lanes[lane].saved = p.clock
}

func (p *scriptedPool) isAsSaved(lane int) bool {
	for i, r := range p.orbits.OwnState() {
		if r.At(lane) != p.saved[i].At(lane) {
			return false
		}
	}
	return true
}
