package angle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestKnownAnglesAndAddresses(t *testing.T) {
	for text, want := range map[string]string{
		"2/7": "1/7 2/7 1 (1/3) 3", "0.(0011)": "1/5 4/15 1 (1/3) 3 (1/2) 4", "1 (2/3) 3 (1/2) 4": "11/15 4/5 1 (2/3) 3 (1/2) 4",
		"1 -> 2 → 3": "3/7 4/7 1 (1/2) 2 (1/2) 3", "10/6": "1/3 2/3 1 (1/2) 2", "0": "0/1 1/1 1",
	} {
		a, err := Read(t.Context(), text)
		if err != nil {
			t.Fatal(text, err)
		}
		if got := fmt.Sprint(a.Pair()[0], a.Pair()[1], a.Address()); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
	if a, _ := Parse("9/56"); a != Of("001", "010") {
		t.Errorf("9/56 is %#v", a)
	}
}

func TestRefusalsGiveTheReason(t *testing.T) {
	for text, reason := range map[string]string{
		"1/0": "denominator is 0", "1/1000003": "10,000", "0.12": "fraction of a turn", "1 (1/2) 2 (1/2) 20001": "10,000",
		"1 (1/2) 3": "denominator 3, not 2", "1 (2/4) 4": "lowest terms", "1 (1/3) 3 (1/2) 2": "rise",
		"1 → 2 → 4 → 5 → 6": "none of period 6 comes next after period 5",
	} {
		if _, err := Read(t.Context(), text); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: %v, want %q", text, err, reason)
		}
	}
}

func TestAnAddressLeadsBackToItsAngles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 6))
	for i := range 3000 {
		word := fmt.Sprintf("%011b", i)
		if i >= 2047 {
			word = fmt.Sprintf("%b%b", random.Uint64(), random.Uint64()>>random.IntN(64))[1:]
		}
		a := Of("", word)
		pair := a.Pair()
		if back, err := a.Address().Angle(t.Context()); err != nil || back != pair[0] || pair[1].Pair() != pair || !slices.Equal(pair[0].Address(), pair[1].Address()) {
			t.Fatalf("%s, of %s, comes back as %v, %v", a.Address(), pair, back, err)
		}
	}
}

// These pass thousands of lower periods on the way into their last limb.
func TestLongAddressesReadBack(t *testing.T) {
	for _, text := range []string{"1 (1/898) 898 (1/10) 8980", "1 (1/1500) 1500 (1/2) 3000", "1 (377/987) 987 (1/2) 1973"} {
		if a, err := Read(t.Context(), text); err != nil || a.Address().String() != text {
			t.Errorf("%s comes back as %v, %v", text, a.Address(), err)
		}
	}
}

func TestTheShortestWordIsTheFirstThatCountingFinds(t *testing.T) {
	const most = 24
	random := rand.New(rand.NewPCG(2, 6))
	digits := func(n int) string { return fmt.Sprintf("%064b", random.Uint64())[:n] }
	for range 3000 {
		shared := digits(random.IntN(most))
		a := arc{from: shared + digits(1+random.IntN(6)), to: shared + digits(1+random.IntN(6))}
		if !below(a.from, a.to) {
			continue
		}
		least := 1 + random.IntN(most)
		want := least
		for want <= most && len(a.words(want)) == 0 {
			want++
		}
		if got := a.shortestWord(least, most); got != want {
			t.Fatalf("%v from length %d: %d, want %d", a, least, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"9/56", "0.01(110)", "1 (1/3) 3 (1/2) 4", "1->2->4->5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if a, err := Read(t.Context(), text); err == nil {
			if again, err := Parse(a.String()); err != nil || again != a {
				t.Fatalf("%q does not read back: %v", text, err)
			}
		}
	})
}
