package angle

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Angle returns the smaller angle of the component that has the address, or why none has it.
func (address Address) Angle(ctx context.Context) (Angle, error) {
	w := wake{words: [2]string{"0", "1"}, arcs: []arc{{from: "0", to: "1"}}}
	for i, e := range address[1:] {
		before, least := address[i].Period, (e.Period-1)/address[i].Period+1
		var next wake
		q, found := least, false
		for ; q <= least+1; q++ { // the limb p/q leads to periods above (q − 2)·before, up to q·before
			p := 1
			if q == e.Q {
				p = e.P
			}
			if next, found = w.enter(ctx, p, q, e.Period); found {
				break
			}
		}
		switch {
		case ctx.Err() != nil:
			return Angle{}, ctx.Err()
		case !found:
			return Angle{}, fmt.Errorf("no component has this address: none of period %d comes next after period %d", e.Period, before)
		case e.Q != 0 && e.Q != q:
			return Angle{}, fmt.Errorf("no component has this address: from period %d, period %d is reached by a limb with denominator %d, not %d", before, e.Period, q, e.Q)
		}
		w = next
	}
	return Angle{"", w.words[0]}, nil
}

// Read takes an angle or an address. A text that is neither gets ErrNoAngle.
func Read(ctx context.Context, text string) (Angle, error) {
	address, err := parseAddress(text)
	switch {
	case errors.Is(err, ErrNoAngle):
		return Parse(text)
	case err != nil:
		return Angle{}, err
	}
	return address.Angle(ctx)
}

// Check is the quick part of Read: it tells what is wrong with how a text is written.
func Check(text string) error {
	_, err := parseAddress(text)
	if errors.Is(err, ErrNoAngle) {
		_, err = Parse(text)
	}
	return err
}

// wake is a component's two repeating words, and the angles whose addresses pass through it.
type wake struct {
	words [2]string
	arcs  []arc
}

// bulb returns the words of the p/q bulb: those of the main cardioid's, with each digit replaced by one of the wake's words.
func (w wake) bulb(p, q int) [2]string {
	var shared strings.Builder
	for k := 1; k <= q-2; k++ {
		shared.WriteString(w.words[(k*p%q+p)/q])
	}
	return [2]string{shared.String() + w.words[0] + w.words[1], shared.String() + w.words[1] + w.words[0]}
}

// enter returns the wake of a period that comes next in a limb. It takes out the wakes of lower periods,
// after which a limb holds at most one pair of each period (Lavaurs).
func (w wake) enter(ctx context.Context, p, q, period int) (wake, bool) {
	limb := w.bulb(p, q)
	arcs := within(w.arcs, limb)
	for n := max(1, q-2)*len(w.words[0]) + 1; n <= period && ctx.Err() == nil; n++ {
		if n == len(limb[0]) {
			return wake{limb, arcs}, n == period
		}
		var pair []string
		var holders []int
		for i := range arcs {
			if arcs[i].due < n {
				arcs[i].due = arcs[i].shortestWord(n, period)
			}
			if arcs[i].due > n {
				continue
			}
			for _, word := range arcs[i].words(n) {
				pair, holders = append(pair, word), append(holders, i)
			}
		}
		switch {
		case len(pair) != 2:
		case n == period:
			return wake{[2]string(pair), within(arcs, [2]string(pair))}, true
		default:
			first, last := holders[0], holders[1]
			arcs = slices.Replace(arcs, first, last+1, arc{from: arcs[first].from, to: pair[0]}, arc{from: pair[1], to: arcs[last].to})
		}
	}
	return wake{}, false
}
