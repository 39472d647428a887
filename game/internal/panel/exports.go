package panel

import (
	"fmt"
	"time"

	"cardioid/game/internal/files"
	"cardioid/game/internal/stream"
	"cardioid/game/internal/widget"
	"cardioid/internal/format/typed"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/video"
	"cardioid/internal/place"
)

// Exports offers pictures, locations and videos of a place.
func Exports(l place.Location, saver files.Saver, now time.Time) *widget.Menu {
	m := &widget.Menu{Title: "Export", Width: 380, Columns: 1, CloseKeys: "E"}
	overlaid := false
	add := func(label, hint string, run func()) {
		m.Items = append(m.Items, widget.Item{Label: label, Hint: hint, Run: run})
	}
	poster := func(width, height int) {
		saver.Export(picture.Job{Location: l.Resized(width, height), Samples: stream.Samples, Overlaid: overlaid}, ".png", now)
	}
	for _, times := range []int{2, 4, 8} {
		width, height := times*l.View.Width, times*l.View.Height
		add(fmt.Sprintf("Picture at %d times the window", times), fmt.Sprintf("%d × %d", width, height), func() { poster(width, height) })
	}
	add("Picture of another size…", "", func() {
		saver.Ask("Picture size", "Width x height in pixels. It shows the window's height, and as much to each side as fits.", "7680x4320", func(text string) error {
			width, height, err := typed.Size(text)
			if err == nil {
				poster(width, height)
			}
			return err
		})
	})
	toggle := len(m.Items)
	add("Draw the overlays on pictures", "no", func() {
		overlaid = !overlaid
		m.Items[toggle].Hint = map[bool]string{false: "no", true: "yes"}[overlaid]
		saver.Modal.Show(m)
	})
	file := func(label, extension string) {
		add(label, extension, func() { saver.Export(picture.Job{Location: l, Samples: stream.Samples}, extension, now) })
	}
	file("Location", ".cardioid.toml")
	if l.Has(place.Leveled) {
		file("Drawing", ".svg")
		return m
	}
	file("Location for Kalles Fraktaler", ".kfr")
	file("Location for Fraktaler 3", ".f3.toml")
	film := video.Video{Location: l.Resized(1920, 1080), FPS: video.DefaultFPS, Speed: video.DefaultSpeed, Samples: 1}
	add("Zoom video, 1920 × 1080", ".mp4", func() { saver.ExportVideo(film, ".mp4", now) })
	add("Zoom video as numbered pictures", "a folder", func() { saver.ExportVideo(film, "", now) })
	return m
}
