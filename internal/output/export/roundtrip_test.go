package export

import (
	"bytes"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"cardioid/internal/explain"
	"cardioid/internal/figure"
	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/palette"
	"cardioid/render"
)

func mustRead(t *testing.T, text string) format.Entry {
	t.Helper()
	d, err := format.Read(strings.NewReader(text), "")
	if err != nil {
		t.Fatal(err)
	}
	e, err := d.Pick("")
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestRoundTrips(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 9))
	l := place.Home()
	for i := range 120 {
		l.View = l.View.Zoomed(60*random.Float64(), 1280*random.Float64(), 720*random.Float64())
		l.View.Rotation, l.View.Mirrored = 720*random.Float64()-360, i%2 == 0
		l.Iterations, l.Automatic = 1+random.Int64N(render.MaxIterations), false
		l.Style.Offset, l.Style.Density, l.Style.Gradient = random.Float64(), math.Exp(random.NormFloat64()), palette.Gradients()[i%7]
		kalles, _ := format.Writer("a.kfr")(l)
		fraktaler, _ := format.Writer("a.f3.toml")(l)
		for _, text := range []string{kalles, fraktaler} {
			if e := mustRead(t, text); !e.View.Equal(l.View) || e.Iterations != l.Iterations {
				t.Fatalf("%s\nreads as\n%s", text, format.Text(e.Location))
			}
		}
		own := l
		own.Name, own.Overlays, own.Pins = "a'''\n\"] = \\ \x00 é", someOverlays(i), place.LonePin(l.View.Center)
		own.View.Julia, own.View.C = i%3 == 0, l.View.At(1, 2)
		if i%4 == 0 {
			own.Figure, own.Style.Gradient.Colors = &figure.Gallery()[i%9], own.Style.Gradient.Colors[:5]
		}
		var png, jpeg bytes.Buffer
		_ = EncodePNG(&png, image.NewRGBA(image.Rect(0, 0, 2, 2)), format.Text(own))
		_ = EncodeJPEG(&jpeg, image.NewRGBA(image.Rect(0, 0, 2, 2)), format.Text(own))
		for _, text := range []string{format.Text(own), png.String(), jpeg.String()} {
			if e := mustRead(t, text); !picture.Same(e.Location, own) || e.Name != "the pasted text" || e.Location.Name != own.Name || e.Overlays != own.Overlays || !e.Pin().Equal(*own.Pin()) {
				t.Fatalf("%s\nreads as\n%s", format.Text(own), format.Text(e.Location))
			}
		}
	}
}

// someOverlays returns those of the bits of a number.
func someOverlays(bits int) (set place.Overlays) {
	for i, name := range explain.Names() {
		set = set.With(name, bits>>i&1 == 1)
	}
	return set
}
