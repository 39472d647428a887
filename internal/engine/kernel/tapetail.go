package kernel

import (
	"cardioid/internal/expression"
	"cardioid/internal/number/wide"
)

// FarthestInTail stands for any point further out, which keeps a term finite.
const FarthestInTail = 1e100

// TapeTail returns the step of a tail batch for a typed formula, given the tape of that alone.
func TapeTail(k *Operations, step *expression.Tape) func(b *TailBatch) {
	inputs := NewInputs(BatchLanes)
	p := NewInterpreter(k, step, inputs)
	return func(b *TailBatch) {
		lanes := int(b.Bytes / 8)
		inputs[expression.Z].Load(b.X[:lanes], b.Y[:lanes])
		inputs[expression.C].Load(b.CX[:lanes], b.CY[:lanes])
		p.Prepare(lanes)
		p.Run()
		for lane := range lanes {
			z := p.Outputs[0].At(lane)
			if !(wide.Norm(z) < FarthestInTail) {
				z = FarthestInTail
			}
			b.X[lane], b.Y[lane] = parts(z)
		}
	}
}
