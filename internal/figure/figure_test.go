package figure

import (
	"bytes"
	"encoding/xml"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"
	"time"

	"cardioid/palette"
	"cardioid/render"
)

type recorder struct {
	lines [][2]complex128
	fills int
}

func (r *recorder) Line(a, b complex128, _ float64)  { r.lines = append(r.lines, [2]complex128{a, b}) }
func (r *recorder) Fill([]complex128, float64)       { r.fills++ }
func (r *recorder) Dot(complex128, float64, float64) {}

func named(name string, depth int) Figure {
	all := Gallery()
	f := all[slices.IndexFunc(all, func(f Figure) bool { return f.Name == name })]
	if depth >= 0 {
		f.Depth = depth
	}
	return f
}

func record(t *testing.T, f Figure, v render.View) (*recorder, Facts) {
	t.Helper()
	r := new(recorder)
	facts, err := f.Trace(t.Context(), v, r)
	if err != nil {
		t.Fatal(err)
	}
	return r, facts
}

func koch(a, b complex128, depth int) [][2]complex128 {
	if depth == 0 {
		return [][2]complex128{{a, b}}
	}
	third := (b - a) / 3
	peak := a + third + third*cmplx.Rect(1, -math.Pi/3) // up, on a screen
	return slices.Concat(koch(a, a+third, depth-1), koch(a+third, peak, depth-1), koch(peak, b-third, depth-1), koch(b-third, b, depth-1))
}

func TestCountsAndLengths(t *testing.T) {
	v := Home(12000, 8000)
	for d := range 8 {
		tree, _ := record(t, named("tree", d), v)
		if want := 1<<(d+1) - 1; len(tree.lines) != want {
			t.Errorf("depth %d: %d branches, want %d", d, len(tree.lines), want)
		}
		if d > 0 {
			trunk, branch := tree.lines[0][1]-tree.lines[0][0], tree.lines[1][1]-tree.lines[1][0]
			if cmplx.Abs(branch/trunk-cmplx.Rect(0.592, -math.Pi/4)) > 1e-9 {
				t.Errorf("a branch is %v times the trunk", branch/trunk)
			}
		}
		if triangles, _ := record(t, named("sierpinski", d), v); triangles.fills != int(math.Pow(3, float64(d))) {
			t.Errorf("depth %d: %d triangles", d, triangles.fills)
		}
		curve, _ := record(t, named("koch", d), v)
		if len(curve.lines) != 1<<(2*d) {
			t.Fatalf("depth %d: %d segments", d, len(curve.lines))
		}
		from, to, length := curve.lines[0][0], curve.lines[len(curve.lines)-1][1], 0.0
		for i, want := range koch(from, to, d) {
			if got := curve.lines[i]; cmplx.Abs(got[0]-want[0])+cmplx.Abs(got[1]-want[1]) > 1e-6 {
				t.Fatalf("depth %d: segment %d is %v, want %v", d, i, got, want)
			}
			length += cmplx.Abs((curve.lines[i][1] - curve.lines[i][0]) / (to - from))
		}
		if math.Abs(length-math.Pow(4.0/3, float64(d))) > 1e-9 {
			t.Errorf("depth %d: length %g", d, length)
		}
	}
}

func TestDimensions(t *testing.T) {
	for name, want := range map[string]float64{
		"koch": math.Log(4) / math.Log(3), "sierpinski": math.Log2(3), "chaos-game": math.Log2(3),
		"tree": math.Ln2 / -math.Log(0.592), "dragon": 2, "hilbert": 2, "fern": 0,
	} {
		if _, facts := record(t, named(name, 2), Home(300, 200)); math.Abs(facts.Dimension-want) > 1e-3 {
			t.Errorf("%s has dimension %g, want %g", name, facts.Dimension, want)
		}
	}
	if _, facts := record(t, named("koch", 1), Home(300, 200)); facts.Rewritten != "F,  F+F--F+F" {
		t.Errorf("got %q", facts.Rewritten)
	}
}

func TestRandomFigures(t *testing.T) {
	game, _ := newSystem(named("chaos-game", -1), Home(100, 100))
	for _, z := range game.points {
		// In the triangle's own axes, a point is in a hole if its two coordinates share a binary digit.
		b := imag(z) / math.Sin(math.Pi/3)
		if a := real(z) - b/2; int(a*1024)&int(b*1024) != 0 {
			t.Fatalf("%v is in a hole", z)
		}
	}
	fern, _ := newSystem(named("fern", -1), Home(100, 100))
	low, high := complex(-2.1820, 0), complex(2.6558, 9.9984)
	if b := fern.bounds; cmplx.Abs(b.low-low) > 0.05 || cmplx.Abs(b.high-high) > 0.05 || real(b.low) < real(low) || imag(b.low) < 0 || real(b.high) > real(high) || imag(b.high) > imag(high) {
		t.Errorf("the fern spans %v", b)
	}
	if a, b := paint(t, fern.Figure, Home(90, 60)), paint(t, fern.Figure, Home(90, 60)); !bytes.Equal(a.Image.Pix, b.Image.Pix) {
		t.Error("the fern does not repeat")
	}
}

