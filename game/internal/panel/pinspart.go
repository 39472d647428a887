package panel

import (
	"errors"
	"fmt"
	"image"
	"image/draw"
	"slices"
	"strings"
	"unicode/utf8"

	"cardioid/game/internal/pinning"
	"cardioid/game/internal/widget"
	"cardioid/internal/canvas"
	"cardioid/internal/explain"
	"cardioid/internal/format/typed"
	"cardioid/internal/place"
)

// PinsPart lists the pins, and edits the one in hand.
type PinsPart struct {
	Traveler             *pinning.Traveler
	Ask                  func()
	AlongLine, RoundBulb func()

	list     widget.List
	swatches []*image.RGBA // by color
}

func (p *PinsPart) fill(f *widget.Form) {
	const toFollow = 350 // the units that the rest of the page takes
	pins := p.Traveler.Board
	l := pins.Navigator.At()
	f.Gap()
	add := widget.Button{Label: "Type a pin…", Run: p.Ask}
	if l.Pin() == nil {
		f.Buttons(add)
		p.fillSnap(f, l)
		f.Note("Click the picture to pin a point, and drag its mark to move it. With the table open (Shift+M), each click adds a pin.", canvas.Muted)
		return
	}
	f.Buttons(add, widget.Button{Label: "Remove", Run: pins.RemoveInHand})
	label := func(i int) string {
		pin := l.Pins.All()[i]
		const room = 28 // characters
		point := explain.PointText(pin.Point, explain.Places(l.View)+1)
		if utf8.RuneCountInString(point) > room {
			point = explain.RoughText(pin.Point)
		}
		return explain.NameOf(l, pin) + "   " + point
	}
	f.List(&p.list, widget.Rows{Count: l.Pins.Len(), Label: label, Chosen: l.Pins.InHand(), Choose: pins.Take}, toFollow)
	p.fillPin(f, l)
	p.fillSnap(f, l)
	p.fillTrip(f, l)
}

func (p *PinsPart) fillPin(f *widget.Form, l place.Location) {
	pins, pin := p.Traveler.Board, l.Pins.All()[l.Pins.InHand()]
	f.Field("Name", explain.NameOf(l, pin), 1, func(text string) error {
		return pins.Edit(func(pin *place.Pin) { pin.Name = strings.TrimSpace(text) })
	})
	if pin.Point.Places() <= mostEditedPlaces {
		f.Field("Point", explain.FullText(pin.Point), 1, func(text string) error {
			given, err := typed.Pin(text)
			if err == nil && given.Name != "" {
				err = errors.New("the name goes in the field above")
			}
			if err != nil {
				return err
			}
			return pins.Move(given.Point)
		})
	}
	edit := func(edit func(pin *place.Pin)) { pins.Notices.Complain(pins.Edit(edit)) }
	f.Choice(widget.Choice{
		Name: "Color", Labels: place.PinColors(), Picture: p.swatch, Height: 16, Chosen: int(pin.Color), Columns: len(place.PinColors()),
		Choose: func(i int) { edit(func(pin *place.Pin) { pin.Color = place.PinColor(i) }) },
	})
	f.Switch("Always show its orbit", "", pin.Traced, func() { edit(func(pin *place.Pin) { pin.Traced = !pin.Traced }) })
}

func (p *PinsPart) swatch(color int) *image.RGBA {
	for len(p.swatches) <= color {
		swatch := image.NewRGBA(image.Rect(0, 0, 64, 32))
		shade := explain.PinShade(place.PinColor(len(p.swatches)))
		draw.Draw(swatch, swatch.Rect, image.NewUniform(shade.Color()), image.Point{}, draw.Src)
		p.swatches = append(p.swatches, swatch)
	}
	return p.swatches[color]
}

func (p *PinsPart) fillSnap(f *widget.Form, l place.Location) {
	snaps := snapsFor(l)
	c := widget.Choice{Name: "Snap", Chosen: slices.Index(snaps, l.Pins.Snap), Columns: len(snaps)}
	c.Choose = func(i int) {
		p.Traveler.ChooseSnap(snaps[i])
		p.Traveler.Snap() // these controls are for the pin in hand; the table's button is for the next click
	}
	for _, snap := range snaps {
		c.Labels = append(c.Labels, snapLabel(snap))
	}
	f.Choice(c)
}

func (p *PinsPart) fillTrip(f *widget.Form, l place.Location) {
	const usualLongest = 120 // seconds
	t, trip := p.Traveler, l.Pins.Trip
	f.Label("Travel", "")
	round := widget.Button{Label: "Round its bulb"}
	if l.Has(place.Parameters) {
		round.Run = p.RoundBulb
	}
	f.Buttons(widget.Button{Label: "Along a line…", Run: p.AlongLine}, round)
	if trip == nil {
		return
	}
	pause := widget.Button{Label: "Pause", Run: t.TogglePause}
	if trip.Paused {
		pause.Label = "Go on"
	}
	f.Buttons(pause, widget.Button{Label: "Stop", Run: t.Stop})
	f.Slider(widget.Slider{
		Name:  "A round trip takes",
		Text:  fmt.Sprintf("%g s", trip.Seconds),
		Value: trip.Seconds,
		Low:   place.LeastTripSeconds,
		High:  max(usualLongest, trip.Seconds),
		Step:  1,
		Set:   t.SetSeconds,
	})
}
