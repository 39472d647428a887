package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"cardioid/internal/explain"
	"cardioid/internal/format"
	"cardioid/internal/place"
)

// opened is a file that a command was given, and its entry that was picked.
type opened struct {
	format.Document
	entry format.Entry
}

// sources is all that a command was given to read. If there is no file, the text of --at stands for one.
type sources struct {
	files []opened
	moved *opened // the text of --at, which is then opened in the file's location
}

// read reads the files and --at.
func (p *placeFlags) read(paths []string) (s sources, err error) {
	for _, path := range paths {
		d, err := p.open(path)
		if err != nil {
			return s, err
		}
		file, err := p.pick(d, path, p.entry)
		if err != nil {
			return s, err
		}
		s.files = append(s.files, file)
	}
	switch hasAt := p.cmd.Flags().Changed("at"); {
	case hasAt && len(paths) > 0:
		s.moved, err = p.readAt("")
	case hasAt:
		var text *opened
		text, err = p.readAt(p.entry)
		s.files = []opened{*text}
	case len(paths) == 0 && p.entry != "":
		err = errors.New("--entry needs a file")
	}
	return s, err
}

func (p *placeFlags) open(path string) (format.Document, error) {
	if !p.takesRaw || !format.IsEXR(path) {
		return format.Open(path)
	}
	meter := newMeter(p.cmd, "reading")
	defer meter.erase()
	return format.OpenRawOrPlace(p.cmd.Context(), path, meter.update)
}

func (p *placeFlags) readAt(entry string) (*opened, error) {
	var text opened
	d, err := format.ReadPasted(p.cmd.Flag("at").Value.String())
	if err == nil {
		text, err = p.pick(d, "the text", entry)
	}
	if err != nil {
		err = fmt.Errorf("--at: %w", err)
	}
	return &text, err
}

// inOrder returns the files, and then any text that moves their place.
func (s sources) inOrder() []opened {
	if s.moved == nil {
		return s.files
	}
	return append(slices.Clip(s.files), *s.moved)
}

// movesJourney returns an error if --at would move a journey that is used whole.
func (p *placeFlags) movesJourney(s sources) error {
	if s.moved == nil || len(s.files) == 1 && (p.entry != "" || s.files[0].Journey() == nil || len(s.files[0].Entries) == 1) {
		return nil
	}
	return movesEveryStop("at")
}

func movesEveryStop(flag string) error {
	return fmt.Errorf("--%s would move every stop of the journey; it is for a single place", flag)
}

// pick warns of the entries that it passes over, unless they are the stops of a journey that is used whole.
func (p *placeFlags) pick(d format.Document, source, name string) (opened, error) {
	entry, err := d.Pick(name)
	if err != nil {
		return opened{}, err
	}
	if name == "" && len(d.Entries) > 1 && (!p.travels || d.Journey() == nil) {
		const several = "%s has %d entries; this is %s, and --entry picks another"
		warn(p.cmd, fmt.Sprintf(several, source, len(d.Entries), entry.Name))
	}
	warnOf(p.cmd, entry)
	return opened{d, entry}, nil
}

func warnOf(cmd *cobra.Command, entry format.Entry) {
	for _, warning := range entry.Warnings {
		warn(cmd, entry.Name+": "+warning)
	}
}

// opening is Entry.Over, and also traces the ray of an entry that is an angle.
func opening(cmd *cobra.Command, e format.Entry, l place.Location) (place.Location, error) {
	if e.Angle == "" {
		return e.Over(l), nil
	}
	r, err := land(cmd, e.Angle)
	if err != nil {
		return l, err
	}
	return explain.AtLanding(l, r), nil
}
