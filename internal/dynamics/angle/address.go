package angle

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Entry is one component on the way from the main cardioid. The way to it leaves the one before by the limb P/Q.
type Entry struct{ Period, P, Q int }

// Address is an angled internal address (Lau and Schleicher). Its first entry has period 1, and no limb.
type Address []Entry

// Address returns that of the component at which a periodic angle lands.
func (a Angle) Address() Address {
	between := a.kneading()
	// next is ρ: the first place after r at which the kneading sequence stops repeating its start.
	next := func(r int) int {
		k := r
		for k < len(between) && between[k] == between[k-r] {
			k++
		}
		return k + 1
	}
	address := Address{{Period: 1}}
	for from := 1; from < a.Period(); from = address[len(address)-1].Period {
		e := Entry{Period: next(from)}
		r := (e.Period-1)%from + 1
		e.Q = (e.Period-r)/from + 1
		for r < from {
			r = next(r)
		}
		if r != from {
			e.Q++
		}
		for j := range e.Q - 1 {
			if a.after(j*from) <= 0 {
				e.P++
			}
		}
		address = append(address, e)
	}
	return address
}

// Periods returns the address without its limbs.
func (address Address) Periods() (periods []int) {
	for _, e := range address {
		periods = append(periods, e.Period)
	}
	return periods
}

// Limb returns the entry's limb in brackets, or nothing for the first.
func (e Entry) Limb() string {
	if e.Q == 0 {
		return ""
	}
	return fmt.Sprintf("(%d/%d)", e.P, e.Q)
}

func (address Address) String() string {
	var words []string
	for _, e := range address {
		words = append(words, e.Limb(), strconv.Itoa(e.Period))
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

// Sentence says where the component is, for a newcomer.
func (address Address) Sentence() string {
	if len(address) == 1 {
		return "This is the main cardioid, where every address starts."
	}
	last, before := address[len(address)-1], address[len(address)-2]
	parent := "the main cardioid"
	if before.Period > 1 {
		parent = fmt.Sprint("the part with period ", before.Period)
	}
	if last.Period == last.Q*before.Period {
		return fmt.Sprintf("This bulb sits %d/%d of the way round %s.", last.P, last.Q, parent)
	}
	return fmt.Sprintf("This minibrot lies out beyond the bulb that sits %d/%d of the way round %s.", last.P, last.Q, parent)
}

// parseAddress reads an address. Arrows may stand for limbs, as in 1 → 3 → 4, and mean the first that will do.
func parseAddress(text string) (Address, error) {
	const step = `\s*(?:\(\s*(\d{1,9})\s*/\s*(\d{1,9})\s*\)|->|→)\s*(\d{1,9})`
	if !regexp.MustCompile(`^\s*1(?:` + step + `)+\s*$`).MatchString(text) {
		return nil, ErrNoAngle
	}
	address := Address{{Period: 1}}
	for _, parts := range regexp.MustCompile(step).FindAllStringSubmatch(text, MaxPeriod) {
		var e Entry
		e.P, _ = strconv.Atoi(parts[1]) // 0 after an arrow
		e.Q, _ = strconv.Atoi(parts[2])
		e.Period, _ = strconv.Atoi(parts[3])
		switch before := address[len(address)-1].Period; {
		case e.Period > MaxPeriod:
			return nil, ErrTooLong
		case e.Period <= before:
			return nil, fmt.Errorf("the periods of an address rise, but %d follows %d", e.Period, before)
		case parts[1] != "" && (e.P < 1 || e.P >= e.Q || !Coprime(e.P, e.Q)):
			return nil, fmt.Errorf("the limb %d/%d is not a fraction between 0 and 1 in lowest terms", e.P, e.Q)
		}
		address = append(address, e)
	}
	return slices.Clip(address), nil
}

// Coprime reports whether a/b is in lowest terms.
func Coprime(a, b int) bool {
	for b != 0 {
		a, b = b, a%b
	}
	return a == 1
}
