package figure

import (
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func ofGallery(name string) Figure {
	gallery := Gallery()
	return gallery[slices.IndexFunc(gallery, func(f Figure) bool { return f.Name == name })]
}

func TestEachMistakeInARuleIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"F→F + F − F":                            "",
		"F=F[+F":                                 "no ] closes",
		"F=F]":                                   "no [ before it",
		"F+F":                                    "one symbol and =",
		"FF=F":                                   "one symbol and =",
		"F=X X=F":                                "semicolon",
		"F=F; f=FF":                              "has a rule already",
		"F=Fé":                                   "is no symbol",
		"F=G":                                    "draws nothing",
		"F=@0F":                                  "above 0",
		"F=" + strings.Repeat("F", maxRuleBytes): "the limit is",
	} {
		_, err := ofGallery("koch").WithRules(text)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q gives %v, want %q", text, err, want)
		}
	}
}

func TestWhatTheFieldsShowReadsBackUnchanged(t *testing.T) {
	for _, f := range Gallery() {
		again, err := f.WithRules(f.RulesText())
		for i := range f.Maps {
			again, err = f.WithMapText(i, f.MapText(i))
		}
		if original, _ := again.Original(Gallery()); err != nil || !again.Equal(f) || original.Title != f.Title {
			t.Errorf("%s: %v", f.Name, err)
		}
	}
}

func TestADraggedGripLandsUnderTheCursorAndTheFirstCornerHolds(t *testing.T) {
	random, fern, frame := rand.New(rand.NewPCG(1, 25)), ofGallery("fern"), Frame{-2.2, 0, 2.7, 10}
	for range 200 {
		index, grip := 1+random.IntN(3), Grip(random.IntN(4))
		by := complex(random.NormFloat64(), random.NormFloat64()) / 50
		dragged, err := fern.Dragged(frame, index, grip, by)
		before, after := fern.Rectangles(frame)[1+index], dragged.Rectangles(frame)[1+index]
		if err != nil || cmplx.Abs(after[grip]-before[grip]-by) > 1e-3 || grip != Moves && cmplx.Abs(after[0]-before[0]) > 1e-3 {
			t.Fatalf("grip %d of map %d, by %v, goes from %v to %v: %v", grip, index, by, before, after, err)
		}
	}
}

func FuzzEdits(f *testing.F) {
	f.Add("F=F[+F]F; X->@iq2\\9D")
	f.Add("0.5 0 0 0.5 1e3 -2 1")
	koch, fern := ofGallery("koch"), ofGallery("fern")
	f.Fuzz(func(t *testing.T, text string) {
		for _, edit := range []func(string) (Figure, error){
			koch.WithRules, koch.WithAxiom, func(text string) (Figure, error) { return fern.WithMapText(1, text) },
		} {
			edited, err := edit(text)
			if err != nil {
				continue
			}
			if _, err := edited.Sparse().Trace(t.Context(), Home(16, 16), new(ruler)); err != nil {
				t.Fatalf("%q is taken, but cannot be drawn: %v", text, err)
			}
		}
	})
}
