package render

import (
	"image"
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

// A single row has too few pixels for a series, so rows are the twin of whole tiles.
func TestSeriesChangeOnlyChaoticPixels(t *testing.T) {
	const width, height = 384, 256 // the least with whole tiles
	spiral := viewAt(t, "-1.759817130804847813610825", "-0.012593310799749865383747", "1e14", width, height)
	turned, cubic := spiral, viewAt(t, "0.34062501931660664019439424", "1.27122987841870623913561299", "1e22", width, height)
	turned.Rotation, turned.Mirrored = 33, true
	cubic.Formula = mustFormula(t, "mandelbrot^3")
	minibrot := tipMinibrot(40)
	minibrot.Width, minibrot.Height = width, height
	for name, v := range map[string]View{
		"spirals": spiral, "turned": turned, "a cubic": cubic, "a minibrot": minibrot,
		"past float64": viewAt(t, "0", "1", "1e400", width, height),
		"a Julia set":  juliaOf(viewAt(t, "-1", "1", "1e30", width, height), "0", "1"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var renderer Renderer
			for _, o := range []Options{{}, {Distances: true}, {Texture: Texture{Kind: StripeAverage, Stripes: 5}}} {
				o.Iterations = 3000
				whole, err := renderer.Render(t.Context(), v, o)
				if err != nil {
					t.Fatal(err)
				}
				if slices.Max(whole.Counts) < slices.Min(whole.Counts)+5 {
					t.Fatal("the view has no detail")
				}
				differing, seen := 0, 0
				for y := 3; y < height; y += 17 {
					o.Region = image.Rect(0, y, width, y+1)
					row, err := renderer.Render(t.Context(), v, o)
					if err != nil {
						t.Fatal(err)
					}
					differing += countDiffering(row, whole)
					seen += width
				}
				if differing > seen/200 {
					t.Errorf("%d of %d pixels differ, with distances %t and the texture %v", differing, seen, o.Distances, o.Texture)
				}
			}
		})
	}
}

func countDiffering(row, whole *Frame) (differing int) {
	for x, count := range row.Counts {
		i := whole.Index(x, row.Rect.Min.Y)
		miss := math.Abs(float64(count - whole.Counts[i]))
		if count >= 0 {
			miss += math.Abs(float64(row.Fractions[x] - whole.Fractions[i]))
		}
		if count >= 0 && row.Distances != nil {
			miss += cmplx.Abs(complex128(row.Distances[x]/whole.Distances[i] - 1))
		}
		if count >= 0 && row.Textures != nil {
			miss += math.Abs(float64(row.Textures[x] - whole.Textures[i]))
		}
		if !(miss < 0.01) {
			differing++
		}
	}
	return differing
}

// A real orbit stays real, so no point of the needle escapes. The least imaginary part would end that.
func TestTheNeedleStaysInsideAtDepth(t *testing.T) {
	v := viewAt(t, "-1.9", "0", "1e20", 385, 257)
	f := mustRender(t, v, Options{Iterations: 2000})
	for x := range v.Width {
		on, beside := f.Counts[f.Index(x, 128)], f.Counts[f.Index(x, 127)]
		if on >= 0 || beside < 0 {
			t.Fatalf("in column %d the needle has the count %d, and the pixel above it %d", x, on, beside)
		}
	}
}

// A tile that is reported as finished leaves no stragglers.
func TestStragglersGetTheSameCounts(t *testing.T) {
	v := viewAt(t, "0.2925", "0.0149", "400", 384, 256)
	together := mustRender(t, v, Options{Iterations: 30_000})
	apart := mustRender(t, v, Options{Iterations: 30_000, OnTile: func(*Frame, image.Rectangle) {}})
	if !slices.Equal(together.Counts, apart.Counts) || slices.Max(apart.Counts) < 10_000 {
		t.Errorf("the counts differ, or none is slow; the highest is %d", slices.Max(apart.Counts))
	}
	for i, count := range together.Counts {
		if count >= 0 && together.Fractions[i] != apart.Fractions[i] {
			t.Fatalf("sample %d has another fraction", i)
		}
	}
}

func TestOnlyTakesEachWantedSample(t *testing.T) {
	v := Home(400, 300)
	o := Options{Iterations: 100, Region: image.Rect(37, 61, 390, 200)}
	whole := mustRender(t, v, o)
	o.Only = make([]bool, len(whole.Counts))
	for _, p := range []image.Point{{37, 61}, {63, 63}, {64, 64}, {128, 127}, {191, 128}, {192, 128}, {389, 199}} {
		o.Only[whole.Index(p.X, p.Y)] = true
	}
	some := mustRender(t, v, o)
	for i, wanted := range o.Only {
		if wanted && some.Counts[i] != whole.Counts[i] {
			t.Errorf("sample %d has the count %d, want %d", i, some.Counts[i], whole.Counts[i])
		}
	}
}

// In a stretched view, a series must keep to the shorter side of a pixel.
func TestExactInALargeStretchedView(t *testing.T) {
	v := viewAt(t, "-1.9", "0", "1e24", 384, 256)
	v.Stretch = MaxStretch
	holdToDirect(t, v, Options{Iterations: 2000}, 300)
}

func TestFocusChangesNoOutcome(t *testing.T) {
	v := viewAt(t, "0.275", "0.007", "400", 512, 384)
	middle, corner := mustRender(t, v, Options{Iterations: 20_000}), mustRender(t, v, Options{Iterations: 20_000, Focus: [2]float64{200, 150}})
	if !slices.Equal(middle.Fractions, corner.Fractions) {
		t.Error("the fractions differ")
	}
}
