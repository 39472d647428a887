package cli

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"github.com/spf13/cobra"

	"cardioid/internal/format"
	"cardioid/internal/output/picture"
	"cardioid/internal/place"
)

// placeFlags are the flags by which a command is told what to show.
type placeFlags struct {
	cmd     *cobra.Command
	flags   []locationFlag
	entry   string
	threads int
	travels bool // the command uses all of a journey
}

func addPlaceFlags(cmd *cobra.Command, groups ...[]locationFlag) *placeFlags {
	p := &placeFlags{cmd: cmd}
	cmd.Flags().SortFlags = false
	for _, group := range groups {
		for _, f := range group {
			p.flags = append(p.flags, f)
			cmd.Flags().String(f.name, "", f.usage)
		}
	}
	cmd.Flags().StringVar(&p.entry, "entry", "", "the `name` of an entry, in a file of many")
	cmd.Flags().IntVar(&p.threads, "threads", 0, "the `number` of threads (default every core)")
	return p
}

// maker returns one that warns, once, of a picture that is not finished.
func (p *placeFlags) maker() *picture.Maker {
	var once sync.Once
	return &picture.Maker{Threads: p.threads, OnUndecided: func(share float64) {
		once.Do(func() {
			warn(p.cmd, "about "+picture.Percent(share)+" of the picture is undecided: it is drawn black, but was not shown to be interior within the automatic limit")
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

// opened is the file that a command was given, and its entry that was picked.
type opened struct {
	format.Document
	entry format.Entry
}

// locate reads the file, if there is one, and applies the flags.
func (p *placeFlags) locate(args []string) (place.Location, error) {
	l, _, err := p.open(args)
	return l, err
}

// open is locate, and also returns what the file held.
func (p *placeFlags) open(args []string) (l place.Location, file opened, err error) {
	l, placed := place.Home(), false
	if len(args) == 0 && p.entry != "" {
		return l, file, errors.New("--entry needs a file")
	}
	if len(args) > 0 {
		if file, err = openEntry(p.cmd, args[0], p.entry, p.travels); err != nil {
			return l, file, err
		}
		l, placed = file.entry.Over(l), file.entry.Placed()
	}
	l, err = p.apply(l, placed)
	return l, file, err
}

// apply overrides a location. Unless it is placed already, it is first framed whole at the size asked for.
func (p *placeFlags) apply(l place.Location, placed bool) (place.Location, error) {
	if coloring := p.cmd.Flags().Lookup("coloring"); coloring != nil && coloring.Changed && coloring.Value.String() != string(l.Style.Coloring) {
		l = l.Native() // first, so that --bailout, --offset and --density still count
	}
	for _, f := range p.flags {
		flag := p.cmd.Flags().Lookup(f.name)
		if !flag.Changed {
			continue
		}
		if err := f.set(&l, flag.Value.String()); err != nil {
			return l, fmt.Errorf("--%s: %w", f.name, err)
		}
		if !placed && (f.name == "size" || f.name == "julia" || f.name == "formula") {
			l.View = l.Whole()
			l.View.Mirrored = false // flags alone never mirror
		}
	}
	if p.cmd.Flags().Changed("threads") && p.threads < 1 {
		return l, fmt.Errorf("--threads: %d is not at least 1", p.threads)
	}
	return l, cmp.Or(l.Validate(), p.maker().Options(l).Validate(l.View))
}

// openEntry warns of the entries that it passes over, unless they are the stops of a journey that is used whole.
func openEntry(cmd *cobra.Command, path, name string, travels bool) (file opened, err error) {
	if file.Document, err = format.Open(path); err != nil {
		return file, err
	}
	if file.entry, err = file.Pick(name); err != nil {
		return file, err
	}
	if name == "" && len(file.Entries) > 1 && (!travels || file.Journey() == nil) {
		warn(cmd, fmt.Sprintf("%s has %d entries; this is %s, and --entry picks another", path, len(file.Entries), file.entry.Name))
	}
	warnOf(cmd, file.entry)
	return file, nil
}

func warnOf(cmd *cobra.Command, entry format.Entry) {
	for _, warning := range entry.Warnings {
		warn(cmd, entry.Name+": "+warning)
	}
}
