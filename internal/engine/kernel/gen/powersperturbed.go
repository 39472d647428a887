package main

func pairInVector(name string) pair { return pair{inVector(name + "X"), inVector(name + "Y")} }

// complexAt returns the two parts of a complex128 in memory.
func complexAt(o operand) pair { return pair{o, o.plus(8)} }

// foldOffsets is given the distance in bytes from the real parts to those that it folds.
func foldOffsets(m machine, withDerivative bool) {
	flip, mirror, negate, ifKept, ifCrossed := vector(0), vector(1), vector(2), vector(3), vector(4)
	kept, result, sign := vector(5), vector(6), vector(7)
	part := func(name string) operand { return field(position, "PerturbedBatch_"+name) }
	m.argument(perturbed, "b", 0)
	m.broadcast(flip, inBatch("Crease+Crease_Flip"))
	m.broadcast(mirror, inBatch("Crease+Crease_Mirror"))
	m.broadcast(negate, inBatch("Crease+Crease_Negate"))
	m.arithmetic("MUL", ifKept, flip, negate)
	m.zero(ifCrossed)
	m.arithmetic("SUB", ifCrossed, ifCrossed, ifKept)
	eachVector(m, func() {
		m.argument(position, "part", 8)
		m.add(position, vectorAt)
		m.arithmetic("MUL", kept, flip, part("X"))
		m.arithmetic("SUB", result, mirror, kept)
		m.compare(result, kept)
		m.moveMasked(result, kept)
		m.arithmetic("MUL", result, result, negate)
		m.move(part("X"), result)
		if withDerivative {
			m.move(sign, ifCrossed)
			m.moveMasked(sign, ifKept)
		}
		for _, column := range derivativeColumns(withDerivative, "Columns") {
			m.arithmetic("MUL", result, sign, part(column+"X"))
			m.move(part(column+"X"), result)
		}
	})
}

func raiseOffsets(m machine, withDerivative bool) {
	const nextPower, productsLeft = position, steps
	c := complexes{m}
	base, whole, sum, lower, loaded := pairOf(0), pairOf(2), pairOf(4), pairOf(6), pairOf(8)
	scale, t := vector(10), vector(11)
	raising := func(name string) operand { return inBatch("Raising+Raising_" + name) }
	m.argument(perturbed, "b", 0)
	m.broadcast(scale, raising("Scale"))
	c.spread(base, complexAt(raising("Powers")))
	eachVector(m, func() {
		c.transfer(whole, pairInVector(""))
		m.fused(whole.x, whole.x, scale, base.x, false)
		m.fused(whole.y, whole.y, scale, base.y, false)
		c.both("ADD", sum, whole, base)
		c.transfer(lower, whole)
		m.load(productsLeft, raising("Products"), 8)
		m.branchConstant(productsLeft, atMost, "0", "summed")
		m.copy(nextPower, perturbed)
		m.label("sum")
		m.addConstant(nextPower, "16")
		c.spread(loaded, complexAt(field(nextPower, "PerturbedBatch_Raising+Raising_Powers")))
		mulAdd(m, sum.x, sum.y, whole.x, whole.y, loaded.x, loaded.y, t)
		if withDerivative {
			multiply(m, loaded, lower, whole)
			c.transfer(lower, loaded)
		}
		m.addConstant(productsLeft, "-1")
		m.branchConstant(productsLeft, greater, "0", "sum")
		m.label("summed")
		multiply(m, loaded, sum, pairInVector(""))
		c.transfer(pairInVector(""), loaded)
		if withDerivative {
			m.broadcast(t, raising("Power"))
			c.both("MUL", lower, lower, pair{t, t})
		}
		for _, column := range derivativeColumns(withDerivative, "Columns") {
			multiply(m, loaded, lower, pairInVector(column))
			c.transfer(pairInVector(column), loaded)
		}
	})
}

func affine(m machine, withDerivative bool) {
	c := complexes{m}
	a := [2]pair{pairOf(0), pairOf(2)}
	b := [2]pair{pairOf(4), pairOf(6)}
	sum, largest, size := pairOf(8), vector(10), vector(11)
	// addScaled is sum ← sum + column·k, for a real k.
	addScaled := func(column pair, k operand) {
		m.fused(sum.x, column.x, k, sum.x, false)
		m.fused(sum.y, column.y, k, sum.y, false)
	}
	// finish adds A times an array to the sum, and stores that in its place.
	finish := func(name string) {
		addScaled(a[0], inVector(name+"X"))
		addScaled(a[1], inVector(name+"Y"))
		c.transfer(pairInVector(name), sum)
	}
	m.argument(perturbed, "b", 0)
	for k := range 2 {
		c.spread(a[k], complexAt(inBatch("A").plus(16*k)))
		c.spread(b[k], complexAt(inBatch("B").plus(16*k)))
	}
	m.zero(largest)
	eachVector(m, func() {
		c.both("MUL", sum, b[0], pair{inVector("CX"), inVector("CX")})
		addScaled(b[1], inVector("CY"))
		finish("")
		foldLarger(m, "MAX", largest, sum.x, sum.y, size, false)
		for k, column := range derivativeColumns(withDerivative, "Columns") {
			c.both("MUL", sum, b[k], pair{inBatch("Pixel"), inBatch("Pixel")})
			finish(column)
		}
	})
	m.reduce("MAX", top, largest)
	m.store(inBatch("Top"), top, 4)
}
