package conformance

import (
	"cmp"
	"image"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"cardioid/internal/dynamics"
	"cardioid/internal/engine/kind"
	"cardioid/internal/engine/reference"
	"cardioid/internal/number/wide"
	"cardioid/render"
)

// scene is a view, with the true orbits of some of its pixels.
type scene struct {
	t      *testing.T
	name   string
	view   render.View
	limit  int64
	orbits map[image.Point]*orbit
}

// tally counts the pixels that were held to the twin, so that a test can show that it saw each kind.
type tally struct{ escaped, black int }

// conform takes a view through every feature, and holds so many of its pixels to the twin in each.
func conform(t *testing.T, name string, v render.View, limit int64, pixels int) (seen tally) {
	t.Helper()
	s := &scene{t: t, name: name, view: v, limit: limit, orbits: map[image.Point]*orbit{}}
	given := s.render(new(render.Renderer), render.Options{Iterations: limit})
	for _, p := range choose(given, pixels) {
		o := iterate(v, float64(p.X)+0.5, float64(p.Y)+0.5, limit+stepsToWidest)
		if !o.steady() {
			continue
		}
		s.orbits[p] = o
		if n := o.count(v.Formula.Bailout()); n < 0 || n > limit {
			seen.black++
		} else {
			seen.escaped++
		}
	}
	s.hold("a given limit", given, render.Options{})
	s.feature("counts alone", render.Options{CountsOnly: true, Threads: 1})
	s.feature("distances", render.Options{Distances: true})
	s.feature("a texture", render.Options{Texture: render.Texture{Kind: render.StripeAverage, Stripes: 5}})
	if v.Formula.Typed() {
		s.feature("attractors", render.Options{Attractors: true, Distances: true})
	}
	s.feature("a wide bailout", render.Options{Bailout: widestOf(v.Formula), Distances: true, Texture: trap()})
	if !v.Formula.Typed() && (!v.Julia || cmplx.Abs(v.C.Float()) <= 2) {
		s.feature("a bailout of 2", render.Options{Bailout: 2})
	}
	s.amongMany()
	s.moduli()
	s.raisedLimit()
	s.automaticLimit()
	s.reusedReference()
	s.cachedReference()
	return seen
}

// conformAtNucleus checks that the pixels beside a nucleus, and beside 0 in its Julia set, are shown to be interior.
func conformAtNucleus(t *testing.T, name string, minibrot render.View, period int64) {
	t.Helper()
	const closer = 10 // doublings
	minibrot.Zoom = minibrot.Zoom.Scaled(closer)
	power := float64(minibrot.Formula.Steps()[0].Power)
	for _, v := range []render.View{minibrot, juliaOf(minibrot, minibrot.Zoom.Log2()/power+closer)} {
		v.Width, v.Height = 2, 2
		s := scene{t: t, name: name, view: v}
		if f := s.render(new(render.Renderer), render.Options{Iterations: 1e6 * period}); f.Outcome(0) != render.InCycle {
			t.Errorf("%s (Julia: %t): the outcome at the nucleus is %d", name, v.Julia, f.Outcome(0))
		}
	}
}

// stepsToWidest is more than any orbit takes from the usual bailout to the widest.
const stepsToWidest = 5

func trap() render.Texture { return render.Texture{Kind: render.PointTrap, Size: 0.5} }

// choose returns some pixels. A third are black if so many are, since false black is the worst fault.
func choose(f *render.Frame, count int) (pixels []image.Point) {
	random := rand.New(rand.NewPCG(uint64(f.Limit), uint64(f.Counts[0])))
	order := random.Perm(len(f.Counts))
	take := func(black bool, upTo int) {
		for _, i := range order {
			p := image.Pt(i%f.Rect.Dx(), i/f.Rect.Dx())
			if len(pixels) < upTo && f.Counts[i] < 0 == black && !slices.Contains(pixels, p) {
				pixels = append(pixels, p)
			}
		}
	}
	take(true, count/3)
	take(false, count)
	take(true, count)
	return pixels
}

func (s *scene) render(r *render.Renderer, o render.Options) *render.Frame {
	s.t.Helper()
	f, err := r.Render(s.t.Context(), s.view, o)
	if err != nil {
		s.t.Fatalf("%s: %v", s.name, err)
	}
	return f
}

