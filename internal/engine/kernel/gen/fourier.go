package main

import "fmt"

// The layout of a Quad, in bytes.
const quadPart, quadBytes = 32, 64

// pair is the two vectors of a complex number.
type pair struct{ x, y operand }

// pairOf returns two vector registers that follow each other.
func pairOf(first int) pair { return pair{vector(first), vector(first + 1)} }

// complexes does arithmetic on pairs.
type complexes struct{ machine }

func (c complexes) transfer(dst, src pair) {
	c.move(dst.x, src.x)
	c.move(dst.y, src.y)
}

func (c complexes) spread(dst, src pair) {
	c.broadcast(dst.x, src.x)
	c.broadcast(dst.y, src.y)
}

func (c complexes) both(op string, dst, a, b pair) {
	c.arithmetic(op, dst.x, a.x, b.x)
	c.arithmetic(op, dst.y, a.y, b.y)
}

// turned is dst ← a + i·b, or a − i·b.
func (c complexes) turned(op string, dst, a, b pair) {
	c.arithmetic(map[string]string{"ADD": "SUB", "SUB": "ADD"}[op], dst.x, a.x, b.y)
	c.arithmetic(op, dst.y, a.y, b.x)
}

// times is dst ← t·b, or conj(t)·b.
func (c complexes) times(dst, t, b pair, conjugate bool) {
	c.both("MUL", dst, pair{t.x, t.x}, b)
	c.fused(dst.x, t.y, b.y, dst.x, !conjugate)
	c.fused(dst.y, t.y, b.x, dst.y, conjugate)
}

// accumulate is sum ← sum + a·b.
func (c complexes) accumulate(sum, a, b pair) {
	c.fused(sum.x, a.y, b.y, sum.x, true)
	c.fused(sum.y, a.y, b.x, sum.y, false)
	c.fused(sum.x, a.x, b.x, sum.x, false)
	c.fused(sum.y, a.x, b.y, sum.y, false)
}

func (c complexes) clear(p pair) { c.both("XOR", p, p, p) }

// inMemory returns the pair at an address, whose second half lies so many bytes on.
func inMemory(base reg, offset, apart int) pair {
	return pair{at(base, offset), at(base, offset+apart)}
}

// eachButterfly repeats body for the four quarters of each polynomial.
func eachButterfly(m machine, body func(quarters [4]pair, twiddle func(power int) pair)) {
	const twiddles, nodes, quarter, left reg = 4, 5, 6, 7 // after the four quarters
	m.argument(0, "data_base", 0)
	m.argument(twiddles, "twiddles_base", 24)
	m.argument(nodes, "twiddles_len", 32)
	m.argument(quarter, "quarter", 48)
	m.multiply(quarter, fmt.Sprint(quadBytes))
	m.label("node")
	for j := range reg(3) {
		m.copy(j+1, j)
		m.add(j+1, quarter)
	}
	m.copy(left, 1)
	m.label("quad")
	for offset := 0; offset < quadPart; offset += m.shape().bytes() {
		var quarters [4]pair
		for j := range quarters {
			quarters[j] = inMemory(reg(j), offset, quadPart)
		}
		body(quarters, func(power int) pair {
			complexes{m}.spread(pairOf(12), inMemory(twiddles, 16*(power-1), 8))
			return pairOf(12)
		})
	}
	for j := range reg(4) {
		m.addConstant(j, fmt.Sprint(quadBytes))
	}
	m.branch(0, less, left, "quad")
	m.copy(0, 3)
	m.addConstant(twiddles, "48")
	m.addConstant(nodes, "-1")
	m.branchConstant(nodes, greater, "0", "node")
}

