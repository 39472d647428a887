package app

import (
	"testing"

	"cardioid/internal/place"
)

// OpenEveryWay lends the driver to a test that must lie outside this package, since it runs the command line too.
// It returns where each way in leads from a start, and what the window then says.
func OpenEveryWay(t *testing.T, start place.Location, path, text string) (map[string]place.Location, map[string]string) {
	d := drive(t, start.View.Width, start.View.Height)
	d.set(&d.clipboard, text)
	d.set(&d.answer, path)
	places, messages := map[string]place.Location{}, map[string]string{}
	for way, open := range map[string]func(){
		"Ctrl+O": func() { d.press("Ctrl+O") },
		"a drop": func() { d.input.Dropped = path },
		"Ctrl+V": func() { d.press("Ctrl+V") },
		"Go to": func() {
			d.press("Ctrl+G", "Ctrl+V")
			d.until("the paste", func() bool { return !d.runner.Busy() })
			d.press("Enter")
		},
	} {
		d.navigator.Travel(start)
		d.notices.Clear()
		open()
		d.tick()
		d.until(way, func() bool { // the overlays of a slow place need not be waited for
			answered := d.notices.Text() != "" || !d.at().Equal(start)
			return answered && len(d.tasks.All()) == 0 || !d.runner.Busy()
		})
		places[way], messages[way] = d.at(), d.notices.Text()
		d.press("Esc")
	}
	return places, messages
}

func TestAnEmptyClipboardIsCalledEmpty(t *testing.T) {
	d := drive(t, 200, 100)
	d.press("Ctrl+V")
	d.until("the complaint", func() bool { return d.notices.Text() == "The clipboard is empty, or holds no text" })
}