func (s *scene) feature(name string, o render.Options) {
	s.t.Helper()
	o.Iterations = s.limit
	s.hold(name, s.render(new(render.Renderer), o), o)
}

// amongMany renders the same pixels as part of a large view. Only there is a tile worth a series, or a batch worth coasting.
func (s *scene) amongMany() {
	s.t.Helper()
	const times, around = 21, 16
	large := s.view
	large.Width, large.Height = 448+s.view.Width%2, times*s.view.Height // the same grid, with its middle inside a tile
	large.Zoom = large.Zoom.Scaled(-math.Log2(times))
	middle := image.Pt(large.Width/2, large.Height/2)
	for _, o := range []render.Options{{}, {Distances: true}, {Texture: trap()}} {
		o.Iterations = s.limit
		o.Region = image.Rectangle{middle, middle}.Inset(-around)
		f, err := new(render.Renderer).Render(s.t.Context(), large, o)
		if err != nil {
			s.t.Fatalf("%s: %v", s.name, err)
		}
		f.Rect = f.Rect.Sub(middle).Add(image.Pt(s.view.Width/2, s.view.Height/2))
		s.hold("a large view", f, o)
	}
}

// hold compares all that a frame has for each chosen pixel.
func (s *scene) hold(feature string, f *render.Frame, o render.Options) {
	s.t.Helper()
	bailout := cmp.Or(o.Bailout, s.view.Formula.Bailout())
	for p, twin := range s.orbits {
		fail := func(what string, got, want complex128) {
			s.t.Helper()
			s.t.Errorf("%s, with %s: the %s of pixel %v is %v, want %v", s.name, feature, what, p, got, want)
		}
		i, n := f.Index(p.X, p.Y), twin.count(bailout)
		if n >= 0 && f.Outcome(i) == render.InCycle {
			fail("count, which was shown to be none,", -1, complex(float64(n), 0))
		}
		if f.Attractors != nil {
			// One that the twin finds within half the limit must be found, and one that is found must be where the twin is going.
			got, early := f.Attractors[i], twin.attractor(min(f.Limit, s.limit)/2)
			if want := cmp.Or(early, twin.attractor(s.limit)); want != nil && !(cmplx.Abs(got-*want) < 1e-5) && (early != nil || !cmplx.IsNaN(got)) {
				fail("attractor", got, *want)
			}
		}
		if n > f.Limit {
			n = -1
		}
		beyondTwin := n < 0 && f.Counts[i] > s.limit
		if f.Counts[i] != n && !beyondTwin && s.isStable(p, bailout) {
			fail("count", complex(float64(f.Counts[i]), 0), complex(float64(n), 0))
		}
		const overflowing = 320 // as a level; the engine then makes do with the point before
		if n < 0 || f.Counts[i] != n || f.Fractions == nil || twin.points[n].Log2() > overflowing {
			continue
		}
		// A pixel may be out of place by a ten-thousandth of its width, which shows where it is that near the set.
		distance := twin.distance(n)
		slack := 0.005 + 1e-4/cmplx.Abs(distance)
		if got, want := float64(f.Fractions[i]), twin.fraction(n, bailout); !(math.Abs(got-want) < slack) {
			fail("fraction", complex(got, 0), complex(want, 0))
		}
		if o.Distances && cmplx.Abs(distance) < 1e29 {
			if got := complex128(f.Distances[i]); !(cmplx.Abs(got/distance-1) < 4*slack) {
				fail("distance", got, distance)
			}
		}
		if f.Textures != nil && !s.view.Formula.HasPrev() {
			if got, want := float64(f.Textures[i]), twin.texture(n, bailout, o.Texture); !(math.Abs(got-want) < 0.01+1e-3/cmplx.Abs(distance)) {
				fail("texture", complex(got, 0), complex(want, 0))
			}
		}
	}
}

// isStable reports whether a pixel's true count is the same a thousandth of a pixel away.
func (s *scene) isStable(p image.Point, bailout float64) bool {
	for _, step := range []complex128{1e-3, -1e-3, 1e-3i, -1e-3i} {
		beside := iterate(s.view, float64(p.X)+0.5+real(step), float64(p.Y)+0.5+imag(step), s.limit+stepsToWidest)
		if beside.count(bailout) != s.orbits[p].count(bailout) {
			return false
		}
	}
	return true
}

