package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"cardioid/internal/number/exact"
	"cardioid/internal/place"
	"cardioid/render"
)

// marksFile has the keys for pins and for the settings of overlays, which places and stops share.
// All but the first came with version 3 of a place, and version 2 of a journey.
type marksFile struct {
	Pin       []string       `toml:"pin,omitempty"` // the last of the pins
	Snap      string         `toml:"snap,omitempty"`
	Step      int            `toml:"step,omitempty"`
	Pins      []pinFile      `toml:"pins,omitempty"`
	Trip      *tripFile      `toml:"trip,omitempty"`
	Diagram   *diagramFile   `toml:"diagram,omitempty"`
	JuliaHalf *juliaHalfFile `toml:"julia_half,omitempty"`
}

type pinFile struct {
	Name   string   `toml:"name"`
	At     []string `toml:"at"`
	Color  string   `toml:"color"`
	InHand bool     `toml:"in_hand,omitempty"` // without any, the last is
	Traced bool     `toml:"traced,omitempty"`
	RootOf int64    `toml:"root_of,omitempty"`
}

type tripFile struct {
	From    []string `toml:"from,omitempty"`
	To      []string `toml:"to,omitempty"`
	Around  []string `toml:"around,omitempty"`
	Seconds float64  `toml:"seconds"`
	Paused  bool     `toml:"paused,omitempty"`
}

type diagramFile struct {
	EveryBranch bool    `toml:"every_branch,omitempty"`
	Low         float64 `toml:"low,omitempty"`
	High        float64 `toml:"high,omitempty"`
	Share       float64 `toml:"share,omitempty"`
}

type juliaHalfFile struct {
	Re   string `toml:"re"`
	Im   string `toml:"im"`
	Zoom string `toml:"zoom"`
}

// isNew reports whether it has any of the keys that came later.
func (f marksFile) isNew() bool {
	return f.Snap != "" || f.Step != 0 || f.Pins != nil || f.Trip != nil || f.Diagram != nil || f.JuliaHalf != nil
}

func marksFileOf(l place.Location) marksFile {
	f := marksFile{Snap: string(l.Pins.Snap), Trip: tripFileOf(l.Pins.Trip)}
	for i, pin := range l.Pins.All() {
		f.Pin = pair(pin.Point)
		if l.Pins.Named() || pin.RootOf > 0 {
			inHand := i == l.Pins.InHand() && i < l.Pins.Len()-1
			f.Pins = append(f.Pins, pinFile{pin.Name, f.Pin, place.PinColors()[pin.Color], inHand, pin.Traced, pin.RootOf})
		}
	}
	if l.Overlays.Has(place.Steps) {
		f.Step = l.Step
	}
	if l.Overlays.Has(place.Bifurcation) && l.Diagram != (place.Diagram{}) {
		f.Diagram = new(diagramFile(l.Diagram))
	}
	if half := l.JuliaFraming; l.Overlays.Has(place.SideBySide) && half != nil {
		f.JuliaHalf = &juliaHalfFile{half.Center.Re.String(), half.Center.Im.String(), half.Zoom.String()}
	}
	return f
}

func tripFileOf(t *place.Trip) *tripFile {
	switch {
	case t == nil:
		return nil
	case t.To == nil:
		return &tripFile{Around: pair(t.From), Seconds: t.Seconds, Paused: t.Paused}
	}
	return &tripFile{From: pair(t.From), To: pair(*t.To), Seconds: t.Seconds, Paused: t.Paused}
}

// readInto gives a location, which has its overlays, what the keys describe. An error names its line in a text, or its table.
func (f marksFile) readInto(l *place.Location, text string) (err error) {
	if l.Pins, err = f.pins(text); err != nil {
		return err
	}
	l.Pins.Snap = place.Snap(f.Snap)
	if !slices.Contains(place.Snaps(), l.Pins.Snap) {
		return atKey(text, "snap", fmt.Errorf("%s is not axis, center or root", exact.Quote(f.Snap)))
	}
	if l.Pins.Trip, err = f.Trip.trip(); err != nil {
		return fmt.Errorf("trip: %w", err)
	}
	l.Step = f.Step
	if f.Diagram != nil {
		l.Diagram = place.Diagram(*f.Diagram)
	}
	if l.JuliaFraming, err = f.JuliaHalf.framing(); err != nil {
		return fmt.Errorf("julia_half: %w", err)
	}
	for _, overlay := range []string{place.Steps, place.Bifurcation, place.SideBySide} {
		if !l.Overlays.Has(overlay) {
			*l = l.Switched(overlay, false) // which drops its settings
		}
	}
	return nil
}

// pins lets the key "pin" move the last one, as a program that knows only that key would expect.
func (f marksFile) pins(text string) (pins place.Pins, err error) {
	last, err := readPair(f.Pin)
	switch {
	case err != nil:
		return pins, atKey(text, "pin", err)
	case len(f.Pins) > place.MaxPins:
		return pins, place.ErrTooManyPins
	}
	inHand := len(f.Pins) - 1
	for i, p := range f.Pins {
		pin, err := p.pin(pins.NextColor())
		if err != nil {
			return pins, fmt.Errorf("pin %d: %w", i+1, err)
		}
		if len(f.Pins) == 1 { // without a name it may be a lone one
			pins = place.LonePin(pin.Point).Edited(0, func(lone *place.Pin) { *lone = pin })
			break
		}
		pins = pins.Added(pin)
		if p.InHand {
			inHand = i
		}
	}
	if all := pins.All(); last != nil && (all == nil || !last.Equal(all[len(all)-1].Point)) {
		pins = pins.Moved(*last)
	}
	return pins.Taken(max(inHand, 0)), nil
}

func (f pinFile) pin(unlessGiven place.PinColor) (place.Pin, error) {
	colors := place.PinColors()
	color := slices.Index(colors, cmp.Or(f.Color, colors[unlessGiven]))
	at, err := readPair(f.At)
	switch {
	case err != nil:
		return place.Pin{}, fmt.Errorf("at: %w", err)
	case at == nil:
		return place.Pin{}, errors.New("at is missing")
	case color < 0:
		return place.Pin{}, fmt.Errorf("the color %s is not one of: %s", exact.Quote(f.Color), strings.Join(colors, " "))
	case f.RootOf < 0:
		return place.Pin{}, fmt.Errorf("root_of is %d, which is no period", f.RootOf)
	}
	return place.Pin{Point: *at, Name: f.Name, Color: place.PinColor(color), Traced: f.Traced, RootOf: f.RootOf}, nil
}

func (f *tripFile) trip() (*place.Trip, error) {
	if f == nil {
		return nil, nil
	}
	from, fromErr := readPair(f.From)
	to, toErr := readPair(f.To)
	around, aroundErr := readPair(f.Around)
	if err := cmp.Or(fromErr, toErr, aroundErr); err != nil {
		return nil, err
	}
	isLine, isEdge := from != nil && to != nil && around == nil, from == nil && to == nil && around != nil
	if !isLine && !isEdge {
		return nil, errors.New("expected from and to, or else around")
	}
	return &place.Trip{From: *cmp.Or(from, around), To: to, Seconds: cmp.Or(f.Seconds, place.UsualTripSeconds), Paused: f.Paused}, nil
}

func (f *juliaHalfFile) framing() (*place.Framing, error) {
	if f == nil {
		return nil, nil
	}
	center, centerErr := render.ParsePoint(f.Re, f.Im)
	zoom, zoomErr := render.ParseZoom(f.Zoom)
	return &place.Framing{Center: center, Zoom: zoom}, cmp.Or(centerErr, zoomErr)
}