func split(m machine) {
	c := complexes{m}
	eachButterfly(m, func(a [4]pair, twiddle func(int) pair) {
		u, d, v, s, loaded := pairOf(0), pairOf(2), pairOf(4), pairOf(6), pairOf(8)
		b1, b2, b3 := pairOf(10), d, v
		for power, b := range []pair{b1, b2, b3} {
			c.transfer(loaded, a[power+1])
			c.times(b, twiddle(power+1), loaded, false)
		}
		c.transfer(loaded, a[0])
		c.both("ADD", s, loaded, b2)
		c.both("SUB", d, loaded, b2)
		c.both("ADD", u, b1, b3)
		c.both("SUB", v, b1, b3)
		for j, op := range []string{"ADD", "SUB"} {
			c.both(op, loaded, s, u)
			c.transfer(a[2*j], loaded)
			c.turned(op, loaded, d, v)
			c.transfer(a[2*j+1], loaded)
		}
	})
}

func join(m machine) {
	c := complexes{m}
	eachButterfly(m, func(a [4]pair, twiddle func(int) pair) {
		s, u, d, v, b, out := pairOf(0), pairOf(2), pairOf(4), pairOf(6), pairOf(8), pairOf(10)
		for j, results := range [][2]pair{{s, u}, {d, v}} {
			c.transfer(b, a[j])
			c.transfer(out, a[j+2])
			c.both("ADD", results[0], b, out)
			c.both("SUB", results[1], b, out)
		}
		undo := func(power int) {
			c.times(out, twiddle(power), b, true)
			c.transfer(a[power], out)
		}
		c.both("ADD", out, s, d)
		c.transfer(a[0], out)
		c.turned("SUB", b, u, v)
		undo(1)
		c.both("SUB", b, s, d)
		undo(2)
		c.turned("ADD", b, u, v)
		undo(3)
	})
}

// squareQuads gives each lane a quad of its own, so that a product which a square has twice is taken once.
func squareQuads(m machine) {
	const quad, root, left reg = 0, 1, 2
	c := complexes{m}
	a, wrapped, even, odd := [4]pair{pairOf(0), pairOf(2), pairOf(4), pairOf(6)}, pairOf(8), pairOf(10), pairOf(12)
	m.argument(quad, "data_base", 0)
	m.argument(root, "roots_base", 24)
	m.argument(left, "roots_len", 32)
	m.label("quads")
	for lane := 0; lane < quadPart/8; lane += m.shape().lanes {
		coefficient := func(k int) pair { return inMemory(quad, lane*quadBytes+8*k, quadPart) }
		store := func(k int) {
			m.storeAcross(coefficient(k).x, even.x, odd.x, quadBytes)
			m.storeAcross(coefficient(k).y, even.y, odd.y, quadBytes)
		}
		setEven := func(p, q, r, s, t pair) { // 2·p·q + r·s + t²
			c.times(even, p, q, false)
			c.both("ADD", even, even, even)
			c.accumulate(even, r, s)
			c.accumulate(even, t, t)
		}
		setOdd := func(p, q, r, s pair) { // 2·(p·q + r·s)
			c.times(odd, p, q, false)
			c.accumulate(odd, r, s)
			c.both("ADD", odd, odd, odd)
		}
		for _, k := range []int{2, 0} {
			m.loadAcross(a[k].x, a[k+1].x, coefficient(k).x, quadBytes)
			m.loadAcross(a[k].y, a[k+1].y, coefficient(k).y, quadBytes)
		}
		omega := inMemory(root, 8*lane, quadPart)
		c.times(wrapped, a[3], omega, false)
		setEven(a[0], a[2], a[3], wrapped, a[1])
		setOdd(a[0], a[3], a[1], a[2])
		store(2)
		c.times(a[3], a[2], omega, false) // a[3] is free by now
		setEven(a[1], wrapped, a[2], a[3], a[0])
		setOdd(a[0], a[1], a[2], wrapped)
		store(0)
	}
	m.addConstant(quad, fmt.Sprint(4*quadBytes))
	m.addConstant(root, fmt.Sprint(quadBytes))
	m.addConstant(left, "-1")
	m.branchConstant(left, greater, "0", "quads")
}

// General registers of the blends.
const (
	blend reg = iota
	quads
	done // bytes of X
	sourceX
	sourceY
	weight
	weightsLeft
	stride
	end
)

