package format

import (
	"cmp"
	"errors"
	"strings"

	"cardioid/internal/figure"
	"cardioid/internal/format/textfile"
	"cardioid/internal/journey"
	"cardioid/internal/place"
)

// stopFile has the keys of ownFile, but leaves out all that it can, since people edit it.
type stopFile struct {
	Title      string   `toml:"title,omitempty"`
	Caption    string   `toml:"caption,omitempty"`
	Answer     string   `toml:"answer,omitempty"`
	Flight     *float64 `toml:"flight"`
	Stay       *float64 `toml:"stay"`
	Re         string   `toml:"re"`
	Im         string   `toml:"im"`
	Zoom       string   `toml:"zoom"`
	Rotation   float64  `toml:"rotation,omitempty"`
	Mirrored   bool     `toml:"mirrored,omitempty"`
	Formula    string   `toml:"formula,omitempty"`
	Stretch    float64  `toml:"stretch,omitempty"`
	Angle      float64  `toml:"stretch_angle,omitempty"`
	Julia      []string `toml:"julia,omitempty"`
	Iterations int64    `toml:"iterations,omitempty"`
	Bailout    float64  `toml:"bailout,omitempty"`
	Overlays   []string `toml:"overlays"`
	marksFile
	Ray    string         `toml:"ray,omitempty"`
	Colors *ownColors     `toml:"colors"`
	Figure *figure.Figure `toml:"figure"`
}

func stopFileOf(s journey.Stop) stopFile {
	o := ownFileOf(s.Location)
	f := stopFile{
		Title: o.Name, Caption: strings.ToValidUTF8(s.Caption, "?"), Answer: strings.ToValidUTF8(s.Answer, "?"),
		Flight: s.Flight, Stay: s.Stay,
		Re: o.Re, Im: o.Im, Zoom: o.Zoom, Rotation: o.Rotation, Mirrored: o.Mirrored,
		Formula: o.Formula, Stretch: o.Stretch, Angle: o.Angle, Julia: o.Julia,
		Overlays: append(o.Overlays, o.Later...), marksFile: o.marksFile, Ray: o.Ray, Colors: &o.Colors, Figure: o.Figure,
	}
	if !o.Automatic {
		f.Iterations = o.Iterations
	}
	if o.Bailout != s.View.Formula.Bailout() {
		f.Bailout = o.Bailout
	}
	return f
}

func (f stopFile) own() ownFile {
	return ownFile{
		Name: f.Title, Re: f.Re, Im: f.Im, Zoom: f.Zoom, Rotation: f.Rotation, Mirrored: f.Mirrored,
		Formula: f.Formula, Stretch: f.Stretch, Angle: f.Angle, Julia: f.Julia,
		Iterations: f.Iterations, Automatic: f.Iterations == 0, Bailout: f.Bailout,
		Width: place.DefaultWidth, Height: place.DefaultHeight,
		Overlays: f.Overlays, marksFile: f.marksFile, Ray: f.Ray, Colors: ownColorsOf(place.Home().Style), Figure: f.Figure,
	}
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
	s = journey.Stop{Caption: f.Caption, Answer: f.Answer, Flight: f.Flight, Stay: f.Stay}
	if s.Location, err = own.location(text); err != nil {
		return s, err
	}
	if f.Colors == nil {
		s.Style, s.Uncolored = previous.Style, previous.Uncolored
	}
	return s, cmp.Or(
		atKey(text, "title", journey.ValidateText(f.Title, journey.MaxTitle)),
		atKey(text, "caption", journey.ValidateText(f.Caption, journey.MaxCaption)),
		atKey(text, "answer", journey.ValidateText(f.Answer, journey.MaxCaption)),
		atKey(text, "flight", journey.ValidateSeconds(f.Flight)),
		atKey(text, "stay", journey.ValidateSeconds(f.Stay)),
		s.Validate(),
	)
}
