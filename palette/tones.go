package palette

import (
	"cardioid/internal/engine/kernel"
	"cardioid/internal/tone"
)

// Tones gives the tones of many samples of a reader's frame, which are listed by [render.Frame.Index], best in
// rising order. They are those of [Painter.Tone] but for rounding, and take a fraction of its time. Unless
// distances is nil, it gets each sample's [Sample.Distance], or infinity if the sample has not escaped.
func (p *Painter) Tones(tones []Tone, distances []float32, r *Reader, indices []int32, limit int64) {
	b := p.takeBatch(&p.vector, limit)
	defer p.keepBatch(b)
	b.Scale.Set(float64(r.scale))
	for len(indices) > 0 {
		count := b.gather(r, indices)
		b.findTones(tones[:count])
		if distances != nil {
			copy(distances, b.Distances[:count])
			distances = distances[count:]
		}
		if r.frame.Attractors != nil {
			b.toneConverged(tones, r, indices[:count])
		}
		tones, indices = tones[count:], indices[count:]
	}
}

// Tone returns that of a sample from a frame with the given limit.
func (p *Painter) Tone(s *Sample, limit int64) Tone {
	if s.count < attracted {
		return toneOf(uint32(attracted-s.count), 0)
	}
	if s.count == attracted {
		return multiplierTone(complex128(s.away))
	}
	b := p.takeBatch(&p.portable, limit) // a vector would be mostly empty
	defer p.keepBatch(b)
	b.hold(s)
	var tones [1]Tone
	if s.converged {
		b.attractors[0] = s.attractor
		b.findConvergedTones(tones[:], s.drifting)
	} else {
		b.findTones(tones[:])
	}
	return tones[0]
}

// batch is samples on their way to their tones, as plain arrays with a lane for each. A rule takes all lanes alike,
// and what it makes of those that have no count is dropped at the end.
type batch struct {
	kernel.SampleBatch // first, so that its vectors start on cache lines
	room               neighborhoods

	*Painter
	kernels  *kernel.Samples
	limit    int64
	used     int   // lanes
	highest  int64 // of their counts
	textured bool  // false for a frame that was not rendered for the style

	converged  bool // its samples have, and each has an attractor
	drifting   bool // see Reader.drifts
	attractors [kernel.BatchLanes]complex128
}

func (p *Painter) takeBatch(kernels *kernel.Samples, limit int64) *batch {
	b := p.batches.Get().(*batch)
	b.Painter, b.kernels, b.limit = p, kernels, limit
	b.Lag.Set(float64(p.style.Dialect.Lag))
	b.FractionShare.Set(1)
	b.DistanceUnit.Set(1.0 / standardHeight)
	b.Start.Set(p.rule.ground.start)
	b.Fade.Set(p.style.Fade)
	if p.style.Dialect.Whole {
		b.FractionShare.Set(0)
	}
	return b
}

func (p *Painter) keepBatch(b *batch) {
	b.useRoom() // so that it holds on to no frame
	p.batches.Put(b)
}

func (b *batch) counts() []int64 { return b.Own.Counts[:b.used] }

func (b *batch) setHue(lane int, hue uint32) { b.Hues[lane] = uint64(hue) }

// findTones applies the rule and the shading.
func (b *batch) findTones(tones []Tone) {
	if b.highest >= 0 {
		b.applyRule()
	}
	b.kernels.Tones(&b.SampleBatch)
	copy(tone.Words(tones), b.SampleBatch.Tones[:])
	if b.rule.interior != nil {
		b.rule.interior(b, tones)
	}
	if b.rule.huesOfAll != nil && b.rule.huesOfAll(b) {
		copy(tone.Words(tones), b.Hues[:]) // an unlit tone is its hue
	}
}

// applyRule sets each lane's light and its hue.
func (b *batch) applyRule() {
	clear(b.Light[:b.used])
	if b.rule.ground.density > 0 {
		b.findGround()
	}
	if b.rule.hues != nil {
		b.rule.hues(b)
	}
	if lacksTexture := b.converged && b.needsTexture; b.rule.detail != nil && !lacksTexture {
		b.rule.detail(b)
	}
	if b.shade != nil {
		b.shade(b)
	}
	if b.rule.hues == nil {
		b.kernels.Hues(&b.SampleBatch)
	}
}

// ripple is a wave in a frame's texture: s = sin 2π(frequency·texture + phase). Unlike squeezing, that still shows
// a texture where every orbit in view starts with the same bias. It moves a sample along the gradient by
// (shift·s + lift)·density, and gives it the light gain·s + bias.
type ripple struct{ frequency, phase, shift, lift, gain, bias float64 }

func (r ripple) apply(b *batch) {
	if !b.textured {
		clear(b.Texture[:b.used])
	}
	b.Frequency.Set(r.frequency)
	b.Phase.Set(r.phase)
	b.Shift.Set(r.shift * b.style.Density)
	b.Lift.Set(r.lift * b.style.Density)
	b.Gain.Set(r.gain)
	b.Bias.Set(r.bias)
	b.kernels.Ripple(&b.SampleBatch)
}
