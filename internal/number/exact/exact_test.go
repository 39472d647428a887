package exact

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

func rational(t *testing.T, text string) *big.Rat {
	t.Helper()
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		t.Fatalf("%q is not a number", text)
	}
	return r
}

func TestArithmeticMatchesRationals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() string {
		var digits strings.Builder
		for range 1 + random.IntN(1<<random.IntN(14)) {
			digits.WriteByte(byte('0' + random.IntN(10)))
		}
		return []string{"", "-"}[random.IntN(2)] + "0." + digits.String() + []string{"", "e-400", "E12"}[random.IntN(3)]
	}
	for range 200 {
		a, b := draw(), draw()
		want := new(big.Rat).Sub(rational(t, a), rational(t, b))
		got := MustParse(a).Sub(MustParse(b))
		if rational(t, got.String()).Cmp(want) != 0 {
			t.Fatalf("%s − %s = %s", a, b, got)
		}
		if float, _ := want.Float64(); got.Float() != float {
			t.Fatalf("%s as a float is %g, want %g", got, got.Float(), float)
		}
	}
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{"1.00e014": "1e14", "4.0E533": "4e533", "−.50": "-0.5", "+3.": "3", "-0": "0", "1200": "1200", "0.00012": "0.00012"} {
		if got := MustParse(text).String(); got != want {
			t.Errorf("%s reads as %s, want %s", text, got, want)
		}
	}
	for text, cause := range map[string]string{"NaN": "not a decimal", "": "not a decimal", "1,5": "comma", "1e99999999999999999999": "exponent", "1e": "not a decimal", "--1": "not a decimal", "0x10": "not a decimal"} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q gives %v, want %q", text, err, cause)
		}
	}
	p := Point{MustParse("-1.76861049301467707450317565327"), MustParse("-0.25")}
	if got, want := p.Short(25), "−1.76861049…031757 − 0.25i"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("-1.25e-30")
	f.Fuzz(func(t *testing.T, text string) {
		n, err := Parse(text)
		if err != nil || n.places > 5000 || n.places < -5000 {
			return
		}
		if again, err := Parse(n.String()); err != nil || again.Sub(n).Sign() != 0 {
			t.Fatalf("%q does not survive as %q: %v", text, n, err)
		}
	})
}
