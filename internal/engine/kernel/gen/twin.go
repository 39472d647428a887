package main

import (
	"fmt"
	"math"
	"strings"
)

// twinFormats has each operation in Go. A conversion keeps the compiler from fusing a product with a sum.
func twinFormats() map[string]string {
	return map[string]string{
		"ADD": "%s + %s", "SUB": "%s - %s", "MUL": "float64(%s * %s)", "DIV": "%s / %s",
		"MAX": "chosen(%[1]s, %[2]s, %[2]s, %[1]s)", "MIN": "chosen(%[1]s, %[2]s, %[1]s, %[2]s)",
		"AND": onBits("&"), "OR": onBits("|"), "XOR": onBits("^"), "ADDQ": onBits("+"), "SUBQ": onBits("-"),
		"narrow": "math.Float64frombits(uint64(math.Float32bits(float32(%s))))",
		"root":   "math.Sqrt(%s)", "fused": "fused(%s, %s, %s)", "less": "fused(-%s, %s, %s)",
		"choose": "chosen(%s, %s, %s, %s)",
	}
}

func onBits(operator string) string {
	return "math.Float64frombits(math.Float64bits(%s) " + operator + " math.Float64bits(%s))"
}

// conversions has the Go that makes a value of an array's element, and an element of a value.
func (e element) conversions() (toValue, toElement string) {
	switch e {
	case float32s: // the value that is stored has been narrowed
		return "float64(%s)", "math.Float32frombits(uint32(math.Float64bits(%s)))"
	case int64s:
		return "math.Float64frombits(uint64(%s))", "int64(math.Float64bits(%s))"
	case uint64s:
		return "math.Float64frombits(%s)", "math.Float64bits(%s)"
	case uint32s:
		return "", "uint32(math.Float64bits(%s))"
	}
	return "%s", "%s"
}

// twins returns the Go file with the portable twin of each lanewise routine.
func twins() string {
	var functions, set strings.Builder
	for _, r := range lanewiseRoutines() {
		name := r.routine().function("Portable")
		fmt.Fprintf(&set, "\tset.%s = %s\n", r.name, name)
		fmt.Fprintf(&functions, "\nfunc %s(b *%s) {\n", name, r.batchType)
		for _, stage := range r.stages() {
			writeLoop(&functions, stage)
		}
		functions.WriteString("}\n")
	}
	const head = "package kernel\n\nimport \"math\"\n\n" +
		"// PortableLanewise returns the twins.\nfunc PortableLanewise() (set Lanewise) {\n"
	return head + set.String() + "\treturn set\n}\n" + functions.String()
}

func writeLoop(w *strings.Builder, l *lanewise) {
	lanes := "b.Bytes / 8"
	for _, field := range l.marks() {
		fmt.Fprintf(w, "\tb.%s = 0\n", field)
		lanes = fmt.Sprint(markedLanes)
	}
	fmt.Fprintf(w, "\tfor i := range %s {\n", lanes)
	for i, o := range l.operations {
		fmt.Fprintf(w, "\t\t%s\n", statement(i, o))
	}
	w.WriteString("\t}\n")
}

func statement(i int, o operation) string {
	expression := twinFormats()[o.name]
	toValue, toElement := o.element.conversions()
	switch x := math.Float64frombits(o.bits); o.name {
	case "store":
		return fmt.Sprintf("b.%s[i] = "+toElement, o.field, fmt.Sprint("v", o.sources[0]))
	case "mark":
		return fmt.Sprintf("b.%s |= marked(v%d, v%d) << i", o.field, o.sources[0], o.sources[1])
	case "load":
		expression = fmt.Sprintf(toValue, "b."+o.field+"[i]")
	case "shared":
		expression = fmt.Sprintf("b.%s[0]", o.field)
	case "spread":
		expression = fmt.Sprintf("%s(b.%s[%d])", [...]string{"real", "imag"}[o.part%2], o.field, o.part/2)
	case "shift":
		by := fmt.Sprint("<< ", o.shift)
		if o.shift < 0 {
			by = fmt.Sprint(">> ", -o.shift)
		}
		expression = fmt.Sprintf("math.Float64frombits(math.Float64bits(v%d) %s)", o.sources[0], by)
	case "constant":
		expression = fmt.Sprintf("float64(%v)", x)
		if isMask := !(math.Abs(x) > 0x1p-1022) && o.bits != 0; isMask || math.IsInf(x, 0) {
			expression = fmt.Sprintf("math.Float64frombits(%#x)", o.bits)
		}
	default:
		var names []any
		for _, source := range o.sources {
			names = append(names, fmt.Sprint("v", source))
		}
		expression = fmt.Sprintf(expression, names...)
	}
	return fmt.Sprintf("v%d := %s", i, expression)
}
