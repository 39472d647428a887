package figure

import "testing"

func TestRulesWithNumbersArePutInWords(t *testing.T) {
	for i, want := range []string{"X → scale by 0.592, [left 45°, draw, X], [right 45°, draw, X]", "F → F+F--F+F"} {
		g, err := newGrammar(Gallery()[i])
		if err != nil {
			t.Fatal(err)
		}
		if rules, rewritten := g.describe(2); rules[0] != want || (rewritten == "") != (i == 0) {
			t.Errorf("got %q and %q, want %q", rules, rewritten, want)
		}
	}
}
