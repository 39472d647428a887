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
	first // the limb that the strides start from
)

// pointAt sets dst to the address of the current column in one of the slices of Limbs.
func pointAt(m machine, dst reg, slice string) {
	m.load(dst, field(limbs, "Limbs_"+slice))
	m.add(dst, column)
}

// onLimbs returns a routine made of parts that work on a Limbs.
func onLimbs(parts ...func(machine)) func(machine) {
	return func(m machine) {
		m.argument(limbs, "l", 0)
		m.load(size, field(limbs, "Limbs_Bytes"))
		for _, part := range parts {
			part(m)
		}
	}
}

// squareColumns sums (x + y)·(x − y) and x·y for a few vectors of columns at a time. It takes the limbs i in
// strides of one vector, so that the limbs which they multiply slide through registers with one new load a step.
func squareColumns(m machine) {
	vectors, bytes := min(3, (m.registers-2)/4), m.bytes()
	x, xPlusY := vector(0), vector(1) // of limb i
	sums := func(v int) (re, xy operand) { return vector(2 + 4*v), vector(3 + 4*v) }
	window := func(v int) (xMinusY, y operand) { return vector(4 + 4*(v%vectors)), vector(5 + 4*(v%vectors)) }
	fill := func(v, offset int) {
		xMinusY, y := window(v)
		m.move(xMinusY, at(backwardX, offset))
		m.move(y, at(backwardY, offset))
		m.arithmetic("SUB", xMinusY, xMinusY, y)
	}
	// round takes as many strides as there are vectors. In the last, each vector drops out at limb 0.
	round := func(last bool) {
		for stride := range vectors {
			m.broadcast(x, at(forwardX, stride*bytes))
			m.broadcast(xPlusY, at(forwardY, stride*bytes))
			m.arithmetic("ADD", xPlusY, xPlusY, x)
			if !last || stride == 0 {
				fill(vectors-stride, -stride*bytes)
			}
			for v := range vectors {
				if re, xy := sums(v); !last || v >= stride {
					xMinusY, y := window(vectors + v - stride)
					m.addProduct(re, xPlusY, xMinusY)
					m.addProduct(xy, x, y)
				}
			}
		}
	}

	m.set(column, "0")
	m.label("columns")
	pointAt(m, pointer, "CX")
	for v := range vectors {
		re, xy := sums(v)
		m.move(re, at(pointer, v*bytes))
		m.zero(xy)
	}
	m.set(first, "0")
	m.label("first")
	m.copy(left, first)
	m.multiply(left, "-1")
	for i, slice := range []string{"X", "Y"} {
		m.load(forwardX+reg(i), field(limbs, "Limbs_"+slice))
		m.add(forwardX+reg(i), first)
		pointAt(m, backwardX+reg(i), slice)
		m.add(backwardX+reg(i), left)
	}
	for v := 1; v < vectors; v++ {
		fill(v, v*bytes)
	}
	m.copy(left, column)
	m.branchConstant(left, atMost, "0", "last")
	m.label("products")
	round(false)
	m.advance(forwardX, vectors*bytes)
	m.advance(forwardY, vectors*bytes)
	for _, r := range []reg{backwardX, backwardY, left} {
		m.advance(r, -vectors*bytes)
	}
	m.branchConstant(left, greater, "0", "products")
	m.label("last")
	round(true)
	m.advance(first, 8)
	m.branchConstant(first, less, fmt.Sprint(bytes), "first")

	pointAt(m, pointer, "CY")
	pointAt(m, forwardX, "Re")
	pointAt(m, forwardY, "Im")
	for v := range vectors {
		re, xy := sums(v)
		m.arithmetic("ADD", xy, xy, xy)
		m.arithmetic("ADD", xy, xy, at(pointer, v*bytes))
		m.move(at(forwardX, v*bytes), re)
		m.move(at(forwardY, v*bytes), xy)
	}
	m.advance(column, vectors*bytes)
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
		m.subtractProduct(v, h, radix)
	}
	m.broadcast(radix, field(limbs, "Limbs_Radix"))
	m.broadcast(inverse, field(limbs, "Limbs_Inverse"))
	m.broadcast(rounder, field(limbs, "Limbs_Rounder"))
	m.set(column, "0")
	m.label("carry")
	for _, part := range [][2]string{{"X", "Re"}, {"Y", "Im"}} {
		pointAt(m, pointer, part[1])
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
		pointAt(m, pointer, part[0])
		m.move(at(pointer, 0), sum)
	}
	m.advance(column, m.bytes())
	m.branch(column, less, size, "carry")
}