func paint(t testing.TB, f Figure, v render.View) *Raster {
	r, _ := NewRaster(v, palette.Default().Gradient, nil)
	if _, err := f.Trace(t.Context(), v, r); err != nil {
		t.Fatal(err)
	}
	return r
}

func inked(r *Raster) (points [][2]float64) {
	for i := 0; i < len(r.Image.Pix); i += 4 {
		if r.Image.Pix[i+1] > 70 {
			points = append(points, [2]float64{float64(i/4%r.Image.Rect.Dx()) + 0.5, float64(i/4/r.Image.Rect.Dx()) + 0.5})
		}
	}
	return points
}

// dive zooms in a million times, toward ink at each step as a person would.
func dive(t testing.TB, f Figure, v render.View) render.View {
	for range 10 {
		ink := inked(paint(t, f, v))
		if len(ink) < v.Height/2 {
			t.Fatalf("%s has only %d pixels at zoom %s", f.Name, len(ink), v.Zoom)
		}
		// The densest spot of the middle half is where the finest pieces are.
		best, most := ink[0], 0
		for i := 0; i < len(ink); i += len(ink)/60 + 1 {
			near := 0
			for _, q := range ink {
				if math.Abs(q[0]-ink[i][0])+math.Abs(q[1]-ink[i][1]) < float64(v.Height)/40 {
					near++
				}
			}
			if near > most {
				best, most = ink[i], near
			}
		}
		v.Center, v.Zoom = v.At(best[0], best[1]), v.Zoom.Scaled(2)
	}
	return v
}

func TestZoomBringsOutMore(t *testing.T) {
	for _, f := range Gallery() {
		if f.Random() {
			f.Depth = 17
		}
		v := dive(t, f, Home(240, 160))
		if _, facts := record(t, f, v); facts.Depth <= f.Depth && !f.Random() || facts.Bounded {
			t.Errorf("%s: depth %d at zoom %s", f.Name, facts.Depth, v.Zoom)
		}
	}
	v := render.View{Zoom: render.Zoom{}.Scaled(40), Center: render.Point{}, Width: 9, Height: 9}
	if _, err := named("koch", 1).Trace(t.Context(), v, new(recorder)); !errors.Is(err, ErrTooDeep) {
		t.Errorf("past the end of precision: %v", err)
	}
}

func TestRunawayDepth(t *testing.T) {
	if r, facts := record(t, named("koch", maxDepth), Home(600, 400)); len(r.lines) > 100_000 || facts.Pieces < 1e120 {
		t.Errorf("%d segments were drawn of %g", len(r.lines), facts.Pieces)
	}
	if named("koch", maxDepth+1).Validate() == nil || named("fern", 40).Validate() == nil {
		t.Error("a depth past the limit was accepted")
	}
}

func TestAThicketIsDrawnWholeAtACoarserGrain(t *testing.T) {
	bush := Figure{Name: "thicket", Divisions: 16, Axiom: "F", Rules: []string{"F=FF-[-F+F+F]+[+F-F-F]"}}
	reach := func(depth int) (right float64, bounded bool) {
		bush.Depth = depth
		r, facts := record(t, bush, Home(600, 400))
		for _, line := range r.lines {
			right = max(right, real(line[1]))
		}
		return right, facts.Bounded
	}
	shallow, shallowIsBounded := reach(5)
	deep, deepIsBounded := reach(11)
	if shallowIsBounded || !deepIsBounded || math.Abs(deep-shallow) > 40 {
		t.Errorf("depth 5 reaches %g (bounded: %v), and depth 11 reaches %g (bounded: %v)", shallow, shallowIsBounded, deep, deepIsBounded)
	}
}

func TestSVGKeepsANameAsText(t *testing.T) {
	f := named("sierpinski", 2)
	f.Name = `</title><script>&"`
	var out bytes.Buffer
	var parsed struct {
		Title string     `xml:"title"`
		Paths []struct{} `xml:"path"`
	}
	_, err := f.WriteSVG(t.Context(), &out, Home(100, 100), palette.Default().Gradient)
	if err = errors.Join(err, xml.Unmarshal(out.Bytes(), &parsed)); err != nil || parsed.Title != f.Name || len(parsed.Paths) != 9 {
		t.Errorf("got %+v, %v", parsed, err)
	}
}

// BenchmarkZoomed gives the cost of each figure zoomed a million times, over that of its first view.
func BenchmarkZoomed(b *testing.B) {
	for _, f := range Gallery() {
		b.Run(f.Name, func(b *testing.B) {
			views := [2]render.View{Home(1280, 720), dive(b, f, Home(1280, 720))}
			var spent [2]time.Duration
			for b.Loop() {
				for i := range 10 {
					start := time.Now()
					paint(b, f, views[i%2])
					spent[i%2] += time.Since(start)
				}
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "zoomed/first")
		})
	}
}
