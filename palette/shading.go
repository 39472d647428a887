package palette

import "math"

// Shading darkens and lightens by how fast the count changes.
type Shading string

// The shadings.
const (
	Flat      Shading = "flat"
	Filaments Shading = "filaments" // dark near the set, which shows threads thinner than a pixel
	Relief    Shading = "relief"    // as if lit from the top left
)

// Shadings lists every shading, the default first.
func Shadings() []Shading { return []Shading{Flat, Filaments, Relief} }

// lighting returns what gives a sample's light, or nil.
func (s Style) lighting() func(*Sample) float32 {
	switch s.Shading {
	case Flat:
		return nil
	case Filaments:
		return filaments
	}
	return relief
}

func filaments(s *Sample) float32 {
	far := 1 / (1 + s.slope.steepness*s.slope.steepness)
	return 0.25*far - 0.92*(1-far)
}

func relief(s *Sample) float32 {
	light := (s.slope.x + s.slope.y) / math.Sqrt2 / (s.slope.steepness + 0.02)
	return 0.45*light - 0.15*abs(light) // shadows are deeper than highlights are bright
}
