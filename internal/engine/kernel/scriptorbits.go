package kernel

import (
	"cardioid/internal/expression"
	"cardioid/internal/script"
)

// ScriptLanes is how many orbits ScriptOrbits follows at once.
const ScriptLanes = 64

// ScriptOrbits follows orbits of a script, side by side. Pixels are first staged, which runs the script's start for a
// whole batch of them. Each then enters any lane of the loop. It is not safe for concurrent use.
type ScriptOrbits struct {
	k       *Lanewise
	program *script.Program
	points  Inputs // of the stage
	stage   *Interpreter
	loop    *Interpreter
	test    Stepping

	// A lane is its state, and what the loop needs of its pixel. These have each of those in the stage, and in the loop.
	staged, held []Register
	next         []Register // of the state
}

// NewScriptOrbits returns them with no lane in use.
func NewScriptOrbits(k *Lanewise, p *script.Program) *ScriptOrbits {
	t, inputs := p.Tape, newInputs(p.Inputs, ScriptLanes)
	o := &ScriptOrbits{k: k, program: p, points: newInputs(p.Inputs, ScriptLanes)}
	plain := k.Operations
	plain.OpMul, plain.OpMulAdd, plain.OpDiv = k.OpPlainMul, k.OpPlainMulAdd, k.OpPlainDiv
	o.stage, o.loop = layOut(&plain, t, o.points), layOut(&plain, t, inputs)
	for _, v := range p.State {
		o.staged = append(o.staged, o.stage.registers[t.Outputs[v.First]])
		o.held = append(o.held, inputs[v.Input])
		o.next = append(o.next, o.loop.detached(&plain, t, t.Outputs[v.Next]))
	}
	for i, isNeeded := range neededByLoop(p) {
		if isNeeded && i >= t.FirstOf[expression.EachPixel] {
			o.staged = append(o.staged, o.stage.registers[i])
			o.held = append(o.held, o.loop.registers[i])
		}
	}
	o.test.X = o.loop.registers[t.Outputs[script.Test]].X
	o.test.Use(ScriptLanes)
	return o
}

// neededByLoop marks those of the instructions before the loop that it uses, or that are outputs of a step.
func neededByLoop(p *script.Program) []bool {
	t := p.Tape
	marks := make([]bool, len(t.Code))
	for _, in := range t.Code[t.FirstOf[expression.EachStep]:] {
		for _, operand := range []int{in.A, in.B}[:in.Op.Operands()] {
			marks[operand] = true
		}
	}
	for _, i := range t.Outputs[:script.FirstPoint] {
		marks[i] = true
	}
	for _, v := range p.State {
		marks[t.Outputs[v.Next]] = true
	}
	return marks[:t.FirstOf[expression.EachStep]]
}

// Stage sets a pixel's point and its position on the screen, in a place of the stage.
func (o *ScriptOrbits) Stage(place int, point, position complex128) {
	o.points[expression.C].Set(place, point)
	o.points[script.ScreenPosition].Set(place, position)
}

// Start runs the script's start for so many places.
func (o *ScriptOrbits) Start(places int) { o.stage.Prepare(places) }

// FirstPoint returns that of a place that has been started.
func (o *ScriptOrbits) FirstPoint(place int) complex128 {
	return o.stage.registers[o.program.Tape.Outputs[script.FirstPoint]].At(place)
}

// Enter gives a lane the pixel of such a place.
func (o *ScriptOrbits) Enter(lane, place int) {
	for i, r := range o.held {
		r.Set(lane, o.staged[i].At(place))
	}
}

// Move gives a lane the pixel of another.
func (o *ScriptOrbits) Move(to, from int) {
	for _, r := range o.held {
		r.Set(to, r.At(from))
	}
}

// Use says how many of the first lanes are in use.
func (o *ScriptOrbits) Use(lanes int) { o.loop.use(lanes) }

// Step works out the next step, and returns a bit for each lane whose test fails, or is not in use and seems to.
func (o *ScriptOrbits) Step() (failed uint64) {
	o.loop.Run()
	o.k.StepMarkZeros(&o.test)
	return o.test.Marks
}

// Output returns one of that step's, until Accept.
func (o *ScriptOrbits) Output(which script.Output, lane int) complex128 {
	return o.loop.registers[o.program.Tape.Outputs[which]].At(lane)
}

// Accept makes the step's results the state.
func (o *ScriptOrbits) Accept() {
	for i, next := range o.next {
		o.held[i].Load(next.X, next.Y)
	}
}

// OwnState returns the script's own variables. Setting a lane of them changes its orbit.
func (o *ScriptOrbits) OwnState() []Register { return o.held[:o.program.Own] }
