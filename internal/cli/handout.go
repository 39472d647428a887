package cli

import (
	"cmp"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/format"
	"cardioid/internal/journey"
	"cardioid/internal/output/handout"
	"cardioid/internal/place"
)

func handoutCommand() *cobra.Command {
	var lessons []string
	for _, lesson := range format.Lessons() {
		lessons = append(lessons, lesson.Name)
	}
	cmd := &cobra.Command{
		Use:   "handout FILE... -o OUT",
		Short: "Write a journey as one HTML page, to read or print",
		Long: "Write a journey, or several places, as one HTML page with their pictures and captions.\n" +
			"In place of a file, name a lesson: " + strings.Join(lessons, ", ") + ".",
		Example: "  cardioid handout lesson.toml -o lesson.html\n  cardioid handout pi -o pi.html",
		Args:    cobra.MinimumNArgs(1),
	}
	out := addOutput(cmd, handout.Extension)
	flags := addPlaceFlags(cmd, colorFlags())
	flags.travels = true
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		j, err := flags.journeyOrLesson(args)
		if err != nil {
			return err
		}
		meter := newMeter(cmd, "pictures")
		warnings, err := handout.Handout{Journey: j, Progress: meter.update}.Save(cmd.Context(), *out, flags.maker())
		meter.erase()
		warn(cmd, warnings...)
		return err
	}
	return cmd
}

// journeyOrLesson is journey, unless the one argument names a lesson and no file.
func (p *placeFlags) journeyOrLesson(args []string) (j journey.Journey, err error) {
	for _, lesson := range format.Lessons() {
		if _, missing := os.Stat(args[0]); len(args) > 1 || args[0] != lesson.Name || missing == nil {
			continue
		}
		j = lesson.Journey().SeenBy(handout.Width, handout.Height, place.Home().Style)
		for i := range j.Stops {
			var stopErr error
			j.Stops[i].Location, stopErr = p.apply(j.Stops[i].Location, true)
			err = cmp.Or(err, stopErr)
		}
		return j, err
	}
	return p.journey(args)
}
