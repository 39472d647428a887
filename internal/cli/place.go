package cli

import (
	"cmp"
	"errors"
	"fmt"
	"sync"

	"github.com/spf13/cobra"

	"cardioid/internal/document"
	"cardioid/internal/location"
	"cardioid/internal/picture"
)

// placeFlags are the flags by which a command is told what to show.
type placeFlags struct {
	cmd     *cobra.Command
	flags   []locationFlag
	entry   string
	threads int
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

// studio returns one that warns, once, of a picture that is not finished.
func (p *placeFlags) studio() *picture.Studio {
	var once sync.Once
	return &picture.Studio{Threads: p.threads, OnUndecided: func(share float64) {
		once.Do(func() {
			warn(p.cmd, "about "+picture.Percent(share)+" of the picture is undecided: it is drawn black, but the automatic limit's budget ended before it was shown to be interior")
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

// locate reads the file, if there is one, and applies the flags.
func (p *placeFlags) locate(args []string) (location.Location, error) {
	l := location.Home()
	if len(args) == 0 {
		if p.entry != "" {
			return l, errors.New("--entry needs a file")
		}
		return p.apply(l, false)
	}
	entry, err := openEntry(p.cmd, args[0], p.entry)
	if err != nil {
		return l, err
	}
	return p.apply(entry.Over(l), entry.Own || entry.HasView && entry.Figure == nil)
}

// apply overrides a location. Unless it is placed already, it is first framed whole at the size asked for.
func (p *placeFlags) apply(l location.Location, placed bool) (location.Location, error) {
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
		if !placed && (f.name == "size" || f.name == "julia") {
			l.View = l.Whole()
		}
	}
	if p.cmd.Flags().Changed("threads") && p.threads < 1 {
		return l, fmt.Errorf("--threads: %d is not at least 1", p.threads)
	}
	return l, cmp.Or(l.Validate(), p.studio().Options(l).Validate(l.View))
}

func openEntry(cmd *cobra.Command, path, name string) (document.Entry, error) {
	d, err := document.Open(path)
	if err != nil {
		return document.Entry{}, err
	}
	entry, err := d.Pick(name)
	if err != nil {
		return entry, err
	}
	if name == "" && len(d.Entries) > 1 {
		warn(cmd, fmt.Sprintf("%s has %d entries; this is %s, and --entry picks another", path, len(d.Entries), entry.Name))
	}
	warnOf(cmd, entry)
	return entry, nil
}

func warnOf(cmd *cobra.Command, entry document.Entry) {
	for _, warning := range entry.Warnings {
		warn(cmd, entry.Name+": "+warning)
	}
}
