package main

import "math"

// This file describes the routines that shade samples; see ../samples.go.

func shadingRoutines() []lanewiseRoutine {
	return []lanewiseRoutine{
		{"Filaments", "SampleBatch", shaded(filaments)},
		{"Relief", "SampleBatch", shaded(relief)},
		{"Outline", "SampleBatch", shaded(outline)},
		{"Lamp", "SampleBatch", shaded(lamp)},
	}
}

// shaded returns the routine that moves Light toward white or black by a shading from −1 to 1.
// So the shading has the last word, and an outline stays black.
func shaded(shadingOf func(l *lanewise) value) func(*lanewise) {
	return func(l *lanewise) {
		shading := shadingOf(l)
		light := l.load("Light")
		l.store("Light", l.lessProduct(l.sum(shading, light), light, l.abs(shading)))
	}
}

// filaments goes from 0.25 far from the set to −0.92 beside it.
func filaments(l *lanewise) value {
	steepness := l.load("Steepness")
	far := l.quotient(l.number(1), l.fused(steepness, steepness, l.number(1)))
	return l.polynomial(far, -0.92, 0.25+0.92)
}

// relief takes the slope toward the top left. Its shadows are deeper than its highlights are bright.
func relief(l *lanewise) value {
	slope := l.loadPair("Slope")
	light := l.quotient(l.sum(slope.x, slope.y), l.polynomial(l.load("Steepness"), 0.02*math.Sqrt2, math.Sqrt2))
	shading := l.fused(l.abs(light), l.number(-0.15), l.product(light, l.number(0.45)))
	return l.product(shading, resolved(l))
}

// resolved is how much shows of a detail that changes with the count: 1/(1 + (Fade·s/finest)²), where the count changes by s
// from one sample to the next. One that is finer than the samples would only be noise.
func resolved(l *lanewise) value {
	const finest = 8
	steps := l.quotient(l.product(l.load("Steepness"), l.shared("Fade")), l.product(l.shared("Scale"), l.number(finest)))
	return l.quotient(l.number(1), l.fused(steps, steps, l.number(1)))
}

// gap is the distance to the set, from the derivative or failing that from the slope.
func gap(l *lanewise, away point2) value {
	length := l.root(l.dot(away, away))
	return l.ifAtMost(length, l.number(0), l.load("Distance"), length)
}

// outline darkens within a line's width of the set, by a root that leaves grays where filaments crowd.
func outline(l *lanewise) value {
	share := l.quotient(gap(l, l.loadPair("Away")), l.shared("Width"))
	return l.difference(l.root(l.ifAtMost(share, l.number(1), share, l.number(1))), l.number(1))
}

// lamp lights a surface that rises toward the set, and levels out far from it. What faces the lamp also gleams.
func lamp(l *lanewise) value {
	const levelsOut = 400 // standard pixels
	away := l.loadPair("Away")
	distance := gap(l, away)
	facing := l.quotient(l.dot(away, l.sharedPair("Toward")), l.product(distance, l.polynomial(distance, 1, 1.0/levelsOut)))
	gleam := facing
	for range 3 { // the eighth power
		gleam = l.product(gleam, gleam)
	}
	bright := l.fused(gleam, l.number(0.4), l.product(facing, l.number(0.16)))
	shading := l.ifAtMost(facing, l.number(0), l.product(facing, l.number(0.62)), bright)

	// Within a fraction of a sample from the set, the surface faces any way at all.
	const finest = 0.5
	samples := l.product(distance, l.larger(l.shared("Scale"), l.number(1)))
	return l.product(shading, l.quotient(samples, l.fused(l.shared("Fade"), l.number(finest), samples)))
}
