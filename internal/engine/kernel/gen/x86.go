package main

import (
	"fmt"
	"strconv"
	"strings"
)

// x86 is AVX-512 if wide, and otherwise AVX2, where Y15 is the mask and Y14 is scratch.
type x86 struct {
	*scalarUnit
	shape
	wide bool
}

func newX86(wide bool) machine {
	scalar := &scalarUnit{
		names:  strings.Fields("DI SI BX CX DX R8 R9 R10 R11 R12 R13"),
		move64: "MOVQ", move32: "MOVL", add64: "ADDQ", address64: "LEAQ %s(SB), %s",
		comparison: "CMPQ %s, %s", jumps: "JLT JGE JLE JGT JNE",
	}
	s := shape{"AVX2", "amd64", 4, 14}
	if wide {
		s = shape{"AVX512", "amd64", 8, 31}
	}
	return machine{scalar, &x86{scalar, s, wide}, s}
}

func (m *x86) scratch() operand { return vector(m.registers) }

func (m *x86) v(o operand) string {
	switch {
	case o.inMemory():
		return m.address(o)
	case m.wide:
		return "Z" + strconv.Itoa(o.vector)
	}
	return "Y" + strconv.Itoa(o.vector)
}

func (m *x86) move(dst, src operand) {
	if dst != src {
		m.emit("VMOVUPD", m.v(src), m.v(dst))
	}
}

func (m *x86) broadcast(dst, src operand) { m.emit("VBROADCASTSD", m.v(src), m.v(dst)) }

func (m *x86) arithmetic(op string, dst, a, b operand) {
	name := "V" + op + "PD"
	if strings.HasSuffix(op, "Q") {
		name = "VP" + op
	}
	m.emit(name, m.v(b), m.v(a), m.v(dst))
}

func (m *x86) fused(dst, a, b, c operand, negate bool) {
	name := "VFMADD"
	if negate {
		name = "VFNMADD"
	}
	if dst == b {
		a, b = b, a
	}
	if dst == a {
		m.emit(name+"213PD", m.v(c), m.v(b), m.v(dst))
		return
	}
	m.move(dst, c)
	m.emit(name+"231PD", m.v(b), m.v(a), m.v(dst))
}

func (m *x86) squareRoot(dst, src operand) { m.emit("VSQRTPD", m.v(src), m.v(dst)) }

func (m *x86) widen(dst, src operand) { m.emit("VCVTPS2PD", m.v(src), m.v(dst)) }

// half returns the name of a register's lower half.
func (m *x86) half(o operand) string {
	if m.wide {
		return "Y" + strconv.Itoa(o.vector)
	}
	return "X" + strconv.Itoa(o.vector)
}

func (m *x86) narrow(dst, src operand) {
	convert := "VCVTPD2PSY"
	if m.wide {
		convert = "VCVTPD2PS"
	}
	m.emit(convert, m.v(src), m.half(dst))
	m.emit("VPMOVZXDQ", m.half(dst), m.v(dst))
}

func (m *x86) storeLow(dst, src operand) {
	if m.wide {
		m.emit("VPMOVQD", m.v(src), m.v(dst))
		return
	}
	m.emit("VEXTRACTF128", "$1", m.v(src), "X14")
	m.emit("VSHUFPS", "$0x88", "X14", m.half(src), "X14")
	m.emit("VMOVUPS", "X14", m.v(dst))
}

func (m *x86) shift(dst, src operand, bits int) {
	if bits < 0 {
		m.emit("VPSRLQ", fmt.Sprint("$", -bits), m.v(src), m.v(dst))
		return
	}
	m.emit("VPSLLQ", fmt.Sprint("$", bits), m.v(src), m.v(dst))
}

func (m *x86) largerPart(dst operand, z pair) {
	if m.wide {
		m.emit("VRANGEPD", "$11", m.v(z.y), m.v(z.x), m.v(dst))
		return
	}
	m.emit("VPCMPEQD", "Y15", "Y15", "Y15")
	m.emit("VPSRLQ", "$1", "Y15", "Y15")
	m.emit("VANDPD", m.v(z.x), "Y15", "Y14")
	m.emit("VANDPD", m.v(z.y), "Y15", m.v(dst))
	m.arithmetic("MAX", dst, dst, m.scratch())
}

// foldTop on AVX2 keeps only the top halves, which sort as integers: those of x and y then share a vector.
func (m *x86) foldTop(running operand, z pair, spare operand, first bool) {
	if m.wide {
		foldLarger(m, "MAX", running, z, spare, first)
		return
	}
	if first {
		m.emit("VPCMPEQD", "Y15", "Y15", "Y15")
		m.emit("VPSRLD", "$1", "Y15", "Y15")
		spare = running
	}
	m.emit("VSHUFPS", "$0xdd", m.v(z.y), m.v(z.x), m.v(spare))
	m.emit("VPAND", "Y15", m.v(spare), m.v(spare))
	if !first {
		m.emit("VPMAXSD", m.v(spare), m.v(running), m.v(running))
	}
}

