package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/internal/format/textfile"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
)

// journeyVersion is the newest version of a journey. Each is written in the oldest that holds it.
const journeyVersion = 2

type journeyHead struct {
	Program string  `toml:"program"`
	Version int     `toml:"version"`
	Title   string  `toml:"title,omitempty"`
	Speed   float64 `toml:"speed"`
}

// JourneyText returns a journey in our format. A stop in the colors of the one before does not repeat them.
func JourneyText(j journey.Journey) string {
	file := struct {
		journeyHead
		Stops []stopFile `toml:"stop,omitempty"`
	}{journeyHead: journeyHead{"cardioid-journey", 1, strings.ToValidUTF8(j.Name, "?"), j.Speed}}
	if j.Name != "" {
		file.Version = 2
	}
	for i, s := range j.Stops {
		if s.Answer != "" || versionOf(s.Location) > 2 {
			file.Version = 2
		}
		f := stopFileOf(s)
		if s.Uncolored || i > 0 && !j.Stops[i-1].Uncolored && s.Style.Equal(j.Stops[i-1].Style) {
			f.Colors = nil
		}
		file.Stops = append(file.Stops, f)
	}
	text, err := toml.Marshal(file)
	if err != nil {
		panic(err) // every field has a TOML form
	}
	return string(text)
}

// SaveJourney writes a journey to a file, unless it is too large to be read again.
func SaveJourney(path string, j journey.Journey) error {
	text := JourneyText(j)
	if _, err := textfile.Decode([]byte(text)); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return safefile.WriteText(path, text)
}

func readJourney(s source) (entries []Entry, err error) {
	j, err := parseJourney(s.text)
	if err != nil {
		return nil, err
	}
	for i, stop := range j.Stops {
		entries = append(entries, Entry{Name: j.Title(i), Reading: Reading{Location: stop.Location, HasView: true, HasColors: true, Own: true, Journey: &j}})
	}
	return entries, nil
}

// parseJourney reads each stop as a text of its own, so that the limits on a TOML text hold for each.
func parseJourney(text string) (j journey.Journey, err error) {
	starts := stopStarts(text)
	head, err := readJourneyHead(text[:starts[0]])
	if err != nil {
		return j, err
	}
	j.Name, j.Speed = head.Title, head.Speed
	if len(starts) == 1 {
		return j, errors.New("the journey has no [[stop]]")
	}
	previous := journey.Stop{Location: place.Home(), Uncolored: true}
	for i, start := range starts[:len(starts)-1] {
		stop, err := readStop(text[start:starts[i+1]], previous)
		if i == journey.MaxStops {
			err = journey.ErrTooManyStops
		}
		if err != nil {
			return j, stopFault(text, start, starts[i+1], previous, err)
		}
		j.Stops, previous = append(j.Stops, stop), stop
	}
	return j, nil
}

// stopStarts returns the offset of each stop, up to one more than the limit, and then the end of the last.
func stopStarts(text string) (starts []int) {
	header := regexp.MustCompile(`\A[ \t]*\[\[[ \t]*stop[ \t]*\]\]`)
	textfile.TableStarts(text, func(offset int) bool {
		if header.MatchString(text[offset:min(len(text), offset+80)]) {
			starts = append(starts, offset)
		}
		return len(starts) <= journey.MaxStops
	})
	return append(starts, len(text))
}

// stopFault reads a wrong stop again with its lines where they are in the file. A fault with no line gets the stop's first.
func stopFault(text string, start, end int, previous journey.Stop, err error) error {
	lines := strings.Count(text[:start], "\n")
	if !strings.HasPrefix(err.Error(), "line ") {
		return textfile.Line{Number: lines + 1}.Wrap(err)
	}
	_, err = readStop(strings.Repeat("\n", lines)+text[start:end], previous)
	return err
}

func readJourneyHead(text string) (journeyHead, error) {
	head := journeyHead{Speed: journey.DefaultSpeed}
	var lax struct{ Version int }
	if err := textfile.TOML(text, &lax); err != nil {
		return head, err
	}
	if lax.Version < 1 || lax.Version > journeyVersion {
		return head, atKey(text, "version", fmt.Errorf("this release reads journeys of versions 1 to %d, not %d", journeyVersion, lax.Version))
	}
	if err := textfile.StrictTOML(text, &head); err != nil {
		return head, err
	}
	return head, cmp.Or(
		atKey(text, "title", journey.ValidateText(head.Title, journey.MaxTitle)),
		atKey(text, "speed", journey.ValidateSpeed(head.Speed)),
	)
}