func (s *scene) moduli() {
	s.t.Helper()
	steps := int(min(s.limit/2, render.MaxModulusAfter))
	f := s.render(new(render.Renderer), render.Options{Iterations: 1, ModulusAfter: steps})
	for p, twin := range s.orbits {
		got, want := float64(f.Moduli[f.Index(p.X, p.Y)]), math.Exp2(twin.points[min(steps, len(twin.points)-1)].Log2())
		if want < 2 && !(math.Abs(got-want) < 0.01) || want > 1e3 && got < 1e3 && !s.view.Formula.Typed() {
			s.t.Errorf("%s: the modulus of pixel %v is %g, want %g", s.name, p, got, want)
		}
	}
}

// raisedLimit pauses pixels at many depths, the first of them where the reference is cut.
func (s *scene) raisedLimit() {
	s.t.Helper()
	var r render.Renderer
	var f *render.Frame
	for _, share := range []int64{50, 16, 7, 3, 2, 1} {
		f = s.render(&r, render.Options{Iterations: max(1, s.limit/share), Previous: f, Resumable: true})
		s.hold("a raised limit", f, render.Options{})
	}
}

// automaticLimit takes as many stages as reach past the scene's own limit, since the twin knows no more.
func (s *scene) automaticLimit() {
	s.t.Helper()
	var r render.Renderer
	var verdict render.Verdict
	search := r.Search(s.view, render.Options{})
	for reached := int64(1 << 10); (verdict.Limit == 0 || reached < 4*s.limit) && !verdict.Final; reached *= 4 {
		var err error
		if verdict, err = search.Step(s.t.Context()); err != nil {
			s.t.Fatalf("%s: %v", s.name, err)
		}
	}
	s.hold("an automatic limit", s.render(&r, render.Options{Iterations: min(verdict.Limit, 4*s.limit)}), render.Options{})
	for p, twin := range s.orbits {
		if n := twin.count(s.view.Formula.Bailout()); n > verdict.Limit && verdict.Undecided == 0 {
			s.t.Errorf("%s: the automatic limit %d leaves nothing open, but pixel %v escapes at %d", s.name, verdict.Limit, p, n)
		}
	}
}

func (s *scene) reusedReference() {
	s.t.Helper()
	var r render.Renderer
	wider := s.view.Zoomed(-1, 3, 5)
	if err := r.Prepare(s.t.Context(), wider, render.Options{Iterations: s.limit/3 + 1, Focus: [2]float64{-2, 1}}); err != nil {
		s.t.Fatalf("%s: %v", s.name, err)
	}
	s.hold("a reused reference", s.render(&r, render.Options{Iterations: s.limit}), render.Options{})
}

// cachedReference leaves the first part of each orbit on the disk, where only slow ones would be left otherwise.
func (s *scene) cachedReference() {
	s.t.Helper()
	v, folder := s.view, s.t.TempDir()
	pixel := wide.Complex(dynamics.PixelOf(v)).Mul(wide.Exp2(-math.Abs(v.Stretch)))
	request := reference.Covering(kind.Of(v.Formula), dynamics.ExactOf(v.Center), pixel, v.Width, v.Height, s.limit/20+1)
	request.Disk = reference.Disk{Folder: folder, Room: 1 << 30}
	if v.Julia || v.Formula.Typed() || !request.Needed(1) {
		return
	}
	if _, err := new(reference.Cache).Get(s.t.Context(), request); err != nil {
		s.t.Fatalf("%s: %v", s.name, err)
	}
	entries, _ := filepath.Glob(filepath.Join(folder, "*"))
	old := time.Now().Add(-time.Hour)
	for _, entry := range entries {
		if err := os.Chtimes(entry, old, old); err != nil {
			s.t.Fatal(err)
		}
	}
	r := render.Renderer{CacheFolder: folder}
	s.hold("a cached reference", s.render(&r, render.Options{Iterations: s.limit}), render.Options{})
	if len(entries) != len(v.Formula.Steps()) {
		s.t.Errorf("%s: %d orbits were kept", s.name, len(entries))
	}
	for _, entry := range entries { // an entry that is taken is marked as used
		if info, err := os.Stat(entry); r.ReferenceSteps() > 0 && (err != nil || info.ModTime().Before(old.Add(time.Minute))) {
			s.t.Errorf("%s: a kept orbit was not taken", s.name)
		}
	}
}
