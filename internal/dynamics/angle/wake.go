package angle

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Angle returns the smaller angle of the component that has the address, or why none has it.
func (address Address) Angle(ctx context.Context) (Angle, error) {
	w := wake{words: [2]string{"0", "1"}, arcs: []arc{{"0", "1"}}}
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

// arc is the angles strictly between two periodic ones, given by their repeating words.
type arc [2]string

// below reports whether one word, repeated, is less than another.
func below(a, b string) bool { return a+b < b+a }

// within returns the parts of some arcs that lie in another.
func within(arcs []arc, bounds arc) (kept []arc) {
	for _, a := range arcs {
		if below(a[0], bounds[0]) {
			a[0] = bounds[0]
		}
		if below(bounds[1], a[1]) {
			a[1] = bounds[1]
		}
		if below(a[0], a[1]) {
			kept = append(kept, a)
		}
	}
	return kept
}

// bulb returns the words of the p/q bulb: those of the main cardioid's, with each digit replaced by one of the wake's words.
func (w wake) bulb(p, q int) arc {
	var shared strings.Builder
	for k := 1; k <= q-2; k++ {
		shared.WriteString(w.words[(k*p%q+p)/q])
	}
	return arc{shared.String() + w.words[0] + w.words[1], shared.String() + w.words[1] + w.words[0]}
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
		pair := wordsIn(arcs, n)
		switch {
		case len(pair) != 2:
		case n == period:
			return wake{arc(pair), within(arcs, arc(pair))}, true
		default:
			arcs = slices.Concat(within(arcs, arc{"0", pair[0]}), within(arcs, arc{pair[1], "1"}))
		}
	}
	return wake{}, false
}

// wordsIn returns up to three words of a length that lie in some arcs. It counts up from the digits of each arc's start.
func wordsIn(arcs []arc, length int) (words []string) {
	for _, a := range arcs {
		word := strings.Repeat(a[0], length/len(a[0])+1)[:length]
		for len(word) == length && below(word, a[1]) && len(words) < 3 {
			if below(a[0], word) {
				words = append(words, word)
			}
			next := number(word)
			word = fmt.Sprintf("%0*b", length, next.Add(next, big.NewInt(1)))
		}
	}
	return words
}