// blending describes a Blend, a few vectors of limbs at a time.
type blending struct{ complexes }

const blendVectors = 4

func (b blending) slice(dst reg, name string) {
	b.load(dst, field(blend, "Blend_"+name), 8)
	b.add(dst, done)
}

func (b blending) inLimbs(v int) pair {
	return pair{at(sourceX, v*b.shape().bytes()), at(sourceY, v*b.shape().bytes())}
}

func (b blending) inQuads(base reg, v int) pair {
	bytes := v * b.shape().bytes()
	return inMemory(base, bytes/quadPart*quadBytes+bytes%quadPart, quadPart)
}

// run sums the sources into the first pairs, and lets finish store them. It covers a slice whose elements hold so
// many bytes of X.
func (b blending) run(length string, each int, start func(), source func(v int) pair, finish func()) {
	w, loaded := pairOf(2*blendVectors), pairOf(2*blendVectors+2)
	b.argument(blend, "b", 0)
	b.load(quads, field(blend, "Blend_Quads"), 8)
	b.load(stride, field(blend, "Blend_Stride"), 8)
	b.load(end, field(blend, "Blend_"+length).plus(8), 8)
	b.multiply(end, fmt.Sprint(each))
	b.set(done, "0")
	b.label("vectors")
	start()
	b.load(weight, field(blend, "Blend_Weights"), 8)
	b.load(weightsLeft, field(blend, "Blend_Weights").plus(8), 8)
	for v := range blendVectors {
		b.clear(pairOf(2 * v))
	}
	b.label("block")
	b.spread(w, inMemory(weight, 0, 8))
	for v := range blendVectors {
		b.transfer(loaded, source(v))
		b.accumulate(pairOf(2*v), w, loaded)
	}
	b.add(sourceX, stride)
	b.add(sourceY, stride)
	b.addConstant(weight, "16")
	b.addConstant(weightsLeft, "-1")
	b.branchConstant(weightsLeft, greater, "0", "block")
	finish()
	b.addConstant(quads, fmt.Sprint(2*blendVectors*b.shape().bytes()))
	b.addConstant(done, fmt.Sprint(blendVectors*b.shape().bytes()))
	b.branch(done, less, end, "vectors")
}

func (b blending) limbs(x, y string) {
	b.slice(sourceX, x)
	b.slice(sourceY, y)
}

func spread(m machine) {
	b := blending{complexes{m}}
	b.run("Quads", quadPart, func() { b.limbs("X", "Y") }, b.inLimbs, func() {
		for v := range blendVectors {
			b.transfer(b.inQuads(quads, v), pairOf(2*v))
		}
	})
}

func gather(m machine) {
	b := blending{complexes{m}}
	whole, miss, ulp, doubt, rounder := vector(8), vector(9), vector(10), vector(12), field(blend, "Blend_Rounder")
	round := func(v, c operand) {
		m.arithmetic("ADD", whole, v, rounder)
		m.arithmetic("SUB", whole, whole, rounder)
		m.arithmetic("SUB", miss, v, whole)
		m.arithmetic("MUL", ulp, v, field(blend, "Blend_Ulp"))
		m.arithmetic("MUL", ulp, ulp, ulp)
		m.fused(ulp, miss, miss, ulp, false)
		m.arithmetic("MAX", doubt, doubt, ulp)
		m.arithmetic("ADD", v, whole, c)
	}
	m.zero(doubt)
	b.run("X", 8, func() { m.copy(sourceX, quads) }, func(v int) pair { return b.inQuads(sourceX, v) }, func() {
		b.limbs("CX", "CY")
		for v := range blendVectors {
			round(pairOf(2*v).x, b.inLimbs(v).x)
			round(pairOf(2*v).y, b.inLimbs(v).y)
		}
		b.limbs("X", "Y")
		for v := range blendVectors {
			b.transfer(b.inLimbs(v), pairOf(2*v))
		}
	})
	m.reduce("MAX", end, doubt)
	m.store(field(blend, "Blend_Doubt"), end, 4)
}
