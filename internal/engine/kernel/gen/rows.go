package main

// This file describes the routines for rows of colors; see ../rows.go. A color is as package tone has it in fixed point.

const (
	channelBits = 21
	eachChannel = 1 | 1<<channelBits | 1<<(2*channelBits)
	levelBits   = 8 // a channel counts the 256ths of a level
)

func rowRoutines() []lanewiseRoutine {
	return []lanewiseRoutine{
		{"FindSmooth", "RoughBatch", findSmooth},
		{"Shade", "ShadeBatch", shade},
		{"Dither", "DitherBatch", dither},
	}
}

// findSmooth tests all three channels at once. A difference is within ±2^k if adding 2^k leaves no bit above the k-th.
// One that is too low borrows, and sets them all.
func findSmooth(l *lanewise) {
	// These are in levels, and must be powers of two.
	const (
		// roughBend bounds a second difference across the pixel. Where a color changes at a steady rate,
		// the middle of a pixel already has its mean.
		roughBend = 4
		// roughStep bounds the first difference, which matters because the first sample may be off the middle.
		roughStep = 16
	)
	const bend, step = roughBend << levelBits * eachChannel, roughStep << levelBits * eachChannel
	middle := l.integerDifference(l.pattern(bend), l.shiftedLeft(l.loadSlice(uint64s, "Own"), 1))
	excess := func(beforeName, afterName string) value {
		before, after := l.loadSlice(uint64s, beforeName), l.loadSlice(uint64s, afterName)
		bends := l.masked(l.integerSum(l.integerSum(before, after), middle), l.pattern(^uint64(2*bend-eachChannel)))
		steps := l.masked(l.integerSum(l.integerDifference(after, before), l.pattern(step)), l.pattern(^uint64(2*step-eachChannel)))
		return l.joined(bends, steps)
	}
	either := l.joined(excess("Left", "Right"), excess("Above", "Below"))
	l.mark("Smooth", l.shiftedRight(either, 1), l.number(0)) // without a sign bit, no number but 0 passes
}

// shade keeps 1 − |light| of each channel, and adds that much white if the light is positive.
func shade(l *lanewise) {
	const white = 255 << levelBits
	// The light is a float32 in the upper half. Moved to a float64's place, its exponent lacks 1023 − 127.
	tone := l.loadAs(uint64s, "Tones")
	strength := l.product(l.shiftedRight(l.masked(tone, l.pattern((1<<31-1)<<32)), 3), l.number(0x1p896))
	added := l.product(l.sum(l.timesSignOf(strength, tone), strength), l.number(white/2))
	kept := l.difference(l.number(1), strength)
	channel := func(k int) value {
		old := l.masked(l.shiftedRight(l.loadAs(uint64s, "Colors"), k*channelBits), l.pattern(1<<channelBits-1))
		return l.shiftedLeft(l.toInteger(l.fused(l.fromInteger(old), kept, added)), k*channelBits)
	}
	l.storeAs(uint64s, "Colors", l.joined(l.joined(channel(0), channel(1)), channel(2)))
}

// dither lifts each color by 26 to 230 of a level's 256 parts before it rounds down. So a value that is whole stays.
func dither(l *lanewise) {
	const least, span = 26, 204
	turns := l.sum(l.load("Phases"), l.shared("Phase"))
	turns = l.difference(turns, l.rounded(turns)) // from −1/2 to 1/2
	lift := l.toInteger(l.fused(turns, l.number(span), l.number(least+span/2)))
	lift = l.joined(l.joined(lift, l.shiftedLeft(lift, channelBits)), l.shiftedLeft(lift, 2*channelBits))
	color := l.integerSum(lift, l.loadAs(uint64s, "Colors"))
	pixel := l.pattern(0xff << 24)
	for k := range 3 {
		level := l.masked(l.shiftedRight(color, levelBits+k*(channelBits-8)), l.pattern(0xff<<(8*k)))
		pixel = l.joined(level, pixel)
	}
	l.storeAs(uint32s, "Pixels", pixel)
}
