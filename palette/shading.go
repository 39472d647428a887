package palette

import "math"

// Shading darkens and lightens by how fast the count changes.
type Shading string

// The shadings.
const (
	Flat      Shading = "flat"
	Filaments Shading = "filaments" // dark near the set, which shows threads thinner than a pixel
	Relief    Shading = "relief"    // as if lit from the top left
	Outlined  Shading = "outlined"  // a crisp dark line along the set, from distance estimates
	Lit       Shading = "lit"       // as a polished surface, from true normals; see Style.Light
)

// Shadings lists every shading, the default first.
func Shadings() []Shading { return []Shading{Flat, Filaments, Relief, Outlined, Lit} }

// shading returns what shades a batch, or nil. The formulas are in internal/engine/kernel/gen/shading.go.
func (s Style) shading() func(b *batch) {
	switch s.Shading {
	case Flat:
		return nil
	case Filaments:
		return func(b *batch) { b.kernels.Filaments(&b.SampleBatch) }
	case Outlined:
		return outline
	case Lit:
		return lamp(s.Light)
	}
	return func(b *batch) { b.kernels.Relief(&b.SampleBatch) }
}

// outline darkens within a line's width of the set. Since a distance is never in units under a pixel, no filament is lost.
func outline(b *batch) {
	b.Width.Set(b.style.grain())
	b.kernels.Outline(&b.SampleBatch)
}

func lamp(degrees float64) func(b *batch) {
	const topLeft = 135
	sin, cos := math.Sincos((topLeft + degrees) * math.Pi / 180)
	return func(b *batch) {
		b.TowardX.Set(cos)
		b.TowardY.Set(-sin)
		b.kernels.Lamp(&b.SampleBatch)
	}
}