func (m *x86) top(dst reg, running operand) {
	if m.wide {
		m.reduce("MAX", dst, running)
		return
	}
	half := "X" + strconv.Itoa(running.vector)
	m.emit("VEXTRACTI128", "$1", m.v(running), "X14")
	m.emit("VPMAXSD", "X14", half, half)
	for _, order := range []string{"$0x4e", "$0xb1"} {
		m.emit("VPSHUFD", order, half, "X14")
		m.emit("VPMAXSD", "X14", half, half)
	}
	m.emit("VMOVD", half, "AX")
	m.emit("MOVL", "AX", m.names[dst])
}

func (m *x86) reduce(op string, dst reg, src operand) {
	name, n, s := "V"+op+"PD", strconv.Itoa(src.vector), strconv.Itoa(m.scratch().vector)
	extract := "VEXTRACTF128"
	if m.wide {
		m.emit("VEXTRACTF64X4", "$1", "Z"+n, "Y"+s)
		m.emit(name, "Y"+s, "Y"+n, "Y"+n)
		extract = "VEXTRACTF64X2"
	}
	m.emit(extract, "$1", "Y"+n, "X"+s)
	m.emit(name, "X"+s, "X"+n, "X"+n)
	m.emit("VUNPCKHPD", "X"+n, "X"+n, "X"+s)
	m.emit(name, "X"+s, "X"+n, "X"+n)
	m.emit("VMOVQ", "X"+n, m.names[dst])
	m.emit("SHRQ", "$32", m.names[dst])
}

const lessOrEqual, notLessOrEqual = "$0x12", "$0x16"

func (m *x86) mask() string {
	if m.wide {
		return "K1"
	}
	return "Y15"
}

func (m *x86) compare(a, b operand) { m.emit("VCMPPD", lessOrEqual, m.v(b), m.v(a), m.mask()) }

func (m *x86) exclude(a, b operand) {
	if m.wide {
		m.emit("VCMPPD", notLessOrEqual, m.v(b), m.v(a), "K1", "K1")
		return
	}
	m.emit("VCMPPD", notLessOrEqual, m.v(b), m.v(a), "Y14")
	m.emit("VANDPD", "Y14", "Y15", "Y15")
}

func (m *x86) moveMasked(dst, src operand) {
	if m.wide {
		m.emit("VMOVAPD", m.v(src), "K1", m.v(dst))
		return
	}
	m.emit("VBLENDVPD", "Y15", m.v(src), m.v(dst), m.v(dst))
}

func (m *x86) addMasked(dst, src operand) {
	if m.wide {
		m.emit("VADDPD", m.v(src), m.v(dst), "K1", m.v(dst))
		return
	}
	m.emit("VANDPD", m.v(src), "Y15", "Y14")
	m.arithmetic("ADD", dst, dst, m.scratch())
}

func (m *x86) loadAcross(first, second, src operand, stride int) {
	for i, scratch := range []string{"14", "15"} {
		m.emit("VMOVUPD", m.v(src.plus(i*stride)), "X"+scratch)
		m.emit("VINSERTF128", "$1", m.v(src.plus((i+2)*stride)), "Y"+scratch, "Y"+scratch)
	}
	m.emit("VUNPCKLPD", "Y15", "Y14", m.v(first))
	m.emit("VUNPCKHPD", "Y15", "Y14", m.v(second))
}

func (m *x86) storeAcross(dst, first, second operand, stride int) {
	for i, unpack := range []string{"VUNPCKLPD", "VUNPCKHPD"} {
		m.emit(unpack, m.v(second), m.v(first), "Y14")
		m.emit("VMOVUPD", "X14", m.v(dst.plus(i*stride)))
		m.emit("VEXTRACTF128", "$1", "Y14", m.v(dst.plus((i+2)*stride)))
	}
}

func (m *x86) appendMask(bits reg) {
	if m.wide {
		m.emit("KMOVB", "K1", "AX")
	} else {
		m.emit("VMOVMSKPD", "Y15", "AX")
	}
	m.emit("SHLQ", fmt.Sprint("$", m.lanes), m.names[bits])
	m.emit("ORQ", "AX", m.names[bits])
}

func (m *x86) prefetch(address reg) { m.emit("PREFETCHT0", "("+m.names[address]+")") }

func (m *x86) multiply(dst reg, value string) {
	m.emit("IMUL3Q", "$"+value, m.names[dst], m.names[dst])
}

func (m *x86) invert(dst reg, bits string) {
	m.emit("MOVQ", "$((1<<"+bits+")-1)", "AX")
	m.emit("XORQ", "AX", m.names[dst])
}

func (m *x86) ret() {
	m.emit("VZEROUPPER")
	m.emit("RET")
}
