package figure

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"cardioid/internal/number/wide"
	"cardioid/render"
)

// system is an iterated function system laid on a view.
type system struct {
	Figure
	maps    []affine
	weights []float64    // summing to 1
	points  []complex128 // one seeded run of the chaos game
	bounds  box
	screen  screen
}

const gameLength = 1 << 16

func validateMaps(f Figure) error {
	if len(f.Maps) > MaxMaps || len(f.Shape) > MaxMaps {
		return fmt.Errorf("the figure has more than the limit of %d maps or corners", MaxMaps)
	}
	total := 0.0
	for i, row := range f.Maps {
		for _, value := range row {
			if !(math.Abs(value) < 1e9) {
				return fmt.Errorf("map %d has a number beyond ±1e9", i+1)
			}
		}
		total += row[6]
		if row[6] < 0 {
			return fmt.Errorf("map %d has a negative weight", i+1)
		}
	}
	if total == 0 {
		return errors.New("every map has weight 0")
	}
	return f.Frame.validate()
}

func newSystem(f Figure, v render.View) (*system, error) {
	s, total := &system{Figure: f}, 0.0
	for _, row := range f.Maps {
		total += row[6]
	}
	for _, row := range f.Maps {
		s.maps = append(s.maps, mapOf(row))
		s.weights = append(s.weights, row[6]/total)
	}
	const settling = 200 // jumps that bring the point onto the attractor
	random, z := rand.New(rand.NewPCG(1, 2)), complex(0, 0)
	s.points = make([]complex128, 0, gameLength)
	for n := range settling + gameLength {
		choice, left := 0, random.Float64()
		for ; choice < len(s.maps)-1 && left >= s.weights[choice]; choice++ {
			left -= s.weights[choice]
		}
		z = s.maps[choice].apply(z)
		if n >= settling {
			s.points = append(s.points, z)
			s.bounds.include(z)
		}
	}
	for _, m := range s.maps { // the game seldom comes near the fixed point of a light map
		if corner := m.fixedPoint(); cmplx.Abs(m.apply(corner)-corner) < 1e-9 {
			s.bounds.include(corner)
		}
	}
	for _, corner := range f.Shape {
		s.bounds.include(complex(corner[0], corner[1]))
	}
	if !finite(s.bounds.high - s.bounds.low) {
		return nil, errors.New("the maps do not contract, so their points run off to infinity")
	}
	s.screen = newScreen(v, s.frame().box())
	return s, nil
}

func (s *system) frame() Frame {
	if s.Frame != nil {
		return *s.Frame
	}
	return Frame{real(s.bounds.low), imag(s.bounds.low), real(s.bounds.high), imag(s.bounds.high)}
}

// extent returns whether the figure's image under m is in view, and its size in pixels.
func (s *system) extent(m affine) (visible bool, size float64) {
	half := wide.Along(0.52, s.bounds.high-s.bounds.low) // a little more than the sample showed
	across, along := wide.Along(real(half), m.right), wide.Along(imag(half), m.up)
	halfWidth, halfHeight := math.Abs(real(across))+math.Abs(real(along)), math.Abs(imag(across))+math.Abs(imag(along))
	return s.screen.shows(m.apply(wide.Along(0.5, s.bounds.low+s.bounds.high)), halfWidth, halfHeight), 2 * max(halfWidth, halfHeight)
}

func (s *system) facts() Facts {
	facts := Facts{Depth: s.Depth, Pieces: math.Exp2(float64(s.Depth)), Unit: "points", Frame: s.frame()}
	var ratios []float64
	for i, m := range s.maps {
		row := s.Maps[i]
		facts.Rules = append(facts.Rules, fmt.Sprintf("(%.3gx %+.3gy %+.3g,  %.3gx %+.3gy %+.3g)", row[0], row[1], row[4], row[2], row[3], row[5]))
		if s.Random() {
			facts.Rules[i] += fmt.Sprintf("  %.2g%%", 100*s.weights[i])
		}
		if ratio := cmplx.Abs(m.right); min(cmplx.Abs(m.up-1i*m.right), cmplx.Abs(m.up+1i*m.right)) < 1e-4*ratio {
			ratios = append(ratios, ratio)
		}
	}
	if len(ratios) == len(s.maps) {
		facts.Dimension = moran(ratios)
	}
	return facts
}

func (s *system) trace(ctx context.Context, pen Pen) (Facts, error) {
	facts := s.facts()
	if s.Random() {
		s.scatter(ctx, pen)
		return facts, ctx.Err()
	}
	shrink := 0.0
	for _, m := range s.maps {
		shrink = max(shrink, cmplx.Abs(m.right), cmplx.Abs(m.up))
	}
	if shrink > 0 && shrink < 1 {
		facts.Depth += int(min(maxDepth, math.Log(s.screen.magnified)/-math.Log(shrink)+1e-6))
	}
	facts.Pieces, facts.Unit = math.Pow(float64(len(s.maps)), float64(facts.Depth)), "pieces"
	corners, visitsLeft := make([]complex128, len(s.Shape)), mostVisits
	var subdivide func(m affine, depth int, tone, share float64)
	subdivide = func(m affine, depth int, tone, share float64) {
		visitsLeft--
		if visitsLeft%4096 == 0 && ctx.Err() != nil {
			visitsLeft = 0
		}
		switch visible, size := s.extent(m); {
		case !visible || visitsLeft <= 0:
		case depth == 0 || size < 2:
			for i, corner := range s.Shape {
				corners[i] = m.apply(complex(corner[0], corner[1]))
			}
			pen.Fill(corners, tone+share/2)
		default:
			share /= float64(len(s.maps))
			for i, next := range s.maps {
				subdivide(m.after(next), depth-1, tone+float64(i)*share, share)
			}
		}
	}
	subdivide(s.screen.affine, facts.Depth, 0, 1)
	facts.Bounded = visitsLeft <= 0
	return facts, ctx.Err()
}
