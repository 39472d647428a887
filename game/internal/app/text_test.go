package app

import (
	"path/filepath"
	"strings"
	"testing"

	"cardioid/internal/canvas"
	"cardioid/internal/figure"
	"cardioid/internal/output/picture"
)

func TestASavedPictureThatLacksAGlyphWarns(t *testing.T) {
	d := drive(t, 400, 300)
	titled := figure.Gallery()[0]
	titled.Title = "No font has \u0378"
	job := picture.Job{Location: d.at().Showing(&titled), Samples: 1, Overlaid: true}
	shot := d.shot()
	shot.Drawing = []canvas.Item{{Text: titled.Title, Font: canvas.Font{Size: 12}}}
	for name, save := range map[string]func(){
		"screenshot": func() { d.saver.Screenshot(shot) },
		"save-as":    func() { d.saver.SaveAs(shot) },
		"export":     func() { d.saver.Export(job, ".png", d.input.Now) },
	} {
		d.notices.Clear()
		d.set(&d.answer, filepath.Join(d.folder, name))
		save()
		d.until(name, func() bool { return strings.HasPrefix(d.notices.Text(), "Saved") })
		if text := d.notices.Text(); !strings.Contains(text, "but the text has boxes in place of U+0378") {
			t.Errorf("%s says %q", name, text)
		}
	}
}
