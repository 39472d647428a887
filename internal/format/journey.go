package format

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	toml "github.com/pelletier/go-toml/v2"

	"cardioid/assets"
	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/journey"
	"cardioid/internal/place"
	"cardioid/internal/system/safefile"
	"cardioid/render"
)

const journeyVersion = 1

type journeyHead struct {
	Program string  `toml:"program"`
	Version int     `toml:"version"`
	Speed   float64 `toml:"speed"`
}

// stopFile has the keys of ownFile, but leaves out all that it can, since people edit it.
type stopFile struct {
	Title      string         `toml:"title,omitempty"`
	Caption    string         `toml:"caption,omitempty"`
	Flight     *float64       `toml:"flight"`
	Stay       *float64       `toml:"stay"`
	Re         string         `toml:"re"`
	Im         string         `toml:"im"`
	Zoom       string         `toml:"zoom"`
	Rotation   float64        `toml:"rotation,omitempty"`
	Mirrored   bool           `toml:"mirrored,omitempty"`
	Formula    string         `toml:"formula,omitempty"`
	Stretch    float64        `toml:"stretch,omitempty"`
	Angle      float64        `toml:"stretch_angle,omitempty"`
	Julia      []string       `toml:"julia,omitempty"`
	Iterations int64          `toml:"iterations,omitempty"`
	Bailout    float64        `toml:"bailout,omitempty"`
	Overlays   []string       `toml:"overlays"`
	Pin        []string       `toml:"pin,omitempty"`
	Ray        string         `toml:"ray,omitempty"`
	Colors     *ownColors     `toml:"colors"`
	Figure     *figure.Figure `toml:"figure"`
}

func stopFileOf(s journey.Stop) stopFile {
	o := ownFileOf(s.Location)
	f := stopFile{
		Title: o.Name, Caption: strings.ToValidUTF8(s.Caption, "?"), Flight: s.Flight, Stay: s.Stay,
		Re: o.Re, Im: o.Im, Zoom: o.Zoom, Rotation: o.Rotation, Mirrored: o.Mirrored,
		Formula: o.Formula, Stretch: o.Stretch, Angle: o.Angle, Julia: o.Julia,
		Overlays: append(o.Overlays, o.Later...), Pin: o.Pin, Ray: o.Ray, Colors: &o.Colors, Figure: o.Figure,
	}
	if !o.Automatic {
		f.Iterations = o.Iterations
	}
	if o.Bailout != render.DefaultBailout {
		f.Bailout = o.Bailout
	}
	return f
}

func (f stopFile) own() ownFile {
	return ownFile{
		Name: f.Title, Re: f.Re, Im: f.Im, Zoom: f.Zoom, Rotation: f.Rotation, Mirrored: f.Mirrored,
		Formula: f.Formula, Stretch: f.Stretch, Angle: f.Angle, Julia: f.Julia,
		Iterations: f.Iterations, Automatic: f.Iterations == 0, Bailout: cmp.Or(f.Bailout, render.DefaultBailout),
		Width: place.DefaultWidth, Height: place.DefaultHeight,
		Overlays: f.Overlays, Pin: f.Pin, Ray: f.Ray, Colors: ownColorsOf(place.Home().Style), Figure: f.Figure,
	}
}

// JourneyText returns a journey in our format. A stop in the colors of the one before does not repeat them.
func JourneyText(j journey.Journey) string {
	file := struct {
		journeyHead
		Stops []stopFile `toml:"stop,omitempty"`
	}{journeyHead: journeyHead{"cardioid-journey", journeyVersion, j.Speed}}
	for i, s := range j.Stops {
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

// Tour returns the built-in journey.
func Tour() journey.Journey {
	j, err := parseJourney(string(assets.Read("tour.toml")))
	if err != nil {
		panic(err) // it is compiled in
	}
	return j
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
	if j.Speed, err = readJourneyHead(text[:starts[0]]); err != nil {
		return j, err
	}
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

func readJourneyHead(text string) (speed float64, err error) {
	var lax struct{ Version int }
	if err := textfile.TOML(text, &lax); err != nil {
		return 0, err
	}
	if lax.Version != journeyVersion {
		return 0, atKey(text, "version", fmt.Errorf("this release reads journeys of version %d, not %d", journeyVersion, lax.Version))
	}
	head := journeyHead{Speed: journey.DefaultSpeed}
	if err := textfile.StrictTOML(text, &head); err != nil {
		return 0, err
	}
	return head.Speed, atKey(text, "speed", journey.ValidateSpeed(head.Speed))
}

// readStop gives a stop without colors those of the one before.
func readStop(text string, previous journey.Stop) (s journey.Stop, err error) {
	var file struct {
		Stop []stopFile `toml:"stop"`
	}
	if err := textfile.StrictTOML(text, &file); err != nil {
		return s, err
	}
	if len(file.Stop) != 1 {
		return s, errors.New("each stop must begin with [[stop]], written just so")
	}
	f, own := file.Stop[0], file.Stop[0].own()
	if f.Overlays == nil {
		own.Overlays = []string{place.Orbit}
	}
	if f.Colors != nil {
		own.Colors = f.Colors.orDefault()
	}
	s = journey.Stop{Caption: f.Caption, Flight: f.Flight, Stay: f.Stay}
	if s.Location, err = own.location(text); err != nil {
		return s, err
	}
	if f.Colors == nil {
		s.Style, s.Uncolored = previous.Style, previous.Uncolored
	}
	return s, cmp.Or(
		atKey(text, "title", journey.ValidateText(f.Title, journey.MaxTitle)),
		atKey(text, "caption", journey.ValidateText(f.Caption, journey.MaxCaption)),
		atKey(text, "flight", journey.ValidateSeconds(f.Flight)),
		atKey(text, "stay", journey.ValidateSeconds(f.Stay)),
		s.Validate(),
	)
}
