package reference

import "cardioid/internal/number/wide"

// points stores an orbit, rounded.
type points struct {
	chunks    [][]complex128 // one slice would be copied each time it grew
	count     int
	tiny      map[int]wide.Complex // those that float64 cannot hold, which are 0 in chunks
	last      wide.Complex
	lastLevel float64
	terms     []wide.Complex // of each step, padded to one length
}

const (
	chunkLength = 1 << 12
	// tinyLevel is near the end of float64's range.
	tinyLevel = -1000
)

// end returns the index of the last.
func (p *points) end() int { return p.count - 1 }

// float returns the n-th, or 0 if it is tiny.
func (p *points) float(n int) complex128 { return p.chunks[n/chunkLength][n%chunkLength] }

func (p *points) at(n int) wide.Complex {
	if p.float(n) == 0 {
		return p.tiny[n]
	}
	return wide.From(p.float(n))
}

func (p *points) add(z wide.Complex) {
	const firstChunk = 256 // most orbits are short
	float := z.Float()
	p.lastLevel = z.Level()
	if p.lastLevel < tinyLevel && z.M != 0 {
		if p.tiny == nil {
			p.tiny = map[int]wide.Complex{}
		}
		p.tiny[p.count] = z
		float = 0
	}
	if p.count%chunkLength == 0 {
		p.chunks = append(p.chunks, make([]complex128, 0, min(chunkLength, firstChunk+p.count)))
	}
	chunk := &p.chunks[p.count/chunkLength]
	*chunk = append(*chunk, float)
	p.count++
	p.last = z
}

func (p *points) addTerms(terms []wide.Complex, length int) {
	p.terms = append(p.terms, terms...)
	p.terms = append(p.terms, make([]wide.Complex, length-len(terms))...)
}

// lowestSince returns the index of the point nearest 0, from one on.
func (p *points) lowestSince(first int) int {
	lowest, level := p.end(), p.lastLevel
	for n := first; n < p.end(); n++ {
		if l := p.at(n).Level(); l < level {
			lowest, level = n, l
		}
	}
	return lowest
}
