package cli

import (
	"cmp"
	"slices"

	"cardioid/internal/journey"
	"cardioid/internal/output/video"
	"cardioid/internal/place"
)

// cast gives a video what it shows. One place makes a zoom, unless there is something to show when it arrives.
func (p *placeFlags) cast(v *video.Video, paths []string) error {
	j, err := p.journey(paths)
	if err != nil {
		return err
	}
	v.Location = j.Stops[0].Location
	if !p.cmd.Flags().Changed("speed") {
		v.Speed = j.Speed
	}
	if len(j.Stops) == 1 && !v.Captions && !v.Overlaid {
		return nil
	}
	if len(j.Stops) == 1 {
		whole := v.Unpinned()
		whole.View, whole.Name = whole.Whole(), ""
		whole.View.Mirrored, whole.View.Rotation = v.View.Mirrored, v.View.Rotation
		j.Stops = slices.Insert(j.Stops, 0, journey.Stop{Location: whole, Stay: new(0.0)})
	}
	v.Journey = &j
	return nil
}

// journey reads files in order, and applies the flags to every stop.
func (p *placeFlags) journey(paths []string) (j journey.Journey, err error) {
	j.Speed = journey.DefaultSpeed
	s, err := p.read(paths)
	if err = cmp.Or(err, p.movesJourney(s)); err != nil {
		return j, err
	}
	if len(s.files) == 0 || s.moved != nil {
		l, err := p.locationOf(s)
		j.Stops = []journey.Stop{{Location: l}}
		return j, err
	}
	last := place.Home()
	for _, file := range s.files {
		l, placed, err := p.enter(last, len(j.Stops) > 0, file.entry)
		if err != nil {
			return j, err
		}
		stops := []journey.Stop{{Location: l}}
		if whole := file.Journey(); whole != nil && p.entry == "" {
			stops, j.Speed = whole.SeenBy(last.View.Width, last.View.Height, last.Style).Stops, whole.Speed
			j.Name = cmp.Or(j.Name, whole.Name)
		}
		for _, stop := range stops {
			if stop.Location, err = p.apply(stop.Location, placed || len(j.Stops) > 0); err != nil {
				return j, err
			}
			j.Stops, last = append(j.Stops, stop), stop.Location
		}
		if len(j.Stops) > journey.MaxStops {
			return j, journey.ErrTooManyStops
		}
	}
	for _, name := range []string{"re", "im", "zoom"} {
		if len(j.Stops) > 1 && p.cmd.Flags().Changed(name) {
			return j, movesEveryStop(name)
		}
	}
	return j, nil
}
