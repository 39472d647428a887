package main

import "fmt"

// General registers of the fixed-point kernel. Those that hold positions count bytes.
const (
	limbs reg = iota
	column
	size
	forwardX // limb i
	forwardY
	backwardX // limb column − i
	backwardY
	pointer
	left
)

func at(base reg, offset int) operand { return field(base, "0").plus(offset) }

// point sets dst to the address of the current column in one of the slices of Limbs.
func point(m machine, dst reg, slice string) {
	m.load(dst, field(limbs, "Limbs_"+slice), 8)
	m.add(dst, column)
}

func advance(m machine) {
	m.argument(limbs, "l", 0)
	m.load(size, field(limbs, "Limbs_Bytes"), 8)
	squareColumns(m)
	carry(m)
}

// squareColumns sums x·x, y·y and x·y for three vectors of columns at a time.
func squareColumns(m machine) {
	const vectors = 3
	bytes := m.shape().bytes()
	xi, yi, xs, ys := vector(0), vector(1), vector(2), vector(3)
	sums := func(v int) (re, yy, xy operand) { return vector(4 + 3*v), vector(5 + 3*v), vector(6 + 3*v) }

	m.set(column, "0")
	m.label("columns")
	point(m, pointer, "CX")
	for v := range vectors {
		re, yy, xy := sums(v)
		m.move(re, at(pointer, v*bytes))
		m.zero(yy)
		m.zero(xy)
	}
	m.load(forwardX, field(limbs, "Limbs_X"), 8)
	m.load(forwardY, field(limbs, "Limbs_Y"), 8)
	point(m, backwardX, "X")
	point(m, backwardY, "Y")
	m.copy(left, column)
	for active := vectors; active > 0; active-- { // each vector drops out as it reaches the padding
		label := fmt.Sprint("products", active)
		m.label(label)
		m.broadcast(xi, at(forwardX, 0))
		m.broadcast(yi, at(forwardY, 0))
		for v := vectors - active; v < vectors; v++ {
			re, yy, xy := sums(v)
			m.move(xs, at(backwardX, v*bytes))
			m.move(ys, at(backwardY, v*bytes))
			m.fused(re, xi, xs, re, false)
			m.fused(yy, yi, ys, yy, false)
			m.fused(xy, xi, ys, xy, false)
		}
		m.addConstant(forwardX, "8")
		m.addConstant(forwardY, "8")
		for _, r := range []reg{backwardX, backwardY, left} {
			m.addConstant(r, "-8")
		}
		m.branchConstant(left, greater, fmt.Sprint(-(vectors-active+1)*bytes), label)
	}
	point(m, pointer, "CY")
	point(m, forwardX, "Re")
	point(m, forwardY, "Im")
	for v := range vectors {
		re, yy, xy := sums(v)
		m.arithmetic("SUB", re, re, yy)
		m.arithmetic("ADD", xy, xy, xy)
		m.arithmetic("ADD", xy, xy, at(pointer, v*bytes))
		m.move(at(forwardX, v*bytes), re)
		m.move(at(forwardY, v*bytes), xy)
	}
	m.addConstant(column, fmt.Sprint(vectors*bytes))
	m.branch(column, less, size, "columns")
}

// carry is limb k ← low(column k) + low(high(column k+1)) + high(high(column k+2)).
func carry(m machine) {
	radix, inverse, rounder, sum, v, h := vector(0), vector(1), vector(2), vector(3), vector(4), vector(5)
	high := func(dst, src operand) {
		m.fused(dst, src, inverse, rounder, false)
		m.arithmetic("SUB", dst, dst, rounder)
	}
	low := func(v operand) {
		high(h, v)
		m.fused(v, h, radix, v, true)
	}
	m.broadcast(radix, field(limbs, "Limbs_Radix"))
	m.broadcast(inverse, field(limbs, "Limbs_Inverse"))
	m.broadcast(rounder, field(limbs, "Limbs_Rounder"))
	m.set(column, "0")
	m.label("carry")
	for _, part := range [][2]string{{"X", "Re"}, {"Y", "Im"}} {
		point(m, pointer, part[1])
		m.move(sum, at(pointer, 0))
		low(sum)
		m.move(v, at(pointer, 8))
		high(v, v)
		low(v)
		m.arithmetic("ADD", sum, sum, v)
		m.move(v, at(pointer, 16))
		high(v, v)
		high(v, v)
		m.arithmetic("ADD", sum, sum, v)
		point(m, pointer, part[0])
		m.move(at(pointer, 0), sum)
	}
	m.addConstant(column, fmt.Sprint(m.shape().bytes()))
	m.branch(column, less, size, "carry")
}
