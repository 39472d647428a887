package cli

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// placeFlags are the flags by which a command is told what to show.
type placeFlags struct {
	cmd      *cobra.Command
	flags    []locationFlag
	entry    string
	threads  int
	travels  bool // the command uses all of a journey
	takesRaw bool // and the pixels of raw data, not only its place
}

func addPlaceFlags(cmd *cobra.Command, groups ...[]locationFlag) *placeFlags {
	p := addLocationFlags(cmd, groups...)
	cmd.Flags().StringVar(&p.entry, "entry", "", "the `name` of an entry, in a file of many")
	cmd.Flags().IntVar(&p.threads, "threads", 0, "the `number` of threads (default every core)")
	return p
}

// addLocationFlags is addPlaceFlags for a command that reads no file, and draws nothing.
func addLocationFlags(cmd *cobra.Command, groups ...[]locationFlag) *placeFlags {
	p := &placeFlags{cmd: cmd}
	cmd.Flags().SortFlags = false
	for _, group := range groups {
		for _, f := range group {
			p.flags = append(p.flags, f)
			if f.name == pinFlag || f.name == parameterFlag {
				cmd.Flags().StringArray(f.name, nil, f.usage)
			} else {
				cmd.Flags().String(f.name, "", f.usage)
			}
		}
	}
	return p
}

// maker returns one that warns, once, of a picture that is not finished.
func (p *placeFlags) maker() *picture.Maker {
	var once sync.Once
	return &picture.Maker{Threads: p.threads, OnUndecided: func(share float64) {
		once.Do(func() {
			warn(p.cmd, "about "+picture.Percent(share)+" of the picture is undecided: it is drawn black, "+
				"but was not shown to be interior within the automatic limit")
		})
	}}
}

func (p *placeFlags) given() bool {
	for _, f := range p.flags {
		if p.cmd.Flags().Changed(f.name) {
			return true
		}
	}
	return false
}

// locate returns the location of the file, if there is one, and the flags. It goes in three steps: read the sources,
// enter each in the location of the one before, and apply the flags.
func (p *placeFlags) locate(args []string) (place.Location, error) {
	s, err := p.read(args)
	if err != nil {
		return place.Location{}, err
	}
	return p.locationOf(s)
}

func (p *placeFlags) locationOf(s sources) (l place.Location, err error) {
	l, placed := place.Home(), false
	for _, file := range s.inOrder() {
		if l, placed, err = p.enter(l, placed, file.entry); err != nil {
			return l, err
		}
	}
	return p.apply(l, placed)
}

// enter opens an entry in a location, as the window would if it showed the subject that the flags name.
// So those are set before it, and again with the rest, since a flag overrides a file.
func (p *placeFlags) enter(l place.Location, placed bool, e format.Entry) (_ place.Location, nowPlaced bool, err error) {
	if l, err = p.set(l, placed, namesSubject); err != nil {
		return l, false, err
	}
	l, err = opening(p.cmd, e, l)
	return l, e.Placed() || placed && !e.HasView, err
}

// namesSubject reports whether a flag says what is shown, or at what size, whatever a file holds.
func namesSubject(name string) bool { return name == "size" || name == "julia" || name == "formula" }

// reframes reports whether a flag changes what the whole view is.
func reframes(name string) bool {
	return namesSubject(name) || name == parameterFlag || name == "start"
}

// set applies those of the given flags whose names are wanted. A location that is not placed is kept framed whole.
func (p *placeFlags) set(l place.Location, placed bool, wanted func(name string) bool) (place.Location, error) {
	for _, f := range p.flags {
		flag := p.cmd.Flags().Lookup(f.name)
		if !flag.Changed || !wanted(f.name) {
			continue
		}
		texts := []string{flag.Value.String()}
		if repeated, ok := flag.Value.(pflag.SliceValue); ok {
			texts = repeated.GetSlice()
		}
		if f.name == pinFlag {
			l.Pins = place.Pins{} // they replace those of a file
		}
		before := l
		for _, text := range texts {
			if err := f.set(&l, text); err != nil {
				return l, fmt.Errorf("--%s: %w", f.name, err)
			}
		}
		if !l.SameSubject(before) {
			l.Pins = l.Pins.Unsnapped()
		}
		if !placed && reframes(f.name) {
			l.View = l.Whole()
			l.View.Mirrored = false // flags alone never mirror
		}
	}
	return l, nil
}

var errNoJuliaSets = errors.New("--julia: a script has no Julia sets")

// apply overrides a location with all the flags.
func (p *placeFlags) apply(l place.Location, placed bool) (place.Location, error) {
	coloring := p.cmd.Flags().Lookup("coloring")
	if coloring != nil && coloring.Changed && coloring.Value.String() != string(l.Style.Coloring) {
		l = l.Native() // first, so that --bailout, --offset and --density still count
	}
	l, err := p.set(l, placed, func(name string) bool { return name != "at" })
	if err != nil {
		return l, err
	}
	if p.cmd.Flags().Changed("julia") && l.Has(place.Scripted) {
		return l, errNoJuliaSets
	}
	if p.cmd.Flags().Changed("threads") && p.threads < 1 {
		return l, fmt.Errorf("--threads: %d is not at least 1", p.threads)
	}
	return l, cmp.Or(l.Validate(), p.maker().Options(l).Validate(l.View))
}
