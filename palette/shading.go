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

// lighting returns what gives a sample's light, or nil.
func (s Style) lighting() func(*Sample) float32 {
	switch s.Shading {
	case Flat:
		return nil
	case Filaments:
		return filaments
	case Outlined:
		return outline(float32(s.grain()))
	case Lit:
		return lamp(s.Light)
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

func outline(width float32) func(*Sample) float32 {
	return func(s *Sample) float32 { return inked(s, width) }
}

// inked darkens within a line's width of the set, by a root that leaves grays where filaments crowd.
// Since a distance is never in units under a pixel, no filament is lost.
func inked(s *Sample, width float32) float32 {
	return float32(math.Sqrt(float64(min(1, s.gap()/width)))) - 1
}

// lamp lights a surface that rises toward the set, and levels out far from it.
func lamp(degrees float64) func(*Sample) float32 {
	const topLeft, levelsOut = 135, 400
	sin, cos := math.Sincos((topLeft + degrees) * math.Pi / 180)
	x, y := float32(cos), float32(-sin)
	return func(s *Sample) float32 {
		gap := s.gap()
		facing := (real(s.away)*x + imag(s.away)*y) / gap * levelsOut / (levelsOut + gap)
		if facing < 0 {
			return 0.62 * facing
		}
		gleam := facing * facing
		gleam *= gleam * gleam * gleam
		return 0.16*facing + 0.4*gleam
	}
}
