package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"cardioid/internal/format"
	"cardioid/internal/place"
)

type infoResult struct {
	Format     string      `json:"format"`
	Name       string      `json:"name"`
	Kind       string      `json:"kind"` // location, figure or gradient
	Re         string      `json:"re,omitempty"`
	Im         string      `json:"im,omitempty"`
	Zoom       string      `json:"zoom,omitempty"`
	Iterations int64       `json:"iterations"`
	Rotation   float64     `json:"rotation"`
	Mirrored   bool        `json:"mirrored"`
	Julia      []string    `json:"julia,omitempty"`
	Formula    string      `json:"formula,omitempty"`
	Start      string      `json:"start,omitempty"`
	Stretch    float64     `json:"stretch,omitempty"`
	Angle      float64     `json:"stretch_angle,omitempty"`
	Gradient   string      `json:"gradient,omitempty"`
	Colors     int         `json:"colors,omitempty"`
	Comment    string      `json:"comment,omitempty"`
	Warnings   []string    `json:"warnings,omitempty"`
	Entries    []infoEntry `json:"entries,omitempty"`
}

type infoEntry struct {
	Name    string `json:"name"`
	File    string `json:"file,omitempty"` // in a folder
	Refused string `json:"refused,omitempty"`
}

func infoCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "info FILE", Short: "Tell what a place's file or saved picture holds", Args: cobra.ExactArgs(1)}
	name := cmd.Flags().String("entry", "", "the `name` of an entry, in a file of many")
	asJSON := addJSON(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		d, err := format.Open(args[0])
		if err != nil {
			return err
		}
		entry, err := d.Pick(*name)
		if err != nil {
			return err
		}
		warnOf(cmd, entry)
		if entry.Angle != "" {
			if entry.Location, err = opening(cmd, entry, entry.Location); err != nil {
				return err
			}
		}
		result := describeEntry(d.Format, entry)
		for _, e := range d.Entries {
			if len(d.Entries) == 1 || *name != "" {
				break
			}
			listed := infoEntry{Name: e.Name, File: e.File}
			if e.Err != nil {
				listed.Refused = e.Err.Error()
			}
			result.Entries = append(result.Entries, listed)
		}
		return report(cmd, *asJSON, result, result.text())
	}
	return cmd
}

func describeEntry(format string, e format.Entry) infoResult {
	r, v := infoResult{Format: format, Name: e.Name, Kind: "gradient", Comment: e.Comment, Warnings: e.Warnings}, e.View
	if e.HasColors {
		r.Gradient, r.Colors = e.Style.Gradient.Name, len(e.Style.Gradient.Colors)
	}
	if !e.HasView {
		return r
	}
	r.Kind, r.Re, r.Im, r.Zoom = "location", v.Center.Re.String(), v.Center.Im.String(), v.Zoom.String()
	r.Iterations, r.Rotation, r.Mirrored = e.Iterations, v.Rotation, v.Mirrored
	r.Stretch, r.Angle = v.Stretch, v.StretchAngle
	if !v.Formula.Plain() {
		r.Formula, r.Start = place.NameOf(v.Formula), typedResultOf(v.Formula).Start
	}
	if e.Has(place.Constant) {
		r.Julia = []string{v.C.Re.String(), v.C.Im.String()}
	}
	if e.Has(place.Leveled) {
		r.Kind, r.Name = "figure", e.Subject().Title()
	}
	return r
}

func (r infoResult) text() string {
	var out strings.Builder
	row := func(key, value string, shown bool) {
		if shown {
			fmt.Fprintf(&out, "%-12s%s\n", key, oneLine(value))
		}
	}
	placed := r.Kind == "location"
	row("format", r.Format, true)
	row(r.Kind, r.Name, true)
	row("comment", r.Comment, r.Comment != "")
	row("re", r.Re, placed)
	row("im", r.Im, placed)
	row("zoom", r.Zoom, placed)
	row("iterations", fmt.Sprint(r.Iterations), placed && r.Iterations > 0)
	row("rotation", fmt.Sprint(r.Rotation), placed)
	row("mirrored", fmt.Sprint(r.Mirrored), placed)
	row("formula", r.Formula, r.Formula != "")
	row("start", r.Start, r.Start != "")
	row("stretch", fmt.Sprintf("%g doublings at %g°", r.Stretch, r.Angle), r.Stretch != 0)
	row("julia", strings.Join(r.Julia, ","), r.Julia != nil)
	row("colors", fmt.Sprintf("%s (%d)", r.Gradient, r.Colors), r.Colors > 0)
	for _, e := range r.Entries {
		row("entry", e.Name, e.Refused == "")
		row("refused", e.Name+": "+e.Refused, e.Refused != "")
	}
	return out.String()
}
