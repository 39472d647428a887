package app

import (
	"context"
	"fmt"
	"image"

	"cardioid/game/internal/stream"
	"cardioid/internal/dialog"
	"cardioid/internal/export"
	"cardioid/internal/picture"
	"cardioid/internal/typed"
	"cardioid/internal/video"
)

func (a *App) showExports() {
	m := &menu{title: "Export", width: 380, columns: 1, closeKeys: "E"}
	overlaid := false
	add := func(label, hint string, run func()) {
		m.items = append(m.items, item{label: label, hint: hint, run: run})
	}
	for _, times := range []int{2, 4, 8} {
		size := image.Pt(a.at.View.Width, a.at.View.Height).Mul(times)
		add(fmt.Sprintf("Picture at %d times the window", times), fmt.Sprintf("%d × %d", size.X, size.Y), func() { a.export(".png", size, overlaid) })
	}
	add("Picture of another size…", "", func() {
		a.ask("Picture size", "Width x height in pixels. It shows the window's height, and as much to each side as fits.", "7680x4320", func(text string) error {
			width, height, err := typed.Size(text)
			if err == nil {
				a.export(".png", image.Pt(width, height), overlaid)
			}
			return err
		})
	})
	toggle := len(m.items)
	add("Draw the overlays on pictures", "no", func() {
		overlaid = !overlaid
		a.panel, m.items[toggle].hint = m, map[bool]string{false: "no", true: "yes"}[overlaid]
	})
	file := func(label, extension string) {
		add(label, extension, func() { a.export(extension, image.Pt(a.at.View.Width, a.at.View.Height), false) })
	}
	if file("Location", ".cardioid.toml"); a.at.Figure != nil {
		file("Drawing", ".svg")
	} else {
		file("Location for Kalles Fraktaler", ".kfr")
		file("Location for Fraktaler 3", ".f3.toml")
		add("Zoom video, 1920 × 1080", ".mp4", func() { a.exportVideo(".mp4") })
		add("Zoom video as numbered pictures", "a folder", func() { a.exportVideo("") })
	}
	a.panel = m
}

func (a *App) export(extension string, size image.Point, overlaid bool) {
	job, studio := picture.Job{Location: a.resolved(), Samples: stream.Samples, Overlaid: overlaid}, a.studio()
	job.View.Width, job.View.Height = size.X, size.Y
	a.askPath(dialog.Request{Title: "Export", Folder: a.picturesFolder(), Name: a.newName(extension)}, func(path string) {
		a.saveInBackground("Exporting", func(ctx context.Context, progress func(float64)) (string, error) {
			path, err := withExtension(path, extension, export.Knows(path))
			if job.Progress = progress; err == nil {
				err = export.Save(ctx, path, studio, job)
			}
			return path, err
		})
	})
}

func (a *App) exportVideo(extension string) {
	v, studio := video.Video{Location: a.resolved(), FPS: video.DefaultFPS, Speed: video.DefaultSpeed, Samples: 1}, a.studio()
	v.View.Width, v.View.Height = 1920, 1080
	a.askPath(dialog.Request{Title: "Export a video", Folder: a.picturesFolder(), Name: a.newName(extension)}, func(path string) {
		a.saveInBackground("Making the video", func(ctx context.Context, progress func(float64)) (string, error) {
			path, err := withExtension(path, extension, extension == "" || hasExtension(path, extension))
			if err == nil {
				err = v.Save(ctx, studio, path, nil, progress)
			}
			return path, err
		})
	})
}
