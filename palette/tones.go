package palette

import (
	"math"

	"cardioid/internal/engine/kernel"
)

// Tones gives the tones of many samples of a reader's frame, which are listed by [render.Frame.Index], best in
// rising order. They are those of [Painter.Tone] but for rounding, and take a fraction of its time. Unless
// distances is nil, it gets each sample's [Sample.Distance], or infinity if the sample has not escaped.
func (p *Painter) Tones(tones []Tone, distances []float32, r *Reader, indices []int32, limit int64) {
	t := p.toners.Get().(*toner)
	t.Painter, t.reader, t.limit = p, r, limit
	t.Scale.Set(float64(r.scale))
	t.Density.Set(p.style.Density * p.rule.ground.density)
	for len(indices) > 0 {
		count := min(len(indices), kernel.BatchLanes)
		t.run(tones[:count], indices[:count])
		if distances != nil {
			t.measure(distances[:count])
			distances = distances[count:]
		}
		tones, indices = tones[count:], indices[count:]
	}
	t.reader = nil
	p.toners.Put(t)
}

// toner takes one batch of samples at a time through the kernels. Only those that have escaped get a lane.
type toner struct {
	kernel.SampleBatch // first, so that its vectors start on cache lines
	*Painter
	reader *Reader
	limit  int64
	sample Sample // for the rules, which take one at a time

	used    int                      // lanes
	slots   [kernel.BatchLanes]uint8 // for each lane, the position of its sample in the batch's list
	highest int64                    // of their counts
}

func (t *toner) run(tones []Tone, indices []int32) {
	t.gather(tones, indices)
	if t.used == 0 {
		return
	}
	t.Use(t.used)
	t.kernels.Slopes(&t.SampleBatch)
	if t.rule.ground.density > 0 {
		t.findPositions()
	}
	if t.rule.isGroundAlone() && t.light == nil {
		for lane, slot := range t.slots[:t.used] {
			tones[slot] = Tone{hue: along(t.Position[lane] + positionLift)}
		}
		return
	}
	s := &t.sample
	for lane, slot := range t.slots[:t.used] {
		t.reader.readOwn(s, int(indices[slot]))
		s.slope = slope{float32(t.SlopeX[lane]), float32(t.SlopeY[lane]), float32(t.Steepness[lane])}
		tones[slot] = t.toneAt(s, t.limit, t.Position[lane]+positionLift)
	}
}

// gather gives each sample that has escaped a lane, and each other one its tone.
func (t *toner) gather(tones []Tone, indices []int32) {
	f, width := t.reader.frame, t.reader.frame.Rect.Dx()
	counts, fractions := f.Counts, f.Fractions
	dialect := t.style.Dialect
	var inner span // the part of the last sample's row in which all four neighbors may be read
	lane, highest := 0, int64(0)
	for slot, index := range indices {
		i := int(index)
		count := counts[i]
		if count < 0 {
			tones[slot] = t.uncountedTone(i)
			continue
		}
		k := uint8(lane) // which spares the checks of bounds
		if !inner.holds(i) {
			inner = t.reader.innerSpan(i)
		}
		var fraction float32
		if inner.holds(i) {
			fraction = fractions[i]
			t.Left[k] = -stepTo(count, fraction, counts[i-1], fractions[i-1])
			t.Right[k] = stepTo(count, fraction, counts[i+1], fractions[i+1])
			t.Up[k] = -stepTo(count, fraction, counts[i-width], fractions[i-width])
			t.Down[k] = stepTo(count, fraction, counts[i+width], fractions[i+width])
		} else {
			fraction = t.gatherAtEdge(k, i)
		}
		t.Value[k] = dialect.value(count, fraction)
		t.slots[k] = uint8(slot)
		highest = max(highest, count)
		lane++
	}
	t.used, t.highest = lane, highest
}

// stepTo returns how much higher a neighbor's continuous count is, or NaN if it has none.
func stepTo(count int64, fraction float32, neighbor int64, neighborFraction float32) float64 {
	step := float64(neighbor-count) + float64(neighborFraction-fraction)
	return math.Float64frombits(math.Float64bits(step) | uint64(neighbor>>63)) // all ones is a NaN
}

// gatherAtEdge is for a sample that may lack neighbors. It returns its fraction.
func (t *toner) gatherAtEdge(lane uint8, i int) float32 {
	f, finished := t.reader.frame, t.reader.finished
	width := f.Rect.Dx()
	x, y := f.Rect.Min.X+i%width, f.Rect.Min.Y+i/width
	step := func(by int, exists bool) float64 {
		if !exists || f.Fractions == nil {
			return math.NaN()
		}
		return stepTo(f.Counts[i], f.Fractions[i], f.Counts[i+by], f.Fractions[i+by])
	}
	t.Left[lane] = -step(-1, x > finished.Min.X)
	t.Right[lane] = step(1, x+1 < finished.Max.X)
	t.Up[lane] = -step(-width, y > finished.Min.Y)
	t.Down[lane] = step(width, y+1 < finished.Max.Y)
	if f.Fractions == nil {
		return 0
	}
	return f.Fractions[i]
}

func (t *toner) uncountedTone(i int) Tone {
	if t.rule.hueOfAll == nil {
		return Tone{hue: interiorHue}
	}
	t.reader.readOwn(&t.sample, i)
	return t.Tone(&t.sample, t.limit)
}

// findPositions is smoothPosition, without its lift.
func (t *toner) findPositions() {
	t.kernels.SmoothStart(&t.SampleBatch)
	const mostFraction = 2
	highest := (float64(t.highest-t.style.Dialect.Lag) + mostFraction) * t.Density[0]
	for length := float64(shortestWave); length < waveOnset*highest; length *= waveRatio {
		t.Length.Set(length)
		t.Frequency.Set(1 / length)
		t.Onset.Set(length / waveOnset)
		t.kernels.SmoothWave(&t.SampleBatch)
	}
}

func (t *toner) measure(distances []float32) {
	for i := range distances {
		distances[i] = float32(math.Inf(1))
	}
	for lane, slot := range t.slots[:t.used] {
		distances[slot] = 1 / (float32(t.Steepness[lane]) * (math.Ln2 * standardHeight))
	}
}
