package journey

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
	"cardioid/render/formula"
)

func placeAt(c complex128, doublings float64) place.Location {
	l := place.Home()
	l.View.Center, l.View.Zoom = render.PointOf(real(c), imag(c)), render.Zoom{}.Scaled(doublings)
	return l
}

func juliaAt(c complex128) place.Location {
	l := place.Home()
	l.View = place.JuliaHome(render.PointOf(real(c), imag(c)), l.View.Width, l.View.Height)
	return l
}

// moved returns how far the picture's corners move, in heights of it, and how much its gradient changes, in levels.
func moved(from, to place.Location) (position, color float64) {
	v, w := from.View, to.View
	for i := range 4 {
		x, y := float64(i%2*v.Width), float64(i/2*v.Height)
		newX, newY := w.Position(v.Center.Minus(w.Center).Add(v.Offset(x, y)))
		position = max(position, math.Hypot(newX-x, newY-y)/float64(v.Height))
	}
	for i := range 16 {
		a, b := from.Style.Gradient.At(from.Style.Offset+float64(i)/16), to.Style.Gradient.At(to.Style.Offset+float64(i)/16)
		color = max(color, math.Abs(float64(a.G)-float64(b.G)))
	}
	return position + cmplx.Abs(v.C.Minus(w.C).Float()), color
}

// fly checks a flight at 60 frames a second, and returns its least level of zoom.
func fly(t *testing.T, f Flight, mostPosition float64) (top float64) {
	t.Helper()
	frames := int(60 * f.Seconds)
	last, lastSpeed, top := f.At(0).Nearest(), 0.0, math.Inf(1)
	if !picture.Same(last, f.From) || !picture.Same(f.At(1).Nearest(), f.To) {
		t.Fatal("it does not start and end exactly at its places")
	}
	for n := 1; n <= frames; n++ {
		now := f.At(float64(n) / float64(frames)).Nearest()
		speed, color := moved(last, now)
		if err := now.Validate(); err != nil || speed > mostPosition || math.Abs(speed-lastSpeed) > mostPosition/8 || color > 20 {
			t.Fatalf("frame %d of %d moves by %g after %g, and changes color by %g; %v", n, frames, speed, lastSpeed, color, err)
		}
		last, lastSpeed, top = now, speed, min(top, now.View.Zoom.Log2())
	}
	if lastSpeed > mostPosition/50 {
		t.Errorf("it arrives at %g a frame", lastSpeed)
	}
	return top
}

func TestAFlightBetweenFarDeepPlacesIsSmooth(t *testing.T) {
	from, to := placeAt(1i, 332.2), placeAt(-1.9, 332.2)
	to.View.Rotation, to.Style.Gradient, to.Style.Offset = 170, palette.Gradients()[3], 0.9
	f := NewFlight(from, to)
	f.Seconds = f.secondsAt(8)
	if top := fly(t, f, 0.2); top > 1 || top < -2 {
		t.Errorf("it rises to zoom 2^%g", top)
	}
	f.Seconds = 20 // in haste, the way across is still slow
	crossing := 0
	for n := range 1000 {
		if f.At(float64(n)/1000).Phase == Crossing {
			crossing++
		}
	}
	if crossing < 120 {
		t.Errorf("it crosses in %d thousandths of its time", crossing)
	}
}

func TestRandomFlightsAreSmooth(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 40 {
		depth := 3000 * math.Pow(random.Float64(), 8)
		from := placeAt(complex(random.Float64(), random.Float64()), depth+8*random.Float64())
		to := from
		to.View = to.View.Panned(3000*random.NormFloat64()*float64(random.IntN(2)), 0)
		to.View.Zoom, to.View.Rotation = to.View.Zoom.Scaled(float64(random.IntN(3)-1)*8*random.Float64()), 100*float64(random.IntN(3))
		f := NewFlight(from, to)
		f.Seconds = f.secondsAt(3)
		if top := fly(t, f, 0.1); top < min(from.View.Zoom.Log2(), to.View.Zoom.Log2())-6 {
			t.Errorf("between neighbors at 2^%g it rises to 2^%g", depth, top)
		}
	}
}

func TestAJuliaConstantWalksRoundTheCardioid(t *testing.T) {
	j := Journey{Speed: DefaultSpeed}
	for _, c := range []complex128{0.25, 0.25 + 0.5i, -0.75, 0.25 - 0.5i, 0.25} {
		j.Stops = append(j.Stops, Stop{Location: juliaAt(c), Stay: new(0.0)})
	}
	for stop := 1; stop < len(j.Stops); stop++ {
		f := j.FlightTo(stop)
		for n := range 100 {
			if c := f.At(float64(n) / 100).From.View.C.Float(); math.Abs(cmplx.Abs(1-cmplx.Sqrt(1-4*c))-1) > 1e-6 {
				t.Fatalf("%v is off the cardioid", c)
			}
		}
		if speed, _ := moved(f.At(0.99).From, f.To); (speed > 0.002) != (stop < 4) {
			t.Errorf("it passes stop %d at %g", stop, speed)
		}
	}
	deep := juliaAt(-0.8 + 0.156i)
	deep.View.Zoom = render.Zoom{}.Scaled(100)
	other := deep
	other.View.C = render.PointOf(0, 1)
	f := NewFlight(deep, other)
	f.Seconds = f.secondsAt(8)
	if top := fly(t, f, 0.2); top > 2 {
		t.Errorf("the constant changes at zoom 2^%g", top)
	}
}

func TestWhatNoCameraJoinsFades(t *testing.T) {
	home := place.Home()
	ship, _ := formula.Parse("burning-ship")
	for _, to := range []place.Location{home.Iterating(ship), home.Showing(&figure.Gallery()[0]), juliaAt(-1)} {
		if m := NewFlight(home, to).At(0.5); m.Phase != Fading || m.Mix != 0.5 || !picture.Same(m.From, home) || !picture.Same(m.To, to) {
			t.Errorf("halfway to %s it is in phase %d, with a mix of %g", to.Subject().Title(), m.Phase, m.Mix)
		}
	}
}
