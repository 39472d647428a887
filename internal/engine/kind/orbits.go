package kind

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/expression"
)

// MostOrbits is how many Orbits can follow.
const MostOrbits = kernel.BatchLanes

// Orbits starts one for each of some real values of c, in float64, side by side. Each call of next takes a step, and lends their points.
// They go on whatever becomes of them.
func (k *Kind) Orbits(cs []float64) (next func() (x, y []float64)) {
	set := kernel.Set{Lanewise: kernel.ChooseLanewise()}
	if k.Typed != nil {
		return k.Typed.orbits(&set.Operations, cs)
	}
	b, step, n := new(kernel.TailBatch), k.Kernels(set, false).TailStep, int64(0)
	b.Use(copy(b.CX[:], cs))
	return func() (x, y []float64) {
		step(b, k.Phase(n))
		n++
		return b.X[:len(cs)], b.Y[:len(cs)]
	}
}

func (t *Typed) orbits(k *kernel.Operations, cs []float64) (next func() (x, y []float64)) {
	inputs := kernel.NewInputs(MostOrbits)
	z := inputs[expression.Z]
	for lane, c := range cs {
		start, _ := t.Start(complex(c, 0))
		z.Set(lane, start)
		inputs[expression.C].Set(lane, complex(c, 0))
	}
	step := kernel.NewInterpreter(k, t.step, inputs)
	step.Prepare(len(cs))
	return func() (x, y []float64) {
		step.Run()
		inputs[expression.Prev].Load(z.X, z.Y)
		z.Load(step.Outputs[0].X, step.Outputs[0].Y)
		return z.X[:len(cs)], z.Y[:len(cs)]
	}
}
