//go:build linux

package e2e

import (
	"bytes"
	"cmp"
	"flag"
	"image"
	"image/draw"
	"image/jpeg"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
	"cardioid/render"
)

var pictures = flag.Bool("pictures", false, "take the pictures for the docs, into the folder CARDIOID_SCREENS")

func TestTakePictures(t *testing.T) {
	if !*pictures {
		t.Skip("run by ./dev pictures")
	}
	const width, height = 1000, 600
	home := render.Home(width, height)
	archive, err := filepath.Abs("../../docs/types.par")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []struct {
		name, arguments, keys string
		hover                 complex128 // a point of the first view
	}{
		{"explorer", "", "Escape", -0.51 + 0.57i},
		{"first-orbit", "", "Escape", -0.14 + 0.76i},
		{"first-minibrot", "", "Escape mousemove 272 300, f", -0.7 + 0.15i},
		{"export", "--re -0.7453 --im 0.1127 --zoom 900 --look gold-leaf", "Escape e, Down, Right, Right, Right, Down, Return", 2},
		{"labels", "", "Escape o l", 2},
		{"periods", "", "Escape m", -0.15 + 0.72i},
		{"inset", "", "Escape i", -0.15 + 0.72i},
		{"bifurcation", "--re -1.2 --im -0.1 --zoom 5", "Escape b", -1.05 - 0.95i},
		{"deep", "", "t" + strings.Repeat(", Next", len(format.Lessons()[0].Journey().Stops)-1), -0.72 - 0.1i},
		{"controls", "--re -0.7453 --im 0.1127 --zoom 900", "Escape u", 2},
		{"steps", "--pin 0.3,0.6", "parenright" + strings.Repeat(", parenright", 3), 1.2 - 1.38i},
		{"table", "", "shift+t, Right, Right, Right, Return, Next, Next, Next, Escape", -1.2 - 1.38i},
		{"side-by-side", "--pin -0.51,0.57", "shift+j", 0.55 + 0.1i},
		{"lessons", "", "Escape shift+t", 2},
		{"rays", "", "Escape o i ctrl+r", -0.51 + 0.57i},
		{"misiurewicz", "--re -0.77568377 --im 0.13646737 --zoom 2e4", "Escape o i mousemove 503 300, ctrl+m", 2},
		{"journey", "", "Escape ctrl+t, Down, Return, Right, Return, Next, Next", 2},
		{"newton", "--formula newton(z^3-1)", "Escape shift+f, Return", -1.35 + 0.5i},
		{"archive", archive, "Right", 2},
		{"gallery", "", "Escape g", 2},
	} {
		t.Run(p.name, func(t *testing.T) {
			d := newDesktop(t, width, height, p.arguments)
			for _, keys := range strings.Split(p.keys, ", ") {
				d.do("key " + keys)
				d.idle()
			}
			d.hover(pixelOf(home, p.hover))
			d.do("sleep 12") // for any notice to fade
			keep(t, p.name, d.settle())
		})
	}
}

func TestTakePicturesOfTheLooks(t *testing.T) {
	if !*pictures {
		t.Skip("run by ./dev pictures")
	}
	const width, height, columns = 200, 130, 6
	whole, deep := place.Home().Resized(width, height), place.Home().Resized(width, height)
	deep.View.Center, _ = render.ParsePoint("-0.743643887037158704752", "0.131825904205311970493")
	deep.View.Zoom, _ = render.ParseZoom("1e13")
	whole.Iterations, deep.Iterations = 5000, 20_000
	looks := format.Looks()
	sheet := image.NewRGBA(image.Rect(0, 0, columns*width, (len(looks)+columns-1)/columns*2*height))
	for i, look := range looks {
		for j, l := range []place.Location{whole, deep} {
			small, err := new(picture.Maker).Image(t.Context(), picture.Job{Location: l.In(look.Style), Samples: 4})
			if err != nil {
				t.Fatal(err)
			}
			draw.Draw(sheet, small.Rect.Add(image.Pt(i%columns*width, (i/columns*2+j)*height)), small, image.Point{}, draw.Src)
		}
	}
	var encoded bytes.Buffer
	if err := cmp.Or(jpeg.Encode(&encoded, sheet, &jpeg.Options{Quality: 88}), os.WriteFile(filepath.Join(os.Getenv("CARDIOID_SCREENS"), "looks.jpg"), encoded.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
}
