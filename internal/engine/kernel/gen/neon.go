package main

import (
	"cmp"
	"fmt"
	"strings"
)

// neon is arm64's vector unit. Go's assembler lacks most of its floating-point
// instructions, so those are written as words, with the mnemonic beside them.
type neon struct{ *scalarUnit }

const neonMask, neonScratch, neonLoaded = 31, 30, 29

func newNEON() machine {
	scalar := &scalarUnit{
		names:  strings.Fields("R0 R1 R2 R3 R4 R5 R6 R7 R8 R9 R10"),
		move64: "MOVD", move32: "MOVWU", add64: "ADD", address64: "MOVD $%s(SB), %s",
		comparison: "CMP %[2]s, %[1]s", jumps: "BLT BGE BLE BGT BNE",
	}
	return machine{scalar, &neon{scalar}, shape{"NEON", "arm64", 2, 29}}
}

// word emits a three-register instruction.
func (m *neon) word(name string, d, a, b int) {
	opcode := map[string]uint32{
		"FADD": 0x4e60d400, "FSUB": 0x4ee0d400, "FMUL": 0x6e60dc00, "FMAX": 0x4e60f400, "FMIN": 0x4ee0f400,
		"FMLA": 0x4e60cc00, "FMLS": 0x4ee0cc00, "FCMGE": 0x6e60e400, "FMAXP": 0x6e60f400, "FMINP": 0x6ee0f400,
		"FABS": 0x4ee0f800, "AND": 0x4e201c00, "BIC": 0x4e601c00, "BIT": 0x6ea01c00, "ORR": 0x4ea01c00,
		"EOR": 0x6e201c00, "ZIP1": 0x4ec03800, "ZIP2": 0x4ec07800, "FDIV": 0x6e60fc00, "FSQRT": 0x6ee1f800,
		"FCVTL": 0x0e617800, "FCVTN": 0x0e616800, "XTN": 0x0ea12800, "UXTL": 0x2f20a400,
		"ADD": 0x4ee08400, "SUB": 0x6ee08400,
	}[name]
	m.emit("WORD", fmt.Sprintf("$0x%08x // %s V%d, V%d, V%d", opcode|uint32(b<<16|a<<5|d), name, d, a, b))
}

// inRegister returns o's register, loading it first if it is in memory.
func (m *neon) inRegister(o operand) int {
	if !o.inMemory() {
		return o.vector
	}
	m.move(vector(neonLoaded), o)
	return neonLoaded
}

func (m *neon) move(dst, src operand) {
	switch {
	case dst == src:
	case dst.inMemory():
		m.emit("FMOVQ", fmt.Sprint("F", src.vector), m.address(dst))
	case src.inMemory():
		m.emit("FMOVQ", m.address(src), fmt.Sprint("F", dst.vector))
	default:
		m.word("ORR", dst.vector, src.vector, src.vector)
	}
}

func (m *neon) broadcast(dst, src operand) {
	m.emit("FMOVD", m.address(src), fmt.Sprint("F", dst.vector))
	m.emit("VDUP", fmt.Sprintf("V%d.D[0]", dst.vector), fmt.Sprintf("V%d.D2", dst.vector))
}

func (m *neon) arithmetic(op string, dst, a, b operand) {
	name := map[string]string{"AND": "AND", "OR": "ORR", "XOR": "EOR", "ADDQ": "ADD", "SUBQ": "SUB"}[op]
	m.word(cmp.Or(name, "F"+op), dst.vector, a.vector, m.inRegister(b))
}

func (m *neon) fused(dst, a, b, c operand, negate bool) {
	name, sum := "FMLA", dst
	if negate {
		name = "FMLS"
	}
	if dst == a || dst == b {
		sum = vector(neonScratch)
	}
	m.move(sum, c)
	m.word(name, sum.vector, a.vector, m.inRegister(b))
	m.move(dst, sum)
}

