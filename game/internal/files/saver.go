package files

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"cardioid/game/internal/work"
	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/output/export"
	"cardioid/internal/output/handout"
	"cardioid/internal/output/picture"
	"cardioid/internal/output/video"
	"cardioid/internal/system/safefile"
)

// Saver writes pictures, locations and videos in the background.
type Saver struct {
	*Desk
	Tasks    *work.Tasks
	NewMaker func() *picture.Maker
}

// outcome is where a file went, and what it could not carry.
type outcome struct {
	path     string
	warnings []string
}

type saving func(ctx context.Context, maker *picture.Maker, progress func(float64)) (outcome, error)

// start saves as a task, and tells how that went.
func (s Saver) start(name string, save saving) {
	task := s.Tasks.Start(name, func(ctx context.Context, progress func(float64)) (func(), error) {
		file, err := save(ctx, s.NewMaker(), progress)
		return func() {
			s.Notices.Say("Saved " + file.path)
			s.Notices.Warn("Saved "+file.path, file.warnings)
		}, err
	})
	if task != nil {
		task.Saves = true
	}
}

// Screenshot writes a shot to a new file in the pictures folder.
func (s Saver) Screenshot(shot Shot) {
	save := func(ctx context.Context, maker *picture.Maker, progress func(float64)) (outcome, error) {
		if err := os.MkdirAll(s.Folder, 0o777); err != nil {
			return outcome{}, safefile.Explain("create", s.Folder, err)
		}
		name := filepath.Join(s.Folder, newName(shot.Taken, ".png"))
		path, err := safefile.WriteNew(name, func(w io.Writer) error { return shot.encode(ctx, w, name, maker, progress) })
		return outcome{path, shot.warnings()}, err
	}
	s.start("Saving a screenshot", save)
}

// SaveAs asks where to write a shot, in any format.
func (s Saver) SaveAs(shot Shot) {
	s.askPath("Save the picture", newName(shot.Taken, ".png"), func(path string) {
		s.start("Saving", func(ctx context.Context, maker *picture.Maker, progress func(float64)) (outcome, error) {
			path, err := withExtension(path, ".png", export.Knows(path))
			switch {
			case err != nil:
				return outcome{}, err
			case hasExtension(path, ".png", ".jpg", ".jpeg"):
				err := safefile.Write(path, func(w io.Writer) error { return shot.encode(ctx, w, path, maker, progress) })
				return outcome{path, shot.warnings()}, err
			}
			return saveJob(ctx, path, maker, picture.Job{Location: shot.Location, Samples: 1, Progress: progress})
		})
	})
}

// Export asks where to write a job.
func (s Saver) Export(job picture.Job, extension string, now time.Time) {
	const task = "Exporting"
	begunIn := s.unlessRunning(task, func(folder string) string { return export.BegunIn(folder, extension, job) })
	s.askPathToResume("Export", newName(now, extension), begunIn, func(path string) {
		s.start(task, func(ctx context.Context, maker *picture.Maker, progress func(float64)) (outcome, error) {
			path, err := withExtension(path, extension, export.Knows(path))
			if err != nil {
				return outcome{}, err
			}
			job.Progress = progress
			return saveJob(ctx, path, maker, job)
		})
	})
}

// unlessRunning returns nil in place of a search for unfinished work, if that work may be a task's that is still under way.
func (s Saver) unlessRunning(task string, begunIn func(folder string) string) func(folder string) string {
	if slices.ContainsFunc(s.Tasks.All(), func(t *work.Task) bool { return t.Name == task }) {
		return nil
	}
	return begunIn
}

func saveJob(ctx context.Context, path string, maker *picture.Maker, job picture.Job) (outcome, error) {
	var ofText []string
	job.OnWarnings = func(warnings []string) { ofText = warnings }
	err := export.Save(ctx, path, maker, job)
	return outcome{path, append(export.Warnings(path, job.Location), ofText...)}, err
}

// ExportVideo asks where to write a video. Without an extension it is a folder of pictures.
func (s Saver) ExportVideo(v video.Video, extension string, now time.Time) {
	const task = "Making the video"
	begunIn := s.unlessRunning(task, func(folder string) string { return video.BegunIn(folder, extension, v) })
	s.askPathToResume("Export a video", newName(now, extension), begunIn, func(path string) {
		s.start(task, func(ctx context.Context, maker *picture.Maker, progress func(float64)) (outcome, error) {
			path, err := withExtension(path, extension, extension == "" || hasExtension(path, extension))
			if err != nil {
				return outcome{}, err
			}
			return outcome{path, v.Warnings(path)}, v.Save(ctx, maker, path, nil, progress)
		})
	})
}

// SaveJourney asks where to write a journey, and calls saved once it is there.
func (s Saver) SaveJourney(j journey.Journey, now time.Time, saved func()) {
	const extension = ".cardioid.toml"
	s.askPath("Save the journey", newName(now, "-journey"+extension), func(path string) {
		s.Tasks.Start("Saving the journey", func(context.Context, func(float64)) (func(), error) {
			path, err := withExtension(path, extension, hasExtension(path, ".toml"))
			if err != nil {
				return nil, err
			}
			return func() {
				saved()
				s.Notices.Say("Saved " + path)
			}, format.SaveJourney(path, j)
		})
	})
}

// SaveHandout asks where to write a journey as a page.
func (s Saver) SaveHandout(j journey.Journey, now time.Time) {
	s.askPath("Save the handout", newName(now, "-handout"+handout.Extension), func(path string) {
		s.start("Making the handout", func(ctx context.Context, maker *picture.Maker, progress func(float64)) (outcome, error) {
			path, err := withExtension(path, handout.Extension, handout.Knows(path))
			if err != nil {
				return outcome{}, err
			}
			warnings, err := handout.Handout{Journey: j, Progress: progress}.Save(ctx, path, maker)
			return outcome{path, warnings}, err
		})
	})
}

// newName returns a file's name that sorts by time.
func newName(now time.Time, extension string) string {
	return now.Format("cardioid-2006-01-02-150405") + extension
}

// withExtension adds an extension to a name that has none we know, unless that names a file.
// The user has not agreed to replace that file.
func withExtension(path, extension string, known bool) (string, error) {
	if known {
		return path, nil
	}
	path += extension
	if _, err := os.Lstat(path); err == nil {
		return "", fmt.Errorf("%s exists already; to replace it, choose it by its full name", path)
	}
	return path, nil
}
