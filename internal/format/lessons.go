package format

import (
	"path"
	"strings"

	"cardioid/assets"
	"cardioid/internal/journey"
)

// Lesson is a built-in journey.
type Lesson struct {
	Name string // on the command line
	file string
}

// Lessons lists them in order. The first is the tour.
func Lessons() (all []Lesson) {
	for _, file := range assets.List("lessons") {
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".toml"), "-") // after its number
		all = append(all, Lesson{name, file})
	}
	return all
}

// Journey reads the lesson.
func (l Lesson) Journey() journey.Journey {
	j, err := parseJourney(string(assets.Read(l.file)))
	if err != nil {
		panic(err) // it is compiled in
	}
	return j
}