func (m *neon) squareRoot(dst, src operand) { m.word("FSQRT", dst.vector, src.vector, 0) }

func (m *neon) widen(dst, src operand) {
	m.emit("FMOVD", m.address(src), fmt.Sprint("F", dst.vector))
	m.word("FCVTL", dst.vector, dst.vector, 0)
}

func (m *neon) narrow(dst, src operand) {
	m.word("FCVTN", dst.vector, src.vector, 0)
	m.word("UXTL", dst.vector, dst.vector, 0)
}

func (m *neon) storeLow(dst, src operand) {
	m.word("XTN", neonScratch, src.vector, 0)
	m.emit("FMOVD", fmt.Sprint("F", neonScratch), m.address(dst))
}

func (m *neon) shift(dst, src operand, bits int) {
	name := "VSHL"
	if bits < 0 {
		name, bits = "VUSHR", -bits
	}
	m.emit(name, fmt.Sprint("$", bits), fmt.Sprintf("V%d.D2", src.vector), fmt.Sprintf("V%d.D2", dst.vector))
}

func (m *neon) foldTop(running operand, z pair, spare operand, first bool) {
	foldLarger(m, "MAX", running, z, spare, first)
}

func (m *neon) top(dst reg, running operand) { m.reduce("MAX", dst, running) }

func (m *neon) largerPart(dst operand, z pair) {
	m.word("FABS", neonScratch, z.x.vector, 0)
	m.word("FABS", dst.vector, m.inRegister(z.y), 0)
	m.word("FMAX", dst.vector, dst.vector, neonScratch)
}

func (m *neon) reduce(op string, dst reg, src operand) {
	m.word("F"+op+"P", src.vector, src.vector, src.vector)
	m.emit("VMOV", fmt.Sprintf("V%d.S[1]", src.vector), m.names[dst])
}

func (m *neon) compare(a, b operand) { m.word("FCMGE", neonMask, m.inRegister(b), a.vector) }

func (m *neon) exclude(a, b operand) {
	m.word("FCMGE", neonScratch, m.inRegister(b), a.vector)
	m.word("BIC", neonMask, neonMask, neonScratch)
}

func (m *neon) moveMasked(dst, src operand) { m.word("BIT", dst.vector, src.vector, neonMask) }

func (m *neon) addMasked(dst, src operand) {
	m.word("AND", neonScratch, src.vector, neonMask)
	m.word("FADD", dst.vector, dst.vector, neonScratch)
}

func (m *neon) loadAcross(first, second, src operand, stride int) {
	m.move(vector(neonLoaded), src)
	m.move(vector(neonScratch), src.plus(stride))
	m.word("ZIP1", first.vector, neonLoaded, neonScratch)
	m.word("ZIP2", second.vector, neonLoaded, neonScratch)
}

func (m *neon) storeAcross(dst, first, second operand, stride int) {
	for i, zip := range []string{"ZIP1", "ZIP2"} {
		m.word(zip, neonScratch, first.vector, second.vector)
		m.move(dst.plus(i*stride), vector(neonScratch))
	}
}

func (m *neon) appendMask(bits reg) {
	for lane := 1; lane >= 0; lane-- {
		m.emit("VMOV", fmt.Sprintf("V%d.D[%d]", neonMask, lane), "R12")
		m.emit("EXTR", "$63", "R12", m.names[bits], m.names[bits])
	}
}

func (m *neon) invert(dst reg, bits string) { m.emit("EOR", "$((1<<"+bits+")-1)", m.names[dst]) }
func (m *neon) ret()                        { m.emit("RET") }

func (m *neon) prefetch(address reg) { m.emit("PRFM", "("+m.names[address]+")", "PSTL1KEEP") }

func (m *neon) multiply(dst reg, value string) {
	m.emit("MOVD", "$"+value, "R12")
	m.emit("MUL", "R12", m.names[dst])
}
