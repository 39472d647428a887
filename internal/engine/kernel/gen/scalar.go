package main

import (
	"fmt"
	"strings"
)

// reg is a general register, numbered from 0 to 10.
type reg int

// condition compares signed integers.
type condition int

const (
	less condition = iota
	atLeast
	atMost
	greater
	unequal
)

// scalarUnit collects lines of assembly, and has the instructions for general registers. The architectures differ
// in little but their names for those. A value is a constant expression, which may use the names in go_asm.h.
type scalarUnit struct {
	strings.Builder
	tables                strings.Builder // the data, which follow all the code
	names                 []string        // of the registers
	move64, move32, add64 string
	address64             string // the format of an instruction that loads the address of a symbol
	comparison            string // the format of an instruction that compares a first operand with a second
	labels                int    // made so far by newLabel
	jumps                 string // by condition, with spaces between
}

func (s *scalarUnit) raw(text string)   { s.WriteString(text + "\n") }
func (s *scalarUnit) label(name string) { s.raw(name + ":") }
func (s *scalarUnit) jump(label string) { s.emit("JMP", label) }

// newLabel returns a name that no other label has.
func (s *scalarUnit) newLabel(stem string) string {
	s.labels++
	return fmt.Sprint(stem, s.labels)
}

func (s *scalarUnit) data(line string) { s.tables.WriteString(line + "\n") }

func (s *scalarUnit) pointTo(dst reg, symbol string) {
	s.emit(fmt.Sprintf(s.address64, symbol, s.names[dst]))
}

func (s *scalarUnit) emit(mnemonic string, operands ...string) {
	s.raw(strings.TrimRight("\t"+mnemonic+" "+strings.Join(operands, ", "), " "))
}

func (s *scalarUnit) address(o operand) string { return o.displacement() + "(" + s.names[o.base] + ")" }

func (s *scalarUnit) argument(dst reg, name string, offset int) {
	s.emit(s.move64, fmt.Sprintf("%s+%d(FP)", name, offset), s.names[dst])
}

func (s *scalarUnit) result(src reg, offset int) {
	s.emit(s.move64, s.names[src], fmt.Sprintf("ret+%d(FP)", offset))
}

func (s *scalarUnit) load(dst reg, src operand)         { s.emit(s.move64, s.address(src), s.names[dst]) }
func (s *scalarUnit) load32(dst reg, src operand)       { s.emit(s.move32, s.address(src), s.names[dst]) }
func (s *scalarUnit) store(dst operand, src reg)        { s.emit(s.move64, s.names[src], s.address(dst)) }
func (s *scalarUnit) store32(dst operand, src reg)      { s.emit(s.move32, s.names[src], s.address(dst)) }
func (s *scalarUnit) set(dst reg, value string)         { s.emit(s.move64, "$"+value, s.names[dst]) }
func (s *scalarUnit) copy(dst, src reg)                 { s.emit(s.move64, s.names[src], s.names[dst]) }
func (s *scalarUnit) add(dst, src reg)                  { s.emit(s.add64, s.names[src], s.names[dst]) }
func (s *scalarUnit) addConstant(dst reg, value string) { s.emit(s.add64, "$"+value, s.names[dst]) }
func (s *scalarUnit) advance(dst reg, by int)           { s.addConstant(dst, fmt.Sprint(by)) }

func (s *scalarUnit) branch(a reg, c condition, b reg, label string) { s.test(a, c, s.names[b], label) }

func (s *scalarUnit) branchConstant(a reg, c condition, value, label string) {
	s.test(a, c, "$"+value, label)
}

func (s *scalarUnit) test(a reg, c condition, b, label string) {
	s.emit(fmt.Sprintf(s.comparison, s.names[a], b))
	s.emit(strings.Fields(s.jumps)[c], label)
}

// repeat runs body as many times as a register says, and at least once.
func (s *scalarUnit) repeat(times reg, label string, body func()) {
	s.label(label)
	body()
	s.advance(times, -1)
	s.branchConstant(times, greater, "0", label)
}

// ifPositive loads a field, and jumps over body to a label unless it is positive.
func (s *scalarUnit) ifPositive(dst reg, src operand, label string, body func()) {
	s.load(dst, src)
	s.branchConstant(dst, atMost, "0", label)
	body()
	s.label(label)
}
