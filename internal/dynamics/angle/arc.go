package angle

import (
	"fmt"
	"math/big"
	"strings"
)

// arc is the angles strictly between two periodic ones, given by their repeating words.
type arc struct {
	from, to string
	due      int // a search by rising length finds no word in it before this one
}

// below reports whether one word, repeated, is less than another.
func below(a, b string) bool { return a+b < b+a }

func repeated(word string, length int) string {
	return strings.Repeat(word, length/len(word)+1)[:length]
}

// within returns the parts of some arcs that lie between two words.
func within(arcs []arc, bounds [2]string) (kept []arc) {
	for _, a := range arcs {
		if below(a.from, bounds[0]) {
			a.from = bounds[0]
		}
		if below(bounds[1], a.to) {
			a.to = bounds[1]
		}
		if below(a.from, a.to) {
			kept = append(kept, a)
		}
	}
	return kept
}

// words returns up to three words of a length that lie in the arc. It counts up from the digits of its start.
func (a arc) words(length int) (words []string) {
	for word := repeated(a.from, length); len(word) == length && below(word, a.to) && len(words) < 3; {
		if below(a.from, word) {
			words = append(words, word)
		}
		next := number(word)
		word = fmt.Sprintf("%0*b", length, next.Add(next, big.NewInt(1)))
	}
	return words
}

// shortestWord returns the first length from least to most that has a word in the arc, or else most + 1.
// An angle's first n digits, repeated, are above it just if the angle is above its own digits from n on.
func (a arc) shortestWord(least, most int) int {
	from, to := repeated(a.from, most+len(a.from)), repeated(a.to, most+len(a.to))
	apart := 0 // the difference of the ends' first n digits, up to 2
	for n := 1; n <= most; n++ {
		apart = min(2, 2*apart+int(to[n-1])-int(from[n-1]))
		if n < least {
			continue
		}
		rises := func() bool { return a.from > from[n:n+len(a.from)] }
		falls := func() bool { return a.to < to[n:n+len(a.to)] }
		if apart == 2 || apart == 1 && (rises() || falls()) || apart == 0 && rises() && falls() {
			return n
		}
	}
	return most + 1
}
